// The signatures of the functions that make one table from another.
import type { AreConcrete } from '../link/generic.types.js'
import type { KnownPattern, Picked } from '../link/names.types.js'
import type { OneOf, Opaque, Unless } from '../problem.types.js'
import type { Translations } from '../spec/addresses.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type {
  Declared,
  GoodLenient,
  GoodQuery,
  GoodSpec,
  GoodWas,
  MethodsOption,
  NewName,
  QueryOption,
  RouteOptions,
  SpecArgument,
  StatedLenient,
  Taken,
  WasOption,
} from './declare.types.js'
import type { Added, Definitions, GoodDefinitions } from './definitions.types.js'
import type { GroupProblem, Place, Placed, Sound, TypesProblem } from './group.types.js'
import type { AddedMethods, EntriesIn, FilteredMethods, ListedMethods, RenamedMethods } from './methods.types.js'
import type { GoodDefaults } from './settings.types.js'
import type { Described, Manifest, MethodsOf, RoutesOf, RouteTable, SomeTable, TypesOf } from './table.types.js'

// The table comes in by `this`. A signature that named the table's own type parameters would be
// instantiated anew, with every check in it, for each link of a chain.
export type Verb<Method extends string> = <
  Routes extends AnyRoute,
  Types,
  Defaults,
  Methods extends string,
  Name extends string,
  const Spec extends SpecArgument,
  const Query extends QueryOption | undefined = undefined,
  const Was extends WasOption | undefined = undefined,
  const Lenient extends boolean | undefined = undefined,
>(
  this: RouteTable<Routes, Types, Defaults, Methods>,
  name: NewName<Name, Routes['name']>,
  spec: GoodSpec<Spec, Types>,
  options?: RouteOptions<GoodQuery<Query, Spec, Types>, GoodWas<Was, Spec, Types>, GoodLenient<Lenient, Query>> &
    StatedLenient<Lenient>,
) => RouteTable<Routes | Declared<Name, Spec, Query, Was, Lenient>, Types, Defaults, Methods | `${Method} ${Name}`>

export type AnyVerb = <
  Routes extends AnyRoute,
  Types,
  Defaults,
  Methods extends string,
  Name extends string,
  const Spec extends SpecArgument,
  const Query extends QueryOption | undefined = undefined,
  const Was extends WasOption | undefined = undefined,
  Method extends string = 'ANY',
  const Lenient extends boolean | undefined = undefined,
>(
  this: RouteTable<Routes, Types, Defaults, Methods>,
  name: NewName<Name, Routes['name']>,
  spec: GoodSpec<Spec, Types>,
  options?: RouteOptions<GoodQuery<Query, Spec, Types>, GoodWas<Was, Spec, Types>, GoodLenient<Lenient, Query>> &
    StatedLenient<Lenient> &
    MethodsOption<Method>,
) => RouteTable<
  Routes | Declared<Name, Spec, Query, Was, Lenient>,
  Types,
  Defaults,
  Methods | ListedMethods<Method, Name>
>

// These four name their table's type parameters, and so work detached. They take the methods in their holder, and state
// their variance: else the checker would compare them in full to learn how `RouteTable` varies with `Methods`.
export type Add<in out Routes extends AnyRoute, in out Types, in out Defaults, in out Held> = <
  const Given extends Definitions,
>(
  definitions: GoodDefinitions<Given, Routes['name'], Types>,
) => RouteTable<Routes | Added<Given>, Types, Defaults, EntriesIn<Held> | AddedMethods<Given>>

export type With<in out Routes extends AnyRoute, in out Types, in out Defaults, in out Held> = <
  const Given extends object = Record<never, never>,
>(settings: {
  readonly base?: string | undefined
  readonly defaults?: GoodDefaults<Given, Routes, Types>
}) => RouteTable<Routes, Types, Defaults | keyof Given, EntriesIn<Held>>

export type ToManifest<in out Routes extends AnyRoute, in out Types, in out Defaults, in out Held> = <
  Only extends string = '*',
  Except extends string = never,
>(filter?: {
  readonly only?: Patterns<Only, Routes['name']>
  readonly except?: Patterns<Except, Routes['name']>
}) => Manifest<
  Exclude<Extract<Routes, { name: Picked<Only> }>, { name: Picked<Except> }>,
  Types,
  Defaults,
  FilteredMethods<EntriesIn<Held>, Only, Except>
>

export type Grouping<
  in out Where extends Place,
  in out Routes extends AnyRoute,
  in out Types,
  in out Defaults,
  in out Held,
> = <const Spec extends string | Translations, Group extends SomeTable = EmptyTable, NamePrefix extends string = ''>(
  // A factory that is generic in the path or the name cannot be checked until it runs.
  spec: AreConcrete<[Spec | NamePrefix], Group> extends true
    ? Unless<
        | GroupProblem<
            Where,
            Spec,
            Placed<Sound<RoutesOf<Group>, TypesOf<Group>>, Where, Spec, NamePrefix>,
            Routes['name'],
            Types & TypesOf<Group>
          >
        | TypesProblem<Types, TypesOf<Group>>,
        // With no argument to infer from, as in `Parameters`, `Spec` is its constraint.
        Where extends 'prefix' ? Spec : Extract<Spec, string>
      >
    : Spec,
  group: Group | ((empty: RouteTable<never, Types, never, never>) => Group),
  options?: { readonly name?: NamePrefix },
) => RouteTable<
  Routes | Opaque<Placed<RoutesOf<Group>, Where, Spec, NamePrefix>>,
  Types & TypesOf<Group>,
  Defaults,
  EntriesIn<Held> | Opaque<RenamedMethods<MethodsOf<Group>, NamePrefix>>
>

export type Merge = <
  Routes extends AnyRoute,
  Types,
  Defaults,
  Methods extends string,
  More extends AnyRoute,
  MoreTypes,
  Unused,
  MoreMethods extends string,
>(
  this: RouteTable<Routes, Types, Defaults, Methods>,
  table: Mergeable<
    Taken<More['name'], Routes['name']> | TypesProblem<Types, MoreTypes>,
    OtherTable<More, MoreTypes, Unused, MoreMethods>
  >,
) => RouteTable<Routes | More, Types & MoreTypes, Defaults, Methods | MoreMethods>

/** A table, maybe of another installed copy. `list` tells it from a manifest, and its type is not worked out. */
interface OtherTable<Routes extends AnyRoute, Types, Defaults, Methods extends string>
  extends Described<Routes, Types, Defaults, Methods> {
  readonly list: unknown
}

type EmptyTable = RouteTable<never, unknown, never, never>

type Patterns<Pattern extends string, Names> = KnownPattern<Pattern, Names> | readonly KnownPattern<Pattern, Names>[]

// A bare sentence: against a `Problem`, the compiler would print the whole table twice.
type Mergeable<Sentence, Table> = [Sentence] extends [never] ? Table : OneOf<Sentence>
