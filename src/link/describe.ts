// How reports and OpenAPI documents write one address of a route.
import { domainOf } from '../match/host.js'
import { withLeadingSlash } from '../spec/parse.js'
import type { CompiledRoute } from '../spec/route.js'
import type { Base } from './base.js'

export const specText = ({ spec, regexp }: CompiledRoute): string =>
  regexp ? `${spec && `${spec} `}${regexp}` : withLeadingSlash(spec)

/** The spec, and what sets this address apart from the others of its name. */
export function addressText(address: CompiledRoute): string {
  const { host, locale, moved } = address
  const marks = [host && `subdomain ${host.spec}`, moved ? 'old spec' : locale && `locale ${locale}`]
  return [specText(address), ...marks.filter(Boolean)].join(', ')
}

/** The origin of a request to a subdomain. A table may get its domain at run time, and then example.com stands in. */
export const originOn = (subdomain: string, { origin }: Base): string =>
  (domainOf(origin) ? origin : 'https://example.com').replace('://', `://${subdomain}.`)
