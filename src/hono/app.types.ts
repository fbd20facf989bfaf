import type { Context, Env, ErrorHandler, Hono, Input, Next } from 'hono'
import type { BlankEnv, BlankInput } from 'hono/types'
import type { IntersectOf } from 'ts-toolbelt/out/Union/IntersectOf.js'
import type { KnownName } from '../link/names.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type {
  Declared,
  GoodQuery,
  GoodSpec,
  MethodsOption,
  NewName,
  QueryOption,
  RouteOptions,
} from '../table/declare.types.js'
import type { RouteTable } from '../table/table.types.js'
import type { AddressOptions } from './address.js'
import type { ByName, Handler, Named } from './handler.types.js'

// The signature types a middleware that is written in place. `CallableFunction` lets in one with an `Env` of its own.
type MiddlewareList<AppEnv extends Env> = readonly (
  | ((c: Context<AppEnv, string, BlankInput>, next: Next) => unknown)
  | CallableFunction
)[]

type IsAny<Type> = 0 extends 1 & Type ? true : false

type Brings<Middleware> = Middleware extends (
  c: Context<infer Added, infer _ extends string, infer Valid>,
  next: Next,
) => unknown
  ? {
      env: IsAny<Added> extends true ? BlankEnv : Env extends Added ? BlankEnv : Added
      valid: IsAny<Valid> extends true ? BlankInput : Valid
    }
  : never

type All<Each, Constraint> = IntersectOf<Each> extends infer Joined extends Constraint ? Joined : Record<never, never>

type EnvAfter<AppEnv extends Env, List> = List extends readonly (infer Middleware)[]
  ? AppEnv & All<Brings<Middleware>['env'], Env>
  : AppEnv

type ValidAfter<List> = List extends readonly (infer Middleware)[]
  ? All<Brings<Middleware>['valid'], Input>
  : BlankInput

// Hono's own types would let a handler read variables and validated input that nothing has set.
type Fits<Has, Needs> = Has extends Needs ? unknown : 'the handler needs an Env or a validator that it is not given'

// The overloads differ in their number of arguments, so a mistake is reported against one of them alone.
// The `Used` parameters let in a handler that was typed by a part of the table, or of the `Env`.
interface Handle<Routes extends AnyRoute, Types, Defaults, AppEnv extends Env> {
  <
    Name extends string,
    Used extends Routes = Routes,
    UsedTypes = Types,
    UsedDefaults extends Defaults = Defaults,
    UsedEnv extends Env = AppEnv,
    UsedValid extends Input = BlankInput,
  >(
    name: KnownName<Name, Routes['name']>,
    handler: Handler<Named<ByName<Routes>, Name>, Types, Used, UsedTypes, UsedDefaults, UsedEnv, UsedValid> &
      Fits<[AppEnv, BlankInput], [UsedEnv, UsedValid]>,
  ): RouteApp<Routes, Types, Defaults, AppEnv>
  <
    Name extends string,
    const List extends MiddlewareList<AppEnv>,
    Used extends Routes = Routes,
    UsedTypes = Types,
    UsedDefaults extends Defaults = Defaults,
    UsedEnv extends Env = EnvAfter<AppEnv, List>,
    UsedValid extends Input = ValidAfter<List>,
  >(
    name: KnownName<Name, Routes['name']>,
    middleware: List,
    handler: Handler<Named<ByName<Routes>, Name>, Types, Used, UsedTypes, UsedDefaults, UsedEnv, UsedValid> &
      Fits<[EnvAfter<AppEnv, List>, ValidAfter<List>], [UsedEnv, UsedValid]>,
  ): RouteApp<Routes, Types, Defaults, AppEnv>
}

type NewHandler<Own extends AnyRoute, Routes extends AnyRoute, Types, Defaults, AppEnv extends Env, List> = Handler<
  Own,
  Types,
  Routes | Own,
  Types,
  Defaults,
  EnvAfter<AppEnv, List>,
  ValidAfter<List>
>

interface Verb<Routes extends AnyRoute, Types, Defaults, AppEnv extends Env, More = unknown> {
  <Name extends string, Spec extends string | RegExp>(
    name: NewName<Name, Routes['name']>,
    spec: GoodSpec<Spec, Types>,
    handler: NewHandler<Declared<Name, Spec, undefined>, Routes, Types, Defaults, AppEnv, undefined>,
  ): RouteApp<Routes | Declared<Name, Spec, undefined>, Types, Defaults, AppEnv>
  <
    Name extends string,
    Spec extends string | RegExp,
    const Query extends QueryOption | undefined = undefined,
    const List extends MiddlewareList<AppEnv> = MiddlewareList<AppEnv>,
  >(
    name: NewName<Name, Routes['name']>,
    spec: GoodSpec<Spec, Types>,
    optionsOrMiddleware: (RouteOptions<GoodQuery<Query, Spec, Types>> & More) | (List & readonly unknown[]),
    handler: NewHandler<Declared<Name, Spec, Query>, Routes, Types, Defaults, AppEnv, List>,
  ): RouteApp<Routes | Declared<Name, Spec, Query>, Types, Defaults, AppEnv>
  <
    Name extends string,
    Spec extends string | RegExp,
    const List extends MiddlewareList<AppEnv>,
    const Query extends QueryOption | undefined = undefined,
  >(
    name: NewName<Name, Routes['name']>,
    spec: GoodSpec<Spec, Types>,
    options: RouteOptions<GoodQuery<Query, Spec, Types>> & More,
    middleware: List,
    handler: NewHandler<Declared<Name, Spec, Query>, Routes, Types, Defaults, AppEnv, List>,
  ): RouteApp<Routes | Declared<Name, Spec, Query>, Types, Defaults, AppEnv>
}

export interface RouteApp<
  Routes extends AnyRoute = never,
  Types = unknown,
  Defaults = never,
  AppEnv extends Env = BlankEnv,
> {
  /** Binds a handler, and any middleware, to a route of the table. */
  readonly handle: Handle<Routes, Types, Defaults, AppEnv>
  /** Declares a route and binds its handler, which can link to itself and to all that is declared before it. */
  readonly get: Verb<Routes, Types, Defaults, AppEnv>
  readonly post: Verb<Routes, Types, Defaults, AppEnv>
  readonly put: Verb<Routes, Types, Defaults, AppEnv>
  readonly patch: Verb<Routes, Types, Defaults, AppEnv>
  readonly delete: Verb<Routes, Types, Defaults, AppEnv>
  readonly del: Verb<Routes, Types, Defaults, AppEnv>
  readonly options: Verb<Routes, Types, Defaults, AppEnv>
  readonly any: Verb<Routes, Types, Defaults, AppEnv, MethodsOption>
  /** The whole table. */
  readonly routes: RouteTable<Routes, Types, Defaults>
  /** Registers the routes in table order, and gives the Hono app. Throws if one has no handler. */
  readonly toApp: () => Hono<AppEnv>
}

export interface AppOptions<AppEnv extends Env = BlankEnv> extends AddressOptions {
  /** The Hono app to register on, with any base path and routes. It gives handlers their `Env`. */
  readonly app?: { readonly routes: unknown; readonly onError: (handler: ErrorHandler<AppEnv>) => unknown } | undefined
}

export type CreateApp = <
  Routes extends AnyRoute = never,
  Types = unknown,
  Defaults = never,
  AppEnv extends Env = BlankEnv,
>(
  routes?: RouteTable<Routes, Types, Defaults>,
  options?: AppOptions<AppEnv>,
) => RouteApp<Routes, Types, Defaults, AppEnv>
