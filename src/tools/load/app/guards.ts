// The guards that the apps of a module put on the routes of its table.
import type { CompiledRoute } from '../../../spec/route.js'
import { type GuardGap, type ServedTable, servedBy } from '../../../table/served.js'
import { routesOf } from '../../../table/state.js'
import { attempt } from '../../../values/custom.js'
import { entriesOf, isHonoApp } from './entries.js'

/** The guards of each route that `createApp` serves. */
export type Guards = ReadonlyMap<CompiledRoute, readonly string[]>

function tablesServedBy(app: unknown): ServedTable[] {
  const holders: object[] = isHonoApp(app) ? entriesOf(app).map(({ handler }) => handler) : [Object(app)]
  return [...new Set(holders.flatMap((holder) => attempt(() => servedBy(holder)) ?? []))]
}

export function guardsIn(apps: readonly unknown[]): Guards {
  const served = new Map<CompiledRoute, readonly string[]>()
  // The routes that `prefix` made those from, for a module that exports only a part of what it serves.
  const parts = new Map<CompiledRoute, readonly string[]>()
  for (const { state, guardsOf } of new Set(apps.flatMap(tablesServedBy))) {
    for (const route of routesOf(state)) {
      const own = guardsOf(route.name)
      for (let each: CompiledRoute | undefined = route; each; each = each.inner) {
        const guards = each === route ? served : parts
        // A route that is served in two places has only the guards that cover both.
        guards.set(each, guards.get(each)?.filter((guard) => own.includes(guard)) ?? own)
      }
    }
  }
  return new Map([...parts, ...served])
}

/** `holders` are apps, or routes, which know the app that serves them even if no module exports it. */
export function guardGapsIn(holders: readonly unknown[]): GuardGap[] {
  const gaps = [...new Set(holders.flatMap(tablesServedBy))].flatMap(({ guardGaps }) => guardGaps?.() ?? [])
  return [...new Map(gaps.map((gap) => [gap.pattern, gap])).values()]
}
