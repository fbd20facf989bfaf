// How reports write one address of a route, and a request to it.
import type { Base } from '../link/base.js'
import { domainOf } from '../match/host.js'
import type { CompiledRoute } from '../spec/route.js'
import { printable, specText } from './report.js'

/** The spec, and what sets this address apart from the others of its name. */
export function addressText(address: CompiledRoute): string {
  const { host, locale, moved } = address
  const marks = [host && `subdomain ${host.spec}`, moved ? 'old spec' : locale && `locale ${locale}`]
  return [specText(address), ...marks.filter(Boolean)].join(', ')
}

export const describeAddress = (address: CompiledRoute): string =>
  printable(`${address.name} (${address.methods} ${addressText(address)})`)

/** The same marks, for `--json`. */
export const addressMarks = ({ host, locale, moved, spec }: CompiledRoute): object => ({
  ...(host && { subdomain: host.spec }),
  ...(moved ? { was: spec } : locale && { locale }),
})

/** The origin of a request to a subdomain. A table may get its domain at run time, and then example.com stands in. */
export const originOn = (subdomain: string, { origin }: Base): string =>
  (domainOf(origin) ? origin : 'https://example.com').replace('://', `://${subdomain}.`)

/** From the root, or absolute if it has a subdomain. */
export const urlOn = (subdomain: string, base: Base, path: string): string =>
  (subdomain && originOn(subdomain, base)) + base.path + path
