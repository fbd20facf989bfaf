// The twin of changes.ts.
import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { MatchedParams, MatchedQuery } from '../match/match.types.js'
import type { Opaque, Problem } from '../problem.types.js'
import type { AnyRoute, RegExpSpec } from '../spec/route.types.js'
import type { IsOpen, QueryValue } from '../values/query.types.js'

type QueryChange<Value> = Value extends (infer Item)[] ? Item | readonly Item[] : Value

type ParamChanges<Params> = {
  readonly [Key in keyof Params]?: Params[Key] | undefined | (Params extends Record<Key, unknown> ? never : null)
}

// biome-ignore format: one case a line
export type Changes<Params, Query> =
  string extends keyof Query ? ParamChanges<Params> & { readonly [key: string]: QueryValue | Params[keyof Params] } :
  ComputeRaw<ParamChanges<Params> & { readonly [Key in keyof Query]?: QueryChange<Query[Key]> | null | undefined }>

/** With `AllOpen` false, an open query offers no keys, since a route beside it would reject an unknown one. */
// biome-ignore format: one case a line
type Taker<Own extends AnyRoute, Types, AllOpen> =
  Own extends unknown
    ? (changes: Changes<MatchedParams<Own['spec'], Types>, [IsOpen<Own['query']>, AllOpen] extends [true, false] ? unknown : MatchedQuery<Own['query'], Types>>) => void
    : never

type AreOpen<Own extends AnyRoute> = false extends (Own extends unknown ? IsOpen<Own['query']> : never) ? false : true

/** For a match that may be of several routes: the keys of any of them, with values that fit each route that has the key. */
// biome-ignore format: one case a line
type ChangesFor<Own extends AnyRoute, Types, Unlinkable extends AnyRoute = Extract<Own, { spec: RegExpSpec }>> =
  [Unlinkable] extends [never]
    ? Taker<Own, Types, AreOpen<Own>> extends (changes: infer All) => void ? OrNothing<All> : never
    : Problem<`${Unlinkable['name']} is a RegExp route and has no link; check the name of the match first`>

/** Unlike `{}`, it rejects a stray key. */
type OrNothing<All> = [keyof All] extends [never] ? Record<string, undefined> : All

type ParamsOf<Spec, Types> = Spec extends unknown ? MatchedParams<Spec, Types> : never

/** What `pathWith` reads of a match. */
interface Match<Name, Params> {
  readonly name: Name
  readonly params: Params
  readonly query: object | undefined
}

type Named<Routes extends AnyRoute, Name> = string extends Routes['name'] ? Routes : Extract<Routes, { name: Name }>

/**
 * The type of a table's `pathWith`.
 * @example const pathWith: PathWithFunction<Route<'home', '/'>, unknown> = routes.pathWith
 */
export interface PathWithFunction<in out Routes extends AnyRoute, in out Types> {
  <Name extends Routes['name']>(
    match: Match<Name, Opaque<ParamsOf<Named<Routes, Name>['spec'], Types>>>,
    changes: Opaque<ChangesFor<Named<Routes, Name>, Types>>,
  ): string
}
