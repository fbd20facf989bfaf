// A table as the code of one feature sees it. Its routes may be served under a prefix, and so under longer names.
import type { Match } from '../match/match.js'
import type { CompiledRoute } from '../spec/route.js'
import { routeNamed, routesOf, type TableState } from '../table/state.js'
import type { Values } from '../values/query.js'

export interface View {
  /** The table whose base the links have. */
  readonly state: TableState
  /** The table that matches requests. */
  readonly served: TableState
  /** The feature's own table, if it stands under a prefix. */
  readonly own: TableState | undefined
  readonly namePrefix: string
  readonly defaults: Values | undefined
  /** The route that a link by this name leads to. */
  readonly routeNamed: (name: string) => CompiledRoute
}

export const plainView = (state: TableState, served: TableState = state): View => ({
  state,
  served,
  own: undefined,
  namePrefix: '',
  defaults: state.defaults,
  routeNamed: (name) => routeNamed(state, name),
})

const indexes = new WeakMap<TableState, Map<CompiledRoute, CompiledRoute[]>>()

/** The routes of `served` that are this one, or that `prefix` made of it. */
export function placesOf(served: TableState, route: CompiledRoute): readonly CompiledRoute[] {
  let index = indexes.get(served)
  if (!index) {
    index = new Map()
    for (const outer of routesOf(served)) {
      for (let each: CompiledRoute | undefined = outer; each; each = each.inner) {
        index.set(each, [...(index.get(each) ?? []), outer])
      }
    }
    indexes.set(served, index)
  }
  return index.get(route) ?? []
}

export const namePrefixOf = (outer: CompiledRoute, inner: CompiledRoute): string =>
  outer.name.slice(0, outer.name.length - inner.name.length)

/** The view from the table `own`, where its names have `namePrefix` before them in `served`. */
export function featureView(served: TableState, own: TableState, namePrefix: string): View {
  function servedRoute(name: string): CompiledRoute {
    const places = placesOf(served, routeNamed(own, name))
    return places.find((route) => route.name === namePrefix + name) ?? places[0] ?? routeNamed(served, name)
  }
  const defaults = { ...own.defaults, ...served.defaults }
  return { state: served, served, own, namePrefix, defaults, routeNamed: servedRoute }
}

/** A translation's locale is no slot, so under `/:locale` it is the prefix's like any other value. */
const takes = ({ host, slots }: CompiledRoute, key: string): boolean =>
  [...(host?.slots ?? []), ...slots].some(({ name }) => name === key)

/** The request's values for the params that a prefix adds to the feature's route, which its links do not know of. */
export function outerValues(
  { own, routeNamed: servedRoute }: View,
  name: string,
  current: Match | undefined,
): Values | undefined {
  const known = own && routeNamed(own, name)
  const served = servedRoute(name)
  if (!current || !known || known === served) return undefined
  const isOuter = (key: string): boolean => takes(served, key) && !takes(known, key)
  return Object.fromEntries(Object.entries(current.params).filter(([key]) => isOuter(key)))
}
