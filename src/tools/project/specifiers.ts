// What the text of an import says, before any file is looked for.
import { resolve } from 'node:path'
import type { ImportMap } from './configs.js'

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier)

export function throughImportMaps(specifier: string, maps: readonly ImportMap[]): string {
  for (const { folder, imports } of maps) {
    // A key with no trailing slash maps the paths below it only if it names a package.
    const mapsBelow = (key: string): boolean => key.endsWith('/') || /^(npm|jsr):/.test(`${imports[key]}`)
    const [key] = Object.keys(imports)
      .filter((each) => specifier === each || (mapsBelow(each) && specifier.startsWith(each.replace(/\/?$/, '/'))))
      .sort((a, b) => b.length - a.length)
    if (key === undefined) continue
    const mapped = imports[key] + specifier.slice(key.length)
    return isRelative(mapped) ? resolve(folder, mapped) : mapped
  }
  return specifier
}

const REGISTRY =
  /^(?:(?:npm|jsr):\/?|https:\/\/(?:esm\.sh|deno\.land\/x|jsr\.io)\/)((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(.*)$/

/** `jsr:@hono/hono@4/cors` and `npm:hono/cors` are both `hono/cors`. */
export function npmName(specifier: string): string {
  const [, name, subpath = ''] = REGISTRY.exec(specifier) ?? []
  return name ? name.replace('@hono/hono', 'hono') + subpath.replace(/\/mod\.ts$/, '') : specifier
}

export const packageOf = (specifier: string): string => /^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0] || specifier

export const isThisLibrary = (specifier: string): boolean => packageOf(specifier) === 'uri-for-route'

export const SCRIPT_ENDING = /\.[cm]?[jt]sx?$/
