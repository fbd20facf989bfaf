// The values of a match with some of them changed, for `pathWith`.
import { fail, isObject, show } from '../errors.js'
import type { Match } from '../match/match.js'
import { parametersOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { type Values, validKeys } from '../values/query.js'
import { routesOf, type TableState } from './state.js'
import { typeOfKey } from './to-manifest.js'

/** `undefined` changes nothing, while `null` removes a value. */
export function entriesOf(changes: Values): [string, unknown][] {
  if (!isObject(changes) || Symbol.iterator in changes) {
    fail('bad-param', `pathWith takes a plain object, not ${show(changes)}`)
  }
  return Object.entries(changes).filter(([, value]) => value !== undefined)
}

export function withChanges(
  state: TableState,
  route: CompiledRoute,
  match: Omit<Match, 'name'>,
  changes: Values,
): { params: Values; query: Values } {
  const given = entriesOf(changes)
  const isParam = (key: string): boolean =>
    parametersOf(route).some(({ name, splat }) => key === (splat < 0 ? name : 'splat'))
  // A layout switches the locale of every page. Where the page has none, a key that other routes have is no typo.
  const isForOthers = (key: string): boolean =>
    !!route.fields && !route.fields.has(key) && !!typeOfKey(routesOf(state), key)
  const query = match.query ?? validKeys.get(match.issues as object)
  return {
    params: { ...match.params, ...Object.fromEntries(given.filter(([key]) => isParam(key))) },
    query: { ...query, ...Object.fromEntries(given.filter(([key]) => !isParam(key) && !isForOthers(key))) },
  }
}
