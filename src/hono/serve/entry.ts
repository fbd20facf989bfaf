// One Hono entry of a route. Hono narrows the candidates, the route's matcher decides, and a miss calls `next()`.
import type { Context, Handler, MiddlewareHandler, Next } from 'hono'
import { readPath } from '../../match/path.js'
import { matchRoute, type Params, takesHeaders, takesMethod } from '../../match/route.js'
import { segmentsOf } from '../../match/url.js'
import type { CompiledRoute } from '../../spec/route.js'
import type { Binding } from '../binding.js'
import { findTargetHandler } from '../insides.js'
import { gateOf, stepAside } from '../request/gate.js'
import { matchedRoutesOf, mountPatternOf } from '../request/matched.js'
import { type MountedUrl, splitAtMount } from '../request/mounted-url.js'
import { domainOrigin, routedSubdomain } from '../request/origin.js'
import { routeOfEntry, type Site } from '../request/site.js'
import { type Forward, type RequestState, stateOfRequest, type Visit } from '../request/state.js'
import { keepNotFound, redirectToPage } from './canonical.js'
import { currentRoute } from './current-route.js'
import { useOwnParams } from './params.js'
import type { Pattern } from './patterns.js'

/** All that a request reads, in one object: in a big table, each further object is a cache miss. */
export interface Entry extends Omit<Binding, 'middleware'> {
  readonly site: Site
  readonly route: CompiledRoute
  readonly pattern: Pattern
  /** It is for an old spec, or for a trailing slash that links do not write. */
  readonly onlyRedirects: boolean
  /** Whether Hono's own test falls short, by the method, a header condition or the role of the pattern. */
  readonly hasConditions: boolean
  /** If Hono has compared every literal of the route already, the route that reads its values. */
  readonly reader: CompiledRoute | undefined
  readonly declaresQuery: boolean
  /** The names in the pattern, if Hono's values for them are not the route's. */
  readonly foreignNames: ReadonlySet<string> | undefined
  /** The first entry of a pattern decides for all, so that no handler can run without its middleware. */
  readonly isFirst: boolean
  /** The route has an old spec or a trailing slash that redirects to it. */
  readonly hasRedirects: boolean
  /** What this entry runs, if not the handler. */
  readonly middleware: MiddlewareHandler | undefined
}

/** A forward goes to the route that it names, even if an earlier one fits the path too. */
const skips = (forward: Forward, { site, route, onlyRedirects }: Entry): boolean =>
  !forward.hasArrived && (onlyRedirects || site !== forward.site || route.name !== forward.trail.at(-1))

const hasMainEntry = (c: Context, { site, route }: Entry, mountPattern: string): boolean =>
  matchedRoutesOf(c).some((each) => each.basePath === mountPattern && routeOfEntry(each, site) === route)

function paramsAt(c: Context, { site, route }: Entry, { path, sentPath }: MountedUrl): Params | undefined {
  const subdomain = route.host ? routedSubdomain(c, site.address, domainOrigin(site.state, site.address)) : ''
  return matchRoute(route, path, subdomain) ?? (sentPath === path ? undefined : matchRoute(route, sentPath, subdomain))
}

/** Whether the entry lets the request by, for a reason that Hono's router cannot see. */
function declines(c: Context, entry: Entry, mountPattern: string): boolean {
  const { route, pattern } = entry
  if (!takesMethod(route, c.req.method) || !takesHeaders(route, c.req.raw.headers)) return true
  if (pattern.role === 'slashed' && !/.\/$/s.test(c.req.path)) return true
  return !!pattern.isSpare && hasMainEntry(c, entry, mountPattern)
}

/** The doubled slash of a spare pattern is for the router alone, so `routePath` should not show it. */
function relabelSpares(c: Context): void {
  for (const each of matchedRoutesOf(c)) {
    if (gateOf(findTargetHandler(each.handler))) each.path = each.path.replace('//', '/')
  }
}

function decide(c: Context, state: RequestState, entry: Entry, mountPattern: string): Visit | undefined {
  const { visit: last, forward } = state
  const { site, route, pattern, reader } = entry
  if (entry.hasConditions && declines(c, entry, mountPattern)) return undefined
  if (forward && skips(forward, entry)) return undefined
  // A request that fits two patterns of a route, and is passed on by the first, must not come back by the second.
  if (last?.site === site && last.route.name === route.name && last.url.mountPattern === mountPattern) return undefined
  const url = splitAtMount(c, mountPattern)
  if (!url) return undefined
  const isAsRouted = mountPattern === '/' && url.sentPath === url.path
  const params = reader && isAsRouted ? readPath(reader, segmentsOf(url.path)) : paramsAt(c, entry, url)
  if (!params) return undefined
  if (pattern.isSpare) relabelSpares(c)
  const index = c.req.routeIndex
  return { site, route, pattern, url, params, index, followsPass: !!last, hasPassed: false, result: undefined }
}

/** `ownMount` is given on the app's own router. An outer app has a copy of the entry, under a mount of its choice. */
export function takes(c: Context, entry: Entry, ownMount?: string): boolean {
  const state = stateOfRequest(c.req)
  const visit = entry.isFirst ? decide(c, state, entry, ownMount ?? mountPatternOf(c)) : state.visit
  if (visit?.pattern !== entry.pattern || visit.hasPassed) return false
  state.visit = visit
  if (state.forward) state.forward.hasArrived = true
  else if (entry.hasRedirects && entry.isFirst) keepNotFound(c, visit)
  return true
}

/** Runs an entry that has taken the request. */
export function respond(c: Context, next: Next, entry: Entry): ReturnType<Handler> {
  const visit = stateOfRequest(c.req).visit as Visit
  if (entry.onlyRedirects) {
    const redirect = redirectToPage(c, visit)
    visit.hasPassed = !redirect
    return redirect ?? stepAside(c, next)
  }
  if (entry.foreignNames) useOwnParams(c, visit, entry.foreignNames)
  if (entry.middleware) return entry.middleware(c, next)
  visit.result = entry.handler(c, currentRoute(c, entry, visit, next))
  return visit.result
}
