import { checkOptions, fail } from '../errors.js'
import { baseText } from '../link/base.js'
import type { CompiledRoute } from '../spec/route.js'
import type { ValueType } from '../values/value-type.js'
import { nameTest } from './select.js'
import { routesOf, type TableState } from './state.js'

export const MANIFEST_VERSION = 1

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
  readonly headers?: Readonly<Record<string, string | StoredRegExp>>
}

export interface StoredTable {
  readonly version: typeof MANIFEST_VERSION
  readonly base: string
  /** A value that JSON cannot hold stands as `{ text }`, written by the type of the first route that has it. */
  readonly defaults: Readonly<Record<string, unknown>>
  readonly routes: readonly StoredRoute[]
}

export interface Filter {
  readonly only?: string | readonly string[] | undefined
  readonly except?: string | readonly string[] | undefined
}

export function typeOfKey(routes: readonly CompiledRoute[], key: string): ValueType | undefined {
  for (const { slots, fields } of routes) {
    const place = slots.find((slot) => slot.name === key) ?? fields?.get(key)
    if (place) return place.type
  }
  return undefined
}

export function toManifest(state: TableState, filter: Filter = {}): StoredTable {
  checkOptions(filter, 'only', 'except')
  const { only, except = [] } = filter
  const [kept, dropped] = [only ?? [], except].map((patterns) => [patterns].flat().map((text) => nameTest(state, text)))
  const routes = routesOf(state).filter(
    ({ name }) => (only === undefined || kept?.some((test) => test(name))) && !dropped?.some((test) => test(name)),
  )
  if (kept?.length === 0 && only) fail('unknown-route', 'only names no route')
  const defaults = Object.entries(state.defaults ?? {}).flatMap(([key, value]) => {
    const type = typeOfKey(routes, key)
    const store = (item: unknown): unknown =>
      Array.isArray(item)
        ? item.map(store)
        : (item && typeof item === 'object') || typeof item === 'bigint'
          ? { text: type?.write(item) }
          : item
    return type ? [[key, store(value)]] : []
  })
  const manifest = {
    version: MANIFEST_VERSION,
    base: baseText(state.base),
    defaults: Object.fromEntries(defaults),
    routes: routes.map(({ name, methods, spec, regexp, query, headers }) => ({
      name,
      methods,
      spec,
      regexp,
      query,
      headers,
    })),
  }
  return JSON.parse(
    JSON.stringify(manifest, (_key, value: unknown) =>
      value instanceof RegExp ? { source: value.source, flags: value.flags } : value,
    ),
  )
}
