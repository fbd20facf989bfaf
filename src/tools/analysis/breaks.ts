// The names and URLs that worked under one table, and do not under the next.
import { show } from '../../errors.js'
import type { Base } from '../../link/base.js'
import { takesMethod } from '../../match/route.js'
import { splitUrl } from '../../match/url.js'
import { inMatchOrder } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routeNamed, routesOf, type TableState } from '../../table/state.js'
import { urlOn } from '../address-text.js'
import { hasMadeUpName } from '../made-up.js'
import { weakMemo } from '../memo.js'
import { isSpareSlash, judgeByUrl, literalsOf } from './by-url.js'
import { addedDefaults, lostBareValue, newDemand } from './calls.js'
import { sharedSubdomain, subdomainsOf, takesHost } from './hosts.js'
import { fits, indexNeighbours, needsNoMoreHeaders, probes, shapeOfPath, sharedPath } from './overlap.js'
import { contrastsOf, queriesOf } from './probes.js'
import { changedQuery, changedValue, lostParameter, readRequest } from './readings.js'
import { mayOverlap, refuseCrowds, sharedMethod } from './rivals.js'

export interface Break {
  /** `param`: every URL still works, but code that links to the route or reads its match does not. */
  readonly kind: 'removed' | 'url' | 'param'
  readonly name: string
  readonly method: string | null
  readonly url: string | null
  /** What becomes of the URL, or of the parameter. */
  readonly now: string
}

export interface Unchecked {
  readonly name: string
  readonly reason: string
}

/** Why a route that was compared by its URLs may have broken all the same, by its name. */
type Doubts = Map<string, string>

interface Request {
  readonly method: string
  readonly subdomain: string
  /** Under the base. */
  readonly path: string
}

/** One of the two tables. */
interface Side {
  readonly base: Base
  /** Those that were not made up. */
  readonly names: ReadonlySet<string>
  readonly hasMadeUpNames: boolean
  readonly addresses: readonly CompiledRoute[]
  readonly neighboursOf: ReturnType<typeof indexNeighbours>
}

const COMMON_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']

function sideOf(state: TableState): Side {
  const addresses = inMatchOrder(routesOf(state))
  refuseCrowds(addresses)
  const names = new Set(addresses.flatMap((address) => (hasMadeUpName(address) ? [] : address.name)))
  return {
    base: state.base,
    names,
    hasMadeUpNames: addresses.some(hasMadeUpName),
    addresses,
    neighboursOf: indexNeighbours(addresses),
  }
}

const isComparedByUrl = (address: CompiledRoute, after: Side): boolean =>
  hasMadeUpName(address) || (after.hasMadeUpNames && !after.names.has(address.name))

const rivalsOf = (address: CompiledRoute, { neighboursOf }: Side): CompiledRoute[] =>
  neighboursOf(address).filter((other) => mayOverlap(other, address))

const outlineOf = weakMemo(
  ({ name, methods, spec, regexp, query, lenient, headers, subdomain, locale, moved, addresses }: CompiledRoute) =>
    JSON.stringify([
      [name, methods, spec, `${regexp}`, query, lenient, `${Object.entries(headers ?? {})}`, subdomain, locale],
      // An old spec reads its values by the types of the current one.
      moved && [addresses?.[0]?.spec, addresses?.[0]?.subdomain],
    ]),
)

/** Where an address and the rivals ahead of it have not changed, nothing can break. */
const isSameUpTo = (address: CompiledRoute, olds: readonly CompiledRoute[], news: readonly CompiledRoute[]): boolean =>
  olds.slice(0, olds.indexOf(address) + 1).every((old, at) => news[at] && outlineOf(old) === outlineOf(news[at]))

/** Whether an address takes a request which meets the header conditions of `met`. */
const takes =
  (met: CompiledRoute, { method, subdomain, path }: Request) =>
  (each: CompiledRoute): boolean =>
    takesMethod(each, method) && needsNoMoreHeaders(each, met) && takesHost(each, subdomain) && fits(each, path)

/** Requests for all that an address takes, and for what it has in common with each of `others`. */
function* requestsFor(address: CompiledRoute, others: readonly CompiledRoute[]): Generator<Request> {
  const shared = others.flatMap((other) => sharedPath(other, address) ?? [])
  const paths = new Set([...probes(address).paths, ...contrastsOf(address), ...shared])
  const subdomains = new Set([
    ...subdomainsOf(address),
    ...others.flatMap((other) => sharedSubdomain(other, address) ?? []),
  ])
  for (const method of address.methods.includes('ANY') ? COMMON_METHODS : address.methods) {
    for (const subdomain of subdomains) for (const path of paths) yield { method, subdomain, path }
  }
}

/** The first URL of an address that breaks; or else, a parameter that its callers lose. */
function breakOf(address: CompiledRoute, before: Side, after: Side, doubts: Doubts): Break | undefined {
  const { name } = address
  const [oldBase, newBase] = [before.base, after.base]
  // A table with no origin is served from any.
  const hasMoved = !!oldBase.origin && !!newBase.origin && oldBase.origin !== newBase.origin
  const isSameBase = oldBase.path === newBase.path
  const rivals = rivalsOf(address, before)
  // Under another base the specs of the two tables do not line up, so only whole URLs can be compared.
  const newRivals = isSameBase ? rivalsOf(address, after) : []
  if (!hasMoved && isSameUpTo(address, rivals, newRivals)) return undefined

  const queries = queriesOf(address)
  const queryFault = weakMemo((taker: CompiledRoute) => changedQuery(address, taker, queries) ?? null)
  const isByUrl = isComparedByUrl(address, after)
  const isSuccessor = (other: CompiledRoute): boolean =>
    isByUrl ? literalsOf(other, newBase) === literalsOf(address, oldBase) : other.name === name
  const upToSuccessor = newRivals.slice(0, newRivals.findLastIndex(isSuccessor) + 1)
  // Another method's route takes nothing from this one, and crossing paths with it is most of the work.
  const ahead = isByUrl
    ? upToSuccessor.filter((other) => !isSuccessor(other) && sharedMethod(other, address))
    : upToSuccessor
  let lost: string | undefined

  for (const request of requestsFor(address, ahead)) {
    const { method, subdomain, path } = request
    if (rivals.find(takes(address, request)) !== address || (isByUrl && isSpareSlash(address, path))) continue
    const url = (hasMoved && !subdomain ? oldBase.origin : '') + urlOn(subdomain, oldBase, path)
    const broken = (now: string, search = queries[0]): Break => ({
      kind: after.names.has(name) ? 'url' : 'removed',
      name,
      method,
      url: url + search,
      now,
    })
    if (hasMoved) return broken(`misses the table, which has moved to ${newBase.origin}`)
    const newPath = splitUrl(oldBase.path + path, newBase.path)?.path
    if (!newPath) return broken('has no route')
    const candidates = isSameBase ? newRivals : after.neighboursOf(shapeOfPath(newPath))
    const takesNow = takes(address, { ...request, path: newPath })
    const taker = candidates.find(takesNow)
    if (isByUrl && (!taker || hasMadeUpName(address) || hasMadeUpName(taker))) {
      const { broke, isGone, doubt } = judgeByUrl(
        { method, url },
        { base: oldBase, takers: rivals.filter(takes(address, request)), near: rivals },
        { base: newBase, takers: candidates.filter(takesNow), near: candidates },
      )
      if (broke) return { ...broken(broke), kind: isGone ? 'removed' : 'url' }
      if (doubt) doubts.set(name, doubt)
      // A plain app declares no query, and its params may go by any names.
      const fault = taker?.fields && queryFault(taker)
      if (fault) return broken(fault.now, fault.search)
      continue
    }
    if (taker?.name !== name) return broken(taker ? `goes to ${taker.name}` : 'has no route')

    const fault = queryFault(taker)
    if (fault) return broken(fault.now, fault.search)
    const [olds, news] = [readRequest(address, subdomain, path), readRequest(taker, subdomain, newPath)]
    const changed = changedValue(olds, news)
    if (changed) return broken(changed)
    lost ??= lostParameter(olds, news)
  }
  return lost ? { kind: 'param', name, method: null, url: null, now: lost } : undefined
}

/** A name has one break at most, and a broken URL counts for more than a broken call. */
function findBreaks(oldState: TableState, newState: TableState, doubts: Doubts): Break[] {
  const [before, after] = [sideOf(oldState), sideOf(newState)]
  const found = new Map<string, Break>()
  for (const address of before.addresses) {
    const next = found.get(address.name)?.url ? undefined : breakOf(address, before, after, doubts)
    if (next) found.set(address.name, next)
  }
  return routesOf(oldState).flatMap((route): Break | Break[] => {
    const { name } = route
    const broken = found.get(name)
    if (broken) return broken
    if (isComparedByUrl(route, after)) {
      if (route.regexp) doubts.set(name, 'a RegExp route has no URLs to compare')
      return []
    }
    if (!after.names.has(name)) return { kind: 'removed', name, method: null, url: null, now: 'has no route' }
    const now = newDemand(route, oldState.defaults, routeNamed(newState, name), newState.defaults)
    return now ? { kind: 'param', name, method: null, url: null, now } : []
  })
}

/** The changes for which no URL can be made to try, or that break only some ways to use a route. */
function findUnchecked(before: TableState, after: TableState): Unchecked[] {
  const successors = new Map(routesOf(after).map((route) => [route.name, route]))
  const isMoved = before.base.path !== after.base.path || before.base.origin !== after.base.origin
  return routesOf(before).flatMap((route) => {
    const { name } = route
    const successor = successors.get(name)
    if (!successor || hasMadeUpName(route) || hasMadeUpName(successor)) return []
    if (route.regexp && (isMoved || outlineOf(route) !== outlineOf(successor)))
      return [{ name, reason: 'this RegExp route changed; compare it yourself' }]
    const bare = lostBareValue(route, successor)
    return [
      !route.fields && successor.fields && 'its query took any key, and now drops those that it does not declare',
      bare && `a call that gives :${bare} as a bare value must now name it`,
      ...addedDefaults(route, successor).map(
        ({ key, defaultText }) =>
          `a URL without the query key ${show(key)} now gives ${show(defaultText)}, and is rejected if it is signed`,
      ),
    ].flatMap((reason) => (reason ? { name, reason } : []))
  })
}

export function compareTables(before: TableState, after: TableState): { breaks: Break[]; unchecked: Unchecked[] } {
  const doubts: Doubts = new Map()
  const breaks = findBreaks(before, after, doubts)
  for (const { name } of breaks) doubts.delete(name)
  return {
    breaks,
    unchecked: [...findUnchecked(before, after), ...[...doubts].map(([name, reason]) => ({ name, reason }))],
  }
}
