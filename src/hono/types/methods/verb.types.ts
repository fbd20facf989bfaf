// The verbs of an app, which declare a route and bind its handler in one call.
import type { Env } from 'hono'
import type { AnyRoute } from '../../../spec/route.types.js'
import type {
  Declared,
  GoodQuery,
  GoodSpec,
  GoodWas,
  MethodsOption,
  NewName,
  QueryOption,
  RouteOptions,
  SpecArgument,
  WasOption,
} from '../../../table/declare.types.js'
import type { ListedMethods } from '../../../table/methods.types.js'
import type { Bound, Covering, Detached, Endpoint, Guard } from '../../served.types.js'
import type { RouteApp } from '../app.types.js'
import type { Handler } from '../handler.types.js'
import type { EnvAfter, GoodList, Items, ValidAfter } from '../middleware.types.js'
import type { OnceSeen, Seeing, Unfit, UnseenHandler } from './first-look.types.js'
import type { EndpointFor } from './handle.types.js'

// The route is inferred from the name and the spec, and never from the parameters of its handler.
type Uninferred<Own> = Own extends infer Same extends AnyRoute ? Same : never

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

type Options<Query, Was, Own, Method extends string> = RouteOptions<Query, Was> &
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
    const Spec extends SpecArgument,
    Served extends Endpoint = never,
    Guards extends Guard = never,
    Result extends Response | Promise<Response> = Response | Promise<Response>,
  >(
    this: Bound<Served, Guards> | Detached,
    name: NewName<Name, Routes['name']>,
    spec: GoodSpec<Spec, Types>,
    handler: NewHandler<
      Uninferred<Declared<Name, Spec, undefined>>,
      Routes,
      Types,
      Defaults,
      AppEnv,
      [],
      Guards,
      Result
    >,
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
    handler: Seeing<Seen, UnseenHandler>,
    ...none: Unfit<Seen>
  ): Self
  /** Never chosen: it readies the list for a later signature. */
  <Self, Seen>(
    this: Self,
    name: string,
    spec: unknown,
    middleware: unknown,
    handler: Seeing<Seen, UnseenHandler>,
    ...none: Unfit<Seen>
  ): Self
  <
    Name extends string,
    const Spec extends SpecArgument,
    const Query extends QueryOption | undefined = undefined,
    const List extends readonly unknown[] = readonly unknown[],
    const Was extends WasOption | undefined = undefined,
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
      | Options<
          OnceSeen<Seen, GoodQuery<Query, Spec, Types>, Query>,
          OnceSeen<Seen, GoodWas<Was, Spec, Types>, Was>,
          Own,
          Method
        >
      | GoodList<List, Known, Seen, AppEnv, Covering<Guards, Name>>,
    handler: Seeing<
      Seen,
      NewHandler<Uninferred<Declared<Name, Spec, Query, Was>>, Routes, Types, Defaults, AppEnv, List, Guards, Result>
    >,
  ): RouteApp<
    Routes | Declared<Name, Spec, Query, Was>,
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
    const Spec extends SpecArgument,
    const List extends readonly unknown[],
    const Query extends QueryOption | undefined = undefined,
    const Was extends WasOption | undefined = undefined,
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
    options: Options<
      OnceSeen<Seen, GoodQuery<Query, Spec, Types>, Query>,
      OnceSeen<Seen, GoodWas<Was, Spec, Types>, Was>,
      Own,
      Method
    >,
    middleware: GoodList<List, Known, Seen, AppEnv, Covering<Guards, Name>>,
    handler: Seeing<
      Seen,
      NewHandler<Uninferred<Declared<Name, Spec, Query, Was>>, Routes, Types, Defaults, AppEnv, List, Guards, Result>
    >,
  ): RouteApp<
    Routes | Declared<Name, Spec, Query, Was>,
    Types,
    Defaults,
    AppEnv,
    Methods | ListedMethods<Method, Name>,
    Served | EndpointFor<Name, Result, Items<List>>,
    Guards,
    Host
  >
}
