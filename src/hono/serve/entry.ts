// One Hono entry of a route. Hono narrows the candidates, the route's matcher decides, and a miss calls `next()`.
import type { Context, Handler, MiddlewareHandler, Next } from 'hono'
import { matchRoute, readParams, takesHeaders, takesMethod } from '../../match/route.js'
import { segmentsOf } from '../../match/url.js'
import type { CompiledRoute } from '../../spec/route.js'
import { currentRoute } from '../request/current-route.js'
import { subdomainAt } from '../request/host.js'
import { mountPatternOf } from '../request/matched.js'
import { placeOf } from '../request/place.js'
import { redirectToPage } from '../request/redirect.js'
import { type Trace, traceOf, type Visit } from '../request/trace.js'
import type { View } from '../view.js'
import { useOwnParams } from './params.js'
import type { Pattern } from './patterns.js'
import type { Site } from './site.js'
import { stepAside } from './step-aside.js'

export type RouteCallback = (c: Context, route: object) => Response | Promise<Response>

/** All that a request reads, in one object: in a big table, each further object is a cache miss. */
export interface Entry {
  readonly site: Site
  readonly view: View
  readonly route: CompiledRoute
  /** The place of the route in the table. Old specs come after all. */
  readonly position: number
  readonly pattern: Pattern
  /** It stands for an old spec, or for a trailing slash that links do not write. */
  readonly onlyRedirects: boolean
  /** Whether Hono's own test of the method falls short, or there are header conditions. */
  readonly hasConditions: boolean
  /** Whether the pattern has every literal of the route, so that Hono has compared them already. */
  readonly spellsLiterals: boolean
  /** The names in the pattern, if Hono's values for them are not the route's. */
  readonly foreignNames: ReadonlySet<string> | undefined
  /** The first entry of a pattern decides for all, so that no handler can run without its middleware. */
  readonly isFirst: boolean
  readonly handler: RouteCallback
  /** What this entry runs, if not the handler. */
  readonly middleware: MiddlewareHandler | undefined
}

function decide(c: Context, trace: Trace, entry: Entry): Visit | undefined {
  const { site, route, position, pattern, hasConditions } = entry
  if (hasConditions && !(takesMethod(route, c.req.method) && takesHeaders(route, c.req.raw.headers))) return undefined
  // A forward goes to the route that it names, even if an earlier one fits the path too.
  if (trace.forward?.site === site && position < trace.forward.position) return undefined
  if (entry.onlyRedirects && pattern.role === 'slashed' && !/.\/$/s.test(c.req.path)) return undefined

  const mountPattern = mountPatternOf(c, c.req.routeIndex)
  // A request that fits two patterns of a route, and is passed on by the first, must not come back by the second.
  const last = trace.visit
  if (last?.route.name === route.name && last.site === site && last.place.mountPattern === mountPattern)
    return undefined
  const place = placeOf(c, mountPattern)
  if (!place) return undefined
  const subdomain = route.host ? subdomainAt(c, site.state, site.address) : ''
  const hasLiterals = entry.spellsLiterals && place.path === c.req.path
  let params = hasLiterals
    ? readParams(route, segmentsOf(place.path), subdomain)
    : matchRoute(route, place.path, subdomain)
  if (!params && place.sentPath !== place.path) params = matchRoute(route, place.sentPath, subdomain)
  return params && { site, route, pattern, place, params, index: c.req.routeIndex, hasPassed: false }
}

export function runEntry(c: Context, next: Next, entry: Entry): ReturnType<Handler> {
  const trace = traceOf(c.req)
  let { visit } = trace
  if (entry.isFirst) {
    const found = decide(c, trace, entry)
    if (!found) return stepAside(c, next)
    visit = found
    trace.visit = found
  } else if (visit?.pattern !== entry.pattern || visit.hasPassed) return stepAside(c, next)

  if (entry.onlyRedirects) {
    const redirect = redirectToPage(c, visit)
    visit.hasPassed = !redirect
    return redirect ?? stepAside(c, next)
  }
  if (entry.foreignNames) useOwnParams(c, visit, entry.foreignNames)
  if (entry.middleware) return entry.middleware(c, next)
  return entry.handler(c, currentRoute(c, entry.view, visit, next))
}
