import type { GenericOpenQuery, OpenQueryFor } from '../link/arguments.types.js'
import type { LinkOptions } from '../link/link.js'
import type { LinkFunction } from '../link/link.types.js'
import type { LinkObject, SomeParams } from '../link/link-object.types.js'
import type { KnownNameOrPattern, KnownPattern, Picked } from '../link/names.types.js'
import type { Targets } from '../link/target.types.js'
import type { MatchOf } from '../match/match.types.js'
import type { RequestHeaders } from '../match/route.js'
import type { Opaque } from '../problem.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type { ParamType } from '../values/custom.js'
import type { OpenQuery } from '../values/query.types.js'
import type {
  Added,
  Declared,
  Definitions,
  GoodDefinitions,
  GoodQuery,
  GoodSpec,
  MergeProblem,
  MethodsOption,
  NewName,
  Prefixed,
  PrefixProblem,
  QueryOption,
  RouteOptions,
  Sound,
  TypesProblem,
  Unless,
} from './declare.types.js'
import type { AddedMethods, FilteredMethods, ListedMethods, MethodEntries, RenamedMethods } from './methods.types.js'
import type { CustomValues, GoodDefaults, GoodTypes } from './settings.types.js'
import type { StoredTable } from './to-manifest.js'

// The keys under which a table's type keeps what it knows. They exist in the types alone.
export declare const routesKey: unique symbol
export declare const typesKey: unique symbol
export declare const defaultsKey: unique symbol
export declare const methodsKey: unique symbol

/** What the type of a table, or of its manifest, knows. */
export interface Described<
  Routes extends AnyRoute = AnyRoute,
  Types = unknown,
  Defaults = unknown,
  Methods extends string = string,
> {
  readonly [routesKey]: Routes
  readonly [typesKey]: Types
  readonly [defaultsKey]: Defaults
  readonly [methodsKey]: MethodEntries<Methods>
}

export type RoutesOf<Table extends Described> = Table[typeof routesKey]
export type TypesOf<Table extends Described> = Table[typeof typesKey]
export type DefaultsOf<Table extends Described> = Table[typeof defaultsKey]
export type MethodsOf<Table extends Described> =
  Table[typeof methodsKey] extends MethodEntries<infer Entries extends string> ? Entries : string

// `NoInfer` would stay on each member of the union.
type Uninferred<Type> = [Type][Type extends unknown ? 0 : never]

type Url = string | { readonly href: string }

/** A table and not a manifest. A parameter of this type costs nothing to check, and takes a generic table too. */
export interface SomeTable<
  Routes extends AnyRoute = AnyRoute,
  Types = unknown,
  Defaults = unknown,
  Methods extends string = string,
> extends Described<Routes, Types, Defaults, Methods> {
  readonly list: () => readonly { readonly name: string }[]
}

/**
 * Any table: the constraint for a function that takes one.
 * @example const href = <Table extends AnyRouteTable>(table: Table, link: LinkProps<Table>) => table.linkTo(link)
 */
export interface AnyRouteTable extends SomeTable {
  linkTo(link: LinkObject<RoutesOf<this>, TypesOf<this>, DefaultsOf<this>>): string
  // Against overloads the checker takes `Found` for `any`, so every table fits, and its matches are not worked out.
  match<Found = MatchOf<RoutesOf<this>, TypesOf<this>>>(url: Url): Uninferred<Found> | undefined
  match<Found = MatchOf<RoutesOf<this>, TypesOf<this>>>(
    url: Url,
    method: string | undefined,
    headers?: RequestHeaders,
  ): Uninferred<Found> | undefined
  isCurrent(url: Url, name: string): boolean
  toManifest(): Manifest
  readonly uriFor: PlainLinkFunction
}

/** A table as JSON. Its type keeps the routes that it holds, for `fromManifest`. */
export interface Manifest<
  Routes extends AnyRoute = AnyRoute,
  Types = unknown,
  Defaults = unknown,
  Methods extends string = string,
> extends Described<Routes, Types, Defaults, Methods>,
    StoredTable {}

type ListedRoute<Name> = {
  name: Name
  /** In upper case; `['ANY']` for a route that answers all. */
  methods: string[]
  spec: string | RegExp
  /** For a RegExp route, the prefix that it stands under. */
  prefix?: string
}

// The table comes in by `this`. A signature that named the table's own type parameters would be
// instantiated anew, with every check in it, for each link of a chain.
type Verb<Method extends string> = <
  Routes extends AnyRoute,
  Types,
  Defaults,
  Methods extends string,
  Name extends string,
  Spec extends string | RegExp,
  const Query extends QueryOption | undefined = undefined,
>(
  this: RouteTable<Routes, Types, Defaults, Methods>,
  name: NewName<Name, Routes['name']>,
  spec: GoodSpec<Spec, Types>,
  options?: RouteOptions<GoodQuery<Query, Spec, Types>>,
) => RouteTable<Routes | Declared<Name, Spec, Query>, Types, Defaults, Methods | `${Method} ${Name}`>

type AnyVerb = <
  Routes extends AnyRoute,
  Types,
  Defaults,
  Methods extends string,
  Name extends string,
  Spec extends string | RegExp,
  const Query extends QueryOption | undefined = undefined,
  Method extends string = 'ANY',
>(
  this: RouteTable<Routes, Types, Defaults, Methods>,
  name: NewName<Name, Routes['name']>,
  spec: GoodSpec<Spec, Types>,
  options?: RouteOptions<GoodQuery<Query, Spec, Types>> & MethodsOption<Method>,
) => RouteTable<Routes | Declared<Name, Spec, Query>, Types, Defaults, Methods | ListedMethods<Method, Name>>

type Merge = <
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
    MergeProblem<More['name'], Routes['name']> | TypesProblem<Types, MoreTypes>,
    RouteTable<More, MoreTypes, Unused, MoreMethods>
  >,
) => RouteTable<Routes | More, Types & MoreTypes, Defaults, Methods | MoreMethods>

export interface PlainLinkFunction {
  <Query = OpenQuery>(
    path: string,
    query?: (Query extends unknown ? OpenQueryFor<Query> : Query) | GenericOpenQuery<Query>,
    options?: LinkOptions,
  ): string
}

/**
 * What `formFor` gives.
 * @example <form {...routes.formFor('books.create')}>
 */
export interface FormAttributes {
  action: string
  method: 'get' | 'post'
}

export type CurrentParams<Routes extends AnyRoute, Types, Pattern> = SomeParams<
  Targets<Routes, Types, never>[Extract<Routes['name'], Picked<Pattern>>]
>

/** An immutable table of named routes. Its functions work detached. */
export interface RouteTable<
  in out Routes extends AnyRoute = never,
  in out Types = unknown,
  in out Defaults = never,
  Methods extends string = string,
> {
  readonly [routesKey]: Routes
  readonly [typesKey]: Types
  readonly [defaultsKey]: Defaults
  readonly [methodsKey]: MethodEntries<Methods>

  /** Gives a new table with one more route. It answers HEAD too. */
  readonly get: Verb<'GET'>
  readonly post: Verb<'POST'>
  readonly put: Verb<'PUT'>
  readonly patch: Verb<'PATCH'>
  readonly delete: Verb<'DELETE'>
  /** The same as `delete`. */
  readonly del: Verb<'DELETE'>
  readonly options: Verb<'OPTIONS'>
  /** A route for every method, or for those in `methods`. */
  readonly any: AnyVerb

  /** Many routes at once: `{ view_user: 'GET /user/:id[Int]' }`. The cheapest way to check a big table. */
  readonly add: <const Given extends Definitions>(
    definitions: GoodDefinitions<Given, Routes['name'], Types>,
  ) => RouteTable<Routes | Added<Given>, Types, Defaults, Methods | AddedMethods<Given>>

  /** Adds the routes of `group` under `path`. `name` goes before their names. */
  readonly prefix: <Path extends string, Group extends SomeTable = EmptyTable, NamePrefix extends string = ''>(
    path: Unless<
      | PrefixProblem<
          Path,
          Prefixed<Sound<RoutesOf<Group>, TypesOf<Group>>, Path, NamePrefix>,
          Routes['name'],
          Types & TypesOf<Group>
        >
      | TypesProblem<Types, TypesOf<Group>>,
      Path
    >,
    group: Group | ((empty: RouteTable<never, Types, never, never>) => Group),
    options?: { readonly name?: NamePrefix },
  ) => RouteTable<
    Routes | Opaque<Prefixed<RoutesOf<Group>, Path, NamePrefix>>,
    Types & TypesOf<Group>,
    Defaults,
    Methods | Opaque<RenamedMethods<MethodsOf<Group>, NamePrefix>>
  >

  /** Adds the routes and param types of another table. The base and defaults of this one hold for all. */
  readonly merge: Merge

  /** The same table under a base, or with defaults. A parameter that has a default is optional. */
  readonly with: <const Given extends object = Record<never, never>>(settings: {
    readonly base?: string | undefined
    readonly defaults?: GoodDefaults<Given, Routes, Types>
  }) => RouteTable<Routes, Types, Defaults | keyof Given, Methods>

  /** The link to a route: absolute if the base has an origin, else from the root. */
  readonly uriForRoute: LinkFunction<Routes, Types, Defaults, LinkOptions, string>
  /** As `uriForRoute`, but never with an origin. */
  readonly pathForRoute: LinkFunction<Routes, Types, Defaults, LinkOptions, string>
  /** As `uriForRoute`, from one object, such as the props of a `<Link>`. */
  readonly linkTo: (link: LinkObject<Routes, Types, Defaults>) => string
  /** The `action` and `method` of a `<form>` that submits to a route. */
  readonly formFor: LinkFunction<Routes, Types, Defaults, LinkOptions, FormAttributes>
  /** The link to a plain path under the base. */
  readonly uriFor: PlainLinkFunction

  /** The first declared route that takes this absolute URL or path, with its values. */
  readonly match: (url: Url, method?: string, headers?: RequestHeaders) => MatchOf<Routes, Types> | undefined
  /** Whether `url` leads to this route, or to any whose name begins so: `'admin.*'`. */
  readonly isCurrent: CurrentFunction<Routes, Types>
  /** The routes, in order. */
  readonly list: () => ListedRoute<Routes['name']>[]

  /** The table as versioned JSON, for `fromManifest`. Each filter is a whole name, or a prefix and `*`. */
  readonly toManifest: <Only extends string = '*', Except extends string = never>(filter?: {
    readonly only?: Patterns<Only, Routes['name']>
    readonly except?: Patterns<Except, Routes['name']>
  }) => Manifest<
    Exclude<Extract<Routes, { name: Picked<Only> }>, { name: Picked<Except> }>,
    Types,
    Defaults,
    FilteredMethods<Methods, Only, Except>
  >
}

type EmptyTable = RouteTable<never, unknown, never, never>

export interface CurrentFunction<Routes extends AnyRoute, Types> {
  <Pattern extends string>(
    url: Url,
    name: KnownNameOrPattern<Pattern, Routes['name']>,
    params?: CurrentParams<Routes, Types, Pattern>,
  ): boolean
}

type Patterns<Pattern extends string, Names> = KnownPattern<Pattern, Names> | readonly KnownPattern<Pattern, Names>[]

// A bare sentence: against a `Problem`, the compiler would print the whole table twice.
type Mergeable<Sentence, Table> = [Sentence] extends [never] ? Table : Sentence

export type DefineRoutes = <Given extends Readonly<Record<string, ParamType>> = Record<never, never>>(options?: {
  /** Your own param types, by the name that specs use for them. */
  readonly types?: GoodTypes<Given>
}) => RouteTable<never, CustomValues<Given>, never, never>
