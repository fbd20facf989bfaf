// Which site serves a table for a request, and under which mount.
import type { Context } from 'hono'
import type { Match } from '../../match/match.js'
import type { CompiledRoute } from '../../spec/route.js'
import { matchTarget } from '../../table/matcher.js'
import { routesOf, type TableState } from '../../table/state.js'
import type { Address } from '../address.js'
import { copiesOf, relationOf } from './copies.js'
import { matchedRoutesOf, mountPatternOf } from './matched.js'
import { type MountedUrl, splitAtMount } from './mounted-url.js'
import { domainOrigin, routedSubdomain } from './origin.js'
import { hasAddress, mountsAround, type SiteSettings, siteOfEntry, sitesOnRouter, sitesServing } from './site.js'
import { stateOfRequest, type Visit } from './state.js'

export interface FoundSite {
  readonly site: SiteSettings
  readonly url: MountedUrl | undefined
  /** Where the request is, seen from the site's mount. A table that no site serves has none. */
  readonly position: 'inside' | 'outside' | 'unserved'
  /** Its route that has taken the request, if one has. */
  readonly visit?: Visit
  /** From outside, the other sites that may be meant. */
  readonly others?: readonly SiteSettings[]
}

/** The first route of the table that fits the request. */
export function matchAt(c: Context, state: TableState, address: Address, url?: MountedUrl): Match | undefined {
  if (!url) return undefined
  const search = stateOfRequest(c.req).search ?? url.search
  const subdomain = state.hasSubdomains ? routedSubdomain(c, address, domainOrigin(state, address)) : ''
  const match = (path: string): Match | undefined =>
    matchTarget(state, { path, search, subdomain }, c.req.method, c.req.raw.headers)
  return match(url.path) ?? match(url.sentPath)
}

/** Mounts can overlap, as `/` and `/admin` do. The one that has a route for the request counts, or else the deepest. */
function siteAround(c: Context, fits: (state: TableState) => boolean, visit?: Visit): FoundSite | undefined {
  if (visit && fits(visit.site.state)) return { site: visit.site, url: visit.url, position: 'inside', visit }
  const found = mountsAround(c)
    .filter(({ site }) => fits(site.state))
    .map(({ site, pattern }): FoundSite => ({ site, url: splitAtMount(c, pattern), position: 'inside' }))
  if (found.length < 2) return found[0]
  return (
    found.find(({ site, url }) => matchAt(c, site.state, site.address, url)) ??
    found.sort((a, b) => (b.url?.mount.length ?? 0) - (a.url?.mount.length ?? 0))[0]
  )
}

/**
 * Of the sites that serve a route, those on the request's own app, or else at the origin of the site around it. The one
 * that was built last is preferred.
 */
function siteElsewhere(c: Context, route: CompiledRoute | undefined): FoundSite | undefined {
  if (!route) return undefined
  const all = sitesServing(route)
  const originOf = ({ state, address }: SiteSettings): string => domainOrigin(state, address)
  const origins = mountsAround(c).map(({ site }) => originOf(site))
  const onRouter = sitesOnRouter(c).filter(({ state }) => copiesOf(state, route).length)
  const atOrigin = all.filter((site) => originOf(site) && origins.includes(originOf(site)))
  const [site, ...others] = [...([onRouter, atOrigin].find(({ length }) => length) ?? all)].reverse()
  return site && { site, others, url: splitAtMount(c, '/'), position: 'outside' }
}

/** A table that no site serves is a site of its own. In a plain Hono app, it follows the mount of the running handler. */
function ownSite(c: Context, state: TableState): FoundSite {
  const isPlain = !matchedRoutesOf(c).some(siteOfEntry) && !mountsAround(c).some(({ site }) => hasAddress(site))
  const site = { state, address: { base: undefined, trustProxy: false }, ownBase: '/' }
  return { site, url: splitAtMount(c, isPlain ? mountPatternOf(c) : '/'), position: 'unserved' }
}

/**
 * Prefers a site around the request that serves the whole table. A table may also be spread over several sites, and
 * then a link goes by the site of its own `route`.
 */
export function findSite(c: Context, table: TableState, visit?: Visit, route?: CompiledRoute): FoundSite {
  const isServed = (own: CompiledRoute): boolean => sitesServing(own).length > 0
  const ofRoute = (own: CompiledRoute): FoundSite | undefined =>
    siteAround(c, (state) => copiesOf(state, own).length > 0, visit) ?? siteElsewhere(c, own)
  return (
    siteAround(c, (state) => relationOf(state, table).share === 'all', visit) ??
    (route && ofRoute(route)) ??
    siteAround(c, (state) => relationOf(state, table).share === 'some', visit) ??
    siteElsewhere(c, routesOf(table).find(isServed)) ??
    ownSite(c, table)
  )
}
