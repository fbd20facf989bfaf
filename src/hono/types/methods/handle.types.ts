// `handle`, which an app and a module share.
import type { Env, Input } from 'hono'
import type { BlankInput } from 'hono/types'
import type { KnownName } from '../../../link/names.types.js'
import type { Problem } from '../../../problem.types.js'
import type { AnyRoute } from '../../../spec/route.types.js'
import type {
  AnyName,
  Bound,
  Covering,
  Detached,
  Endpoint,
  Guard,
  HandlerAnswers,
  InputOf,
} from '../../served.types.js'
import type { RouteApp } from '../app.types.js'
import type { ByName, Handler, Named } from '../handler.types.js'
import type { EnvAfter, GoodList, Items, MiddlewareAnswers, MiddlewareInput, ValidAfter } from '../middleware.types.js'
import type { HandlerModule, InModule, Need } from '../module.types.js'
import type { OnceSeen, Seeing, Unfit, UnseenHandler } from './first-look.types.js'

/**
 * The name, if the handler is given what it was typed with. Hono's own types would let it read variables and validated
 * input that nothing has set. Said of the name, the sentence is not buried under the handler's type.
 */
// biome-ignore format: one case a line
type Fitting<Name, AppEnv extends Env, Middleware, Guards extends Guard, UsedEnv, UsedValid> =
  [EnvAfter<AppEnv, Middleware, Guards>, ValidAfter<Middleware, Guards>] extends [UsedEnv, UsedValid] ? Name :
  Problem<'the handler needs an Env or a validator that it is not given'>

/** `Guards` are those whose input and answers go into the endpoint for good. */
export type EndpointFor<Name extends string, Result, Middleware, Guards extends Guard = never> = Name extends unknown
  ? {
      name: Name
      prefix: ''
      input: MiddlewareInput<Middleware> & InputOf<Guards['valid']>
      answers: HandlerAnswers<Result> | MiddlewareAnswers<Middleware> | Guards['answers']
    }
  : never

// The overloads differ in their number of arguments, so a mistake is reported against one of them alone.
// The `Used` parameters let in a handler that was typed by a part of the table, or of the `Env`.
// `Host` is `InModule` in a module, and else what the app stands on. The guards are named in defaults alone, which the
// checker leaves out when it compares two apps.
export interface Handle<
  Routes extends AnyRoute,
  Types,
  Defaults,
  AppEnv extends Env,
  Methods extends string,
  Around extends Guard,
  Host,
> {
  <
    Name extends string,
    Used extends Routes = Routes,
    UsedTypes = Types,
    UsedDefaults extends Defaults = Defaults,
    Served extends Endpoint = never,
    Guards extends Guard = Around,
    UsedEnv extends Env = [Around] extends [never] ? AppEnv : EnvAfter<AppEnv, never, Covering<Around, Name>>,
    UsedValid extends Input = [Around] extends [never] ? BlankInput : ValidAfter<never, Covering<Around, Name>>,
    Result extends Response | Promise<Response> = Response | Promise<Response>,
    Own extends AnyRoute = Named<ByName<Routes>, Name>,
  >(
    this: Bound<Served> | Detached,
    name: [AppEnv, BlankInput] extends [UsedEnv, UsedValid]
      ? KnownName<Name, Routes['name']>
      : Fitting<
          AnyName<Name, KnownName<Name, Routes['name']>>,
          AppEnv,
          never,
          Covering<Guards, Name>,
          UsedEnv,
          UsedValid
        >,
    handler: Handler<Own, Types, Used, UsedTypes, UsedDefaults, UsedEnv, UsedValid, Result>,
  ): Host extends InModule<infer Needs extends Need>
    ? HandlerModule<Routes, Types, Defaults, AppEnv, Served | EndpointFor<Name, Result, never, Guards>, Guards, Needs>
    : RouteApp<Routes, Types, Defaults, AppEnv, Methods, Served | EndpointFor<Name, Result, never>, Guards, Host>
  /** Never chosen: it readies the list for the next signature. */
  <Self, Name extends string, Seen>(
    this: Self,
    name: KnownName<Name, Routes['name']>,
    middleware: unknown,
    handler: Seeing<
      Seen,
      UnseenHandler<
        Parameters<Handler<Named<ByName<Routes>, Name>, Types, Routes, Types, Defaults, AppEnv, BlankInput>>[1]
      >
    >,
    ...none: Unfit<Seen>
  ): Self
  <
    Name extends string,
    const List = readonly unknown[],
    Used extends Routes = Routes,
    UsedTypes = Types,
    UsedDefaults extends Defaults = Defaults,
    Served extends Endpoint = never,
    Guards extends Guard = Around,
    UsedEnv extends Env = EnvAfter<AppEnv, Items<List>, Covering<Guards, Name>>,
    UsedValid extends Input = ValidAfter<Items<List>, Covering<Guards, Name>>,
    Result extends Response | Promise<Response> = Response | Promise<Response>,
    Own extends AnyRoute = Named<ByName<Routes>, Name>,
    Known = [],
    Seen = unknown,
  >(
    this: Bound<Served> | Detached,
    name: OnceSeen<
      Seen,
      readonly unknown[] extends List
        ? KnownName<Name, Routes['name']>
        : Fitting<KnownName<Name, Routes['name']>, AppEnv, Items<List>, Covering<Guards, Name>, UsedEnv, UsedValid>,
      Name
    >,
    middleware: GoodList<List, Known, Seen, AppEnv, Covering<Guards, Name>> | OnceSeen<Seen, never, UnseenHandler>,
    handler: Seeing<Seen, Handler<Own, Types, Used, UsedTypes, UsedDefaults, UsedEnv, UsedValid, Result>>,
  ): Host extends InModule<infer Needs extends Need>
    ? HandlerModule<
        Routes,
        Types,
        Defaults,
        AppEnv,
        Served | EndpointFor<Name, Result, Items<List>, Guards>,
        Guards,
        Needs
      >
    : RouteApp<Routes, Types, Defaults, AppEnv, Methods, Served | EndpointFor<Name, Result, Items<List>>, Guards, Host>
}
