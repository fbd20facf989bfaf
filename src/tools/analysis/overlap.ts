// Finding the routes that may share a URL, and a URL that they do share.

import { matchValues } from '../../match/route.js'
import { buildTree, type Node } from '../../match/tree.js'
import type { CompiledRoute } from '../../spec/route.js'
import { mayEndInSlash } from '../../spec/tokens.js'
import { normalize } from '../../values/escape.js'
import { weakMemo } from '../memo.js'
import { type Probes, probesOf } from './probes.js'

export const fits = (route: CompiledRoute, path: string): boolean => !!matchValues(route, path)

export const probes: (route: CompiledRoute) => Probes = weakMemo(probesOf)

const childrenOf = (node: Node): Node[] => [...(node.literals?.values() ?? []), ...(node.wild ? [node.wild] : [])]

type Shape = Pick<CompiledRoute, 'segments' | 'regexp' | 'optionalSlash'>

/** The shape of a route that has this path alone. */
export const shapeOfPath = (path: string): Shape => ({
  segments: path
    .slice(1)
    .split('/')
    .map((part) => ({ texts: [normalize(part) ?? part], slots: [], whole: undefined })),
  optionalSlash: false,
})

/** Gives a look-up of the routes of a table that may share a path with some route, in table order. */
export function indexNeighbours(routes: readonly CompiledRoute[]): (route: Shape) => CompiledRoute[] {
  const root = buildTree(routes)
  return (route) => {
    const { segments, regexp } = route
    const positions = new Set<number>()
    const collect = (nodes: Iterable<Node>, list: 'open' | 'ends'): void => {
      for (const node of nodes) for (const { position } of node[list] ?? []) positions.add(position)
    }
    const step = (nodes: readonly Node[], literal: string | undefined): Node[] =>
      nodes.flatMap((node) =>
        literal === undefined ? childrenOf(node) : [node.literals?.get(literal) ?? [], node.wild ?? []].flat(),
      )

    let nodes = [root]
    const isClosed = segments.every(({ texts, slots: [slot] }) => {
      if (slot?.name === '**') return false
      collect(nodes, 'open')
      nodes = [...new Set([...step(nodes, slot ? undefined : texts[0]), ...(slot?.slash ? nodes : [])])]
      return true
    })
    const last = new Set([...nodes, ...(mayEndInSlash(route) ? step(nodes, '') : [])])
    // A set visits what is added to it while it is walked, which here is all that lies below.
    if (regexp || !isClosed) for (const node of last) for (const child of childrenOf(node)) last.add(child)
    collect(last, 'open')
    collect(last, 'ends')
    return [...positions].sort((a, b) => a - b).map((position) => routes[position] as CompiledRoute)
  }
}

/** Puts into a path of `route` each segment of `other` that the route takes there. */
function cross(route: CompiledRoute, own: string, other: string): string {
  const parts = own.split('/')
  for (const [at, part] of other.split('/').entries()) {
    if (part !== parts[at] && fits(route, parts.with(at, part).join('/'))) parts[at] = part
  }
  return parts.join('/')
}

const lengthOf = (path: string): number => path.split('/').length

/** The first probe of each length. */
const probesByLength = weakMemo(
  (route: CompiledRoute) =>
    new Map(
      probes(route)
        .paths.toReversed()
        .map((path) => [lengthOf(path), path]),
    ),
)

function* crossings(route: CompiledRoute, other: CompiledRoute): Generator<string> {
  const byLength = probesByLength(route)
  for (const path of probes(other).paths) {
    const own = byLength.get(lengthOf(path))
    yield own === undefined || fits(route, path) ? path : cross(route, own, path)
  }
}

/** A path that both routes match, if one can be found. */
export function sharedPath(first: CompiledRoute, second: CompiledRoute): string | undefined {
  for (const candidates of [crossings(second, first), crossings(first, second)]) {
    for (const path of candidates) if (fits(first, path) && fits(second, path)) return path
  }
  return undefined
}

const conditionsOf = weakMemo(({ headers }: CompiledRoute) =>
  Object.entries(headers ?? {}).map(([name, wanted]) => `${name.toLowerCase()} ${typeof wanted} ${wanted}`),
)

/** Whether a request that meets the header conditions of `met`, and no others, meets those of `route`. */
export function needsNoMoreHeaders(route: CompiledRoute, met: CompiledRoute): boolean {
  return !route.headers || conditionsOf(route).every((condition) => conditionsOf(met).includes(condition))
}
