// Old specs can send a browser round in a circle, once a route passes or a slash middleware takes up a 404.
import type { Context, MiddlewareHandler } from 'hono'
import { findTargetHandler } from 'hono/utils/handler'
import { subdomainFor } from '../../link/host.js'
import { movedLink } from '../../link/moved.js'
import { toMatch } from '../../match/match.js'
import { matchRoute, takesHeaders, takesMethod } from '../../match/route.js'
import { addressesOf, inMatchOrder } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routeNamed, routesOf } from '../../table/state.js'
import { attempt } from '../../values/custom.js'
import { matchedRoutesOf } from '../request/matched.js'
import { domainOrigin, routedSubdomain } from '../request/origin.js'
import { stateOfRequest, type Visit } from '../request/state.js'

// The Fetch standard gives up after as many.
const MAX_REDIRECTS = 20

interface Stop {
  readonly path: string
  readonly subdomain: string
  /** The route whose old spec led here. */
  readonly route?: CompiledRoute
}

/** Hono's middleware can be told only by the name of its function. */
export const hasMiddleware = (c: Context, name: string): boolean =>
  matchedRoutesOf(c).some(({ handler }) => findTargetHandler(handler).name === name)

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
export function movesInCircle(c: Context, visit: Visit): boolean {
  const [{ path, subdomain }, ...later] = stopsOf(c, visit) as [Stop, ...Stop[]]
  const hasHadIt = (route: CompiledRoute): boolean =>
    addressesOf(route).some((each) => !each.moved && matchRoute(each, path, subdomain))
  return later.length === MAX_REDIRECTS && later.some(({ route }) => route && hasHadIt(route))
}

const SLASH_MIDDLEWARE: Readonly<Record<string, (path: string) => string | undefined>> = {
  appendTrailingSlash: (path) => (path.endsWith('/') ? undefined : `${path}/`),
  trimTrailingSlash: (path) => (path.endsWith('/') ? path.slice(0, -1) : undefined),
}

/**
 * For a route with old specs. A slash middleware redirects its 404 to the other spelling, which an old spec may send
 * back. That middleware leaves a path alone that is spelt its way, so the 404 stays and the old URL keeps its redirect.
 */
export const keepNotFound: MiddlewareHandler = async function keepNotFound(c, next) {
  const { visit } = stateOfRequest(c.req)
  await next()
  if (c.res.status !== 404 || !visit) return
  for (const [name, respell] of Object.entries(SLASH_MIDDLEWARE)) {
    const path = hasMiddleware(c, name) && respell(c.req.path)
    if (path && stopsOf(c, visit, respell).length > MAX_REDIRECTS) c.req.path = path
  }
}
