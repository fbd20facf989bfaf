// Arguments whose type is a type parameter, as in `<Row extends { slug: string }>(row: Row) => uriForRoute('a', row)`.
// The checks on literals cannot be worked out for them, so they are held to the route's plain types instead.
import type { IsOpen, Items } from '../values/query.types.js'
import type { ForAll, GenericOpenQuery, ParamsForAll, QueryFor } from './arguments.types.js'
import type { NeededQuery, Target } from './target.types.js'

// The checker takes an unresolved conditional type for the union of its branches, less a branch that is `any`.
// So this is `never` to it unless `Verdict` is known to be `true`.
// biome-ignore lint/suspicious/noExplicitAny: it is only ever compared, in `Surely`
type Probe<Verdict> = false extends Verdict ? never : any

/**
 * As `Verdict extends true`, but `false` where that would stay unresolved.
 * `Call` is any type that depends on the call; without it, the answer would be given here and now.
 */
export type Surely<Verdict, Call> = [Call, Probe<Verdict>[]] extends [unknown, never[]] ? false : true

type Values<Given> = Given extends readonly unknown[] ? Given[number] : Given extends object ? Given[keyof Given] : 0

type IsThere<Value> = Value extends unknown ? true : never

/** Whether no argument is a type parameter or holds one, down to the items of a megasplat. */
export type AreConcrete<Given, Call> = Surely<IsThere<Items<Items<Values<Given>>>>, Call>

/** Each form of `params` that the route takes: an object, a bare value or a list. The condition keeps this name out of errors. */
type PlainParams<Found, Query> = [Found] extends [unknown]
  ?
      | ParamsForAll<Found, unknown, Query>
      | ParamsForAll<Found, string, Query>
      | ParamsForAll<Found, readonly unknown[], Query>
  : never

// The checker resolves the index by the constraint of `Params`.
type PlainDeclaredQuery<Each extends Target, Params, Needed = Record<NeededQuery<Each>, NonNullable<unknown>>> = {
  inParams: QueryFor<Each, unknown, Needed>
  inQuery: QueryFor<Each, unknown, unknown>
}[Params extends Needed ? 'inParams' : 'inQuery']

type PlainQuery<Found, Query, Params> = ForAll<
  Found extends Target
    ? [IsOpen<Found['query']> extends true ? GenericOpenQuery<Query> : PlainDeclaredQuery<Found, Params>]
    : never
>

// biome-ignore format: one case a line
export type PlainArguments<Found, Params, Query, Options> =
  Surely<Query extends undefined ? true : false, Found> extends true
    ? [params: PlainParams<Found, undefined>, query?: undefined, options?: Options]
    : [params: PlainParams<Found, object> | AbsentParams<Found>, query?: PlainQuery<Found, Query, Params>, options?: Options]

type AbsentParams<Found> = ParamsForAll<Found, undefined, object>
