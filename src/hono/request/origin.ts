// The origin that a request came to. It is the client's word, so it picks routes but never overrides a base.
import type { Context } from 'hono'
import { type Base, parseBase } from '../../link/base.js'
import { hostOf, subdomainOf } from '../../match/host.js'
import type { TableState } from '../../table/state.js'
import { attempt } from '../../values/custom.js'
import type { Address } from '../address.js'
import { claimsOf } from './proxy.js'
import { stateOfRequest } from './state.js'

export function requestOrigin(c: Context): string {
  const { url } = c.req
  const end = url.indexOf('/', url.indexOf('//') + 2)
  return end < 0 ? url : url.slice(0, end)
}

const ifLike = (form: RegExp, value: string | undefined): string | undefined =>
  value !== undefined && form.test(value) ? value : undefined

/** The address that the client asked for, by the proxy's word if that is trusted. A malformed value is passed over. */
export function askedBase(c: Context, { trustProxy }: Address): Base {
  const origin = stateOfRequest(c.req).forward?.origin ?? requestOrigin(c)
  if (!trustProxy) return { origin, path: '' }
  const claims = claimsOf(c, trustProxy)
  const [ownScheme, ownHost = ''] = origin.split('://')
  const scheme = ifLike(/^(http|ws)s?$/i, claims.proto)?.replace(/^ws/i, 'http') ?? ownScheme
  const host = ifLike(/^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i, claims.host) ?? ownHost
  const port = ifLike(/^\d+$/, claims.port)
  const prefix = ifLike(/^(\/[\w.~%!$&()*+,;=:@-]+)+\/?$/, claims.prefix) ?? ''
  const authority = port ? host.replace(/(:\d+)?$/, `:${port}`) : host
  return {
    origin: attempt(() => new URL(`${scheme}://${authority}`).origin) ?? origin,
    path: attempt(() => parseBase(prefix).path) ?? '',
  }
}

/** The origin that subdomains go before. It never comes from a request, so no `Host` can move a link. */
export const domainOrigin = (state: TableState, { base }: Address): string => base?.origin || state.base.origin

/** The labels of the browser's host before the domain. The domain itself and a foreign host have none. */
export const askedSubdomain = (c: Context, address: Address, domain: string): string =>
  subdomainOf(hostOf(askedBase(c, address).origin) ?? '', domain)

/** The subdomain that routes are matched against. A forward may choose another than the browser's. */
export const routedSubdomain = (c: Context, address: Address, domain: string): string =>
  stateOfRequest(c.req).forward?.subdomain ?? askedSubdomain(c, address, domain)
