// The 308 from an old spec, or from a trailing slash, to the URL that links use and that a path guard sees.
// It could send a browser round in a circle, once a route passes or a slash middleware takes up a 404.
import type { Context } from 'hono'
import { subdomainFor } from '../../link/host.js'
import { movedLink } from '../../link/moved.js'
import { toMatch } from '../../match/match.js'
import { matchRoute, takesHeaders, takesMethod } from '../../match/route.js'
import { addressesOf, inMatchOrder } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routeNamed, routesOf } from '../../table/state.js'
import { attempt } from '../../values/custom.js'
import { appendsSlash } from '../guesses.js'
import { findTargetHandler } from '../insides.js'
import { locationOf } from '../links/redirect.js'
import { onHost } from '../links/write.js'
import { matchedRoutesOf } from '../request/matched.js'
import { domainOrigin, routedSubdomain } from '../request/origin.js'
import { handlerPlaceFinder } from '../request/place.js'
import type { Visit } from '../request/state.js'

// The Fetch standard gives up after as many.
const MAX_REDIRECTS = 20

interface Stop {
  readonly path: string
  readonly subdomain: string
  /** The route whose old spec led here. */
  readonly route?: CompiledRoute
}

const appendsSlashes = (c: Context): boolean =>
  matchedRoutesOf(c).some(({ handler }) => appendsSlash(findTargetHandler(handler)))

/** Each URL that the request would be sent to, if no route responded. The first is its own. */
function stopsOf(c: Context, { site, url }: Visit, respell?: (path: string) => string | undefined): Stop[] {
  const { state, address } = site
  const oldSpecs = inMatchOrder(routesOf(state)).filter(
    (each) => each.moved && takesMethod(each, c.req.method) && takesHeaders(each, c.req.raw.headers),
  )
  function after({ path, subdomain }: Stop): Stop | undefined {
    for (const old of oldSpecs) {
      const params = matchRoute(old, path, subdomain)
      const route = routeNamed(state, old.name)
      const link = params && movedLink(route, '', toMatch(old, params, ''), '')
      const labels = link && attempt(() => subdomainFor(route, undefined, params))
      if (link && labels !== undefined) return { path: link.split('?')[0] as string, subdomain: labels, route }
    }
    const respelt = respell?.(path)
    return respelt ? { path: respelt, subdomain } : undefined
  }
  const stops: Stop[] = []
  let stop: Stop | undefined = { path: url.path, subdomain: routedSubdomain(c, address, domainOrigin(state, address)) }
  for (; stop && stops.length <= MAX_REDIRECTS; stop = after(stop)) stops.push(stop)
  return stops
}

/** Whether the redirects would go on for ever, by way of a route that has had this request already. */
function movesInCircle(c: Context, visit: Visit): boolean {
  const [{ path, subdomain }, ...later] = stopsOf(c, visit) as [Stop, ...Stop[]]
  const hasHadIt = (route: CompiledRoute): boolean =>
    addressesOf(route).some((each) => !each.moved && matchRoute(each, path, subdomain))
  return later.length === MAX_REDIRECTS && later.some(({ route }) => route && hasHadIt(route))
}

/** Gives `undefined` where there is no such URL, or where the redirects would never end. */
export function redirectToPage(c: Context, visit: Visit): Response | undefined {
  const { site, route, params, url } = visit
  // That middleware would send the request straight back.
  if (!route.moved && appendsSlashes(c)) return undefined
  if (route.moved && visit.followsPass && movesInCircle(c, visit)) return undefined
  const named = routeNamed(site.state, route.name)
  const match = toMatch(route, params, url.search)
  const link = route.moved ? movedLink(named, '', match, url.search) : url.path.replace(/(?<=.)\/$/s, '') + url.search
  if (link === undefined) return undefined
  const mount = (site.address.base ? '' : url.stripped) + url.mount
  const place = handlerPlaceFinder(c, site.state, { ...visit, url: { ...url, mount } })()
  const written = attempt(() => onHost(place, named, link, match.params))
  return written && c.redirect(locationOf(written), 308)
}

const withSlash = (path: string): string | undefined => (path.endsWith('/') ? undefined : `${path}/`)
const withoutSlash = (path: string): string | undefined => (path.endsWith('/') ? path.slice(0, -1) : undefined)

/** Whether the path is a mount's root or lacks an optional, so that we redirect it if a slash follows. */
function dropsSlash({ route, url, params }: Visit): boolean {
  const last = route.segments.at(-1)?.whole
  return !route.optionalSlash && (url.path === '/' ? !!url.mount : !!last?.optional && params[last.name] === undefined)
}

/** Whether `location` is the request's path with its trailing slash changed, and we would redirect that back. */
function leadsBack(c: Context, visit: Visit, location: string | URL): boolean {
  const [from = '', to] = [c.req.url, location].map((each) => attempt(() => new URL(each, c.req.url).pathname))
  const respell = [withSlash, withoutSlash].find((each) => to && each(from) === to)
  if (!respell) return false
  if (respell === withSlash && dropsSlash(visit) && !appendsSlashes(c)) return true
  return stopsOf(c, visit, respell).length > MAX_REDIRECTS
}

/** A slash middleware redirects a 404 to the other spelling. Where that would go on for ever, the 404 stays. */
export function keepNotFound(c: Context, visit: Visit): void {
  if (!visit.route.was && !dropsSlash(visit)) return
  const { redirect } = c
  const value: typeof redirect = (location, status) =>
    c.finalized && c.res.status === 404 && leadsBack(c, visit, location) ? (c.res as never) : redirect(location, status)
  Object.defineProperty(c, 'redirect', { value, configurable: true, writable: true })
}
