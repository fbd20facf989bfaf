import { checkOptions, fail, isObject, show } from '../errors.js'
import { parseBase } from '../link/base.js'
import { type Form, formOf, formRoute } from '../link/form.js'
import { originFor } from '../link/host.js'
import { type LinkOptions, plainLink, routeLink } from '../link/link.js'
import type { Match } from '../match/match.js'
import type { RequestHeaders } from '../match/route.js'
import { withLeadingSlash } from '../spec/parse.js'
import { type CompiledRoute, compileRoutes, type Declaration } from '../spec/route.js'
import { type CustomTypes, joinTypes } from '../values/custom.js'
import type { Values } from '../values/query.js'
import { withChanges } from './changes.js'
import { type Definition, fromDefinition, fromVerb, type Options, type Translations, VERBS } from './declare.js'
import { underPrefix, underSubdomain } from './group.js'
import { matchTarget, targetOf } from './matcher.js'
import { type Filter, isCurrent } from './select.js'
import { append, emptyState, routeNamed, routesOf, STATE, stateOf, type TableState } from './state.js'
import type { DefineRoutes } from './table.types.js'
import { toManifest } from './to-manifest.js'

export interface LinkTarget extends LinkOptions {
  readonly name: string
  readonly params?: unknown
  readonly query?: unknown
}

/** A route as `list` gives it. */
function rowOf({ name, methods, spec, regexp, subdomain, translations, was }: CompiledRoute): object {
  const row: Record<string, unknown> = { name, methods: [...methods], spec: regexp ?? withLeadingSlash(spec) }
  if (regexp && spec) row.prefix = spec
  if (subdomain) row.subdomain = subdomain
  if (translations) {
    row.translations = Object.fromEntries(
      Object.entries(translations).map(([key, text]) => [key, withLeadingSlash(text)]),
    )
  }
  if (was) row.was = was.map(withLeadingSlash)
  return row
}

/** The run-time table. `RouteTable` gives it its types. */
export function createTable(state: TableState): object {
  const { types, defaults } = state
  const { origin, path: basePath } = state.base

  const declare = (declarations: Declaration[]): object =>
    createTable(append(state, compileRoutes(declarations, types)))

  const include = (other: TableState, adapt?: (all: CustomTypes) => CompiledRoute[]): object => {
    const all = joinTypes(types, other.types)
    return createTable(append({ ...state, types: all, madeFrom: [state, other] }, adapt ? adapt(all) : routesOf(other)))
  }

  /** The method that puts a group under a prefix or a subdomain. */
  const grouping =
    (place: typeof underSubdomain) =>
    (spec: string, group: unknown, options?: { name?: string }): object => {
      checkOptions(options, 'name')
      const other = stateOf(typeof group === 'function' ? group(createTable(emptyState(types))) : group)
      return include(other, (all) => place(routesOf(other), spec, options?.name ?? '', all))
    }

  /** A link to a subdomain has its origin in any case. */
  function link(route: CompiledRoute, start: string, params: unknown, query: unknown, options?: LinkOptions): string {
    const path = routeLink(route, basePath, defaults, params, query, options)
    if (route.host) return originFor(route, origin, defaults, params) + path
    return start.length > 0 ? start + path : path
  }

  function match(url: string | object, method = 'GET', headers?: RequestHeaders): Match | undefined {
    const target = targetOf(state, `${url}`, headers)
    return target && matchTarget(state, target, method, headers)
  }

  function pathWith(current: Match, changes: Values): string {
    if (!isObject(current)) fail('bad-param', `pathWith takes a match, not ${show(current)}`)
    const route = routeNamed(state, current.name)
    const { params, query } = withChanges(state, route, current, changes)
    // No defaults: what the URL left out stays out.
    const path = routeLink(route, basePath, undefined, params, query)
    return route.host ? originFor(route, origin, undefined, params) + path : path
  }

  const table: Record<PropertyKey, unknown> = {
    [STATE]: state,
    add: (definitions: Record<string, Definition>) =>
      declare(Object.keys(definitions).map((name) => fromDefinition(name, definitions[name] as Definition))),
    merge: (other: unknown) => include(stateOf(other)),
    prefix: grouping(underPrefix),
    subdomain: grouping(underSubdomain),
    with(settings: { base?: string; defaults?: Values } = {}) {
      checkOptions(settings, 'base', 'defaults')
      return createTable({
        ...state,
        madeFrom: [state],
        base: settings.base === undefined ? state.base : parseBase(settings.base),
        defaults: { ...defaults, ...settings.defaults },
      })
    },
    pathForRoute: (name: string, params?: unknown, query?: unknown, options?: LinkOptions) =>
      link(routeNamed(state, name), '', params, query, options),
    uriForRoute: (name: string, params?: unknown, query?: unknown, options?: LinkOptions) =>
      link(routeNamed(state, name), origin, params, query, options),
    linkTo: ({ name, params, query, hash }: LinkTarget) =>
      link(routeNamed(state, name), origin, params, query, { hash }),
    uriFor: (path: string, query?: unknown, options?: LinkOptions) =>
      origin + plainLink(basePath, path, query, options),
    formFor(name: string, params?: unknown, query?: unknown, options?: LinkOptions): Form {
      if (basePath.includes('#')) fail('bad-spec', 'a form cannot submit to a route of a hash router')
      const route = formRoute(routeNamed(state, name))
      return formOf(route, link(route, origin, params, query, options))
    },
    match,
    pathWith,
    isCurrent: (url: string, name: string, params?: unknown) => isCurrent(state, match(url), name, params),
    list: () => routesOf(state).map(rowOf),
    toManifest: (filter?: Filter) => toManifest(state, filter),
  }
  for (const verb of VERBS) {
    table[verb] = (name: string, spec: string | RegExp | Translations, options?: Options) =>
      declare([fromVerb(verb, name, spec, options)])
  }
  return table
}

/** Starts an empty table, with your own param types if you have any. */
export const defineRoutes = ((options?: { types?: CustomTypes }) =>
  createTable(emptyState(joinTypes({}, options?.types ?? {})))) as DefineRoutes
