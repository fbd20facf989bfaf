import type { Context } from 'hono'
import { findTargetHandler } from 'hono/utils/handler'
import type { RedirectStatusCode } from 'hono/utils/http-status'
import { movedLink } from '../../link/moved.js'
import { toMatch } from '../../match/match.js'
import { routeNamed } from '../../table/state.js'
import { attempt } from '../../values/custom.js'
import { plainView } from '../view.js'
import { onHostOf, type Scope, toPath, toUri, type Written } from './links.js'
import { matchedRoutesOf } from './matched.js'
import { wasProxied } from './proxy.js'
import { traceOf, type Visit } from './trace.js'

/** After a 302, `fetch` would send these methods again, to the page that was only meant to be shown. */
export function redirectStatus(c: Context): RedirectStatusCode {
  const method = traceOf(c.req).forward?.method ?? c.req.method
  return method === 'PUT' || method === 'PATCH' || method === 'DELETE' ? 303 : 302
}

/** Behind a proxy that is not trusted, the request's origin may not be the client's, which a bare path keeps. */
export function locationOf(scope: Scope, written: Written): string {
  const { c, view, address } = scope
  const isOriginKnown = address.base || address.trustProxy || view.state.base.origin
  return !isOriginKnown && wasProxied(c) ? toPath(scope, written) : toUri(scope, written)
}

/** That middleware would send the request back, for ever. */
const appendsSlashes = (c: Context): boolean =>
  matchedRoutesOf(c).some(({ handler }) => findTargetHandler(handler).name === 'appendTrailingSlash')

/**
 * Sends a request for an old spec, or with a trailing slash, to the URL that links use and that a path guard sees.
 * Gives `undefined` where there is no such URL to go to.
 */
export function redirectToPage(c: Context, { site, route, params, place }: Visit): Response | undefined {
  if (!route.moved && appendsSlashes(c)) return undefined
  const { state, address } = site
  const named = routeNamed(state, route.name)
  const match = toMatch(route, params, place.search)
  const link = route.moved
    ? movedLink(named, '', match, place.search)
    : place.path.replace(/(?<=.)\/$/s, '') + place.search
  if (link === undefined) return undefined
  const mount = (address.base ? '' : place.stripped) + place.mount
  // Even under a mount that is declared with a slash, Hono spells an optional that is left out without one.
  const mountPattern = route.moved ? place.mountPattern : place.mountPattern.replace(/\/$/, '')
  const scope: Scope = {
    c,
    view: plainView(state),
    address,
    place: { ...place, mount, mountPattern },
    current: () => match,
    start: undefined,
  }
  const written = attempt(() => onHostOf(scope, named, link, undefined, match.params))
  return written && c.redirect(locationOf(scope, written), 308)
}
