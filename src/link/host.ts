// The host of a link. It is the base's, with labels in front that the route's subdomain has checked one by one.
import { fail, show } from '../errors.js'
import { domainOf } from '../match/host.js'
import type { CompiledRoute } from '../spec/route.js'
import { attempt } from '../values/custom.js'
import type { Values } from '../values/query.js'
import { paramsObject } from './arguments.js'
import { writePath } from './path.js'
import { addressFor } from './translation.js'

const MAX_HOST_LENGTH = 253

/** The labels before the base's domain, such as `eu.api`. A route with no subdomain has none. */
export function subdomainFor(route: CompiledRoute, defaults: Values | undefined, params?: unknown): string {
  if (!route.addresses) return ''
  const values = paramsObject(route, params)
  const { host } = addressFor(route, values, defaults)
  return host ? writePath(host, values, defaults, false).slice(1).replaceAll('/', '.') : ''
}

/** The origin of a link, from that of the base. A request's own host is the client's word, and must not stand in. */
export function originFor(
  route: CompiledRoute,
  origin: string,
  defaults: Values | undefined,
  params?: unknown,
): string {
  const subdomain = subdomainFor(route, defaults, params)
  if (!subdomain) return origin
  const domain = domainOf(origin)
  if (!domain) {
    const examples = 'https://example.com or http://localhost:3000'
    fail(
      'bad-spec',
      `a link to the subdomain ${route.subdomain} needs a base with a domain, such as ${examples}`,
      route,
    )
  }
  const host = `${subdomain}.${domain}`
  // Punycode labels that are each sound may still not go together, as when their scripts run in two directions.
  const isSound = host.length <= MAX_HOST_LENGTH && (!host.includes('xn--') || attempt(() => new URL(`http://${host}`)))
  if (!isSound) fail('bad-param', `no URL can have the host ${show(host)}`, route)
  return origin.replace('://', `://${subdomain}.`)
}
