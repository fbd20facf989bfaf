import type { Opaque } from '../problem.types.js'
import type { QueryKey } from '../values/query.types.js'
import type { Parse } from './parse.types.js'

/**
 * The spec of a RegExp route: only the prefix that it stands under is known.
 * @example type Legacy = Route<'legacy', RegExpSpec<'/old'>>
 */
export interface RegExpSpec<Prefix extends string = string> {
  readonly prefix: Prefix
}

/**
 * One route in the type of a table. It keeps the spec as text; params are worked out only for a name in use.
 * `Query` is `undefined` for a route that declares none.
 * @example const routes: RouteTable<Route<'user', '/user/:id'>> = defineRoutes().get('user', '/user/:id')
 */
export interface Route<
  Name extends string = string,
  Spec extends string | RegExpSpec = string | RegExpSpec,
  Query extends QueryKey | undefined = undefined,
> {
  readonly name: Name
  readonly spec: Spec
  readonly query: Query
}

/**
 * A route that was declared with `was`, in the type of a table.
 * @example type User = MovedRoute<'user', '/people/:id', undefined, '/user/:id'>
 */
export interface MovedRoute<
  Name extends string = string,
  Spec extends string | RegExpSpec = string | RegExpSpec,
  Query extends QueryKey | undefined = undefined,
  Was extends string = string,
> extends Route<Name, Spec, Query> {
  readonly was: Was
}

/** The spec of a route that has a subdomain or translations; see addresses.types.ts. */
export type MarkedSpec = `{${string}`

/** The routes that have a subdomain, translations or old specs. */
export type Addressed<Routes> = Extract<Routes, { was: string } | { spec: MarkedSpec | RegExpSpec<MarkedSpec> }>

export type AnyRoute = Route<string, string | RegExpSpec, QueryKey | undefined>

// As a tail call, `Parse` would skip the checker's cache.
export type ParseSpec<Spec, Types> = Spec extends string
  ? Opaque<Parse<Spec, keyof Types>>
  : Spec extends RegExpSpec
    ? Parse<Spec['prefix'], keyof Types>
    : never
