// The routes that a hand-written path may lead to, whatever the method and the host of its page.
import { matchValues } from '../../../match/route.js'
import { cutPath } from '../../../match/url.js'
import { inMatchOrder } from '../../../spec/addresses.js'
import type { CompiledRoute } from '../../../spec/route.js'
import { normalize } from '../../../values/escape.js'
import { ownPatternTakes } from '../../made-up.js'
import { HOLE } from '../../scan/value.js'
import { catchAllsIn } from './catch-alls.js'
import { mayTake, takingHoles } from './holes.js'
import { mayBe, type WrittenUrl, writtenUrlOf } from './written-url.js'

export interface Fit {
  /** One address of a name: a translation, an old spec, or the only one. */
  readonly route: CompiledRoute
  /** By slot. One that holds a hole is its text. */
  readonly values: readonly unknown[]
}

export interface Destinations {
  /** Each hole is a value of these routes. They are in the order of matching. */
  readonly exact: readonly Fit[]
  /** Every route that some filling of the holes reaches. Where one fits exactly, no hole is taken to hold a slash. */
  readonly possible: readonly CompiledRoute[]
  /** The catch-alls that take it. They take every path under some prefix, so the other two lists leave them out. */
  readonly catchAlls: readonly CompiledRoute[]
}

export interface Location {
  readonly url: WrittenUrl
  /** The path less the base; `undefined` if it is outside. */
  readonly below: string | undefined
}

/** The holes that may hold slashes, and so be more than one value. The default is those in the last segment. */
export type Spanning = 'none' | 'last' | 'all'

export interface Paths {
  /** For a path below the base. */
  destinationsOf(path: string, spanning?: Spanning): Destinations
  /** `undefined` for a text that is no URL from the root, or whose place is not known. */
  locate(text: string): Location | undefined
  /** Whether the base or some route begins with the first segment of this URL path, spelled out. */
  hasFirstSegment(path: string): boolean
}

/** The positions of routes, by the literal segments that they begin with. */
interface Node {
  readonly children: Map<string, Node>
  readonly here: number[]
  readonly below: number[]
}

const createNode = (): Node => ({ children: new Map(), here: [], below: [] })

function indexOf(routes: readonly CompiledRoute[]): Node {
  const root = createNode()
  for (const [position, { segments }] of routes.entries()) {
    let node = root
    for (const { slots, texts } of segments) {
      if (slots.length) break
      node.below.push(position)
      const literal = texts[0] as string
      if (!node.children.has(literal)) node.children.set(literal, createNode())
      node = node.children.get(literal) as Node
    }
    node.here.push(position)
  }
  return root
}

function positionsFor(node: Node | undefined, [part, ...rest]: readonly string[]): number[] {
  if (!node || part === undefined) return node?.here ?? []
  return node.here.concat(
    part.includes(HOLE) ? node.below : positionsFor(node.children.get(normalize(part) ?? part), rest),
  )
}

/** A quick refusal, for the many routes that have one segment for each part. `literals` lacks each part that is not plain text. */
const mayAlign = ({ plain, segments }: CompiledRoute, literals: readonly (string | undefined)[]): boolean =>
  !plain ||
  (literals.length >= segments.length &&
    literals.length <= segments.length + 1 &&
    segments.every(({ whole, texts }, at) => whole || literals[at] === undefined || literals[at] === texts[0]))

function locate(text: string, basePath: string): Location | undefined {
  const [page = '', under] = basePath.split('#')
  // A hash router's paths follow the `#`. All others are some server's.
  if (under !== undefined) {
    const start = [`${page}#`, '#'].find((each) => text.startsWith(each))
    return start ? locate(text.slice(start.length), under) : undefined
  }
  const url = writtenUrlOf(text)
  if (!url || !basePath) return url && { url, below: url.path }
  const [head, rest] = cutPath(url.path, basePath.split('/').length - 1)
  if (normalize(head) === normalize(basePath)) return { url, below: rest }
  const untilHole = head.slice(0, head.indexOf(HOLE) + 1)
  return untilHole && mayBe(untilHole, basePath) ? undefined : { url, below: undefined }
}

export function createPaths(declared: readonly CompiledRoute[], basePath: string): Paths {
  const ordered = inMatchOrder(declared)
  const routes = ordered.map(takingHoles)
  const originals = new Map(routes.map((route, position) => [route, ordered[position] as CompiledRoute]))
  const originalOf = (route: CompiledRoute): CompiledRoute => originals.get(route) as CompiledRoute
  const allCatchAlls = catchAllsIn(ordered)
  const isCatchAll = (route: CompiledRoute): boolean => allCatchAlls.has(originalOf(route))
  const locations = new Map<string, Location | undefined>()
  const root = indexOf(routes)
  const known = new Map<string, Destinations>()

  function search(path: string, spanning: Spanning): Destinations {
    const parts = path.slice(1).split('/')
    const near = positionsFor(root, parts)
      .toSorted((a, b) => a - b)
      .map((position) => routes[position] as CompiledRoute)
    const candidates = allCatchAlls.size ? near.filter((route) => !isCatchAll(route)) : near
    const catchAlls = near.filter((route) => isCatchAll(route) && mayTake(route, parts, 0)).map(originalOf)
    const literals = parts.map((part) => (part.includes(HOLE) ? undefined : normalize(part)))
    const aligned = candidates.filter((route) => mayAlign(route, literals))
    const exact = aligned.flatMap((route) => {
      const values = matchValues(route, path)
      const isTaken = values && (path.includes(HOLE) || ownPatternTakes(originalOf(route), path))
      return isTaken ? [{ route: originalOf(route), values }] : []
    })
    if (!path.includes(HOLE)) return { exact, possible: exact.map(({ route }) => route), catchAlls }
    const spanFrom = exact.length || spanning === 'none' ? parts.length : spanning === 'all' ? 0 : parts.length - 1
    const others = (exact.length ? aligned : candidates).filter((route) => mayTake(route, parts, spanFrom))
    return { exact, possible: [...new Set([...exact.map(({ route }) => route), ...others.map(originalOf)])], catchAlls }
  }

  return {
    destinationsOf(path, spanning = 'last') {
      const key = `${spanning} ${path}`
      if (!known.has(key)) known.set(key, search(path, spanning))
      return known.get(key) as Destinations
    },
    hasFirstSegment(path) {
      const [, first = ''] = path.split('/')
      if (basePath) return first === basePath.split('/')[1]
      return !!first && root.children.has(normalize(first) ?? first)
    },
    locate(text) {
      if (!locations.has(text)) locations.set(text, locate(text, basePath))
      return locations.get(text)
    },
  }
}
