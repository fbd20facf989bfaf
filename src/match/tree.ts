// An index of routes by segment. It only narrows the candidates: the route's own matcher decides.
import type { CompiledRoute } from '../spec/route.js'
import { normalize } from '../values/escape.js'
import { matchRoute, type Params, type RequestHeaders, takesRequest } from './route.js'
import { readWhole } from './segment.js'

export interface Node {
  /** The position of the earliest route at or below this node. */
  readonly first: number
  literals: Map<string, Node> | undefined
  /** Where any segment leads. */
  wild: Node | undefined
  /** The positions of routes that may end here. */
  readonly ends: number[]
  /** The positions of routes that may take any path from here on. */
  readonly open: number[]
}

export interface Found {
  readonly route: CompiledRoute
  readonly params: Params
}

// Each optional may double the nodes that a route stands on. Past this many, it is left open.
const MAX_BRANCHES = 16

const createNode = (first: number): Node => ({ first, literals: undefined, wild: undefined, ends: [], open: [] })

export function buildTree(routes: readonly CompiledRoute[]): Node {
  const root = createNode(0)
  routes.forEach(({ segments, regexp, optionalSlash }, position) => {
    const child = (node: Node, literal: string | undefined): Node => {
      if (literal === undefined) return (node.wild ??= createNode(position))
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
    const mayEndInSlash = optionalSlash || segments.at(-1)?.whole?.optional
    for (const node of nodes) {
      if (regexp || !isClosed) node.open.push(position)
      else for (const end of mayEndInSlash ? [node, child(node, '')] : [node]) end.ends.push(position)
    }
  })
  return root
}

/** The tree has compared the literals of a plain route, which leaves its values. */
function readPlain({ slots }: CompiledRoute, parts: readonly string[]): Params | undefined {
  const params: Params = {}
  for (const slot of slots) {
    const raw = parts[slot.depth]
    const value = raw ? readWhole(slot, raw) : undefined
    if (value === undefined) return undefined
    params[slot.name] = value
  }
  return params
}

/** The first declared route that takes the request. */
export function findRoute(
  root: Node,
  routes: readonly CompiledRoute[],
  parts: readonly string[],
  method: string,
  headers?: RequestHeaders,
): Found | undefined {
  let best = routes.length
  let found: Found | undefined

  function consider(positions: readonly number[], isEnd: boolean): void {
    for (const position of positions) {
      if (position >= best) return
      const route = routes[position] as CompiledRoute
      if (!takesRequest(route, method, headers)) continue
      const params = isEnd && route.plain && !route.splats.length ? readPlain(route, parts) : matchRoute(route, parts)
      if (params) {
        best = position
        found = { route, params }
      }
    }
  }

  function visit(node: Node | undefined, depth: number): void {
    if (!node || node.first >= best) return
    const part = parts[depth]
    if (part === undefined) consider(node.ends, true)
    else {
      visit(node.literals?.get(normalize(part) as string), depth + 1)
      visit(node.wild, depth + 1)
    }
    consider(node.open, false)
  }

  visit(root, 0)
  return found
}
