// Picking routes by a whole name, or by a prefix and `*`.
import { paramsObject, routeLink } from '../link/link.js'
import type { Match } from '../match/match.js'
import { attempt } from '../values/custom.js'
import { routeNamed, routesOf, type TableState } from './state.js'

/** Throws if no route passes the test, so that a typo cannot go unnoticed. */
export function nameTest(state: TableState, pattern: string): (name: string) => boolean {
  const prefix = /\*$/.test(pattern) ? pattern.slice(0, -1) : undefined
  const test = (name: string): boolean => (prefix === undefined ? name === pattern : name.startsWith(prefix))
  if (prefix === undefined || !routesOf(state).some((route) => test(route.name))) routeNamed(state, pattern)
  return test
}

export function isCurrent(state: TableState, current: Match | undefined, pattern: string, params: unknown): boolean {
  const test = nameTest(state, pattern)
  if (!current || !test(current.name)) return false
  if (params == null) return true
  const route = routeNamed(state, current.name)
  const values = { ...current.query, ...current.params }
  const wanted = Object.entries(attempt(() => paramsObject(route, params)) ?? {}).filter(
    ([, value]) => value !== undefined,
  )
  // Under a prefix the routes differ, and one that lacks a wanted value is not the page that was meant.
  if (pattern !== current.name && wanted.some(([key]) => !(key in values))) return false
  // Two values are the same if they give the same link, whatever their type.
  const link = (changes?: object): string => routeLink(route, '', undefined, { ...values, ...changes })
  return !!attempt(() => link() === link(Object.fromEntries(wanted)))
}
