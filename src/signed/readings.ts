// How a table reads a signed link. A signature names neither a method nor headers, so any route may take it.
import type { Match } from '../match/match.js'
import { matchRoute, type RequestHeaders } from '../match/route.js'
import type { Target } from '../match/url.js'
import { inMatchOrder } from '../spec/addresses.js'
import { type CompiledRoute, compileRoute } from '../spec/route.js'
import { matchTarget } from '../table/matcher.js'
import { append, emptyState, routesOf, type TableState } from '../table/state.js'

export interface Readings {
  /** Without `method`, any will do after GET. Without `headers`, conditions are waived if no other route fits. */
  readonly match: (target: Target, method?: string, headers?: RequestHeaders) => Match | undefined
  /** The first match of each method. It goes through the index, so a bad link costs little on a table of any size. */
  readonly firstMatches: (target: Target) => Match[]
  /** Every address that takes the target. It tries them all, so it is for a link whose signature has proved good. */
  readonly takers: (target: Target) => CompiledRoute[]
}

function withoutConditions(state: TableState): TableState {
  const routes = routesOf(state).map((route) =>
    route.headers ? compileRoute({ ...route, headers: undefined }, state.types) : route,
  )
  return append({ ...emptyState(state.types), base: state.base }, routes)
}

export function createReadings(state: TableState): Readings {
  const allMethods = [...new Set(routesOf(state).flatMap((route) => route.methods))]
  let waived: TableState | undefined
  let addresses: CompiledRoute[] | undefined

  function matchEach(target: Target, methods: readonly string[], headers?: RequestHeaders): Match[] {
    waived ??= routesOf(state).some((route) => route.headers) ? withoutConditions(state) : state
    const table = headers ? state : waived
    return methods.flatMap((method) => matchTarget(table, target, method, headers) ?? [])
  }

  const rankOf = ({ name, moved }: Match): number => (state.positions.get(name) as number) + (moved ? state.size : 0)

  return {
    match: (target, method, headers) =>
      matchTarget(state, target, method ?? 'GET', headers) ??
      matchEach(target, method ? [method] : allMethods, headers).sort((a, b) => rankOf(a) - rankOf(b))[0],
    firstMatches: (target) => matchEach(target, allMethods),
    takers({ path, subdomain }) {
      addresses ??= inMatchOrder(routesOf(state))
      return addresses.filter((address) => matchRoute(address, path, subdomain))
    },
  }
}
