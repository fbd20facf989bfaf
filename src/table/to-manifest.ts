import { isObject } from '../errors.js'
import { type Base, baseText, isWebBase } from '../link/base.js'
import { isAtRoot, parametersOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import type { ValueType } from '../values/value-type.js'
import { type Filter, filterTest } from './select.js'
import { routesOf, type TableState } from './state.js'

/** The newest version. A table is written as the oldest that can hold it, so that older releases open it. */
export const MANIFEST_VERSION = 4

export interface StoredRegExp {
  readonly source: string
  readonly flags: string
}

export interface StoredRoute {
  readonly name: string
  readonly methods: readonly string[]
  readonly spec: string
  readonly regexp?: StoredRegExp
  readonly query?: Readonly<Record<string, string>>
  readonly lenient?: true
  readonly headers?: Readonly<Record<string, string | StoredRegExp>>
  readonly subdomain?: string
  /** `spec` is the first of these. */
  readonly translations?: Readonly<Record<string, string>>
  readonly was?: readonly string[]
}

export interface StoredTable {
  readonly version: 1 | 2 | 3 | typeof MANIFEST_VERSION
  readonly base: string
  /** A value that JSON cannot hold stands as `{ text }`, written by the type of the first route that has it. */
  readonly defaults: Readonly<Record<string, unknown>>
  readonly routes: readonly StoredRoute[]
}

export function typeOfKey(routes: readonly CompiledRoute[], key: string): ValueType | undefined {
  for (const route of routes) {
    const place = parametersOf(route).find(({ name }) => name === key) ?? route.fields?.get(key)
    if (place) return place.type
  }
  return undefined
}

function storeDefault(type: ValueType, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => storeDefault(type, item))
  return isObject(value) || typeof value === 'bigint' ? { text: type.write(value) } : value
}

function versionFor(base: Base, routes: readonly CompiledRoute[]): StoredTable['version'] {
  if (routes.some((route) => route.lenient)) return 4
  const fields = routes.flatMap((route) => [...(route.fields?.values() ?? [])])
  if (fields.some((field) => field.defaultText !== undefined)) return 3
  return !isWebBase(base) || routes.some((route) => route.addresses) || fields.some((field) => field.joined) ? 2 : 1
}

export function toManifest(state: TableState, filter: Filter = {}): StoredTable {
  const isKept = filterTest(state, filter)
  const routes = routesOf(state).filter(({ name }) => isKept(name))
  const defaults = Object.entries(state.defaults ?? {}).flatMap(([key, value]) => {
    const type = typeOfKey(routes, key)
    return type ? [[key, storeDefault(type, value)]] : []
  })
  const manifest = {
    version: versionFor(state.base, routes),
    // A trailing slash changes only the URL of a root route.
    base: baseText(state.base) + (state.base.slash && routes.some(isAtRoot) ? '/' : ''),
    defaults: Object.fromEntries(defaults),
    routes: routes.map(({ name, methods, spec, regexp, query, lenient, headers, subdomain, translations, was }) => ({
      name,
      methods,
      spec,
      regexp,
      query,
      lenient,
      headers,
      subdomain,
      translations,
      was,
    })),
  }
  return JSON.parse(
    JSON.stringify(manifest, (_key, value: unknown) =>
      value instanceof RegExp ? { source: value.source, flags: value.flags } : value,
    ),
  )
}
