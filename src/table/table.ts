import { checkOptions, isObject } from '../errors.js'
import { parseBase } from '../link/base.js'
import { type Form, formOf, formRoute } from '../link/form.js'
import { type LinkOptions, plainLink, routeLink } from '../link/link.js'
import { type Plan, planOf, quickPath } from '../link/quick.js'
import type { Match } from '../match/match.js'
import type { RequestHeaders } from '../match/route.js'
import { splitUrl } from '../match/url.js'
import { withLeadingSlash } from '../spec/parse.js'
import { type CompiledRoute, compileRoute, type Declaration } from '../spec/route.js'
import { type CustomTypes, joinTypes } from '../values/custom.js'
import type { Values } from '../values/query.js'
import { type Definition, fromDefinition, fromVerb, type Options, underPrefix, VERBS } from './declare.js'
import { matchTarget } from './matcher.js'
import { isCurrent } from './select.js'
import { append, emptyState, routeNamed, routesOf, STATE, stateOf, type TableState } from './state.js'
import type { DefineRoutes } from './table.types.js'
import { type Filter, toManifest } from './to-manifest.js'

export interface LinkTarget extends LinkOptions {
  readonly name: string
  readonly params?: unknown
  readonly query?: unknown
}

/** The run-time table. `RouteTable` gives it its types. */
export function createTable(state: TableState): object {
  const { types, defaults } = state
  const { origin, path: basePath } = state.base

  const declare = (declarations: Declaration[]): object =>
    createTable(
      append(
        state,
        declarations.map((declared) => compileRoute(declared, types)),
      ),
    )

  const include = (other: TableState, adapt?: (all: CustomTypes) => CompiledRoute[]): object => {
    const all = joinTypes(types, other.types)
    return createTable(append({ ...state, types: all }, adapt ? adapt(all) : routesOf(other)))
  }

  let plans: Map<string, Plan | null> | undefined

  function pathForRoute(name: string, params?: unknown, query?: unknown, options?: LinkOptions): string {
    plans ??= new Map()
    let plan = plans.get(name)
    if (plan === undefined) {
      plan = planOf(routeNamed(state, name))
      plans.set(name, plan)
    }
    const isCommon =
      query === undefined && !options && (params === undefined || (isObject(params) && !Array.isArray(params)))
    const path = plan && isCommon && quickPath(plan, basePath, params)
    return path || routeLink(routeNamed(state, name), basePath, defaults, params, query, options)
  }

  function match(url: string | object, method = 'GET', headers?: RequestHeaders): Match | undefined {
    const target = splitUrl(`${url}`, basePath)
    return target && matchTarget(state, target, method, headers)
  }

  const table: Record<PropertyKey, unknown> = {
    [STATE]: state,
    add: (definitions: Record<string, Definition>) =>
      declare(Object.entries(definitions).map(([name, definition]) => fromDefinition(name, definition))),
    merge: (other: unknown) => include(stateOf(other)),
    prefix(path: string, group: unknown, options?: { name?: string }) {
      checkOptions(options, 'name')
      const other = stateOf(typeof group === 'function' ? group(createTable(emptyState(types))) : group)
      return include(other, (all) => underPrefix(routesOf(other), path, options?.name ?? '', all))
    },
    with(settings: { base?: string; defaults?: Values } = {}) {
      checkOptions(settings, 'base', 'defaults')
      return createTable({
        ...state,
        base: settings.base === undefined ? state.base : parseBase(settings.base),
        defaults: { ...defaults, ...settings.defaults },
      })
    },
    pathForRoute,
    uriForRoute: origin ? (...args: Parameters<typeof pathForRoute>) => origin + pathForRoute(...args) : pathForRoute,
    linkTo: (target: LinkTarget) =>
      origin + pathForRoute(target.name, target.params, target.query, { hash: target.hash }),
    uriFor: (path: string, query?: unknown, options?: LinkOptions) =>
      origin + plainLink(basePath, path, query, options),
    formFor(name: string, params?: unknown, query?: unknown): Form {
      const route = formRoute(routeNamed(state, name))
      return formOf(route, origin + routeLink(route, basePath, defaults, params, query))
    },
    match,
    isCurrent: (url: string, name: string, params?: unknown) => isCurrent(state, match(url), name, params),
    list: () =>
      routesOf(state).map(({ name, methods, spec, regexp }) => ({
        name,
        methods: [...methods],
        spec: regexp ?? withLeadingSlash(spec),
        ...(regexp && spec && { prefix: spec }),
      })),
    toManifest: (filter?: Filter) => toManifest(state, filter),
  }
  for (const verb of VERBS) {
    table[verb] = (name: string, spec: string | RegExp, options?: Options) =>
      declare([fromVerb(verb, name, spec, options)])
  }
  return table
}

/** Starts an empty table, with your own param types if you have any. */
export const defineRoutes = ((options?: { types?: CustomTypes }) =>
  createTable(emptyState(joinTypes({}, options?.types ?? {})))) as DefineRoutes
