import type { IntersectOf } from 'ts-toolbelt/out/Union/IntersectOf.js'
import type {
  Bindings,
  bindingsKey,
  Covering,
  Detached,
  Endpoint,
  EndpointOf,
  EndpointsByName,
  Guard,
  RouteAnswers,
  RouteInput,
} from '../hono/served.types.js'
import type { KnownName } from '../link/names.types.js'
import type { TargetOf } from '../link/target.types.js'
import type { Opaque, Problem } from '../problem.types.js'
import type { AnyRoute, Route } from '../spec/route.types.js'
import type { MethodsByName } from '../table/methods.types.js'
import type { DefaultsOf, Described, MethodsOf, RoutesOf, SomeTable, TypesOf } from '../table/table.types.js'
import type { InputFor, NeededInput } from './input.types.js'
import type { DataFor, ResponseFor } from './response.types.js'

export interface ClientOptions {
  /** Where the table stands, in place of its own base. */
  readonly base?: string | undefined
  /** Sends the requests. `app.request` of a Hono app will do. */
  readonly fetch?: ((url: string, init: RequestInit) => Response | Promise<Response>) | undefined
  /** For every request. A function is asked each time, so it can give a fresh token. */
  readonly headers?: RequestHeaders | (() => RequestHeaders | Promise<RequestHeaders>) | undefined
}

type RequestHeaders = RequestInit['headers']

/** The type of a server: `typeof server`, before `toApp()`. */
export interface AnyApi {
  readonly routes: Described
  readonly [bindingsKey]: unknown
}

// biome-ignore format: one case a line
type Obstacle<Name extends string, Target, Own> =
  RegExp extends Target ? Problem<`${Name} is a RegExp route, which has no link`> :
  [Own] extends [IntersectOf<Own>] ? never :
  Problem<`two modules fit ${Name}, so give each its place with under`>

type Or<First, Otherwise> = [First] extends [never] ? Otherwise : First

type Lacking<Needs> = [Needs] extends [never] ? never : Problem<`the request needs ${Needs & string}`>

/** One route as a client sees it. Each member is worked out only when a call reads it. */
interface Call<Each extends AnyRoute, Target, Method, Own extends Endpoint, Guards extends Guard> {
  readonly input: Or<Obstacle<Each['name'], Target, Own>, InputFor<Target, RouteInput<Own, Guards>, Method>>
  /** What is wrong with a call that has no input. */
  readonly bare: Or<Obstacle<Each['name'], Target, Own>, Lacking<NeededInput<Target, RouteInput<Own, Guards>>>>
  readonly none: [this['bare']] extends [never] ? undefined : never
  readonly response: ResponseFor<RouteAnswers<Own, Guards, Each['query']>>
  readonly data: DataFor<RouteAnswers<Own, Guards, Each['query']>>
}

// With `any`, a map meets this at once. With `unknown`, each of its members would be worked out to check it.
// biome-ignore lint/suspicious/noExplicitAny: as above
type ByName = Record<string, any>

type Calls<
  Routes extends AnyRoute,
  Types,
  Defaults,
  Methods extends ByName,
  Endpoints extends ByName,
  Guards extends Guard,
> = {
  // A name that is not known has had its error, so it gets a loose route and no more.
  [Each in Routes | Route<string, string> as Each['name']]: Call<
    Each,
    TargetOf<Each['spec'], Each['query'], Types, Defaults>,
    Methods[Each['name']],
    EndpointOf<Endpoints[Each['name']]>,
    Covering<Guards, Each['name']>
  >
}

/** The client's table if its type says what it holds, and else the server's. */
// biome-ignore format: one case a line
type Source<Api extends AnyApi, Table extends Described> =
  [Api] extends [never] ? Table :
  [Table] extends [never] ? Api['routes'] :
  string extends RoutesOf<Table>['name'] ? Api['routes'] :
  Table

type CallsFor<Table extends Described, Known> = [Known] extends [Bindings<infer Served, infer Guards>]
  ? Calls<
      RoutesOf<Table>,
      TypesOf<Table>,
      DefaultsOf<Table>,
      MethodsByName<MethodsOf<Table>>,
      EndpointsByName<Extract<Served, Endpoint>>,
      Extract<Guards, Guard>
    >
  : never

type CallsOf<Api extends AnyApi, Table extends Described = never> = CallsFor<
  Source<Api, Table>,
  Api[typeof bindingsKey]
>

type NamesOf<Api extends AnyApi, Table extends Described = never> = RoutesOf<Source<Api, Table>>['name']

type Member<Map extends ByName, Name extends string, Key extends string> = Map[Name][Key]

declare const callsKey: unique symbol

interface HasCalls<Map> {
  readonly [callsKey]: Map
}

// The calls come in by `this`, so that the object types in them are not walked at each call. `Own` serves a detached call.
interface Send<Own extends ByName, Names, Gives extends 'response' | 'data'> {
  <Name extends string, Map extends ByName = Own>(
    this: HasCalls<Map> | Detached,
    name: [Name] extends [Names]
      ? [Map[Name]['bare']] extends [never]
        ? Name
        : Opaque<Map[Name]['bare']>
      : KnownName<Name, Names>,
  ): Promise<Map[Name][Gives]>
  <Name extends string, Map extends ByName = Own>(
    this: HasCalls<Map> | Detached,
    name: KnownName<Name, Names>,
    input: Map[Name]['input'] | Map[Name]['none'],
  ): Promise<Map[Name][Gives]>
}

/**
 * Calls the routes of a server by name. Its functions work detached.
 * @example const api: Client<Api> = createClient<Api>(routes)
 */
export interface Client<Api extends AnyApi, Table extends Described = never> extends HasCalls<CallsOf<Api, Table>> {
  /** The response, whatever its status. `status` and `ok` narrow `json()` and `text()`. */
  readonly request: Send<CallsOf<Api, Table>, NamesOf<Api, Table>, 'response'>
  /** The parsed body of a 2xx answer. Any other throws a `ResponseError`. */
  readonly data: Send<CallsOf<Api, Table>, NamesOf<Api, Table>, 'data'>
}

/**
 * What a call to a route takes.
 * @example type NewArticle = ClientInput<Api, 'articles.create'>['json']
 */
export type ClientInput<Api extends AnyApi, Name extends RoutesOf<Api['routes']>['name']> = Member<
  CallsOf<Api>,
  Name,
  'input'
>

/**
 * What `data` gives for a route.
 * @example type Article = ClientData<Api, 'articles.show'>['article']
 */
export type ClientData<Api extends AnyApi, Name extends RoutesOf<Api['routes']>['name']> = Member<
  CallsOf<Api>,
  Name,
  'data'
>

export type CreateClient = <Api extends AnyApi = never, Table extends SomeTable = never>(
  routes: [Table] extends [never] ? SomeTable : Table,
  options?: ClientOptions,
) => Client<Api, Table>
