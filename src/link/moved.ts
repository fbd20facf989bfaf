import { RouteError } from '../errors.js'
import type { Match } from '../match/match.js'
import { withMovedKeys } from '../match/moved.js'
import type { CompiledRoute } from '../spec/route.js'
import { routePath, withinLimit } from './link.js'

/** Where a match of an old spec now is, with its raw query kept. Gives `undefined` if no link can hold its values. */
export function movedLink(route: CompiledRoute, basePath: string, match: Match, search: string): string | undefined {
  try {
    const path = routePath(route, match.params, undefined, false)
    return withinLimit(basePath + path + withMovedKeys(route, match.query, search), route)
  } catch (error) {
    if (error instanceof RouteError) return undefined
    throw error
  }
}
