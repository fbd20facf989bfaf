import type { QueryKey } from '../values/query.types.js'
import type { Parse } from './parse.types.js'

/** The spec of a RegExp route: only the prefix that it stands under is known. */
export interface RegExpSpec<Prefix extends string = string> {
  readonly prefix: Prefix
}

/**
 * One route in the type of a table. It keeps the spec as text; params are worked out only for a name in use.
 * `Query` is `undefined` for a route that declares none.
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

export type AnyRoute = Route<string, string | RegExpSpec, QueryKey | undefined>

export type ParseSpec<Spec, Types> = Spec extends string
  ? Parse<Spec, keyof Types>
  : Spec extends RegExpSpec
    ? Parse<Spec['prefix'], keyof Types>
    : never
