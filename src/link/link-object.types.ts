// A route's values outside a call: as the one object of `linkTo`, and in part for `isCurrent`.

import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { Parsed } from '../spec/parse.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type { BareValue, ParamsShape, PathShape, QueryFor } from './arguments.types.js'
import type { NeededParams, NoParams } from './params.types.js'
import type { NeededQuery, Target, TargetOf } from './target.types.js'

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
    : string extends Routes['spec']
      ? LooseLinkObject<Routes['name']>
      : never
  : never

/** The link to a route of which nothing is known, as in `AnyRouteTable`. */
type LooseLinkObject<Name> = {
  name: Name
  params?: object | undefined
  query?: object | undefined
  hash?: string | undefined
}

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
