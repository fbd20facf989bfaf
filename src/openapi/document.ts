// Reading an OpenAPI document that another generator wrote.
import { fail, isObject, show } from '../errors.js'
import { attempt } from '../values/custom.js'
import { decode, normalize } from '../values/escape.js'

export type Json = Record<string, unknown>

export const OPENAPI_METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']

const PLACEHOLDER = /\{([^{}]*)\}/g

const isMap = (value: unknown): value is Json => isObject(value) && !Array.isArray(value)

export const reject = (sentence: string): never => fail('bad-spec', `toOpenAPI: ${sentence}`)

/** A deep copy of a document in a version that can be completed. */
export function copyOf(document: unknown): Json {
  if (document instanceof Promise) reject('the document is a promise; await it first')
  if (!isMap(document))
    return reject(
      `the document must be a parsed object, not ${typeof document === 'string' ? 'a string' : show(document)}`,
    )
  const { openapi, swagger, paths = {} } = document
  if (typeof openapi !== 'string' || !/^3\.[01](\.|$)/.test(openapi)) {
    const found = swagger ? `Swagger ${swagger}` : openapi === undefined ? 'without an "openapi" field' : show(openapi)
    reject(`the document must be OpenAPI 3.0 or 3.1, and this one is ${found}`)
  }
  if (!isMap(paths)) reject(`the document's paths must be an object, not ${show(paths)}`)
  // A function that a generator left behind cannot be cloned, and would not be served either.
  return attempt(() => structuredClone(document)) ?? JSON.parse(JSON.stringify(document))
}

/** Follows `$ref` within the document. Returns `undefined` for one that leads elsewhere, or in a circle. */
export function resolve(document: Json, value: unknown, seen: readonly string[] = []): Json | undefined {
  if (!isMap(value)) return undefined
  const { $ref, ...own } = value
  if (typeof $ref !== 'string') return value
  if (!$ref.startsWith('#/') || seen.includes($ref)) return undefined
  const keys = $ref
    .slice(2)
    .split('/')
    .map((key) => (decode(key) ?? key).replaceAll('~1', '/').replaceAll('~0', '~'))
  const target = resolve(
    document,
    keys.reduce<unknown>((at, key) => Object(at)[key], document),
    [...seen, $ref],
  )
  return target && { ...target, ...own }
}

export const namesIn = (path: string): string[] => [...path.matchAll(PLACEHOLDER)].map(([, name]) => name as string)

/** Equal for two paths that differ only in their escapes and the names of their parameters. To OpenAPI they are one. */
export function shapeOf(path: string): string {
  const unnamed = path.replace(PLACEHOLDER, '\0')
  return normalize(unnamed) ?? unnamed
}

export interface Described {
  readonly path: string
  readonly method: string
  readonly operation: Json
  /** The parameters that the path gives to all its operations. */
  readonly inherited: unknown
}

export function operationsIn(document: Json): Described[] {
  return Object.entries(Object(document.paths)).flatMap(([path, given]) => {
    const item = path[0] === '/' ? resolve(document, given) : undefined
    return OPENAPI_METHODS.flatMap((method) => {
      const operation = item?.[method]
      if (operation === undefined) return []
      if (!isMap(operation)) return reject(`${method} of ${show(path)} must be an object, not ${show(operation)}`)
      return { path, method, operation, inherited: item?.parameters }
    })
  })
}
