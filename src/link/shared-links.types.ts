// The compiler splits `{ name: 'a' | 'b' }` to fit it to a union that is told apart by `name`, but only up to 25 names.
// So where more routes than that take the same values, as those of a menu do, `linkTo` takes a member for them all.
import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { OneOf } from '../problem.types.js'
import type { Parsed, Slot } from '../spec/parse.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type { IsOpen, QueryKey } from '../values/query.types.js'
import type { PathShape, QueryFor } from './arguments.types.js'
import type { NeededParams, ParamsInput } from './params.types.js'
import type { Keys, NeededQuery, Target, TargetOf } from './target.types.js'

export type Property<Key extends string, Value, Needed> = [Needed] extends [never]
  ? { [_ in Key]?: Value | undefined }
  : { [_ in Key]: Value }

type Split<Names> = Names extends unknown ? { name: Names } : never

/** Asks the compiler itself, which is cheaper than counting. */
export type AreTooMany<Names> = { name: Names } extends Split<Names> ? false : true

/** One way to give a route's `params` or `query`. Routes take the same type if they have the same `id`. */
interface Way<Id extends string = string, Value = unknown, Needed = unknown, Declared = unknown> {
  readonly id: Id
  readonly value: Value
  readonly needed: Needed
  /** All the keys that the route has, including those that this way leaves out. */
  readonly declared: Declared
}

type Joined<Texts, One = OneOf<Texts>> = [Texts] extends [never] ? '' : `${One & string} ${Joined<Exclude<Texts, One>>}`

type SlotId<Each extends Slot> = Each extends unknown ? `${Each['name']}[${Each['type']}]${Each['optional']}` : never

type SplatsId<Splats> = Splats extends [infer First extends Slot, ...infer Rest]
  ? `${SlotId<First>}${SplatsId<Rest>}`
  : ''

type ParamsWay<Slots, Each extends Target> =
  Slots extends Parsed<infer Named, infer Splats>
    ? Way<
        `${Joined<SlotId<Named>>}${SplatsId<Splats>}`,
        ParamsInput<Slots, Each['types'], Each['defaults']>,
        NeededParams<Slots, Each['defaults']>,
        Exclude<keyof PathShape<Each>, symbol>
      >
    : never

type NeededSlots<Slots, Needed> = Slots extends Parsed
  ? Parsed<Extract<Slots['named'], { name: Needed }>, 'splat' extends Needed ? Slots['splats'] : []>
  : never

/** With all its params, or with only those that it needs. */
type ParamsWays<Each extends Target> = ParamsWay<
  Each['slots'] | NeededSlots<Each['slots'], NeededParams<Each['slots'], Each['defaults']>>,
  Each
>

type KeyId<Key extends QueryKey> = Key extends unknown ? `${Key['name']}=${Key['declared']}` : never

/** With its own query, or with none if it needs none. */
// biome-ignore format: one case a line
type QueryWays<Each extends Target> =
  | Way<IsOpen<Each['query']> extends true ? 'open' : Joined<KeyId<Keys<Each>>>, QueryFor<Each, unknown, unknown>, NeededQuery<Each>>
  | ([NeededQuery<Each>] extends [never] ? Way<'none', undefined, never> : never)

interface Member<Name = string, Params extends Way = Way, Query extends Way = Way> {
  readonly name: Name
  readonly params: Params
  readonly query: Query
}

// biome-ignore format: one case a line
type Combined<Name, Params, Query> =
  Params extends Way ? (Query extends Way ? Member<Name, Params, Query> : never) : never

type MembersOf<Name, Found> = Found extends Target<Parsed> ? Combined<Name, ParamsWays<Found>, QueryWays<Found>> : never

type Members<Routes extends AnyRoute, Types, Defaults> = Routes extends unknown
  ? MembersOf<Routes['name'], TargetOf<Routes['spec'], Routes['query'], Types, Defaults>>
  : never

/** The keys that are left out are there as `undefined`, so that they can still be read once `name` is known. */
type SharedParams<Params extends Way, Value = Params['value'], Left = Exclude<Params['declared'], keyof Value>> = [
  Left,
] extends [never]
  ? Value
  : ComputeRaw<Omit<Value, symbol> & { [Key in Left & string]?: undefined }>

type SharedLink<Group extends Member> =
  AreTooMany<Group['name']> extends true
    ? ComputeRaw<
        { name: Group['name']; hash?: string | undefined } & Property<
          'params',
          SharedParams<Group['params']>,
          Group['params']['needed']
        > &
          Property<'query', Group['query']['value'], Group['query']['needed']>
      >
    : never

type Groups<All extends Member> = {
  [Each in All as `${Each['params']['id']}?${Each['query']['id']}`]: SharedLink<Each>
}

// The conditional keeps this name off the union, where a user's declaration file could not reach it.
export type SharedLinks<Routes extends AnyRoute, Types, Defaults> =
  Groups<Members<Routes, Types, Defaults>> extends infer Map ? Map[keyof Map] : never
