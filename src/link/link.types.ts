// The signature of a link function. A call goes one of three ways, to the types of its parameters:
// 1. Forwarded: a wrapper that is generic in the name hands on `RouteParams`, which are compared as they are.
// 2. Ordinary: one object of unremarkable values, for a route of plain types. The types depend on the route alone,
//    so the checker works them out once for all such links. Most links go this way.
// 3. Checked: all else. The types are built from the arguments, with a `Problem` in the place of each refused literal.
//    Generic arguments have no literals to check, and get the plain types of generic.types.ts.
import type { OneOf, Opaque, Problem } from '../problem.types.js'
import type { Parsed, Slot } from '../spec/parse.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type { OpenQuery } from '../values/query.types.js'
import type { ForAll, ParamsForAll, PathShape, QueryForAll } from './arguments.types.js'
import type { AreConcrete, PlainArguments, Surely } from './generic.types.js'
import type { KnownName } from './names.types.js'
import type { NeededParams } from './params.types.js'
import type { Needs, Target, Targets } from './target.types.js'

type ByName = Record<string, unknown>

// biome-ignore format: one case a line
type CheckedArguments<Found, Args, Options> =
  [Found] extends [Target]
    ? Args extends readonly [infer Params, ...unknown[]]
      ? AreConcrete<Params | Second<Args>, Found> extends true
        ? [params: CheckedParams<Found, Params, Second<Args>>, query?: QueryForAll<Found, Second<Args>, Params>, options?: Options]
        : PlainArguments<Found, Params, Second<Args>, Options>
      : [params?: ParamsForAll<Found, unknown, unknown>, query?: QueryForAll<Found, unknown, unknown>, options?: Options]
    : unknown[]

// biome-ignore format: one case a line
type CheckedParams<Found, Params, Query> =
  [Found] extends [BareTarget] ? OrMisplacedQuery<Params, ParamsForAll<Found, Params, Query>> :
  ParamsForAll<Found, Params, Query>

// biome-ignore format: one case a line
type OrMisplacedQuery<Params, Wanted> =
  [Params] extends [Wanted] ? Wanted :
  [Params] extends [readonly unknown[] | string | number | bigint | boolean] ? Wanted :
  { [Key in keyof Params]: Problem<'this route has no params; a query is the third argument, as in (name, {}, query)'> }

type Second<Args> = Args extends readonly [unknown, infer Query, ...unknown[]] ? Query : undefined

// biome-ignore format: one case a line
type IsOrdinary<Value> =
  Value extends '' | '.' | '..' ? false :
  Value extends string ? true :
  Value extends number ? (number extends Value ? true : `${Value}` extends `${bigint}` ? true : false) :
  false

type OrdinaryTarget = Target<Parsed<Slot<string, '' | 'Str' | 'Int' | `Enum[${string}]`>, []>, undefined>

/** A route that declares its query takes those keys among its params, so this one takes none at all. */
type BareTarget = Target<Parsed<never, []>, undefined>

// biome-ignore format: one case a line
type OrdinaryArguments<Found, Options, All = Found> =
  Found extends OrdinaryTarget
    ? All[] extends Found[] ? (Found extends BareTarget ? false : Tuple<PathShape<Found>, Options>) : false
    : false

type Tuple<Params, Options> = [params: Params, query?: OpenQuery, options?: Options]

// biome-ignore format: one case a line
type LinkArguments<Found, Args, Options> =
  Args extends readonly [infer Params]
    ? Surely<AreOrdinary<Params[keyof Params]>, Found> extends true ? OrdinaryArguments<Found, Options> : false
    : false

// With no values at all, the argument may be `undefined` and not an object.
type AreOrdinary<Values> = Values[] extends never[] ? false : IsOrdinary<Values>

type MissingParams<Found> = Found extends Target ? NeededParams<Found['slots'], Found['defaults']> : never

// biome-ignore format: one case a line
type NeedsProblem<Found, Link extends string> =
  [MissingParams<Found>] extends [never] ? Problem<`${Link} needs the query key ${Needs<Found> & string}`> :
  Problem<`${Link} needs params: ${MissingParams<Found> & string}`>

type NeedyNames<Map extends ByName, Name extends string> = Name extends unknown
  ? [Needs<Map[Name]>] extends [never]
    ? never
    : Name
  : never

type RegExpNames<Map extends ByName, Name extends string> = Name extends unknown
  ? RegExp extends Map[Name]
    ? Name
    : never
  : never

/** Where only some of a union of names are at fault, as in a menu, the sentence names one of them. */
// biome-ignore format: one case a line
type NameProblem<Map extends ByName, Name extends string> =
  RegExp extends Map[Name] ? Problem<`${RegExpNames<Map, Name>} is a RegExp route, which has no link`> :
  [Name] extends [NeedyNames<Map, Name>] ? NeedsProblem<Map[Name], 'the link'> :
  OneOf<NeedyNames<Map, Name>> extends infer One extends string ? NeedsProblem<Map[One], `the link to ${One}`> :
  never

/** Whether the name is known, has a link, and is not left without params that it needs. */
type IsLinkable<Found, IsAlone> = Found[] extends Target[]
  ? IsAlone extends true
    ? [Needs<Found>] extends [never]
      ? true
      : false
    : true
  : false

// A wrapper that is generic in the name passes these two on unresolved. The checker then infers `Forwarded`
// from their condition, which tells `LinkSignature` to compare them as they are.
export type ParamsOf<Map extends ByName, Name extends string, Forwarded = true> = [Name, Forwarded] extends [
  string,
  unknown,
]
  ? Opaque<ForAll<PathShapes<Map[Name]>>>
  : never

type PathShapes<Found> = Found extends Target ? [PathShape<Found>] : [Problem<'a RegExp route has no link'>]

export type QueryOf<Map extends ByName, Name extends string, Forwarded = true> = [Name, Forwarded] extends [
  string,
  unknown,
]
  ? Opaque<QueryForAll<Map[Name], unknown, unknown>>
  : never

interface LinkSignature<Map extends ByName, Options, Result> {
  // biome-ignore format: one case a line
  <Name extends string, const Args, Forwarded = false>(
    name:
      Forwarded extends true ? Name :
      IsLinkable<Map[Name], Args extends readonly [] ? true : false> extends true ? Name :
      Opaque<Map[Name] extends Target | RegExp ? NameProblem<Map, Name> : KnownName<Name, keyof Map>>,
    ...rest:
      Forwarded extends true ? [params?: ParamsOf<Map, Name, Forwarded>, query?: QueryOf<Map, Name, Forwarded>, options?: Options] :
      LinkArguments<Map[Name], Args, Options> extends infer Ordinary extends unknown[] ? Ordinary :
      CheckedArguments<Map[Name], Args, Options> extends infer Checked extends unknown[] ? Checked :
      Args & readonly unknown[]
  ): Result
}

// As an interface, it keeps its name in a user's declaration files. Each stated variance spares the checker a costly
// measurement. `Types` is left to it: while one variance is unsure, types that differ are still compared in full.
/**
 * A function that builds a link by name, such as `uriForRoute`. An adapter types its own with it.
 * @example type Go = LinkFunction<Route<'user', '/user/:id'>, unknown, never, { replace?: boolean }, void>
 */
export interface LinkFunction<in out Routes extends AnyRoute, Types, in out Defaults, in Options, out Result>
  extends LinkSignature<Targets<Routes, Types, Defaults>, Options, Result> {}
