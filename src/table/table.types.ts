import type { GenericOpenQuery, OpenQueryFor } from '../link/arguments.types.js'
import type { FormRoutes } from '../link/form.types.js'
import type { LinkOptions } from '../link/link.js'
import type { LinkFunction } from '../link/link.types.js'
import type { LinkArgument, SomeParams } from '../link/link-object.types.js'
import type { KnownNameOrPattern, Picked } from '../link/names.types.js'
import type { Targets } from '../link/target.types.js'
import type { MatchOf } from '../match/match.types.js'
import type { RequestHeaders } from '../match/route.js'
import type { Keys } from '../shared.types.js'
import type { Addressed, AnyRoute } from '../spec/route.types.js'
import type { ParamType } from '../values/custom.js'
import type { HasDefault } from '../values/fields.types.js'
import type { LenientQueryKey, OpenQuery, QueryKey } from '../values/query.types.js'
import type { Add, AnyVerb, Grouping, Merge, ToManifest, Verb, With } from './builder.types.js'
import type { PathWithFunction } from './changes.types.js'
import type { LinkProps, RouteMatch } from './helpers.types.js'
import type { EntriesIn } from './methods.types.js'
import type { CustomValues, GoodTypes } from './settings.types.js'
import type { StoredTable } from './to-manifest.js'

// The keys under which a table's type keeps what it knows. They exist in the types alone.
export declare const routesKey: Keys['routes']
export declare const typesKey: Keys['types']
export declare const defaultsKey: Keys['defaults']
export declare const methodsKey: Keys['methods']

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
  readonly [methodsKey]: UriForRoute.MethodEntries<Methods>
}

export type RoutesOf<Table extends Described> = Table[typeof routesKey]
export type TypesOf<Table extends Described> = Table[typeof typesKey]
export type DefaultsOf<Table extends Described> = Table[typeof defaultsKey]
export type MethodsOf<Table extends Described> = EntriesIn<Table[typeof methodsKey]>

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
  linkTo(link: LinkProps<this>): string
  // Against overloads the checker takes `Found` for `any`, so every table fits, and its matches are not worked out.
  match<Found = RouteMatch<this>>(url: Url): Uninferred<Found> | undefined
  match<Found = RouteMatch<this>>(
    url: Url,
    method: string | undefined,
    headers?: RequestHeaders,
  ): Uninferred<Found> | undefined
  isCurrent(url: Url, name: string): boolean
  toManifest(): Manifest
  readonly uriFor: PlainLinkFunction
}

/**
 * A table as JSON. Its type keeps the routes that it holds, for `fromManifest`.
 * @example const manifest: Manifest = routes.toManifest({ except: 'admin.*' })
 */
export interface Manifest<
  out Routes extends AnyRoute = AnyRoute,
  Types = unknown,
  Defaults = unknown,
  Methods extends string = string,
> extends Described<Routes, Types, Defaults, Methods>,
    Omit<StoredTable, 'version'> {
  /** The oldest version that can hold the table. The type sees that in its routes, but not in its base. */
  readonly version: 1 | VersionFor<Routes, Types>
}

// biome-ignore format: one case a line
type VersionFor<Routes extends AnyRoute, Types> =
  Routes extends unknown
    ? ([Addressed<Routes>] extends [never] ? 1 : 2) | VersionForKey<Routes['query'], Types>
    : never

// biome-ignore format: one case a line
type VersionForKey<Key, Types> =
  Key extends undefined ? 1 :
  (Key extends LenientQueryKey ? 4 : never) | VersionForDeclared<Key, Types>

// biome-ignore format: one case a line
type VersionForDeclared<Key, Types> =
  Key extends QueryKey<string, `${string}${'=' | '[,]'}${string}`>
    ? HasDefault<Key['declared'], keyof Types> extends true ? 3 : Key['declared'] extends `${string}[,]` ? 2 : 1
    : 1

type ListedRoute<Name> = {
  name: Name
  /** In upper case; `['ANY']` for a route that answers all. */
  methods: string[]
  spec: string | RegExp
  /** For a RegExp route, the prefix that it stands under. */
  prefix?: string
}

type ListedAddresses<Routes> = [Routes] extends [never]
  ? unknown
  : { subdomain?: string; translations?: Record<string, string>; was?: string[] }

/**
 * The type of `uriFor`.
 * @example const asset: PlainLinkFunction = routes.uriFor
 */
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

/**
 * An immutable table of named routes. Its functions work detached.
 * `Methods` holds entries such as `'POST books.create'`, and plays no part when two tables are compared.
 * @example const routes: RouteTable<Route<'home', '/'>> = defineRoutes().get('home', '/')
 */
export interface RouteTable<
  in out Routes extends AnyRoute = never,
  in out Types = unknown,
  in out Defaults = never,
  Methods extends string = string,
> {
  readonly [routesKey]: Routes
  readonly [typesKey]: Types
  readonly [defaultsKey]: Defaults
  readonly [methodsKey]: UriForRoute.MethodEntries<Methods>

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
  readonly add: Add<Routes, Types, Defaults, UriForRoute.MethodEntries<Methods>>

  /** Adds the routes of `group` under a path, or under a path for each locale. `name` goes before their names. */
  readonly prefix: Grouping<'prefix', Routes, Types, Defaults, UriForRoute.MethodEntries<Methods>>

  /** Adds the routes of `group` on a subdomain of the base, such as `'api'` or `':tenant'`. */
  readonly subdomain: Grouping<'subdomain', Routes, Types, Defaults, UriForRoute.MethodEntries<Methods>>

  /** Adds the routes and param types of another table. The base and defaults of this one hold for all. */
  readonly merge: Merge

  /** The same table under a base, or with defaults. A parameter that has a default is optional. */
  readonly with: With<Routes, Types, Defaults, UriForRoute.MethodEntries<Methods>>

  /** The link to a route: absolute if the base has an origin, else from the root. */
  readonly uriForRoute: LinkFunction<Routes, Types, Defaults, LinkOptions, string>
  /** As `uriForRoute`, but never with an origin. */
  readonly pathForRoute: LinkFunction<Routes, Types, Defaults, LinkOptions, string>
  /** As `uriForRoute`, from one object, such as the props of a `<Link>`. */
  readonly linkTo: (link: LinkArgument<Routes, Types, Defaults>) => string
  /** The `action` and `method` of a `<form>` that submits to a route. */
  readonly formFor: LinkFunction<FormRoutes<Routes, Types>, Types, Defaults, LinkOptions, FormAttributes>
  /** The link to a plain path under the base. */
  readonly uriFor: PlainLinkFunction

  /** The first declared route that takes this absolute URL or path, with its values. */
  readonly match: (url: Url, method?: string, headers?: RequestHeaders) => MatchOf<Routes, Types> | undefined
  /** The link to a match, with some params or query keys changed. `null` removes one. */
  readonly pathWith: PathWithFunction<Routes, Types>
  /** Whether `url` leads to this route, or to any whose name begins so: `'admin.*'`. */
  readonly isCurrent: CurrentFunction<Routes, Types>
  /** The routes, in order. */
  readonly list: () => (ListedRoute<Routes['name']> & ListedAddresses<Addressed<Routes>>)[]

  /** The table as versioned JSON, for `fromManifest`. Each filter is a whole name, or a prefix and `*`. */
  readonly toManifest: ToManifest<Routes, Types, Defaults, UriForRoute.MethodEntries<Methods>>
}

/**
 * The type of a table's `isCurrent`.
 * @example const isCurrent: CurrentFunction<Route<'home', '/'>, unknown> = routes.isCurrent
 */
export interface CurrentFunction<Routes extends AnyRoute, Types> {
  <Pattern extends string>(
    url: Url,
    name: KnownNameOrPattern<Pattern, Routes['name']>,
    params?: CurrentParams<Routes, Types, Pattern>,
  ): boolean
}

export type DefineRoutes = <Given extends Readonly<Record<string, ParamType>> = Record<never, never>>(options?: {
  /** Your own param types, by the name that specs use for them. */
  readonly types?: GoodTypes<Given>
}) => RouteTable<never, CustomValues<Given>, never, never>
