// The routes that an earlier one hides.

import { takesMethod } from '../../match/route.js'
import type { CompiledRoute } from '../../spec/route.js'
import { choicesOf } from '../../values/value-type.js'
import { isCustom, membersOf } from '../custom-types.js'
import { fits, indexNeighbours, needsNoMoreHeaders, probes, sharedPath } from './overlap.js'

export interface Hidden {
  /** `error`: the route can never be reached. `warning`: some of its URLs go elsewhere. */
  readonly level: 'error' | 'warning'
  readonly route: CompiledRoute
  readonly by: CompiledRoute
  readonly method: string
  /** A path that both match, or `undefined` where none can be made: for the same RegExp or custom type twice. */
  readonly path: string | undefined
}

const pathTypes = (route: CompiledRoute): string[] => route.slots.flatMap(({ type }) => membersOf(type))

/** What such a route does with a sample says nothing of the other values of its type. */
const isOpaque = (route: CompiledRoute): boolean => !!route.regexp || pathTypes(route).some(isCustom)

const hasFewUrls = (route: CompiledRoute): boolean =>
  pathTypes(route).every(choicesOf) && route.slots.every(({ name }) => name !== '**')

/** The probes that the route takes. An opaque one may take text like any of them. */
const ownPaths = (route: CompiledRoute): string[] =>
  probes(route).paths.filter((path) => isOpaque(route) || fits(route, path))

function sharedMethod(first: CompiledRoute, second: CompiledRoute): string | undefined {
  const method = [...second.methods, ...first.methods].find(
    (each) => takesMethod(first, each) && takesMethod(second, each),
  )
  return method === 'ANY' ? 'GET' : method
}

const shapeOf = ({ segments, slots, optionalSlash, regexp }: CompiledRoute): string =>
  JSON.stringify([
    segments.map(({ texts }) => texts),
    slots.map(({ name, type, optional }) => [name === '**', type.text, optional]),
    optionalSlash,
    `${regexp}`,
  ])

/** The earlier routes that between them take all of the route's requests, if they do. */
function hiders(route: CompiledRoute, earlier: readonly CompiledRoute[]): CompiledRoute[] | undefined {
  const paths = ownPaths(route)
  const trusted = earlier.filter((other) => hasFewUrls(route) || !isOpaque(other))
  const found = route.methods.flatMap((method) => {
    const twin = earlier.find(
      (other) =>
        takesMethod(other, method) &&
        other.segments.length === route.segments.length &&
        shapeOf(other) === shapeOf(route),
    )
    if (twin || !probes(route).isComplete || !paths.length) return [twin]
    return paths.map((path) => trusted.find((other) => takesMethod(other, method) && fits(other, path)))
  })
  return found.includes(undefined) ? undefined : (found as CompiledRoute[])
}

export function findHidden(routes: readonly CompiledRoute[]): Hidden[] {
  const neighboursOf = indexNeighbours(routes)
  const positions = new Map(routes.map((route, position) => [route, position]))
  return routes.flatMap((route, position): Hidden[] => {
    const earlier = neighboursOf(route).filter(
      (other) =>
        (positions.get(other) as number) < position && sharedMethod(other, route) && needsNoMoreHeaders(other, route),
    )
    if (!earlier.length) return []
    const finding = (level: Hidden['level'], by: CompiledRoute, path: string | undefined): Hidden => ({
      level,
      route,
      by,
      method: sharedMethod(by, route) as string,
      path,
    })

    const [hider] = hiders(route, earlier) ?? []
    if (hider)
      return [finding('error', hider, sharedPath(hider, route) ?? ownPaths(route).find((path) => fits(hider, path)))]
    return earlier.flatMap((other) => {
      // A special case before its general one is how routes are meant to be ordered.
      const isSpecialCase = !other.regexp && ownPaths(other).every((path) => fits(route, path))
      const path = isSpecialCase ? undefined : sharedPath(other, route)
      return path ? [finding('warning', other, path)] : []
    })
  })
}
