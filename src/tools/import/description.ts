// An OpenAPI 3 or Swagger 2 document, and the files that it refers to.
import { realpathSync, statSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { isObject } from '../../errors.js'
import { attempt } from '../../values/custom.js'
import { decode } from '../../values/escape.js'
import { parseJson } from '../json.js'
import { readText } from '../project/files.js'
import { messageOf, UsageError } from '../usage-error.js'
import { isMap, type Json, mapOf, textOf } from './json.js'

const MAX_HOPS = 64

export interface Description {
  readonly root: Json
  /** The keys that an object in one of the files has twice. */
  readonly repeatedKeys: ReadonlySet<string>
  /** What the `$ref` of this object names. Throws if that cannot be had. */
  target(reference: Json): unknown
  /** The end of a chain of references. Throws if there is none. */
  follow(value: unknown): Json
  /** As `follow`, but with the keys that stand beside each `$ref` laid over what it names. */
  merge(value: unknown): Json
}

export const isReference = (value: unknown): value is Json => isMap(value) && typeof value.$ref === 'string'

function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path)
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps)
}

function* referencesIn(data: unknown): Generator<Json> {
  // A set visits what is added while it is walked, and visits it once, though YAML's aliases may form a loop.
  const nodes = new Set([data])
  for (const node of nodes) {
    if (isReference(node)) yield node
    for (const child of Object.values(node ?? {})) if (isObject(child)) nodes.add(child)
  }
}

function atPointer(data: unknown, pointer: string): unknown {
  if (pointer && pointer[0] !== '/') return undefined
  let found = data
  for (const step of pointer.split('/').slice(1)) {
    const key = (decode(step) ?? step).replaceAll('~1', '/').replaceAll('~0', '~')
    found = isObject(found) && Object.hasOwn(found, key) ? found[key] : undefined
  }
  return found
}

/**
 * A reference is followed only when a route needs it. A resolver library would read them all, and so fail on
 * a response schema that is on the network.
 */
export async function openDescription(path: string): Promise<Description> {
  // Loaded here, so that no other command pays for it.
  const { parseYaml } = await import('./yaml.js')
  const repeatedKeys = new Set<string>()

  function parse(file: string): unknown {
    const text = readText(file)
    const isJson = /^\s*(\{|\/[/*])/.test(text) && !/\.ya?ml$/i.test(file)
    try {
      return (isJson ? parseJson : parseYaml)(text, (key) => repeatedKeys.add(key))
    } catch (error) {
      throw new UsageError(`cannot parse ${file}: ${messageOf(error)}`)
    }
  }

  const root = mapOf(parse(path))
  if (!/^3\b/.test(textOf(root.openapi)) && !/^2\b/.test(textOf(root.swagger))) {
    throw new UsageError(`${path} is not an OpenAPI 3 or Swagger 2 document`)
  }
  // A pipe has no real path.
  const rootFile = attempt(() => realpathSync(path)) ?? resolve(path)
  const folder = dirname(rootFile)
  const files = new Map<string, unknown>([[rootFile, root]])
  /** The file that each reference stands in, unless that is the root. */
  const homes = new WeakMap<Json, string>()

  function locate(address: string, home: string): string {
    if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(address)) throw new Error('it is a URL, and only local files are read')
    const named = resolve(dirname(home), decode(address) ?? address)
    const file = isInside(folder, named) ? attempt(() => realpathSync(named)) : named
    if (!file) throw new Error('there is no such file')
    if (!isInside(folder, file)) throw new Error("it is outside the document's folder")
    if (!statSync(file).isFile()) throw new Error('it is not a plain file')
    return file
  }

  function contentOf(file: string): unknown {
    if (!files.has(file)) {
      try {
        files.set(file, parse(file))
        for (const reference of referencesIn(files.get(file))) homes.set(reference, file)
      } catch (error) {
        files.set(file, error)
      }
    }
    const content = files.get(file)
    if (content instanceof Error) throw content
    return content
  }

  function target(reference: Json): unknown {
    const [address = '', pointer = ''] = `${reference.$ref}`.split(/#(.*)/s)
    const home = homes.get(reference) ?? rootFile
    try {
      const found = atPointer(contentOf(address ? locate(address, home) : home), pointer)
      if (!isObject(found) && typeof found !== 'boolean') throw new Error('it names nothing')
      return found
    } catch (error) {
      throw new Error(`the $ref ${reference.$ref} is not followed, since ${messageOf(error)}`)
    }
  }

  function chainFrom(value: unknown): Json[] {
    const chain = [mapOf(value)]
    for (let last = chain[0]; isReference(last); chain.push(last)) {
      if (chain.length > MAX_HOPS) throw new Error(`the $ref ${last.$ref} is in a loop, or a chain of over ${MAX_HOPS}`)
      last = mapOf(target(last))
    }
    return chain
  }

  return {
    root,
    repeatedKeys,
    target,
    follow: (value) => chainFrom(value).at(-1) as Json,
    merge: (value) =>
      Object.fromEntries(
        chainFrom(value)
          .reverse()
          .flatMap(Object.entries)
          .filter(([key]) => key !== '$ref'),
      ),
  }
}
