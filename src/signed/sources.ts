// What a URL may have been when it was signed. A mail client may since have unescaped a value, and a redirect may have
// brought it from an old spec.
import { subdomainFor } from '../link/host.js'
import { movedLink } from '../link/moved.js'
import type { Match } from '../match/match.js'
import type { Target } from '../match/url.js'
import { addressesOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed } from '../spec/tokens.js'
import { routeNamed, routesOf, type TableState } from '../table/state.js'
import { attempt } from '../values/custom.js'
import { decode } from '../values/escape.js'
import { valueAt } from '../values/query.js'
import type { Content } from './format.js'
import { type Pair, SIGNATURE_KEY, searchOf } from './pairs.js'
import { pathAt, readsAlike, rewritten } from './paths.js'
import type { Readings } from './readings.js'

// The reserved characters that leave a path whole when they are unescaped.
const BARE_RESERVED = /[!$&'()*+,:;=@[\]]/

export interface Source extends Content {
  /** Whether the URL as it came means what this does. It is asked only once the signature has proved good. */
  readonly isFaithful?: () => boolean
}

export const targetOfContent = ({ subdomain, path, pairs }: Content): Target => ({
  subdomain,
  path,
  search: searchOf(pairs),
})

const decodedSegments = (path: string): string => JSON.stringify(path.split('/').map(decode))

/** Gives the sources of a URL, the likeliest first, and works none out before it is asked for. */
export function sourceFinder(state: TableState, readings: Readings): (url: Content) => Iterable<Source> {
  const hasOldSpecs = routesOf(state).some((route) => route.was)

  function areAlike(url: Content, path: string): boolean {
    const ours = readings.takers(targetOfContent(url))
    const theirs = readings.takers(targetOfContent({ ...url, path }))
    return (
      ours.length === theirs.length &&
      ours.every((address, index) => address === theirs[index] && readsAlike(address, url.path, path))
    )
  }

  function beforeUnescaping(url: Content, matches: readonly Match[]): Source[] {
    const wanted = decodedSegments(url.path)
    const addresses = matches.flatMap(({ name }) => addressesOf(routeNamed(state, name)))
    return [...new Set(addresses.flatMap((address) => rewritten(address, url.path) ?? []))]
      .filter((path) => path !== url.path && decodedSegments(path) === wanted)
      .map((path) => ({ ...url, path, isFaithful: () => areAlike(url, path) }))
  }

  /** Whether the table would redirect `source` to exactly `url`. */
  function leadsTo(source: Content, route: CompiledRoute, url: Content): boolean {
    // A link to a route with no subdomain says nothing of the host that it is opened on.
    if (!route.host && url.subdomain && readings.takers(targetOfContent(url)).some(({ host }) => host)) return false
    const target = targetOfContent(source)
    return readings.firstMatches(target).some((match) => {
      if (match.name !== route.name || !match.moved) return false
      const isOnHost = !route.host || attempt(() => subdomainFor(route, undefined, match.params)) === url.subdomain
      return isOnHost && movedLink(route, '', match, target.search) === url.path + searchOf(url.pairs)
    })
  }

  function beforeMoving(url: Content, { name, params, query }: Match): Source[] {
    const route = routeNamed(state, name)
    const end = url.pairs.findIndex(({ key }) => key === SIGNATURE_KEY)
    const values = { ...query, ...params }
    return addressesOf(route)
      .filter(({ moved }) => moved)
      .flatMap((old) => {
        const path = pathAt(old, (slot) =>
          isNamed(slot) ? valueAt(values, slot.name) : (params.splat as unknown[] | undefined)?.[slot.splat],
        )
        if (path === undefined) return []
        // A value that moved from the path to the query was put behind the signature.
        const wasInPath = ({ key }: Pair, index: number): boolean =>
          index > end && !!route.fields?.has(key) && old.slots.some((slot) => slot.name === key)
        const pairs = url.pairs.filter((pair, index) => !wasInPath(pair, index))
        const source = { path, pairs, subdomain: old.host ? url.subdomain : '' }
        return [{ ...source, isFaithful: () => leadsTo(source, route, url) }]
      })
  }

  return function* sourcesOf(url) {
    yield url
    const mayBeUnescaped = BARE_RESERVED.test(url.path)
    const matches = mayBeUnescaped || hasOldSpecs ? readings.firstMatches(targetOfContent(url)) : []
    if (mayBeUnescaped) yield* beforeUnescaping(url, matches)
    for (const match of matches) if (!match.moved) yield* beforeMoving(url, match)
  }
}
