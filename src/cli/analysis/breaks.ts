// The names and URLs that worked under one table, and do not under the next.
import { takesMethod } from '../../match/route.js'
import { splitUrl } from '../../match/url.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routesOf, type TableState } from '../../table/state.js'
import { readQuery } from '../../values/query.js'
import { fits, indexNeighbours, needsNoMoreHeaders, probes, sharedPath } from './overlap.js'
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

export function findBreaks(before: TableState, after: TableState): Break[] {
  const [oldRoutes, newRoutes] = [routesOf(before), routesOf(after)]
  const [oldNeighbours, newNeighbours] = [indexNeighbours(oldRoutes), indexNeighbours(newRoutes)]
  const successors = new Map(newRoutes.map((route) => [route.name, route]))

  return oldRoutes.flatMap((route): Break[] => {
    const { name } = route
    const successor = successors.get(name)
    const [rivals, candidates] = [
      oldNeighbours(route),
      before.base.path === after.base.path ? newNeighbours(route) : newRoutes,
    ]
    const winner = (
      routes: readonly CompiledRoute[],
      method: string,
      path: string | undefined,
    ): CompiledRoute | undefined =>
      routes.find(
        (other) => path && takesMethod(other, method) && needsNoMoreHeaders(other, route) && fits(other, path),
      )

    if (before.base.path === after.base.path && outlineUpTo(rivals, route) === outlineUpTo(candidates, successor))
      return []

    const ahead = candidates.slice(0, Math.max(0, candidates.indexOf(successor as CompiledRoute)))
    const paths = [...probes(route).paths, ...ahead.flatMap((other) => sharedPath(other, route) ?? [])]
    const queries = queriesOf(route)
    for (const method of route.methods.includes('ANY') ? COMMON_METHODS : route.methods) {
      for (const path of paths) {
        if (winner(rivals, method, path) !== route) continue
        const url = before.base.path + path
        const taker = winner(candidates, method, splitUrl(url, after.base.path)?.path)
        if (taker && taker === successor) {
          const search = queries.splice(0).find((query) => readQuery(query, taker.fields).issues)
          if (search === undefined) continue
          return [
            {
              kind: 'url',
              name,
              method,
              url: url + search,
              now: `is refused: ${readQuery(search, taker.fields).issues?.[0]?.message}`,
            },
          ]
        }
        return [
          {
            kind: successor ? 'url' : 'removed',
            name,
            method,
            url: url + (queries[0] ?? ''),
            now: taker ? `goes to ${taker.name}` : 'has no route',
          },
        ]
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
