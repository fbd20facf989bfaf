// Finds the files of `import.meta.glob`, as Vite does.
import { readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import picomatch from 'picomatch'
import { attempt } from '../../../values/custom.js'
import { isFile } from '../../project/files.js'
import { filesUp, nameOf } from '../../project/paths.js'

export interface GlobOptions {
  readonly eager?: boolean
  /** The one export to give, and not the module. */
  readonly import?: string
  readonly query?: unknown
  readonly as?: string
  readonly base?: string
}

const ROOT_FILES = ['ts', 'js', 'mts', 'mjs'].map((extension) => `vite.config.${extension}`)

function filesBelow(folder: string): string[] {
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : filesBelow(path)
    return isFile(path) ? path : []
  })
}

/** Each file with its key. Gives `undefined` if a pattern begins with an alias, which only Vite's settings explain. */
export function globFiles(
  given: string | readonly string[],
  { base }: GlobOptions,
  importer: string,
  entry: string,
): [key: string, path: string][] | undefined {
  const root = dirname(filesUp(dirname(entry), [...ROOT_FILES, 'package.json'])[0] ?? resolve('package.json'))
  const folderOf = (path: string, from: string): string => (path[0] === '/' ? join(root, path) : resolve(from, path))
  const here = base ? folderOf(base, dirname(importer)) : dirname(importer)
  const patterns = [given].flat().map((pattern) => {
    const isNegated = pattern[0] === '!'
    const { base: start, glob, prefix } = picomatch.scan(pattern.slice(Number(isNegated)))
    const folder = start || prefix ? folderOf(start, here) : root
    const matches = picomatch(glob || '*', { dot: isNegated })
    const takes = (path: string): boolean => (glob ? matches(nameOf(path, folder)) : path === folder)
    return { isNegated, folder, takes, isKnown: /^!?([./]|\*\*)/.test(pattern), isRelative: /^!?\./.test(pattern) }
  })
  if (!patterns.every(({ isKnown }) => isKnown)) return undefined

  const found = patterns
    .filter(({ isNegated }) => !isNegated)
    .flatMap(({ folder, takes }) => (isFile(folder) ? [folder] : filesBelow(folder)).filter(takes))
    .filter((path) => path !== importer && !patterns.some(({ isNegated, takes }) => isNegated && takes(path)))
  const isRelative = !!base || patterns.every((pattern) => pattern.isRelative || pattern.isNegated)
  const keyOf = (path: string): string =>
    isRelative ? nameOf(path, here).replace(/^(?!\.\.\/)/, './') : `/${nameOf(path, root)}`
  return [...new Set(found)].sort().map((path) => [keyOf(path), path])
}
