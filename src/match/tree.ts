// An index of routes by segment. It narrows the candidates, and each candidate's own values decide.

import type { CompiledRoute } from '../spec/route.js'
import { intern, isMegasplat, mayEndInSlash } from '../spec/tokens.js'
import { normalize } from '../values/escape.js'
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
  literals: Map<string, Node> | undefined
  /** Where any segment leads. */
  wild: Node | undefined
  /** The routes that may end here. */
  ends: Entry[] | undefined
  /** The routes that may take any path from here on. */
  open: Entry[] | undefined
}

// Each optional may double the nodes that a route stands on. Past this many, it is left open.
const MAX_BRANCHES = 8

const createNode = (first: number): Node => ({
  first,
  literals: undefined,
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
    child = createNode(position)
    node.literals.set(intern(literal), child)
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
  for (const { position, route } of entries) {
    if (position >= walk.best) return
    if (position === walk.failed || !takesHeaders(route, walk.headers)) continue
    const params = readParams(route, walk, walk.subdomain)
    if (params) {
      walk.best = position
      walk.route = route
      walk.params = params
    } else walk.failed = position
  }
}

function literalChild(literals: ReadonlyMap<string, Node>, part: string, hasEscapes: boolean): Node | undefined {
  // A literal with no escape in it is the rule, so the raw text is tried first.
  const child = literals.get(part)
  return child || !hasEscapes ? child : literals.get(normalize(part) as string)
}

/** `from` is the offset of the segment at `depth`, and past the path's length when there is none. */
function visit(walk: Walk, node: Node, from: number, depth: number): void {
  if (node.first >= walk.best) return
  const { path, parts } = walk
  if (from <= path.length) {
    const slash = path.indexOf('/', from)
    const end = slash < 0 ? path.length : slash
    const part = path.slice(from, end)
    parts[depth] = part
    const literal = node.literals && literalChild(node.literals, part, walk.hasEscapes)
    if (literal) visit(walk, literal, end + 1, depth + 1)
    if (node.wild) visit(walk, node.wild, end + 1, depth + 1)
    if (node.open && slash >= 0 && !walk.isAllCut) {
      cutRest(path, end + 1, parts, depth + 1)
      walk.isAllCut = true
    }
  } else if (node.ends) consider(walk, node.ends)
  if (node.open) consider(walk, node.open)
}

/** The first declared route that takes the target. */
export function findMatch(root: Node, target: Target, headers?: RequestHeaders): Match | undefined {
  const { path, search, subdomain = '' } = target
  const hasEscapes = path.includes('%')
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
