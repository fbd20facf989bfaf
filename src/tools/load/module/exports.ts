// Picks the table or the app among what a module exports.
import { STATE, stateOf, type TableState } from '../../../table/state.js'
import { attempt } from '../../../values/custom.js'
import { entriesOf, type HonoApp, isHonoApp } from '../app/entries.js'
import { isStandIn } from './stand-in.js'

export type Exports = Readonly<Record<string, unknown>>

/** The table of a table, of what `createApp` gave, or of the Hono app that its `toApp` gave. */
export const tableIn = (value: unknown): TableState | undefined =>
  // Any export is looked at, and some, such as a checked environment, throw for a key that they lack.
  attempt(() => {
    const table = STATE in Object(value) ? value : Object(value).routes
    return isStandIn(table) ? undefined : stateOf(table)
  })

export const servesRequests = (value: unknown): boolean => 'toApp' in Object(value) || 'fetch' in Object(value)

export const namedValues = (exports: Exports): [name: string, value: unknown][] =>
  Object.keys(exports).map((name) => [name, attempt(() => exports[name])])

/** What holds the table: `routes`, the default export, or else the only app from `createApp`, by any name. */
export function tableHolder(exports: Exports): unknown {
  const apps = Object.keys(exports)
    .map((name) => attempt(() => exports[name]))
    .filter((value) => tableIn(value) && servesRequests(value))
  const isOneTable = new Set(apps.map(tableIn)).size === 1
  const app = isOneTable ? (apps.find(isHonoApp) ?? apps[0]) : undefined
  return [exports, exports.routes, exports.default, app].find(tableIn)
}

/** The Hono apps that are not mounted in another of them, each under its first name. */
export function outermostApps(values: readonly [name: string, value: unknown][]): [name: string, app: HonoApp][] {
  const apps = values.filter((pair): pair is [string, HonoApp] => isHonoApp(pair[1]) && pair[1].routes.length > 0)
  const handlers = apps.map(([, app]) => entriesOf(app).map(({ handler }) => handler))
  const sets = handlers.map((list) => new Set(list))
  function holds(outer: number, inner: number): boolean {
    const [outers = [], inners = []] = [handlers[outer], handlers[inner]]
    return outers.length >= inners.length && inners.every((handler) => sets[outer]?.has(handler))
  }
  // Of two with the same handlers, the one that mounts the other has the longer paths.
  const sizes = apps.map(([, app]) => app.routes.reduce((total, { path }) => total + path.length, 0))
  const outranks = (outer: number, inner: number): boolean =>
    ((sizes[outer] as number) - (sizes[inner] as number) || inner - outer) > 0
  return apps.filter((_, inner) => !apps.some((_, outer) => outranks(outer, inner) && holds(outer, inner)))
}
