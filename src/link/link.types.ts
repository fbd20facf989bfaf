// The signature that every function which builds a link shares.
//
// `Args` captures the arguments as they were written, and the parameter types are worked out from it.
// That is how one signature, with no overloads, takes three forms of `params` and refuses `1.5` for `Int`.
import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { IntersectOf } from 'ts-toolbelt/out/Union/IntersectOf.js'
import type { Opaque, Problem } from '../problem.types.js'
import type { Parse, Parsed, Slot } from '../spec/parse.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type { OpenQuery, QueryFaults, QueryInput, QueryKey, QueryValue, RequiredKeys } from '../values/query.types.js'
import type { KnownName } from './names.types.js'
import type {
  NeededParams,
  NoParams,
  ParamsFaults,
  ParamsInput,
  RefusedSplat,
  SlotInput,
  SlotProblem,
  SplatInput,
} from './params.types.js'

/** All that a link needs to know of a route. Routes that agree on it share the checker's work. */
interface Target<Slots = unknown, Query = unknown, Types = unknown, Defaults = unknown> {
  readonly slots: Slots
  readonly query: Query
  readonly types: Types
  readonly defaults: Defaults
}

/** `RegExp` for a route that has no link. */
export type TargetOf<Spec, Query, Types, Defaults> = Spec extends string
  ? Shared<Parse<Spec, keyof Types>, Query, Types, Defaults>
  : RegExp

// Written in place, `Target<Parse<…>>` would be a new type for each route, and share nothing.
type Shared<Slots, Query, Types, Defaults> = Slots extends unknown ? Target<Slots, Query, Types, Defaults> : never

/** A table's targets by name. Looking one up costs the same in a table of any size, which `keyof` does not. */
export type Targets<Routes extends AnyRoute, Types, Defaults> = {
  [Each in Routes as Each['name']]: TargetOf<Each['spec'], Each['query'], Types, Defaults>
}

type ByName = Record<string, unknown>

type Keys<Each extends Target> = Extract<Each['query'], QueryKey>

type NeededQuery<Each extends Target> = Exclude<RequiredKeys<Keys<Each>>, Each['defaults']>

type Needs<Found> = Found extends Target ? NeededParams<Found['slots'], Found['defaults']> | NeededQuery<Found> : never

/** The keys that an argument is sure to give a value. */
type Supplied<Given> = Given extends object
  ? keyof { [Key in keyof Given as [Given[Key]] extends [NonNullable<unknown>] ? Key : never]: 0 }
  : never

type WithFaults<Shape, Faults extends [PropertyKey, unknown]> = [Faults] extends [never]
  ? Shape
  : ComputeRaw<Omit<Shape, Faults[0]> & { [Each in Faults as Each[0]]: Each[1] }>

type PathShape<Each extends Target> = ParamsInput<Each['slots'], Each['types'], Each['defaults']>

/** With a declared query, `params` may hold its keys too, and must if there is no `query` to hold them. */
// biome-ignore format: one case a line
type ParamsShape<Each extends Target, GivenQuery> =
  Each['query'] extends undefined ? PathShape<Each> :
  ComputeRaw<(PathShape<Each> extends infer Path ? NoParams extends Required<Path> ? unknown : Omit<Path, symbol> : never) & QueryInput<Keys<Each>, Each['types'], GivenQuery extends undefined ? NeededQuery<Each> : never>>

type Scalar = string | number | bigint | boolean

// biome-ignore format: one case a line
type BareValue<Only extends Slot, Given, Types, Otherwise> =
  [Only] extends [IntersectOf<Only>]
    ? [SlotProblem<Only, Given, Types>] extends [never]
      ? [Extract<SlotInput<Only, Types>, Scalar>] extends [never] ? Otherwise : Extract<SlotInput<Only, Types>, Scalar | null | undefined>
      : Problem<SlotProblem<Only, Given, Types>>
    : Otherwise

type Or<Refused, Otherwise> = [Refused] extends [never] ? Otherwise : Refused

/** The short forms cannot hold a required query key, so that must be in the query. */
// biome-ignore format: one case a line
type ShortForm<Each extends Target, Given, GivenQuery, Shape = ParamsShape<Each, GivenQuery>> =
  [GivenQuery, [NeededQuery<Each>]] extends [undefined, [never]] | [object, unknown]
    ? Each['slots'] extends Parsed<infer Named, infer Splats>
      ? [Given] extends [null | undefined] ? ([NeededParams<Each['slots'], Each['defaults']>] extends [never] ? Given : Shape) :
        Each['slots'] extends Parsed<never, []> ? Shape :
        [Given, Named] extends [readonly unknown[], never] ? Or<RefusedSplat<Splats, Given, Each['types']>, SplatInput<Splats, Each['types']>> :
        [Given, Splats] extends [Scalar | null | undefined, []] ? BareValue<Named, Given, Each['types'], Shape> :
        Shape
      : Given
    : Shape

// biome-ignore format: one case a line
type ParamsFor<Each extends Target, Given, GivenQuery> =
  unknown extends Given ? ParamsShape<Each, GivenQuery> :
  [Given] extends [Scalar | readonly unknown[] | null | undefined] ? ShortForm<Each, Given, GivenQuery> :
  | WithFaults<ParamsShape<Each, GivenQuery>, ParamsFaults<Each['slots'], Given, Each['types']> | QueryFaults<Keys<Each>, Given, Each['types']>>
  | (undefined extends Given ? ([Needs<Each>] extends [never] ? undefined : never) : never)

type Undeclared<Each extends Target, Given> =
  Exclude<keyof Given, Keys<Each>['name']> extends infer Key extends string
    ? Key extends unknown
      ? [Key, Problem<`the query key ${Key} is not declared`>]
      : never
    : never

// An interface has no index signature, so an open query is checked key by key.
// biome-ignore format: one case a line
export type OpenQueryFor<Given> =
  unknown extends Given ? OpenQuery :
  [Given] extends [OpenQuery | undefined] ? OpenQuery :
  Given extends Iterable<unknown> ? 'the query must be a plain object, not a list, a Map or text' :
  Given extends object ? { [Key in keyof Given]: Given[Key] extends QueryValue ? Given[Key] : 'a query takes text, numbers, booleans and lists of them' } :
  OpenQuery

type QueryFor<Each extends Target, Given, GivenParams> = Each['query'] extends undefined
  ? OpenQueryFor<Given>
  : WithFaults<
      QueryInput<Keys<Each>, Each['types'], Exclude<NeededQuery<Each>, Supplied<GivenParams>>>,
      QueryFaults<Keys<Each>, Given, Each['types']> | (Given extends object ? Undeclared<Each, Given> : never)
    >

/** What suits every member of a union of boxed types. */
type ForAll<Boxes extends [unknown]> =
  IntersectOf<Boxes> extends infer All extends [unknown] ? ([Boxes] extends [All] ? Boxes[0] : Agreed<All[0]>) : never

// biome-ignore format: one case a line
type Agreed<Value> =
  [Value] extends [never] ? Problem<'the routes in this union disagree on this type'> :
  Value extends Scalar | readonly unknown[] | null | undefined ? Value :
  { [Key in keyof Value as Exclude<Key, symbol>]: [Value[Key]] extends [never] ? Agreed<never> : Value[Key] }

type ParamsForAll<Found, Given, GivenQuery> = ForAll<
  Found extends Target ? [ParamsFor<Found, Given, GivenQuery>] : never
>
type QueryForAll<Found, Given, GivenParams> = ForAll<
  Found extends Target ? [QueryFor<Found, Given, GivenParams>] : never
>

// biome-ignore format: one case a line
type CheckedArguments<Found, Args, Options> =
  [Found] extends [Target]
    ? Args extends readonly [infer Params, ...unknown[]]
      ? [params: ParamsForAll<Found, Params, Second<Args>>, query?: QueryForAll<Found, Second<Args>, Params>, options?: Options]
      : [params?: ParamsForAll<Found, unknown, unknown>, query?: QueryForAll<Found, unknown, unknown>, options?: Options]
    : unknown[]

type Second<Args> = Args extends readonly [unknown, infer Query, ...unknown[]] ? Query : undefined

// Most links give an object of ordinary values to a route of ordinary types. Their parameter types depend on the
// route alone, so the checker works them out once for all such links.
// biome-ignore format: one case a line
type IsOrdinary<Value> =
  Value extends '' | '.' | '..' ? false :
  Value extends string ? true :
  Value extends number ? (number extends Value ? true : `${Value}` extends `${bigint}` ? true : false) :
  false

type OrdinaryTarget = Target<Parsed<Slot<string, '' | 'Str' | 'Int' | `Enum[${string}]`>, []>, undefined>

type OrdinaryArguments<Found, Options, All = Found> = Found extends OrdinaryTarget
  ? [All] extends [Found]
    ? Tuple<PathShape<Found>, Options>
    : undefined
  : undefined

type Tuple<Params, Options> = [params: Params, query?: OpenQuery, options?: Options]

// biome-ignore format: one case a line
type LinkArguments<Found, Args, Options> =
  Args extends readonly [infer Params]
    ? AreOrdinary<Params[keyof Params]> extends true ? OrdinaryArguments<Found, Options> : undefined
    : undefined

// With no values at all, the argument may be `undefined` and not an object.
type AreOrdinary<Values> = [Values] extends [never] ? false : IsOrdinary<Values>

// biome-ignore format: one case a line
type NameProblem<Found, Name extends string> =
  RegExp extends Found ? Problem<`${Name} is a RegExp route, which has no link`> :
  Problem<`the link needs params: ${Needs<Found> & string}`>

/** Whether the name is known, has a link, and is not left without params that it needs. */
type IsLinkable<Found, IsAlone> = [Found] extends [Target]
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
      Opaque<Map[Name] extends Target | RegExp ? NameProblem<Map[Name], Name> : KnownName<Name, keyof Map>>,
    ...rest:
      Forwarded extends true ? [params?: ParamsOf<Map, Name, Forwarded>, query?: QueryOf<Map, Name, Forwarded>, options?: Options] :
      LinkArguments<Map[Name], Args, Options> extends infer Ordinary extends unknown[] ? Ordinary :
      CheckedArguments<Map[Name], Args, Options> extends infer Checked extends unknown[] ? Checked :
      Args & readonly unknown[]
  ): Result
}

/** A function that builds a link by name. As an interface, it keeps its name in a user's declaration files. */
export interface LinkFunction<Routes extends AnyRoute, Types, Defaults, Options, Result>
  extends LinkSignature<Targets<Routes, Types, Defaults>, Options, Result> {}

/** A link as one object: a union told apart by `name`. */
export type LinkObject<Routes extends AnyRoute, Types, Defaults> = Routes extends unknown
  ? TargetOf<Routes['spec'], Routes['query'], Types, Defaults> extends infer Each extends Target
    ? ComputeRaw<
        { name: Routes['name']; hash?: string | undefined } & Property<
          'params',
          PathShape<Each>,
          NeededParams<Each['slots'], Defaults>
        > &
          Property<'query', QueryFor<Each, unknown, unknown>, NeededQuery<Each>>
      >
    : never
  : never

type Property<Key extends string, Value, Needed> = [Needed] extends [never]
  ? { [_ in Key]?: Value | undefined }
  : { [_ in Key]: Value }

/** Some of the values of the routes in `Found`, for `isCurrent`. */
export type SomeParams<Found> = Found extends Target
  ?
      | Partial<ParamsShape<Found, unknown>>
      | (Found['slots'] extends Parsed<infer Named, []>
          ? [Named] extends [never]
            ? never
            : BareValue<Named, unknown, Found['types'], never>
          : never)
  : NoParams
