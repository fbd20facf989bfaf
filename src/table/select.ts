// Picking routes by a whole name, or by a prefix and `*`.
import { paramsObject } from '../link/link.js'
import type { Match } from '../match/match.js'
import { attempt } from '../values/custom.js'
import { type Values, valueAt } from '../values/query.js'
import type { ValueType } from '../values/value-type.js'
import { routeNamed, routesOf, type TableState } from './state.js'

/** Throws if no route passes the test, so that a typo cannot go unnoticed. */
export function nameTest(state: TableState, pattern: string): (name: string) => boolean {
  const prefix = /\*$/.test(pattern) ? pattern.slice(0, -1) : undefined
  const test = (name: string): boolean => (prefix === undefined ? name === pattern : name.startsWith(prefix))
  if (prefix === undefined || !routesOf(state).some((route) => test(route.name))) routeNamed(state, pattern)
  return test
}

/** Two values are the same if a link writes them alike, whatever their type. */
const written = (type: ValueType, value: unknown): string =>
  JSON.stringify([value ?? []].flat().map((item) => type.write(item)))

export function isCurrent(state: TableState, current: Match | undefined, pattern: string, params: unknown): boolean {
  const test = nameTest(state, pattern)
  if (!current || !test(current.name)) return false
  const route = routeNamed(state, current.name)
  const wanted = attempt(() => paramsObject(route, params) ?? {})
  const actual = { ...current.query, ...current.params }
  // A splat is read by its position, and all else by its name.
  const agrees = (type: ValueType, key: string, splat = -1): boolean => {
    const read = (values: Values | undefined): unknown =>
      splat < 0 ? valueAt(values, key) : (values?.splat as unknown[] | undefined)?.[splat]
    return read(wanted) === undefined || written(type, read(wanted)) === written(type, read(actual))
  }
  return (
    !!wanted &&
    route.slots.every(({ type, name, splat }) => agrees(type, name, splat)) &&
    [...(route.fields ?? [])].every(([key, { type }]) => agrees(type, key)) &&
    // Under a prefix the routes differ, and one that lacks a wanted value is not the page that was meant.
    (pattern === current.name || Object.keys(wanted).every((key) => wanted[key] == null || key in actual))
  )
}
