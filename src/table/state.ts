import { didYouMean, fail, show } from '../errors.js'
import type { Base } from '../link/base.js'
import type { Node } from '../match/tree.js'
import { nameTaken } from '../sentences.js'
import type { CompiledRoute } from '../spec/route.js'
import type { CustomTypes } from '../values/custom.js'
import type { Values } from '../values/query.js'

/**
 * What a table holds. Tables along one chain share `routes` and `positions`, and each sees the first `size`
 * routes: that keeps them immutable while declaring N routes costs O(N).
 */
export interface TableState {
  readonly routes: CompiledRoute[]
  readonly positions: Map<string, number>
  readonly size: number
  readonly types: CustomTypes
  readonly base: Base
  readonly defaults: Values | undefined
  /** Only then does a match look at the host. */
  readonly hasSubdomains: boolean
  /** The tables that `with`, `merge` or a group made this one from. */
  readonly madeFrom: readonly TableState[]
  /** The index of each method that a route names, once it is built. */
  trees: Map<string, Node | undefined> | undefined
}

// A registered symbol, since the command line may load a table through another copy of this package.
export const STATE = Symbol.for('uri-for-route')

export function stateOf(table: unknown): TableState {
  const state = (table as { [STATE]?: TableState } | undefined)?.[STATE]
  return state ?? fail('bad-spec', `${show(table)} is not a route table`)
}

export const emptyState = (types: CustomTypes): TableState => ({
  routes: [],
  positions: new Map(),
  size: 0,
  types,
  base: { origin: '', path: '' },
  defaults: undefined,
  hasSubdomains: false,
  madeFrom: [],
  trees: undefined,
})

export const routesOf = (state: TableState): CompiledRoute[] => state.routes.slice(0, state.size)

export function append(state: TableState, added: readonly CompiledRoute[]): TableState {
  // Another table has grown the shared list, so this one branches off with a copy.
  if (state.size < state.routes.length) {
    return append({ ...state, routes: [], positions: new Map(), size: 0 }, [...routesOf(state), ...added])
  }
  const { routes, positions } = state
  for (const route of added) {
    if (positions.has(route.name)) fail('duplicate-name', nameTaken(route.name), route)
    positions.set(route.name, routes.length)
    routes.push(route)
  }
  const hasSubdomains = state.hasSubdomains || added.some((route) => route.host)
  return { ...state, size: routes.length, hasSubdomains, trees: undefined }
}

export function routeNamed(state: TableState, name: string): CompiledRoute {
  const position = state.positions.get(name)
  if (position !== undefined && position < state.size) return state.routes[position] as CompiledRoute
  return refuseName(state, name)
}

function refuseName(state: TableState, name: string): never {
  const names = routesOf(state).map((route) => route.name)
  return fail('unknown-route', `no route is named ${show(name)}${didYouMean(String(name), names)}`)
}
