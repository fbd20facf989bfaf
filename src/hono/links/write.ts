// Writing one link from a place.
import { fail, show } from '../../errors.js'
import { paramsObject } from '../../link/arguments.js'
import { originFor, subdomainFor } from '../../link/host.js'
import { type LinkOptions, routeLink } from '../../link/link.js'
import { underMount } from '../../link/root.js'
import { hasSlot, LOCALE, parametersOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { attempt } from '../../values/custom.js'
import { type Values, valueAt } from '../../values/query.js'
import { underMountOf } from '../request/mounted-url.js'
import { askedSubdomain } from '../request/origin.js'
import { type Place, type PlaceFinder, servedRoute } from '../request/place.js'
import { requestDefaults } from './defaults.js'
import { keepsLocale } from './prefix-keys.js'

/** A link to a route, before its values are written. */
export interface Destination {
  readonly place: Place
  /** The route as the caller's table has it. */
  readonly own: CompiledRoute
  /** The route as it is served. */
  readonly route: CompiledRoute
}

export interface Written {
  readonly place: Place
  readonly route?: CompiledRoute
  /** The link from the served table's root. */
  readonly link: string
  /** Where there are subdomains, the origin that the link needs. */
  readonly origin?: string
  /** The labels of that origin before the domain. */
  readonly subdomain?: string
  /** From outside a mount, the same link in the other apps that may be meant. */
  readonly rivals?: readonly Written[]
}

export function destinationOf(findPlace: PlaceFinder, own: CompiledRoute): Destination {
  const place = findPlace(own)
  return { place, own, route: servedRoute(place, own) ?? own }
}

/** The request gives the values of the params that a prefix adds. A translation's locale is no slot, so it is among them. */
function defaultsFor(place: Place, own: CompiledRoute, route: CompiledRoute): Values {
  const current = route.inner === own.inner ? undefined : place.current()
  const isOfPrefix = ([key, value]: [string, unknown]): boolean =>
    (hasSlot(route, key) && !hasSlot(own, key)) || (key === LOCALE && keepsLocale(own, route, value))
  const ofPrefix = Object.entries(current?.params ?? {}).filter(isOfPrefix)
  return { ...place.defaults, ...requestDefaults(place.c), ...Object.fromEntries(ofPrefix) }
}

/** The params that the caller's table knows of. Another key of a row must not fill a param of the prefix. */
function ownParams(own: CompiledRoute, given: unknown): Values {
  const params = paramsObject(own, given)
  const keys = ['splat', ...parametersOf(own).map(({ name }) => name), ...(own.fields?.keys() ?? [])]
  const entries = keys.map((key): [string, unknown] => [key, valueAt(params, key)])
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}

/** Adds the host to a link whose path is written. */
export function onHost(place: Place, route: CompiledRoute, link: string, params: unknown, defaults?: Values): Written {
  if (!place.served.hasSubdomains && !route.host) return { place, route, link }
  const origin = originFor(route, place.fixedOrigin, defaults, params)
  return { place, route, link, origin, subdomain: subdomainFor(route, defaults, params) }
}

function writeAt({ place, own, route }: Destination, given: unknown, query: unknown, options?: LinkOptions): Written {
  const isCopy = route.inner !== own.inner
  const defaults = isCopy || requestDefaults(place.c) ? defaultsFor(place, own, route) : place.defaults
  const params = isCopy ? ownParams(own, given) : given
  return onHost(place, route, routeLink(route, '', defaults, params, query, options), params, defaults)
}

export function write(to: Destination, given: unknown, query: unknown, options?: LinkOptions): Written {
  const written = writeAt(to, given, query, options)
  if (!to.place.rivals?.length) return written
  const rivals = to.place.rivals.map((place) => {
    const theirs = destinationOf(() => place, to.own)
    // An app that needs other values still tells its origin.
    return attempt(() => writeAt(theirs, given, query, options)) ?? { place, link: written.link }
  })
  return { ...written, rivals }
}

const originOf = ({ place, origin = place.base.origin }: Written): string => origin

/** Of the apps on one origin, any gives a link that works. An app on another origin must give the same text. */
function agreedText(written: Written, textOf: (written: Written) => string): string {
  const text = textOf(written)
  const { place, link, rivals = place.rivals?.map((rival) => ({ place: rival, link })) } = written
  const other = rivals?.find((rival) => originOf(rival) !== originOf(written) && textOf(rival) !== text)
  if (!other) return text
  const origins = `${show(originOf(other))} and ${show(originOf(written))}`
  const fix = 'say which is meant with linksFor(c, routes, { base }), or give each app its own routes.with({ base })'
  fail('bad-spec', `the request is outside the apps that serve this table at ${origins}; ${fix}`)
}

function fromRoot({ place, route, link }: Written): string {
  const { base, url, isOutside } = place
  if (base.path === '') return link
  // From outside, the path of the base is taken for the mount.
  if (isOutside) return underMount(base.path + (base.slash ?? ''), link, !route?.slots.length)
  return underMountOf(url, base.path, link, route)
}

const uriOf = (written: Written): string => originOf(written) + fromRoot(written)

/** A link to another host than the browser's has its origin all the same. */
function pathOf(written: Written): string {
  const { place, origin, subdomain } = written
  if (origin === undefined) return fromRoot(written)
  const isElsewhere = subdomain !== askedSubdomain(place.c, place.address, place.fixedOrigin)
  return isElsewhere ? uriOf(written) : fromRoot(written)
}

export const toUri = (written: Written): string => (written.place.rivals ? agreedText(written, uriOf) : uriOf(written))

export const toPath = (written: Written): string =>
  written.place.rivals ? agreedText(written, pathOf) : pathOf(written)
