// An index of routes by segment. It narrows the candidates, and each candidate's own values decide.

import type { CompiledRoute } from '../spec/route.js'
import { mayEndInSlash } from '../spec/tokens.js'
import { normalize } from '../values/escape.js'
import type { ValueType } from '../values/value-type.js'
import { type Match, toMatch } from './match.js'
import { matchRoute, type Params, type RequestHeaders, takesHeaders } from './route.js'
import { readWhole } from './segment.js'

interface Entry {
  readonly position: number
  readonly route: CompiledRoute
  /** For a route whose literals the tree has compared in full: a name, a type and a depth for each value. */
  readonly plan: readonly (string | ValueType | number)[] | undefined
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

export function buildTree(routes: readonly CompiledRoute[]): Node {
  const root = createNode(0)
  routes.forEach((route, position) => {
    const { segments, slots, regexp, plain, splats } = route
    const child = (node: Node, literal: string | undefined): Node => {
      if (literal === undefined) {
        node.wild ??= createNode(position)
        return node.wild
      }
      node.literals ??= new Map()
      if (!node.literals.has(literal)) node.literals.set(literal, createNode(position))
      return node.literals.get(literal) as Node
    }
    let nodes = [root]
    const isClosed = segments.every(({ texts, slots: [slot] }) => {
      if (slot?.name === '**' || nodes.length > MAX_BRANCHES) return false
      const next = nodes.map((node) => child(node, slot ? undefined : texts[0]))
      nodes = slot?.slash ? [...new Set([...nodes, ...next])] : next
      return true
    })
    const plan = plain && !splats[0] ? slots.flatMap(({ name, type, depth }) => [name, type, depth]) : undefined
    const list = regexp || !isClosed ? 'open' : 'ends'
    if (list === 'ends' && mayEndInSlash(route)) nodes.push(...nodes.map((node) => child(node, '')))
    for (const node of nodes) {
      if (!node[list]?.push({ position, route, plan })) node[list] = [{ position, route, plan }]
    }
  })
  return root
}

function readPlan(plan: NonNullable<Entry['plan']>, parts: readonly string[]): Params | undefined {
  const params: Params = {}
  for (let at = 0; at < plan.length; at += 3) {
    const raw = parts[plan[at + 2] as number]
    const value = raw ? readWhole(plan[at + 1] as ValueType, raw) : undefined
    if (value === undefined) return undefined
    params[plan[at] as string] = value
  }
  return params
}

/** One walk of the tree. */
interface Search {
  readonly path: string
  readonly headers: RequestHeaders | undefined
  /** The segments so far, cut only as the walk reaches them. */
  readonly parts: string[]
  best: number
  /** The last route that failed: one with optionals stands on several nodes, and need be tried on one alone. */
  failed: number
  route: CompiledRoute | undefined
  params: Params | undefined
}

function consider(search: Search, entries: readonly Entry[]): void {
  for (const { position, route, plan } of entries) {
    if (position >= search.best) return
    if (position === search.failed || !takesHeaders(route, search.headers)) continue
    const params = plan ? readPlan(plan, search.parts) : matchRoute(route, search.path)
    if (params) {
      search.best = position
      search.route = route
      search.params = params
    } else search.failed = position
  }
}

function visit(search: Search, node: Node, from: number, depth: number): void {
  if (node.first >= search.best) return
  if (from) {
    const { path } = search
    const end = path.indexOf('/', from)
    const part = end < 0 ? path.slice(from) : path.slice(from, end)
    search.parts[depth] = part
    // A literal with no escape in it is the rule, so the raw text is tried first.
    const { literals, wild } = node
    const literal =
      literals && (literals.get(part) ?? (part.includes('%') ? literals.get(normalize(part) as string) : undefined))
    if (literal) visit(search, literal, end + 1, depth + 1)
    if (wild) visit(search, wild, end + 1, depth + 1)
  } else if (node.ends) consider(search, node.ends)
  if (node.open) consider(search, node.open)
}

/** The first declared route that takes the path. */
export function findMatch(root: Node, path: string, query: string, headers?: RequestHeaders): Match | undefined {
  const search: Search = { path, headers, parts: [], best: 2 ** 29, failed: -1, route: undefined, params: undefined }
  visit(search, root, 1, 0)
  return search.route && toMatch(search.route, search.params as Params, query)
}
