import type { Context } from 'hono'
import type { RedirectStatusCode } from 'hono/utils/http-status'
import { wasProxied } from '../request/proxy.js'
import { stateOfRequest } from '../request/state.js'
import { toPath, toUri, type Written } from './write.js'

/** After a 302, `fetch` would send these methods again, to the page that was only meant to be shown. */
export function redirectStatus(c: Context): RedirectStatusCode {
  const method = stateOfRequest(c.req).forward?.method ?? c.req.method
  return method === 'PUT' || method === 'PATCH' || method === 'DELETE' ? 303 : 302
}

/** Behind a proxy that is not trusted, the request's origin may not be the client's, which a bare path keeps. */
export function locationOf(written: Written): string {
  const { c, address, fixedOrigin } = written.place
  const isOriginKnown = address.base || address.trustProxy || fixedOrigin
  return !isOriginKnown && wasProxied(c) ? toPath(written) : toUri(written)
}
