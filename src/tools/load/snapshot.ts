// A loaded table as plain data, so that it can leave the process that ran the module.
import { isObject } from '../../errors.js'
import { addressesOf } from '../../spec/addresses.js'
import type { Parsed } from '../../spec/parse.js'
import { type CompiledRoute, compileRoute, type Declaration } from '../../spec/route.js'
import { append, emptyState, routesOf, type TableState } from '../../table/state.js'
import { typeOfKey } from '../../table/to-manifest.js'
import { attempt, type CustomTypes, type ParamType } from '../../values/custom.js'
import {
  hasMadeUpName,
  isMounted,
  markMadeUp,
  markMounted,
  markPassing,
  markWidened,
  mayPassOn,
  ownPatternOf,
} from '../made-up.js'
import type { Sent } from './child/protocol.js'
import type { TypeCaller, TypeHost } from './custom-type-calls.js'
import type { Loaded } from './load.js'
import type { DeclaringCall, Recorder } from './module/record.js'
import type { Position } from './position.js'

interface Row {
  readonly declared: Omit<Declaration, 'inner'>
  /** The index of the route that this one was made from. It is always an earlier one. */
  readonly inner: number | undefined
  /** The index of the table whose custom types it uses. */
  readonly table: number
  readonly isMadeUp: boolean
  readonly isMounted: boolean
  readonly mayPassOn: boolean
  readonly ownPattern: string | undefined
  readonly guards: readonly string[] | undefined
  readonly position: Position | undefined
  readonly call: DeclaringCall | undefined
  readonly homes: readonly string[] | undefined
}

/** One of a table's defaults, or an item of one. `text` is how its type writes an object. */
type Default = Default[] | { readonly sent: Sent; readonly text: string | undefined }

interface Table {
  /** The indexes of its rows, in its order. */
  readonly routes: readonly number[]
  readonly base: TableState['base']
  readonly defaults: Readonly<Record<string, Default>> | undefined
  /** The index of each custom type, by name. */
  readonly types: Readonly<Record<string, number>>
}

interface CustomType {
  readonly hasFormat: boolean
  /** The literal segments of the table that it rejects. */
  readonly rejected: readonly string[]
}

export interface Snapshot {
  /** The rest of what was loaded, which is plain data already. */
  readonly facts: Omit<Loaded, 'state' | 'exported' | 'guards' | 'positions'>
  readonly rows: readonly Row[]
  /** The main table is the first. */
  readonly tables: readonly Table[]
  /** The index of each exported table, by the name of its export. */
  readonly exported: Readonly<Record<string, number>>
  readonly types: readonly CustomType[]
  readonly texts: ReadonlyMap<string, string>
}

/** A table with what is known of its source. */
export interface Recorded {
  readonly loaded: Loaded
  readonly calls: ReadonlyMap<CompiledRoute, DeclaringCall>
  /** For each route, the files that make a table which holds it under this name. */
  readonly homes: ReadonlyMap<CompiledRoute, readonly string[]>
  /** The app's files as they were run. */
  readonly texts: ReadonlyMap<string, string>
}

export const NO_ROUTES: Snapshot = {
  rows: [],
  tables: [],
  exported: {},
  types: [],
  texts: new Map(),
  facts: { remarks: [], gaps: [], middlewarePaths: [], files: [] },
}

function mapValues<From, To>(
  from: Readonly<Record<string, From>>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(from).map(([key, value]) => [key, map(value, key)]))
}

function literalWords(routes: readonly CompiledRoute[]): string[] {
  const segments = routes.flatMap(addressesOf).flatMap(({ spec }) => spec.split('/'))
  return [...new Set(segments)].filter((segment) => /^[^:*?]+$/.test(segment))
}

function homesIn(recorder: Recorder | undefined): Map<CompiledRoute, string[]> {
  const homes = new Map<CompiledRoute, string[]>()
  for (const [file, made] of recorder?.tables ?? [])
    for (const route of new Set([...made.values()].flatMap(routesOf)))
      homes.set(route, [...(homes.get(route) ?? []), file])
  return homes
}

export function takeSnapshot(loaded: Loaded, host: TypeHost, recorder: Recorder | undefined): Snapshot {
  const { state: main, exported, guards, positions, ...facts } = loaded
  const states = [...new Set([main, ...exported.values()])]
  const rows: Row[] = []
  const indexes = new Map<CompiledRoute, number>()
  const homes = homesIn(recorder)

  function indexOf(route: CompiledRoute, table: number): number {
    const known = indexes.get(route)
    if (known !== undefined) return known
    const { name, spec, regexp, methods, query, lenient, headers, subdomain, translations, was, stored } = route
    const inner = route.inner && indexOf(route.inner, table)
    indexes.set(route, rows.length)
    rows.push({
      declared: { name, spec, regexp, methods, query, lenient, headers, subdomain, translations, was, stored },
      inner,
      table,
      isMadeUp: hasMadeUpName(route),
      isMounted: isMounted(route),
      mayPassOn: mayPassOn(route),
      ownPattern: ownPatternOf(route),
      guards: guards.get(route),
      position: positions.get(route),
      call: recorder?.calls.get(route),
      homes: homes.get(route),
    })
    return rows.length - 1
  }

  function tableOf(state: TableState, index: number): Table {
    const routes = routesOf(state)
    const defaultOf = (value: unknown, key: string): Default =>
      Array.isArray(value)
        ? value.map((item) => defaultOf(item, key))
        : { sent: host.send(value), text: typeOfKey(routes, key)?.write(value) }
    return {
      routes: routes.map((route) => indexOf(route, index)),
      base: state.base,
      defaults: state.defaults && mapValues(state.defaults, defaultOf),
      types: mapValues(state.types, (type, name) => host.numberOf(name, type)),
    }
  }

  const tables = states.map(tableOf)
  const words = recorder ? literalWords(routesOf(main)) : []
  return {
    rows,
    tables,
    exported: mapValues(Object.fromEntries(exported), (state) => states.indexOf(state)),
    types: host.members.map(({ read, format }) => ({
      hasFormat: !!format,
      rejected: words.filter((word) => attempt(() => read(word)) === undefined),
    })),
    texts: recorder?.texts ?? new Map(),
    facts,
  }
}

/** It takes any text but the table's own words, so that `/books/new` still passes by `/books/:id[BookId]`. */
const standInFor = ({ rejected }: CustomType): ParamType => ({
  parse: (text: string) => (rejected.includes(text) ? undefined : Object(text)),
  format: String,
})

/** Without a `caller`, as when the child has ended, each custom type is a stand-in whose values are boxed strings. */
export function openSnapshot(snapshot: Snapshot, caller?: TypeCaller): Recorded {
  const { rows, facts, texts } = snapshot
  const allTypes = snapshot.types.map((type, index) => caller?.typeAt(index, type.hasFormat) ?? standInFor(type))
  const types = snapshot.tables.map((table) => mapValues(table.types, (index) => allTypes[index] as ParamType))
  const parsed = types.map((): Parsed => new Map())

  const routes: CompiledRoute[] = []
  for (const row of rows) {
    const inner = row.inner === undefined ? undefined : routes[row.inner]
    const route = compileRoute({ ...row.declared, inner }, types[row.table] as CustomTypes, parsed[row.table])
    if (row.isMadeUp) markMadeUp(route)
    if (row.isMounted) markMounted(route)
    if (row.mayPassOn) markPassing(route)
    if (row.ownPattern !== undefined) markWidened(route, row.ownPattern)
    routes.push(route)
  }

  function defaultValue(given: Default): unknown {
    if (Array.isArray(given)) return given.map(defaultValue)
    if (caller) return caller.receive(given.sent)
    return 'plain' in given.sent && !isObject(given.sent.plain) ? given.sent.plain : Object(given.text ?? '')
  }

  const states = snapshot.tables.map(
    (table, index): TableState => ({
      ...append(
        emptyState(types[index] as CustomTypes),
        table.routes.map((row) => routes[row] as CompiledRoute),
      ),
      base: table.base,
      defaults: table.defaults && mapValues(table.defaults, defaultValue),
    }),
  )

  function byRoute<Key extends keyof Row>(key: Key): Map<CompiledRoute, NonNullable<Row[Key]>> {
    return new Map(rows.flatMap((row, index) => (row[key] ? [[routes[index] as CompiledRoute, row[key]]] : [])))
  }
  const loaded: Loaded = {
    state: states[0] ?? emptyState({}),
    exported: new Map(Object.entries(mapValues(snapshot.exported, (index) => states[index] as TableState))),
    guards: byRoute('guards'),
    positions: byRoute('position'),
    ...facts,
  }
  return { loaded, calls: byRoute('call'), homes: byRoute('homes'), texts }
}
