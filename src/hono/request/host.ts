// The host of a request, as a table with subdomains sees it.
import type { Context } from 'hono'
import { hostOf, subdomainOf } from '../../match/host.js'
import type { TableState } from '../../table/state.js'
import { type Address, askedBase } from '../address.js'
import { traceOf } from './trace.js'

/** The origin that subdomains go before. It never comes from a request, so no `Host` can move a link. */
export const domainOrigin = (state: TableState, { base }: Address): string => base?.origin || state.base.origin

/** The labels of the request's host before the base's domain. The domain itself and a foreign host have none. */
export function subdomainAt(c: Context, state: TableState, address: Address): string {
  if (!state.hasSubdomains) return ''
  const { forward } = traceOf(c.req)
  return forward?.subdomain ?? subdomainOf(hostOf(askedBase(c, address).origin) ?? '', domainOrigin(state, address))
}
