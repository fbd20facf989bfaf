// The addresses that an earlier one hides.

import { takesMethod } from '../../match/route.js'
import { inMatchOrder } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import type { Segment } from '../../spec/tokens.js'
import { choicesOf } from '../../values/value-type.js'
import { isCustom, membersOf } from '../custom-types.js'
import { isWidened } from '../made-up.js'
import { memo, weakMemo } from '../memo.js'
import { sharedSubdomain, subdomainsOf, takesHost } from './hosts.js'
import { fits, indexNeighbours, needsNoMoreHeaders, probes, sharedPath } from './overlap.js'
import { mayOverlap, refuseCrowds, sharedMethod } from './rivals.js'

export interface Hidden {
  /** `error`: the address can never be reached. `warning`: some of its URLs go elsewhere. */
  readonly level: 'error' | 'warning'
  readonly route: CompiledRoute
  readonly by: CompiledRoute
  readonly method: string
  readonly subdomain: string
  /** A path that both match, or `undefined` where none can be made: for the same RegExp or custom type twice. */
  readonly path: string | undefined
}

const pathTypes = (route: CompiledRoute): string[] => route.slots.flatMap(({ type }) => membersOf(type))

/** What such a route does with a sample says nothing of the other values of its type. */
const isOpaque = weakMemo((route: CompiledRoute) => !!route.regexp || pathTypes(route).some(isCustom))

const hasFewUrls = (route: CompiledRoute): boolean =>
  pathTypes(route).every(choicesOf) && route.slots.every(({ name }) => name !== '**')

/** The probes that the route takes. An opaque one may take text like any of them. */
const ownPaths = weakMemo((route: CompiledRoute) =>
  probes(route).paths.filter((path) => isOpaque(route) || fits(route, path)),
)

const shapeOf = weakMemo(({ segments, slots, optionalSlash, regexp }: CompiledRoute) =>
  JSON.stringify([
    segments.map(({ texts }) => texts),
    slots.map(({ name, type, optional }) => [name === '**', type.text, optional]),
    optionalSlash,
    `${regexp}`,
  ]),
)

/** Whether `wider` answers on every host that links to `route` may have. */
function coversHosts(wider: CompiledRoute, route: CompiledRoute): boolean {
  if (!wider.host || !route.host) return !wider.host
  if (shapeOf(wider.host) === shapeOf(route.host)) return true
  const subdomains = subdomainsOf(route)
  const isTrusted = hasFewUrls(route.host) || !isOpaque(wider.host)
  return isTrusted && subdomains.length > 0 && subdomains.every((subdomain) => takesHost(wider, subdomain))
}

/** The earlier routes that between them take all of the route's requests, if they do. */
function hiders(route: CompiledRoute, earlier: readonly CompiledRoute[]): CompiledRoute[] | undefined {
  const paths = ownPaths(route)
  const trusted = hasFewUrls(route) ? earlier : earlier.filter((other) => !isOpaque(other))
  const found = route.methods.flatMap((method) => {
    // An old spec takes less than its text says where the route's types are narrower, so it is no one's twin.
    const twin = earlier.find(
      (other) => !other.moved && takesMethod(other, method) && shapeOf(other) === shapeOf(route),
    )
    if (twin || !probes(route).isComplete || !paths.length) return [twin]
    return paths.map((path) => trusted.find((other) => takesMethod(other, method) && fits(other, path)))
  })
  return found.includes(undefined) ? undefined : (found as CompiledRoute[])
}

function finding(level: Hidden['level'], route: CompiledRoute, by: CompiledRoute, path: string | undefined): Hidden {
  const subdomain = sharedSubdomain(by, route)
  const method = sharedMethod(by, route) as string
  return { level, route, by, method, subdomain: subdomain ?? '', path: subdomain === undefined ? undefined : path }
}

function unreachable(route: CompiledRoute, earlier: readonly CompiledRoute[]): Hidden | undefined {
  const everywhere = earlier.filter((other) => coversHosts(other, route))
  const [hider] = hiders(route, everywhere) ?? []
  if (!hider) return undefined
  return finding('error', route, hider, sharedPath(hider, route) ?? ownPaths(route).find((path) => fits(hider, path)))
}

/** A special case before its general one is how routes are meant to be ordered. */
export const isSpecialCase = (other: CompiledRoute, route: CompiledRoute): boolean =>
  !other.regexp && coversHosts(route, other) && ownPaths(other).every((path) => fits(route, path))

const outlineOf = (segments: readonly Segment[]): string => JSON.stringify(segments.map(({ texts }) => texts))

/** Whether one translation is another with literal segments put in, as `/de/:page?` is `/:page?`. */
function addsPrefix({ segments: longer }: CompiledRoute, { segments: shorter }: CompiledRoute): boolean {
  const added = longer.length - shorter.length
  const startsPrefix = (_: Segment, depth: number): boolean =>
    longer.slice(depth, depth + added).every(({ slots }) => !slots.length) &&
    outlineOf(longer.toSpliced(depth, added)) === outlineOf(shorter)
  return added > 0 && longer.some(startsPrefix)
}

const overlaps = (route: CompiledRoute, earlier: readonly CompiledRoute[]): Hidden[] =>
  earlier.flatMap((other) => {
    // An old spec loses nothing to its own route, and a locale's prefix is meant to win over a value.
    const isOwn = other.name === route.name && (route.moved || addsPrefix(other, route))
    if (isOwn || sharedSubdomain(other, route) === undefined || isSpecialCase(other, route)) return []
    const path = sharedPath(other, route)
    return path ? [finding('warning', route, other, path)] : []
  })

type Judge = (route: CompiledRoute, earlier: readonly CompiledRoute[]) => Hidden | Hidden[]

/** Gives a function that asks `judge` about an address, with the earlier ones that may take some of its requests. */
function comparing(addresses: readonly CompiledRoute[], judge: Judge): (route: CompiledRoute) => Hidden | Hidden[] {
  refuseCrowds(addresses)
  const neighboursOf = indexNeighbours(addresses)
  return (route) => {
    const neighbours = neighboursOf(route)
    const earlier = neighbours
      .slice(0, neighbours.indexOf(route))
      // That a widened spec takes a URL does not show that the app's own pattern does.
      .filter((other) => !isWidened(other))
      .filter((other) => needsNoMoreHeaders(other, route) && mayOverlap(other, route) && sharedMethod(other, route))
    return earlier.length ? judge(route, earlier) : []
  }
}

function compareAll(routes: readonly CompiledRoute[], judge: Judge): Hidden[] {
  const addresses = inMatchOrder(routes)
  return addresses.flatMap(comparing(addresses, judge))
}

const hidden: Judge = (route, earlier) => unreachable(route, earlier) ?? overlaps(route, earlier)

export const findUnreachable = (routes: readonly CompiledRoute[]): Hidden[] =>
  compareAll(routes, (route, earlier) => unreachable(route, earlier) ?? [])

export const findHidden = (routes: readonly CompiledRoute[]): Hidden[] => compareAll(routes, hidden)

export type HiddenAmong = (wanted: readonly CompiledRoute[]) => Hidden[]

/** Gives a look-up of what `findHidden` says of some addresses, in its order. It judges no other address. */
export function indexHidden(routes: readonly CompiledRoute[]): HiddenAmong {
  const addresses = inMatchOrder(routes)
  const positions = new Map(addresses.map((address, position) => [address, position]))
  const findingsOf = memo(comparing(addresses, hidden))
  return (wanted) =>
    [...new Set(wanted)]
      .filter((address) => positions.has(address))
      .sort((a, b) => (positions.get(a) as number) - (positions.get(b) as number))
      .flatMap(findingsOf)
}
