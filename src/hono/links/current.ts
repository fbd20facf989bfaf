// The route of a request, by the names of the caller's table.
import { paramsObject } from '../../link/arguments.js'
import type { Match } from '../../match/match.js'
import { parametersOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { isCurrent, nameTest } from '../../table/select.js'
import { routeNamed, routesOf } from '../../table/state.js'
import { attempt } from '../../values/custom.js'
import { findRoute, namePrefixOf, originalIn, twinIn } from '../request/copies.js'
import { type Place, servedRoute } from '../request/place.js'

/** The route of the caller's table that a match of the served one is. */
export function ownRoute({ table, served }: Place, { name }: Match): CompiledRoute | undefined {
  const route = routeNamed(served, name)
  return originalIn(table, route) ?? twinIn(table, route)
}

/** The wanted values, less those that only the prefix has a param for. */
function withoutPrefix(own: CompiledRoute, copy: CompiledRoute, params: unknown): unknown {
  const values = copy === own ? undefined : attempt(() => paramsObject(own, params))
  if (!values) return params
  const has = (route: CompiledRoute, key: string): boolean => parametersOf(route).some(({ name }) => name === key)
  const hidden = Object.keys(values).filter((key) => has(copy, key) && !has(own, key))
  return hidden.length ? { ...values, ...Object.fromEntries(hidden.map((key) => [key, undefined])) } : values
}

export function isCurrentAt(place: Place, pattern: string, params: unknown): boolean {
  const { table, served } = place
  const match = place.current()
  const isPrefix = pattern.endsWith('*')
  // Any route of the table that is served tells what goes before its names.
  const own = isPrefix
    ? ((match && ownRoute(place, match)) ?? routesOf(table).find((route) => servedRoute(place, route)))
    : findRoute(table, pattern)
  const copy = own && servedRoute(place, own)
  const servedPattern = own && copy ? namePrefixOf(copy, own) + pattern : pattern
  if (!attempt(() => nameTest(served, servedPattern))) {
    // It throws, unless the pattern is for routes of the table that this site does not serve.
    nameTest(table, pattern)
    return false
  }
  return isCurrent(served, match, servedPattern, own && copy ? withoutPrefix(own, copy, params) : params)
}
