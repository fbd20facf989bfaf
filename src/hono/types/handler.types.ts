import type { Context, Env, Input } from 'hono'
import type { BlankEnv, BlankInput } from 'hono/types'
import type { RedirectStatusCode } from 'hono/utils/http-status'
import type { FormRoutes } from '../../link/form.types.js'
import type { LinkOptions } from '../../link/link.js'
import type { LinkFunction } from '../../link/link.types.js'
import type { LinkArgument } from '../../link/link-object.types.js'
import type { KnownNameOrPattern } from '../../link/names.types.js'
import type { MatchedParams, MatchedQuery } from '../../match/match.types.js'
import type { NameOf } from '../../problem.types.js'
import type { Parsed, Slot } from '../../spec/parse.types.js'
import type { AnyRoute, ParseSpec, Route } from '../../spec/route.types.js'
import type { Changes } from '../../table/changes.types.js'
import type {
  CurrentParams,
  DefaultsOf,
  Described,
  FormAttributes,
  PlainLinkFunction,
  RoutesOf,
  TypesOf,
} from '../../table/table.types.js'
import type { redirectKey } from './served.types.js'

export interface RedirectOptions {
  /** Unless given, 303 after PUT, PATCH and DELETE, and else 302. */
  readonly status?: RedirectStatusCode | undefined
  readonly hash?: string | undefined
}

export interface ForwardOptions {
  /** Unless given, the request's own method if the target answers it, and else GET. */
  readonly method?: string | undefined
}

/** The link functions of a request. They follow its origin and mount, and work detached. */
export interface Links<Routes extends AnyRoute, Types = unknown, Defaults = never> {
  /** The absolute link to a route. */
  readonly uriForRoute: LinkFunction<Routes, Types, Defaults, LinkOptions, string>
  /** The link to a route, from the root. */
  readonly pathForRoute: LinkFunction<Routes, Types, Defaults, LinkOptions, string>
  /** As `uriForRoute`, from one object. */
  readonly linkTo: (link: LinkArgument<Routes, Types, Defaults>) => string
  /** The absolute link to a plain path under the mount. */
  readonly uriFor: PlainLinkFunction
  /** Whether this request is for that route, or for any whose name begins so: `'admin.*'`. */
  readonly isCurrent: <Pattern extends string>(
    name: KnownNameOrPattern<Pattern, Routes['name']>,
    params?: CurrentParams<Routes, Types, Pattern>,
  ) => boolean
}

/** What `linksFor` gives. */
export interface PageLinks<Routes extends AnyRoute, Types = unknown, Defaults = never>
  extends Links<Routes, Types, Defaults> {
  /** The `action` and `method` of a `<form>` that submits to a route. */
  readonly formFor: LinkFunction<FormRoutes<Routes, Types>, Types, Defaults, LinkOptions, FormAttributes>
  /** This page's link with some params or query keys changed. `null` removes one. */
  pathWith(changes: Readonly<Record<string, unknown>>): string
  /** As `pathWith`, but absolute. */
  uriWith(changes: Readonly<Record<string, unknown>>): string
}

/** Keeps a type parameter from being inferred, so that it takes its default. */
type AsStated<Type> = [Type][Type extends unknown ? 0 : never]

/** What `route.redirect` gives. The key keeps a handler's other answers from merging with it into a plain `Response`. */
export interface Redirect extends Response {
  readonly [redirectKey]?: true
}

/** What a handler knows of its route. */
export interface CurrentRoute<
  Name extends string,
  out Params,
  out Query,
  in out Routes extends AnyRoute,
  in out Types,
  in out Defaults,
> extends Links<Routes, Types, Defaults> {
  // The template leaves this one variance unsure, at little cost, so routes of different tables are compared in full.
  readonly name: `${Name}`
  readonly params: Params
  readonly query: Query
  /** The `action` and `method` of a `<form>` that submits to a route. */
  readonly formFor: LinkFunction<FormRoutes<Routes, Types>, Types, Defaults, LinkOptions, FormAttributes>
  // Named in a default alone, the changes do not keep one handler from serving several routes.
  /** This page's link with some params or query keys changed. `null` removes one. */
  pathWith<Own = Changes<Params, Query>>(changes: AsStated<Own>): string
  /** As `pathWith`, but absolute. */
  uriWith<Own = Changes<Params, Query>>(changes: AsStated<Own>): string
  readonly redirect: LinkFunction<Routes, Types, Defaults, RedirectOptions, Redirect>
  /** Answers with another route, through that route's middleware. */
  readonly forward: LinkFunction<Routes, Types, Defaults, ForwardOptions, Promise<Response>>
  /** Leaves the request to the next route that takes it. */
  readonly pass: () => Promise<Response>
}

export type ByName<Routes extends AnyRoute> = { [Each in Routes as NameOf<Each>]: Each }

// A name that is not known has had its error, so its handler gets a loose route and no more.
export type Named<Map extends Record<string, unknown>, Name extends string> = Map[Name] extends infer Found extends
  AnyRoute
  ? Found
  : Route<string, string>

type HonoParam<Each extends Slot> = Each extends unknown
  ? `/:${Each['name']}${Each['optional'] extends true ? '?' : ''}`
  : never

/** A path from which Hono works out the types of `c.req.param()`. */
type HonoPath<Slots> = Slots extends Parsed ? '/' | HonoParam<Slots['named']> : string

// Of `flag ? one : other`, `Result` is inferred from one handler alone. Written plainly beside it, these two would be
// left out of what is inferred.
type AnyResult<Generic> = Generic extends unknown ? Response | Promise<Response> : never

export type Handler<
  Own extends AnyRoute,
  OwnTypes,
  Routes extends AnyRoute,
  Types,
  Defaults,
  AppEnv extends Env,
  Valid extends Input,
  Result = never,
> = (
  c: Context<AppEnv, HonoPath<ParseSpec<Own['spec'], OwnTypes>>, Valid>,
  route: CurrentRoute<
    Own['name'],
    MatchedParams<Own['spec'], OwnTypes>,
    MatchedQuery<Own['query'], OwnTypes>,
    Routes,
    Types,
    Defaults
  >,
) => Result | AnyResult<Valid>

/** A handler in a file of its own. `Valid` is what its validators give to `c.req.valid()`. */
export type RouteHandler<
  Table extends Described,
  Name extends RoutesOf<Table>['name'],
  AppEnv extends Env = BlankEnv,
  Valid extends Input = BlankInput,
> = Handler<
  Named<ByName<RoutesOf<Table>>, Name>,
  TypesOf<Table>,
  RoutesOf<Table>,
  TypesOf<Table>,
  DefaultsOf<Table>,
  AppEnv,
  Valid
>
