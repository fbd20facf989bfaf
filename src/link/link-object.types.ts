// A route's values outside a call: as the one object of `linkTo`, and in part for `isCurrent`.

import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { Parsed } from '../spec/parse.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type { BareValue, ParamsShape, PathShape, QueryFor } from './arguments.types.js'
import type { NeededParams, NoParams } from './params.types.js'
import type { AreTooMany, Property, SharedLinks } from './shared-links.types.js'
import type { NeededQuery, Target, TargetOf } from './target.types.js'

/** What `linkTo` takes. The shared members stay out of `LinkObject`, where they would keep `name` from picking one route. */
export type LinkArgument<Routes extends AnyRoute, Types, Defaults> = Links<SizeOf<Routes>, Routes, Types, Defaults>

// For a generic table, the checker takes this for the branch that is not `any`, and so sees the routes' own links alone.
// biome-ignore lint/suspicious/noExplicitAny: it is only ever compared, in `Links`
type SizeOf<Routes extends AnyRoute> = AreTooMany<Routes['name']> extends true ? any : 'small'

type Links<Size, Routes extends AnyRoute, Types, Defaults> = Size extends 'small'
  ? LinkObject<Routes, Types, Defaults>
  : LinkObject<Routes, Types, Defaults> | SharedLinks<Routes, Types, Defaults>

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
