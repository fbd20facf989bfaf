// An index of routes by segment. It narrows the candidates, and each candidate's own values decide.

import type { CompiledRoute } from '../spec/route.js'
import { intern, isMegasplat, mayEndInSlash } from '../spec/tokens.js'
import { hasEscape, normalize } from '../values/escape.js'
import { codeAt, indexIn, lengthOf, sliceOf } from '../values/strings.js'
import { type Match, toMatch } from './match.js'
import { type Params, type RequestHeaders, readParams, takesHeaders } from './route.js'
import { cutRest, type Segments, type Target } from './url.js'

interface Entry {
  readonly position: number
  readonly route: CompiledRoute
}

export interface Node {
  /** The position of the earliest route at or below this node. */
  readonly first: number
  /** The literal segment that leads here, if one does. */
  readonly text: string | undefined
  literals: Map<string, Node> | undefined
  /** The same children by `sketchOf`, from the first match that comes here. Of two with one sketch, it holds the last. */
  bySketch: (Node | undefined)[] | undefined
  /** Where any segment leads. */
  wild: Node | undefined
  /** The routes that may end here. */
  ends: Entry[] | undefined
  /** The routes that may take any path from here on. */
  open: Entry[] | undefined
}

// Each optional may double the nodes that a route stands on. Past this many, it is left open.
const MAX_BRANCHES = 8

const createNode = (first: number, text?: string): Node => ({
  first,
  text,
  literals: undefined,
  bySketch: undefined,
  wild: undefined,
  ends: undefined,
  open: undefined,
})

/** The node that a literal leads to, or with no literal, any segment. */
function childOf(node: Node, literal: string | undefined, position: number): Node {
  if (literal === undefined) {
    node.wild ??= createNode(position)
    return node.wild
  }
  node.literals ??= new Map()
  let child = node.literals.get(literal)
  if (!child) {
    const text = intern(literal)
    child = createNode(position, text)
    node.literals.set(text, child)
  }
  return child
}

function insert(root: Node, entry: Entry): void {
  const { route, position } = entry
  let nodes = [root]
  let isOpen = !!route.regexp
  for (const { texts, slots } of route.segments) {
    const [slot] = slots
    if (isMegasplat(slot) || nodes.length > MAX_BRANCHES) {
      isOpen = true
      break
    }
    const next = nodes.map((node) => childOf(node, slot ? undefined : texts[0], position))
    nodes = slot?.slash ? [...new Set([...nodes, ...next])] : next
  }
  if (!isOpen && mayEndInSlash(route)) nodes.push(...nodes.map((node) => childOf(node, '', position)))
  const list = isOpen ? 'open' : 'ends'
  for (const node of nodes) {
    const entries = node[list]
    if (entries) entries.push(entry)
    else node[list] = [entry]
  }
}

export function buildTree(routes: readonly CompiledRoute[]): Node {
  const root = createNode(0)
  for (const [position, route] of routes.entries()) insert(root, { position, route })
  return root
}

/** One walk of the tree. */
interface Walk extends Segments {
  readonly path: string
  /** The segments so far, cut only as the walk reaches them. */
  readonly parts: string[]
  isAllCut: boolean
  readonly subdomain: string
  readonly headers: RequestHeaders | undefined
  /** The position of the route found so far. */
  best: number
  /** The last route that failed: one with optionals stands on several nodes, and need be tried on one alone. */
  failed: number
  route: CompiledRoute | undefined
  params: Params | undefined
}

// Past any position, and still an integer that an engine holds unboxed.
const NONE_FOUND = 2 ** 29

function consider(walk: Walk, entries: readonly Entry[]): void {
  for (let at = 0; at < entries.length; at++) {
    const { position, route } = entries[at] as Entry
    if (position >= walk.best) return
    if (position === walk.failed || !takesHeaders(route, walk.headers)) continue
    const params = readParams(route, walk, walk.subdomain)
    if (params !== undefined) {
      walk.best = position
      walk.route = route
      walk.params = params
    } else walk.failed = position
  }
}

/** A number that tells most segments apart. It costs far less than the hash that a `Map` takes of a new string. */
const sketchOf = (text: string): number => (lengthOf(text) > 0 ? codeAt(text, 0) * 13 + lengthOf(text) : 0)

function sketchAll(literals: ReadonlyMap<string, Node>): Node[] {
  // The length is a power of two, so the low bits of a sketch give a place.
  const bySketch = new Array<Node>(8 << Math.log2(literals.size))
  for (const [text, child] of literals) bySketch[sketchOf(text) & (bySketch.length - 1)] = child
  return bySketch
}

function literalChild(node: Node, literals: ReadonlyMap<string, Node>, part: string): Node | undefined {
  node.bySketch ??= sketchAll(literals)
  const child = node.bySketch[sketchOf(part) & (node.bySketch.length - 1)]
  return child === undefined || child.text === part ? child : literals.get(part)
}

/** `from` is the offset of the segment at `depth`, and past the path's length when there is none. */
function visit(walk: Walk, node: Node, from: number, depth: number): void {
  if (node.first >= walk.best) return
  const { path, parts } = walk
  const { literals, wild, ends, open } = node
  const length = lengthOf(path)
  if (from <= length) {
    const slash = indexIn(path, '/', from)
    const end = slash < 0 ? length : slash
    const part = sliceOf(path, from, end)
    parts[depth] = part
    if (literals !== undefined) {
      let literal = literalChild(node, literals, part)
      // A literal with no escape in it is the rule, so the raw text is tried first.
      if (walk.hasEscapes && hasEscape(part)) literal ??= literals.get(normalize(part) as string)
      if (literal !== undefined) visit(walk, literal, end + 1, depth + 1)
    }
    if (wild !== undefined) visit(walk, wild, end + 1, depth + 1)
    if (open !== undefined && slash >= 0 && !walk.isAllCut) {
      cutRest(path, end + 1, parts, depth + 1)
      walk.isAllCut = true
    }
  } else if (ends !== undefined) consider(walk, ends)
  if (open !== undefined) consider(walk, open)
}

/** The first declared route that takes the target. */
export function findMatch(root: Node, target: Target, headers?: RequestHeaders): Match | undefined {
  const { path, search, subdomain = '' } = target
  const hasEscapes = hasEscape(path)
  const walk: Walk = {
    path,
    parts: [],
    isAllCut: false,
    hasEscapes,
    subdomain,
    headers,
    best: NONE_FOUND,
    failed: -1,
    route: undefined,
    params: undefined,
  }
  visit(walk, root, 1, 0)
  return walk.route && toMatch(walk.route, walk.params as Params, search)
}
