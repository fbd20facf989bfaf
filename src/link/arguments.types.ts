// The types of `params` and `query`, given a target and the arguments as they were written.

import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { IntersectOf } from 'ts-toolbelt/out/Union/IntersectOf.js'
import type { Problem } from '../problem.types.js'
import type { Parsed, Slot } from '../spec/parse.types.js'
import type { IsOpen, OpenQuery, QueryFaults, QueryInput, QueryValue } from '../values/query.types.js'
import type {
  NeededParams,
  ParamsFaults,
  ParamsInput,
  RefusedSplat,
  SlotInput,
  SlotProblem,
  SplatInput,
} from './params.types.js'
import type { MayHaveValue } from './stray-keys.types.js'
import type { Keys, NeededQuery, Needs, Target } from './target.types.js'

/** The keys that an argument is sure to give a value. */
type Supplied<Given> = Given extends object
  ? keyof { [Key in keyof Given as [Given[Key]] extends [NonNullable<unknown>] ? Key : never]: 0 }
  : never

type WithFaults<Shape, Faults extends [PropertyKey, unknown]> = [Faults] extends [never]
  ? Shape
  : ComputeRaw<Omit<Shape, Faults[0]> & { [Each in Faults as Each[0]]: Each[1] }>

export type PathShape<Each extends Target> = ParamsInput<Each['slots'], Each['types'], Each['defaults']>

/** With a declared query, `params` may hold its keys too, and must if there is no `query` to hold them. */
// biome-ignore format: one case a line
export type ParamsShape<Each extends Target, GivenQuery> =
  IsOpen<Each['query']> extends true ? PathShape<Each> :
  Each['slots'] extends Parsed
    ? ComputeRaw<
        & Omit<PathShape<Each>, symbol>
        & QueryInput<Keys<Each>, Each['types'], GivenQuery extends undefined ? NeededQuery<Each> : never>
      > :
  object

type Scalar = string | number | bigint | boolean

// biome-ignore format: one case a line
export type BareValue<Only extends Slot, Given, Types, Otherwise> =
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
        [Given, Splats] extends [Scalar | Date | null | undefined, []] ? BareValue<Named, Given, Each['types'], Shape> :
        Shape
      : Given
    : Shape

// biome-ignore format: one case a line
type ParamsFor<Each extends Target, Given, GivenQuery> =
  unknown extends Given ? ParamsShape<Each, GivenQuery> :
  [Given] extends [Scalar | Date | readonly unknown[] | null | undefined] ? ShortForm<Each, Given, GivenQuery> :
  | WithFaults<ParamsShape<Each, GivenQuery>, ParamsFaults<Each['slots'], Given, Each['types']> | QueryFaults<Keys<Each>, Given, Each['types']>>
  | (undefined extends Given ? ([Needs<Each>] extends [never] ? undefined : never) : never)

// biome-ignore format: one case a line
type Undeclared<Each extends Target, Given, Key = Exclude<keyof Given, Keys<Each>['name']>> =
  Key extends string
    ? MayHaveValue<Given[Key & keyof Given]> extends true ? [Key, Problem<`the query key ${Key} is not declared`>] : never
    : never

// An interface has no index signature, so an open query is checked key by key.
// biome-ignore format: one case a line
export type OpenQueryFor<Given> =
  unknown extends Given ? OpenQuery :
  [Given] extends [OpenQuery | undefined] ? OpenQuery :
  Given extends Iterable<unknown> ? 'the query must be a plain object, not a list, a Map or text' :
  Given extends object ? { [Key in keyof Given]: Given[Key] extends QueryValue ? Given[Key] : 'a query takes text, numbers, booleans and lists of them' } :
  OpenQuery

/** As `OpenQueryFor`, for a type parameter: the checker resolves the index by its constraint. */
export type GenericOpenQuery<Given> = { fits: object; other: OpenQuery }[Given extends OpenQueryFor<Given>
  ? 'fits'
  : 'other']

export type QueryFor<Each extends Target, Given, GivenParams> =
  IsOpen<Each['query']> extends true
    ? OpenQueryFor<Given>
    : WithFaults<
        QueryInput<Keys<Each>, Each['types'], Exclude<NeededQuery<Each>, Supplied<GivenParams>>>,
        QueryFaults<Keys<Each>, Given, Each['types']> | (Given extends object ? Undeclared<Each, Given> : never)
      >

/** What suits every member of a union of boxed types. */
export type ForAll<Boxes extends [unknown]> =
  IntersectOf<Boxes> extends infer All extends [unknown] ? ([Boxes] extends [All] ? Boxes[0] : Agreed<All[0]>) : never

// biome-ignore format: one case a line
type Agreed<Value> =
  [Value] extends [never] ? Problem<'the routes in this union disagree on this type'> :
  Value extends Scalar | readonly unknown[] | null | undefined ? Value :
  { [Key in keyof Value as Exclude<Key, symbol>]: [Value[Key]] extends [never] ? Agreed<never> : Value[Key] }

export type ParamsForAll<Found, Given, GivenQuery> = ForAll<
  Found extends Target ? [ParamsFor<Found, Given, GivenQuery>] : never
>
export type QueryForAll<Found, Given, GivenParams> = ForAll<
  Found extends Target ? [QueryFor<Found, Given, GivenParams>] : never
>
