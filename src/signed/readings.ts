// How a table reads the path of a signed link. A signature names neither a method nor headers, so any route may.
import { writePath } from '../link/path.js'
import type { Match } from '../match/match.js'
import { matchRoute, type Params, type RequestHeaders } from '../match/route.js'
import type { Target } from '../match/url.js'
import type { CompiledRoute } from '../spec/route.js'
import { matchTarget } from '../table/matcher.js'
import { append, emptyState, routeNamed, routesOf, type TableState } from '../table/state.js'
import { attempt } from '../values/custom.js'
import { decode } from '../values/escape.js'

// The reserved characters that leave a path whole when they are unescaped.
const BARE_RESERVED = /[!$&'()*+,:;=@[\]]/

export interface Readings {
  /** Without `method`, any will do after GET. Without `headers`, conditions are waived if no other route fits. */
  readonly match: (target: Target, method?: string, headers?: RequestHeaders) => Match | undefined
  /** What the path may have been before something unescaped a character in one of its values. */
  readonly escapedPaths: (target: Target) => string[]
  /** Whether each route refuses both paths, or reads the same values from both. */
  readonly areAlike: (path: string, other: string) => boolean
}

const pathOf = (route: CompiledRoute, params: Params): string | undefined =>
  attempt(() => writePath(route, params, undefined, false))

const decodedSegments = (path: string): string => JSON.stringify(path.split('/').map(decode))

function readsAlike(route: CompiledRoute, path: string, other: string): boolean {
  const [ours, theirs] = [matchRoute(route, path), matchRoute(route, other)]
  if (!ours || !theirs) return ours === theirs
  // Values of a custom type can be compared only as they are written.
  const written = ({ captures, splat, ...named }: Params): string | undefined => {
    const items = (splat ?? []) as unknown[]
    const prefix = route.slots.length ? pathOf(route, { ...named, splat: items.slice(0, route.splats.length) }) : ''
    return prefix === undefined ? undefined : JSON.stringify([prefix, items.slice(route.splats.length), captures])
  }
  const text = written(ours)
  return text !== undefined && text === written(theirs)
}

function withoutConditions(state: TableState): TableState {
  const routes = routesOf(state).map((route) => ({ ...route, headers: undefined }))
  return append({ ...emptyState(state.types), base: state.base }, routes)
}

/** Finding a route goes through the index, so that a bad link costs little on a table of any size. */
export function createReadings(state: TableState): Readings {
  const allMethods = [...new Set(routesOf(state).flatMap((route) => route.methods))]
  let waived: TableState | undefined

  function matchEach(target: Target, methods: readonly string[], headers?: RequestHeaders): Match[] {
    waived ??= routesOf(state).some((route) => route.headers) ? withoutConditions(state) : state
    const table = headers ? state : waived
    return methods.flatMap((method) => matchTarget(table, target, method, headers) ?? [])
  }

  const positionOf = ({ name }: Match): number => state.positions.get(name) as number

  return {
    match: (target, method, headers) =>
      matchTarget(state, target, method ?? 'GET', headers) ??
      matchEach(target, method ? [method] : allMethods, headers).sort((a, b) => positionOf(a) - positionOf(b))[0],
    escapedPaths(target) {
      if (!BARE_RESERVED.test(target.path)) return []
      const wanted = decodedSegments(target.path)
      const paths = matchEach(target, allMethods).flatMap(
        ({ name, params }) => pathOf(routeNamed(state, name), params) ?? [],
      )
      return [...new Set(paths)].filter((path) => path !== target.path && decodedSegments(path) === wanted)
    },
    areAlike: (path, other) => routesOf(state).every((route) => readsAlike(route, path, other)),
  }
}
