// The verbs of an app, which declare a route and bind its handler in one call.
import type { Env } from 'hono'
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
import type { ListedMethods } from '../table/methods.types.js'
import type { RouteApp } from './app.types.js'
import type { EndpointFor } from './handle.types.js'
import type { Handler } from './handler.types.js'
import type { EnvAfter, GoodList, Items, OnceSeen, Seeing, Unfit, UntilSeen, ValidAfter } from './middleware.types.js'
import type { Bound, Covering, Detached, Endpoint, Guard } from './served.types.js'

type NewHandler<
  Own extends AnyRoute,
  Routes extends AnyRoute,
  Types,
  Defaults,
  AppEnv extends Env,
  List,
  Guards extends Guard,
  Result,
> = Handler<
  Own,
  Types,
  Routes | Own,
  Types,
  Defaults,
  EnvAfter<AppEnv, Items<List>, Covering<Guards, Own['name']>>,
  ValidAfter<Items<List>, Covering<Guards, Own['name']>>,
  Result
>

type Options<Query, Own, Method extends string> = RouteOptions<Query> &
  (Own extends 'ANY' ? MethodsOption<Method> : unknown)

export interface Verb<
  Routes extends AnyRoute,
  Types,
  Defaults,
  AppEnv extends Env,
  Methods extends string,
  Host,
  Own extends string,
> {
  <
    Name extends string,
    Spec extends string | RegExp,
    Served extends Endpoint = never,
    Guards extends Guard = never,
    Result extends Response | Promise<Response> = Response | Promise<Response>,
  >(
    this: Bound<Served, Guards> | Detached,
    name: NewName<Name, Routes['name']>,
    spec: GoodSpec<Spec, Types>,
    handler: NewHandler<Declared<Name, Spec, undefined>, Routes, Types, Defaults, AppEnv, [], Guards, Result>,
  ): RouteApp<
    Routes | Declared<Name, Spec, undefined>,
    Types,
    Defaults,
    AppEnv,
    Methods | `${Own} ${Name}`,
    Served | EndpointFor<Name, Result, never>,
    Guards,
    Host
  >
  /** Never chosen: it readies the list for a later signature. */
  <Self, Seen>(
    this: Self,
    name: string,
    spec: unknown,
    options: unknown,
    middleware: unknown,
    handler: Unfit<Seen>,
    ...none: UntilSeen<Seen>
  ): Self
  /** Never chosen: it readies the list for a later signature. */
  <Self, Seen>(
    this: Self,
    name: string,
    spec: unknown,
    middleware: unknown,
    handler: Unfit<Seen>,
    ...none: UntilSeen<Seen>
  ): Self
  <
    Name extends string,
    Spec extends string | RegExp,
    const Query extends QueryOption | undefined = undefined,
    const List extends readonly unknown[] = readonly unknown[],
    Method extends string = Own,
    Served extends Endpoint = never,
    Guards extends Guard = never,
    Result extends Response | Promise<Response> = Response | Promise<Response>,
    Known = [],
    Seen = unknown,
  >(
    this: Bound<Served, Guards> | Detached,
    name: OnceSeen<Seen, NewName<Name, Routes['name']>, Name>,
    spec: OnceSeen<Seen, GoodSpec<Spec, Types>, Spec>,
    optionsOrMiddleware:
      | Options<OnceSeen<Seen, GoodQuery<Query, Spec, Types>, Query>, Own, Method>
      | GoodList<List, Known, Seen, AppEnv, Covering<Guards, Name>>,
    handler: Seeing<
      Seen,
      NewHandler<Declared<Name, Spec, Query>, Routes, Types, Defaults, AppEnv, List, Guards, Result>
    >,
  ): RouteApp<
    Routes | Declared<Name, Spec, Query>,
    Types,
    Defaults,
    AppEnv,
    Methods | ListedMethods<Method, Name>,
    Served | EndpointFor<Name, Result, Items<List>>,
    Guards,
    Host
  >
  <
    Name extends string,
    Spec extends string | RegExp,
    const List extends readonly unknown[],
    const Query extends QueryOption | undefined = undefined,
    Method extends string = Own,
    Served extends Endpoint = never,
    Guards extends Guard = never,
    Result extends Response | Promise<Response> = Response | Promise<Response>,
    Known = [],
    Seen = unknown,
  >(
    this: Bound<Served, Guards> | Detached,
    name: OnceSeen<Seen, NewName<Name, Routes['name']>, Name>,
    spec: OnceSeen<Seen, GoodSpec<Spec, Types>, Spec>,
    options: Options<OnceSeen<Seen, GoodQuery<Query, Spec, Types>, Query>, Own, Method>,
    middleware: GoodList<List, Known, Seen, AppEnv, Covering<Guards, Name>>,
    handler: Seeing<
      Seen,
      NewHandler<Declared<Name, Spec, Query>, Routes, Types, Defaults, AppEnv, List, Guards, Result>
    >,
  ): RouteApp<
    Routes | Declared<Name, Spec, Query>,
    Types,
    Defaults,
    AppEnv,
    Methods | ListedMethods<Method, Name>,
    Served | EndpointFor<Name, Result, Items<List>>,
    Guards,
    Host
  >
}
