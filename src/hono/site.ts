// A table as one Hono app serves it, and how to find that again from a bare context.
import type { Context, Hono, MiddlewareHandler } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { matchedRoutes } from 'hono/route'
import { findTargetHandler } from 'hono/utils/handler'
import { MAX_URL_LENGTH } from '../limits.js'
import { splitUrl } from '../match/url.js'
import type { CompiledRoute } from '../spec/route.js'
import { routesOf, type TableState } from '../table/state.js'
import type { Address } from './address.js'

export interface Site {
  readonly state: TableState
  readonly address: Address
  readonly app: Hono
}

const sites = new WeakMap<object, Site>()

const served = new WeakSet<CompiledRoute>()

/** Whether some app serves this route. */
export const isServed = (route: CompiledRoute | undefined): boolean => !!route && served.has(route)

const isTooLong = (url: string): boolean => url.length > MAX_URL_LENGTH && !splitUrl(url, '')

const tooLong = (): HTTPException => new HTTPException(414, { message: `The URL is over ${MAX_URL_LENGTH} characters` })

/**
 * Puts an entry on every path of the app. Hono lists it among a request's matched routes, with its mount,
 * so `linksFor` finds the site even where none of its routes ran. It is also where an overlong URL ends up.
 */
export function markSite(site: Site): void {
  const { app, address, state } = site
  const marker: MiddlewareHandler = async function uriForRoute(c, next) {
    if (isTooLong(c.req.url)) throw tooLong()
    await next()
  }
  sites.set(marker, site)
  for (const route of routesOf(state)) served.add(route)
  if (address.base || address.trustProxy || app.routes.at(-1)?.basePath !== '/') {
    app.use('*', marker)
    return
  }
  // At the root and with no address, the entry has nothing to tell, and a second match would take every request
  // off Hono's synchronous path. So it is only listed, for an outer app to copy when it mounts this one.
  app.routes.push({ basePath: '/', path: '/*', method: 'ALL', handler: marker })
  const { fetch } = app
  app.fetch = (request, ...rest) => (isTooLong(request.url) ? tooLong().getResponse() : fetch(request, ...rest))
}

/** The `basePath()` of the site's app itself, without the mounts around it. */
export const ownBaseOf = (site: Site): string =>
  site.app.routes.find(({ handler }) => sites.get(handler) === site)?.basePath ?? '/'

/** The sites that the request lies in, each with the index of its entry. */
export const sitesOf = (c: Context): { site: Site; index: number }[] =>
  matchedRoutes(c).flatMap(({ handler }, index) => {
    const site = sites.get(findTargetHandler(handler))
    return site ? [{ site, index }] : []
  })
