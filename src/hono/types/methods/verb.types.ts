// The verbs of an app, which declare a route and bind its handler in one call.
import type { Env } from 'hono'
import type { Problem } from '../../../problem.types.js'
import type { AnyRoute } from '../../../spec/route.types.js'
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
  WasOption,
} from '../../../table/declare.types.js'
import type { ListedMethods } from '../../../table/methods.types.js'
import type { RouteApp } from '../app.types.js'
import type { Handler } from '../handler.types.js'
import type { EnvAfter, GoodList, Items, ItemsSoFar, ValidAfter } from '../middleware.types.js'
import type { Bound, Covering, Detached, Endpoint, Guard } from '../served.types.js'
import type {
  AnyFunction,
  IfFunction,
  LookAfterOptions,
  LookAtVerb,
  OnceSeen,
  UnlessFunction,
} from './first-look.types.js'
import type { EndpointFor } from './handle.types.js'
import type { GoodLast, HandlerResponse, IfMiddleware, Responded, ResultOf } from './last-argument.types.js'

// The route is inferred from the name and the spec, and never from the parameters of its handler.
type Uninferred<Own> = Own extends infer Same extends AnyRoute ? Same : never

type NewHandler<
  Own extends AnyRoute,
  Routes extends AnyRoute,
  Types,
  Defaults,
  AppEnv extends Env,
  Middleware,
  Guards extends Guard,
  Result,
> = Handler<
  Own,
  Types,
  Routes | Own,
  Types,
  Defaults,
  EnvAfter<AppEnv, Middleware, Guards>,
  ValidAfter<Middleware, Guards>,
  Result
>

type Plain<
  Routes extends AnyRoute,
  Types,
  Defaults,
  AppEnv extends Env,
  Methods extends string,
  Host,
  Own extends string,
> = <
  Name extends string,
  const Spec extends SpecArgument,
  Served extends Endpoint = never,
  Guards extends Guard = never,
  Result extends HandlerResponse = Responded,
  Last = unknown,
>(
  this: Bound<Served, Guards> | Detached,
  name: GoodLast<NewName<Name, Routes['name']>, Last, Result, AppEnv, never, Covering<Guards, Name>>,
  spec: GoodSpec<Spec, Types>,
  handler:
    | NewHandler<
        Uninferred<Declared<Name, Spec, undefined>>,
        Routes,
        Types,
        Defaults,
        AppEnv,
        never,
        Covering<Guards, Name>,
        Result
      >
    | IfMiddleware<Last>,
) => RouteApp<
  Routes | Declared<Name, Spec, undefined>,
  Types,
  Defaults,
  AppEnv,
  Methods | `${Own} ${Name}`,
  Served | EndpointFor<Name, ResultOf<Last, Result>, never>,
  Guards,
  Host
>

interface AfterSpec<Options, List, Handler, Bind> {
  either: [optionsOrMiddleware: Options | List | IfFunction<Bind>, handler: Handler, ...none: UnlessFunction<Bind>]
  both: [options: Options, middleware: List | IfFunction<Bind>, handler: Handler, ...none: UnlessFunction<Bind>]
}

/** A call with options, a list of middleware, or both. */
type Full<
  Form extends 'either' | 'both',
  Routes extends AnyRoute,
  Types,
  Defaults,
  AppEnv extends Env,
  Methods extends string,
  Host,
  Own extends string,
> = <
  Name extends string,
  const Spec extends SpecArgument,
  const Query extends QueryOption | undefined = undefined,
  const List extends readonly unknown[] = readonly unknown[],
  const Was extends WasOption | undefined = undefined,
  Method extends string = Own,
  Served extends Endpoint = never,
  Guards extends Guard = never,
  Result extends HandlerResponse = Responded,
  Known = [],
  Last = unknown,
  Bind = unknown,
  const Lenient extends boolean | undefined = undefined,
>(
  this: Bound<Served, Guards> | Detached,
  name: OnceSeen<
    Last,
    GoodLast<NewName<Name, Routes['name']>, Last, Result, AppEnv, Items<List>, Covering<Guards, Name>>,
    Name
  >,
  spec: OnceSeen<Last, GoodSpec<Spec, Types>, Spec>,
  ...rest: AfterSpec<
    RouteOptions<
      OnceSeen<Last, GoodQuery<Query, Spec, Types>, Query>,
      OnceSeen<Last, GoodWas<Was, Spec, Types>, Was>,
      OnceSeen<Last, GoodLenient<Lenient, Query>, Lenient>
    > &
      StatedLenient<Lenient> &
      (Own extends 'ANY' ? MethodsOption<Method> : unknown),
    GoodList<List, Known, Last, AppEnv, Covering<Guards, Name>>,
    | NewHandler<
        Uninferred<Declared<Name, Spec, Query, Was, Lenient>>,
        Routes,
        Types,
        Defaults,
        AppEnv,
        ItemsSoFar<List, Known>,
        Covering<Guards, Name>,
        Result
      >
    | IfMiddleware<Last>,
    Bind
  >[Form]
) => RouteApp<
  Routes | Declared<Name, Spec, Query, Was, Lenient>,
  Types,
  Defaults,
  AppEnv,
  Methods | ListedMethods<Method, Name>,
  Served | EndpointFor<Name, ResultOf<Last, Result>, Items<List>>,
  Guards,
  Host
>

/** Never chosen: it is for a call with no name, as Hono takes it, or with no handler. */
type Incomplete = <Self>(
  this: Self,
  name: Problem<"give a name, a spec and a handler, as in get('home', '/', handler)">,
  second: AnyFunction,
) => Self

// The longer call comes first, since the first look of the shorter one would take its handler for a rest argument.
export interface Verb<
  Routes extends AnyRoute,
  Types,
  Defaults,
  AppEnv extends Env,
  Methods extends string,
  Host,
  Own extends string,
> extends Incomplete,
    Plain<Routes, Types, Defaults, AppEnv, Methods, Host, Own>,
    LookAfterOptions<Routes['name'], Types>,
    Full<'both', Routes, Types, Defaults, AppEnv, Methods, Host, Own>,
    LookAtVerb<Routes['name'], Types>,
    Full<'either', Routes, Types, Defaults, AppEnv, Methods, Host, Own> {}
