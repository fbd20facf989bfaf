// An entry on every path of a site. Hono lists it among a request's matched routes, with its mount, so `linksFor`
// finds the site even where none of its routes ran. It also answers what no route's pattern can.
import type { Context, Hono, MiddlewareHandler } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { MAX_URL_LENGTH } from '../../limits.js'
import { splitUrl } from '../../match/url.js'
import { rememberOuterLayout } from '../forward/layout.js'
import { type Site, tieRequest, tieToSite } from '../request/site.js'
import { stepAside } from '../request/step-aside.js'
import { describeEntry } from './listing.js'
import { answerProbe, isProbe } from './ssg.js'

const isTooLong = (url: string): boolean => url.length > MAX_URL_LENGTH && !splitUrl(url, '')

const tooLong = (): HTTPException => new HTTPException(414, { message: `The URL is over ${MAX_URL_LENGTH} characters` })

function createMarker(site: Site, isFirst: boolean): MiddlewareHandler {
  const marker: MiddlewareHandler = function uriForRoute(c: Context, next) {
    if (isTooLong(c.req.url)) throw tooLong()
    if (isFirst) rememberOuterLayout(c, site)
    return isProbe(c) ? answerProbe(c, site, next) : stepAside(c, next)
  }
  tieToSite(marker, site)
  return marker
}

const directSites = new WeakMap<Hono, Site[]>()

/** Does the marker's work for an app's own requests, which so stay on Hono's fast path for a single entry. */
function markRequests(site: Site): void {
  const { app } = site
  const known = directSites.get(app)
  if (known) {
    known.push(site)
    return
  }
  const sites = [site]
  directSites.set(app, sites)
  const { fetch } = app
  app.fetch = (request, ...rest) => {
    if (isTooLong(request.url)) return tooLong().getResponse()
    tieRequest(request, sites)
    return fetch(request, ...rest)
  }
}

/** The last entry that fits a request gives its label, so the marker must come before every route. */
export function markSite(site: Site, isFull: boolean): void {
  const { app } = site
  const earlier = [...app.routes]
  app.routes.unshift(describeEntry(site, 'ALL', '*', createMarker(site, true)))
  if (!isFull) {
    markRequests(site)
    return
  }
  const marker = describeEntry(site, 'ALL', '*', createMarker(site, false))
  // A router only appends, so each route that the app has already gets its label back from an entry that does nothing.
  for (const entry of [marker, ...earlier.map((route) => ({ ...route, handler: stepAside }))]) {
    app.router.add(entry.method, entry.path, [entry.handler, entry])
  }
}
