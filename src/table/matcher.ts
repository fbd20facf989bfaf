import type { Match } from '../match/match.js'
import { type RequestHeaders, takesMethod } from '../match/route.js'
import { buildTree, findMatch, type Node } from '../match/tree.js'
import type { Target } from '../match/url.js'
import { routesOf, type TableState } from './state.js'

/** Each method has its own index, built at its first match: most tables are only a step in a chain. */
function treeFor(state: TableState, given: string): Node {
  const method = given.toUpperCase()
  if (!state.trees) {
    const named = routesOf(state).flatMap((route) => route.methods)
    state.trees = new Map(['HEAD', ...named].map((each) => [each, undefined]))
  }
  // The methods that no route names share one index, so that requests cannot grow the map.
  const key = state.trees.has(method) ? method : 'ANY'
  const tree = state.trees.get(key) ?? buildTree(routesOf(state).filter((route) => takesMethod(route, key)))
  state.trees.set(key, tree)
  return tree
}

export const matchTarget = (
  state: TableState,
  { path, search }: Target,
  method: string,
  headers?: RequestHeaders,
): Match | undefined => findMatch(state.trees?.get(method) ?? treeFor(state, method), path, search, headers)
