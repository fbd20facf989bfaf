// The names and URLs that worked under one table, and do not under the next.
import { takesMethod } from '../../match/route.js'
import { splitUrl } from '../../match/url.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routesOf, type TableState } from '../../table/state.js'
import { readQuery } from '../../values/query.js'
import { fits, indexNeighbours, needsNoMoreHeaders, probes, shapeOfPath, sharedPath } from './overlap.js'
import { ROUNDS, samplesOf } from './probes.js'

export interface Break {
  readonly kind: 'removed' | 'url'
  readonly name: string
  readonly method: string | null
  readonly url: string | null
  /** What becomes of the URL now. */
  readonly now: string
}

const COMMON_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']

/** Good queries for a route: its required keys alone, and then with each value of each key. */
function queriesOf({ fields }: CompiledRoute): string[] {
  const keys = [...(fields ?? [])].map(([key, { type, mark }]) => ({
    key,
    mark,
    texts: ROUNDS.flatMap((round) => samplesOf(type, round)).filter((text) => type.read(text) !== undefined),
  }))
  const required = keys.filter(({ mark }) => !mark).map(({ key, texts }) => [key, texts[0] ?? ''])
  const varied = keys.flatMap(({ key, mark, texts }) =>
    texts.map((text) => [
      ...required.filter(([other]) => other !== key),
      ...Array(mark === '[]' ? 2 : 1).fill([key, text]),
    ]),
  )
  return [required, ...varied].map((pairs) => (pairs.length ? `?${new URLSearchParams(pairs)}` : ''))
}

/** All that decides which of these routes takes a request of `last`. Where it has not changed, nothing can break. */
const outlineUpTo = (routes: readonly CompiledRoute[], last: CompiledRoute | undefined): string =>
  JSON.stringify(
    routes
      .slice(0, routes.indexOf(last as CompiledRoute) + 1)
      .map(({ name, methods, spec, regexp, query, headers }) => [
        name,
        methods,
        spec,
        `${regexp}`,
        query,
        `${Object.entries(headers ?? {})}`,
      ]),
  )

/** The first of `routes` that takes a request which meets the header conditions of `met`. */
const winner = (
  routes: readonly CompiledRoute[],
  met: CompiledRoute,
  method: string,
  path: string,
): CompiledRoute | undefined =>
  routes.find((route) => takesMethod(route, method) && needsNoMoreHeaders(route, met) && fits(route, path))

/** The first of `queries` that the route refuses, and why. */
function refusal(
  queries: readonly string[],
  { fields }: CompiledRoute,
): { search: string; message: string } | undefined {
  for (const search of queries) {
    const [issue] = readQuery(search, fields).issues ?? []
    if (issue) return { search, message: issue.message }
  }
  return undefined
}

export function findBreaks(before: TableState, after: TableState): Break[] {
  const [oldRoutes, newRoutes] = [routesOf(before), routesOf(after)]
  const [oldNeighbours, newNeighbours] = [indexNeighbours(oldRoutes), indexNeighbours(newRoutes)]
  const successors = new Map(newRoutes.map((route) => [route.name, route]))
  const isSameBase = before.base.path === after.base.path

  return oldRoutes.flatMap((route): Break[] => {
    const { name } = route
    const successor = successors.get(name)
    const rivals = oldNeighbours(route)
    // Under another base the specs of the two tables do not line up, so only whole URLs can be compared.
    const newRivals = isSameBase ? newNeighbours(route) : []
    if (outlineUpTo(rivals, route) === outlineUpTo(newRivals, successor)) return []

    const ahead = newRivals.slice(0, Math.max(0, newRivals.indexOf(successor as CompiledRoute)))
    const paths = [...probes(route).paths, ...ahead.flatMap((other) => sharedPath(other, route) ?? [])]
    const queries = queriesOf(route)
    const refused = successor && refusal(queries, successor)
    for (const method of route.methods.includes('ANY') ? COMMON_METHODS : route.methods) {
      for (const path of paths) {
        if (winner(rivals, route, method, path) !== route) continue
        const url = before.base.path + path
        const newPath = splitUrl(url, after.base.path)?.path
        const taker =
          newPath && winner(isSameBase ? newRivals : newNeighbours(shapeOfPath(newPath)), route, method, newPath)
        if (!taker || taker !== successor) {
          const now = taker ? `goes to ${taker.name}` : 'has no route'
          return [{ kind: successor ? 'url' : 'removed', name, method, url: url + queries[0], now }]
        }
        if (refused)
          return [{ kind: 'url', name, method, url: url + refused.search, now: `is refused: ${refused.message}` }]
      }
    }
    return successor ? [] : [{ kind: 'removed', name, method: null, url: null, now: 'has no route' }]
  })
}

/** The RegExp routes that changed, for which no URL can be made to try. */
export function findUnchecked(before: TableState, after: TableState): string[] {
  const outline = (route: CompiledRoute | undefined): string => `${route?.spec} ${route?.regexp} ${route?.methods}`
  const successors = new Map(routesOf(after).map((route) => [route.name, route]))
  return routesOf(before)
    .filter(
      (route) => route.regexp && successors.has(route.name) && outline(route) !== outline(successors.get(route.name)),
    )
    .map(({ name }) => name)
}
