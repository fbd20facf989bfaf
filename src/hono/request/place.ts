// The one answer to "where do this table's links point, for this request?". A handler's `route`, `linksFor`,
// `signerFor` and redirects all write their links from a Place, so they cannot disagree.
import type { Context } from 'hono'
import type { Base } from '../../link/base.js'
import type { Match } from '../../match/match.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routeNamed, type TableState } from '../../table/state.js'
import type { Values } from '../../values/query.js'
import type { Address } from '../address.js'
import { copiesOf, nearestCopy, relationOf, twinIn } from './copies.js'
import { type FoundSite, findSite, matchAt } from './find-site.js'
import { matchedRoutesOf, mountPatternOf } from './matched.js'
import { type MountedUrl, splitAtMount } from './mounted-url.js'
import { askedBase } from './origin.js'
import { mountsAround, type Site, siteOfEntry } from './site.js'
import { matchOfVisit, respondingVisit, stateOfRequest, type Visit } from './state.js'

export interface Place {
  readonly c: Context
  /** The table that the caller names routes by. */
  readonly table: TableState
  /** The table that matches requests: the site's, or `table` if no site serves it. */
  readonly served: TableState
  readonly address: Address
  readonly url: MountedUrl | undefined
  /** A site serves the table, and the request is outside its mount. */
  readonly isOutside: boolean
  /** What goes before each link: the origin, and the path up to and with the mount. */
  readonly base: Base
  /** The origin that the options or a table set, and no request. It is empty if there is none. */
  readonly fixedOrigin: string
  readonly defaults: Values | undefined
  /** The route that takes the request, by its name in `served`. */
  readonly current: () => Match | undefined
}

const NO_BASE: Base = { origin: '', path: '' }

const isSet = ({ origin, path }: Base): boolean => origin !== '' || path !== ''

const hasAddress = ({ address }: Site): boolean => !!(address.base || address.trustProxy)

/**
 * The `base` option is the server's root, so the mount follows it. A table's base includes the mount.
 * The request's origin is the last resort.
 */
function baseOf(c: Context, address: Address, ofTable: Base, fixedOrigin: string, mount: string): Base {
  if (address.base) return { origin: address.base.origin, path: address.base.path + mount }
  const asked = askedBase(c, address)
  return { origin: fixedOrigin || asked.origin, path: isSet(ofTable) ? ofTable.path : asked.path + mount }
}

interface Settings {
  readonly base: Base
  readonly origin: string
  readonly defaults: Values | undefined
}

/** The base and defaults that a table keeps, although a site serves it with others. */
function settingsKept({ state, address }: Site, table: TableState): Settings {
  const { isPrefixed, hasOwnBase, hasOwnDefaults } = relationOf(state, table)
  // An origin that the caller's table names is never given up for the `Host` header.
  const keepsOrigin = !isPrefixed && !address.trustProxy && !state.base.origin
  return {
    base: hasOwnBase ? table.base : state.base,
    origin: hasOwnBase || keepsOrigin ? table.base.origin : '',
    defaults: hasOwnDefaults ? table.defaults : undefined,
  }
}

function placeInSite(
  c: Context,
  table: TableState,
  { site, url, visit, isOutside = false }: FoundSite,
  address: Address,
  kept?: Settings,
): Place {
  const served = site.state
  const fixedOrigin = address.base?.origin || kept?.origin || served.base.origin
  return {
    c,
    table,
    served,
    address,
    url,
    isOutside,
    base: baseOf(c, address, kept?.base ?? served.base, fixedOrigin, url?.mount ?? ''),
    fixedOrigin,
    defaults: table === served ? served.defaults : { ...table.defaults, ...served.defaults, ...kept?.defaults },
    current: () => (visit ? matchOfVisit(c, visit) : matchAt(c, served, address, url)),
  }
}

/** A table that no site serves borrows the address of a site around the request. */
function placeWithoutSite(c: Context, table: TableState, given: Address | undefined): Place {
  const host = mountsAround(c)[0]?.site
  const lent = given ?? host?.address ?? { base: undefined, trustProxy: false }
  // In a plain Hono app it follows the mount of the running handler.
  const isPlain = !matchedRoutesOf(c).some(siteOfEntry) && !(host && hasAddress(host))
  const url = splitAtMount(c, isPlain ? mountPatternOf(c, c.req.routeIndex) : '/')
  const address = !given && isSet(table.base) ? { ...lent, base: undefined } : lent
  const fixedOrigin = address.base?.origin || table.base.origin || (lent.base ?? host?.state.base ?? NO_BASE).origin
  return {
    c,
    table,
    served: table,
    address,
    url,
    isOutside: false,
    base: baseOf(c, address, table.base, fixedOrigin, url?.mount ?? ''),
    fixedOrigin,
    defaults: table.defaults,
    current: () => matchAt(c, table, address, url),
  }
}

/** The site's mount is unknown here, so a table's base counts wherever there is one. */
function placeOutside(c: Context, table: TableState, found: FoundSite, route: CompiledRoute | undefined): Place {
  const { site, url } = found
  const address = (!hasAddress(site) && mountsAround(c)[0]?.site.address) || site.address
  const kept = settingsKept(site, table)
  const base = isSet(kept.base) || relationOf(site.state, table).isPrefixed ? kept.base : table.base
  if (isSet(base)) {
    const origin = base.origin || kept.origin || site.state.base.origin || (address.base?.origin ?? '')
    return placeInSite(c, table, found, { ...address, base: undefined }, { ...kept, base, origin })
  }
  // Of the mount, only the app's own base path is known.
  const mount = route && /^(\/[\w.~-]+)+$/.test(site.ownBase) ? site.ownBase : ''
  return placeInSite(c, table, { ...found, url: url && { ...url, mount } }, address, kept)
}

/** The place of a table for any code that has only the context. `given` replaces the site's address. */
export function placeOf(
  c: Context,
  table: TableState,
  visit: Visit | undefined,
  route?: CompiledRoute,
  given?: Address,
): Place {
  const found = findSite(c, table, visit, route)
  if (!found) return placeWithoutSite(c, table, given)
  if (found.isOutside && !given) return placeOutside(c, table, found, route)
  return placeInSite(c, table, found, given ?? found.site.address, settingsKept(found.site, table))
}

/** Gives the place for a link to a route of the table, or for the table as a whole. */
export type PlaceFinder = (route?: CompiledRoute) => Place

/** Follows the request as it is passed on or forwarded, so that links made early in a middleware stay right. */
export function placeFinder(c: Context, table: TableState, given?: Address): PlaceFinder {
  let last: { request: object; visit: Visit | undefined; place: Place } | undefined
  return (route) => {
    const request = c.req
    const visit = stateOfRequest(request).resumed ?? respondingVisit(c)
    if (last?.request !== request || last.visit !== visit) {
      last = { request, visit, place: placeOf(c, table, visit, undefined, given) }
    }
    const { place } = last
    const isWhole = !place.isOutside && relationOf(place.served, table).share === 'all'
    return isWhole || !route ? place : placeOf(c, table, visit, route, given)
  }
}

const placeOfVisit = (c: Context, table: TableState, visit: Visit): Place =>
  placeInSite(c, table, { site: visit.site, url: visit.url, visit }, visit.site.address)

/** The same for a route's own handler, whose site is known. `table` is the one that it was written against. */
export function handlerPlaceFinder(c: Context, table: TableState, visit: Visit): PlaceFinder {
  let place: Place | undefined
  return (route) => {
    place ??= placeOfVisit(c, table, visit)
    return !route || servedRoute(place, route) ? place : placeOf(c, table, visit, route)
  }
}

/** The served route that a route of the caller's table is for this request. */
export const servedRoute = (place: Place, route: CompiledRoute): CompiledRoute | undefined =>
  place.table === place.served ? route : copyFor(place, route)

function copyFor({ table, served, current }: Place, route: CompiledRoute): CompiledRoute | undefined {
  const copies = copiesOf(served, route)
  if (copies.length < 2) return copies[0] ?? twinIn(served, route)
  const match = current()
  return nearestCopy(table, route, copies, match && routeNamed(served, match.name))
}
