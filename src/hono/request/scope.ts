// Finding, from a bare context, the site that serves a table, and where the request stands in it.
import type { Context } from 'hono'
import type { Match } from '../../match/match.js'
import type { CompiledRoute } from '../../spec/route.js'
import { matchTarget } from '../../table/matcher.js'
import type { TableState } from '../../table/state.js'
import { type Address, parseAddress } from '../address.js'
import { type Site, siteOf, sitesAround } from '../serve/site.js'
import { featureView, namePrefixOf, placesOf, plainView, type View } from '../view.js'
import { matchOfVisit } from './current-route.js'
import { subdomainAt } from './host.js'
import type { Scope } from './links.js'
import { mountPatternOf } from './matched.js'
import { type Place, placeOf } from './place.js'
import { traceOf } from './trace.js'

interface Standing {
  readonly site: Site
  readonly place: Place | undefined
}

function matchAt(
  c: Context,
  { state, address }: Pick<Site, 'state' | 'address'>,
  place: Place | undefined,
): Match | undefined {
  if (!place) return undefined
  const search = traceOf(c.req).search ?? place.search
  const subdomain = subdomainAt(c, state, address)
  const match = (path: string): Match | undefined =>
    matchTarget(state, { path, search, subdomain }, c.req.method, c.req.raw.headers)
  return match(place.path) ?? match(place.sentPath)
}

/** The view from `state` into the site that serves it. Under several prefixes, that of the request counts. */
function viewInto({ state: served }: Site, state: TableState, current: () => Match | undefined): View {
  const first = state.routes[0]
  const places = first ? placesOf(served, first) : []
  if (!first || places.includes(first)) return plainView(state, served)
  const prefixes = places.map((route) => namePrefixOf(route, first))
  const name = current()?.name
  const isCurrent = (prefix: string): boolean =>
    !!name?.startsWith(prefix) && state.positions.has(name.slice(prefix.length))
  return featureView(served, state, prefixes.find(isCurrent) ?? prefixes[0] ?? '')
}

const holds = ({ site }: { site: Site }, state: TableState): boolean =>
  state.size > 0 && placesOf(site.state, state.routes[0] as CompiledRoute).length > 0

/** Whether some app serves the table, and the request fits none of its entries. */
export const isOutside = (c: Context, state: TableState): boolean =>
  !!siteOf(state.routes[0]) && !sitesAround(c).some((each) => holds(each, state))

export function scopeFor(c: Context, state: TableState, given?: Address): Scope {
  const serves = (each: { site: Site }): boolean => holds(each, state)
  const scopeAt = ({ site, place }: Standing, current: () => Match | undefined): Scope => {
    const view = viewInto(site, state, current)
    return { c, view, address: given ?? site.address, place, current, start: undefined }
  }

  const { visit } = traceOf(c.req)
  if (visit && !visit.hasPassed && serves(visit)) return scopeAt(visit, () => matchOfVisit(c, visit))

  const around = sitesAround(c)
  const serving = around.filter(serves).map(({ site, mountPattern }) => ({ site, place: placeOf(c, mountPattern) }))
  const home = state.size ? siteOf(state.routes[0]) : undefined
  // At the root, a site has no marker to be found by.
  if (!around.length && home?.ownBase === '/' && !home.address.base && !home.address.trustProxy) {
    serving.push({ site: home, place: placeOf(c, '/') })
  }
  // Mounts can overlap, as `/` and `/admin` do. The one that has a route for the request counts, or else the deepest.
  const chosen =
    (serving.length > 1 && serving.find(({ site, place }) => matchAt(c, site, place))) ||
    serving.sort((a, b) => (b.place?.mount.length ?? 0) - (a.place?.mount.length ?? 0))[0]
  if (chosen) return scopeAt(chosen, () => matchAt(c, chosen.site, chosen.place))

  // With no site around, a table that is served stands at the root, and one that is not follows the running entry.
  const place = placeOf(c, around.length || home ? '/' : mountPatternOf(c, c.req.routeIndex))
  const address = given ?? around[0]?.site.address ?? parseAddress({})
  const current = (): Match | undefined => matchAt(c, { state, address }, place)
  // The base of a site that does not serve this table says where the server is, and the table's own where it stands.
  const own = state.base
  const lent = given ? undefined : address.base
  const start = lent && (own.origin || own.path) ? { origin: own.origin || lent.origin, path: own.path } : undefined
  return { c, view: plainView(state), address, place, current, start }
}
