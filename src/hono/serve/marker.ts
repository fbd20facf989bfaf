// An entry on every path of a site. Hono lists it among a request's matched routes, with its mount, so `linksFor`
// finds the site even where none of its routes ran. It also answers what no route's pattern can.
import type { Context, Handler } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { MAX_URL_LENGTH } from '../../limits.js'
import { splitUrl } from '../../match/url.js'
import { rememberOuterLayout } from '../forward/context.js'
import { gate } from '../request/gate.js'
import { type Site, tieToSite } from '../request/site.js'
import { describeEntry } from './listing.js'
import { answerProbe } from './ssg.js'

const isTooLong = (url: string): boolean => url.length > MAX_URL_LENGTH && !splitUrl(url, '')

const tooLong = (): HTTPException => new HTTPException(414, { message: `The URL is over ${MAX_URL_LENGTH} characters` })

function createMarker(site: Site, isFirst: boolean): Handler {
  function takes(c: Context): boolean {
    if (isFirst) rememberOuterLayout(c, site)
    return isTooLong(c.req.url) || !!c.env?.HONO_SSG_CONTEXT
  }
  const respond: Handler = (c, next) => (isTooLong(c.req.url) ? Promise.reject(tooLong()) : answerProbe(c, site, next))
  return tieToSite(gate({ name: 'uriForRoute', takes, respond }), site)
}

/** The last entry that fits a request gives its label, so the marker must come before every route. */
export function markSite(site: Site, isFull: boolean): void {
  const { app } = site
  const earlier = [...app.routes]
  app.routes.unshift(describeEntry(site, 'ALL', '*', createMarker(site, true)))
  if (!isFull) {
    // With no marker, the app's own requests stay on Hono's fast path for a single entry.
    const { fetch } = app
    app.fetch = (request, ...rest) => (isTooLong(request.url) ? tooLong().getResponse() : fetch(request, ...rest))
    return
  }
  const marker = describeEntry(site, 'ALL', '*', createMarker(site, false))
  // A router only appends, so each route that the app has already gets its label back from an entry that does nothing.
  for (const entry of [marker, ...earlier.map((route) => ({ ...route, handler: gate({ name: 'stepAside' }) }))]) {
    app.router.add(entry.method, entry.path, [entry.handler, entry])
  }
}
