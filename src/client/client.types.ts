import type { Detached, Unchecked } from '../hono/types/served.types.js'
import type { Surely } from '../link/generic.types.js'
import type { KnownName } from '../link/names.types.js'
import type { StrayKeys, WithStrayKey } from '../link/stray-keys.types.js'
import type { Opaque, Problem } from '../problem.types.js'
import type { Described, RoutesOf, SomeTable } from '../table/table.types.js'
import type { ByName, ClientCalls, NamesOf, ServerBeforeToApp } from './calls.types.js'
import type { ResponseError } from './errors.js'
import type { ClientHeaders } from './input.types.js'
import type { RouteConstant } from './route.js'

export interface ClientOptions {
  /** Where the server is, such as `https://example.com`. The path of the table's base stays, and a route's subdomain goes in front. */
  readonly origin?: string | undefined
  /** Replaces the table's whole base, origin and path. */
  readonly base?: string | undefined
  /** Sends the requests. `app.request` of a Hono app will do. */
  readonly fetch?: ((url: string, init: RequestInit) => Response | Promise<Response>) | undefined
  /** For every request. A function is called each time, so it can return a fresh token. */
  readonly headers?: ClientHeaders | (() => ClientHeaders | Promise<ClientHeaders>) | undefined
}

// A string key, and not a unique symbol, so that two installed copies of this package agree on it.
interface HasCalls<Map> {
  readonly '~calls': Map
}

/** How a call says which route it is for: by name, or by a constant from `export --client`. */
type Form = 'names' | 'constants'

type Reference<By extends Form, Name> = By extends 'names' ? Name : RouteConstant<Name>

/** For each name, `[Name]` would be a new tuple type, whose members the checker works out. It compares arrays at once. */
type KnownReference<By extends Form, Name extends string, Names> = Name[] extends Names[]
  ? Reference<By, Name>
  : Reference<By, KnownName<Name, Names>>

/** The route of a call that has no input. `Fault` says why it needs one. */
// biome-ignore format: one case a line
type BareReference<By extends Form, Name extends string, Names, Fault> =
  Name[] extends Names[] ? ([Fault] extends [never] ? Reference<By, Name> : Fault) :
  Reference<By, KnownName<Name, Names>>

/** Counts only where a call has a valid `body`, so that any other error is about `json` or `form`. */
// biome-ignore format: one case a line
type IfRaw<Body, Takes extends ByName> =
  [Body] extends [never] ? never :
  [Body] extends [RequestInit['body']] ? Takes['raw'] & { readonly body: Body } :
  never

/** Rejects the query of another route, even in a variable. The last branch only serves to infer `Query`. */
// biome-ignore format: one case a line
type OnlyDeclared<Query, Map extends ByName, Name extends string, Names> =
  [Query] extends [never] ? unknown :
  Surely<[StrayKeys<Query, Map[Name]['query'], Map, Names>] extends [never] ? false : true, Name> extends true ? WithStrayKey<StrayKeys<Query, Map[Name]['query'], Map, Names>> :
  [Query] extends [unknown] ? unknown :
  { readonly query?: Query }

// The calls come in by `this`, so that the object types in them are not walked at each call. `Own` serves a detached call.
/** `request`, as a declaration file names it when it is exported alone. */
export interface ClientFunction<
  Own extends ByName,
  Names,
  Gives extends 'response' | 'data',
  By extends Form = 'names',
> {
  <Name extends string, Map extends ByName = Own>(
    this: HasCalls<Map> | Detached,
    name: BareReference<By, Name, Names, Opaque<Map[Name]['takes']['bare']>>,
  ): Promise<Map[Name][Gives]>
  <Name extends string, Map extends ByName = Own, Body = never, Query = never>(
    this: HasCalls<Map> | Detached,
    name: KnownReference<By, Name, Names>,
    input: (Map[Name]['takes']['input'] | Map[Name]['takes']['none'] | IfRaw<Body, Map[Name]['takes']>) &
      OnlyDeclared<Query, Map, Name, Names>,
  ): Promise<Map[Name][Gives]>
}

/** `Input`, with a constraint other than `any`, beside which a literal method would widen to `string`. */
type AsObject<Input> = [Input] extends [infer Same extends object] ? Same : never

/** `data`, as a declaration file names it when it is exported alone. */
export interface ClientDataFunction<Own extends ByName, Names, By extends Form = 'names'>
  extends ClientFunction<Own, Names, 'data', By> {
  // A response to HEAD has no body. Any other call has too few arguments for this signature, so no error mentions it.
  <Name extends string, Map extends ByName = Own, const Method extends string = never, Query = never>(
    this: HasCalls<Map> | Detached,
    name: KnownReference<By, Name, Names>,
    input: AsObject<Map[Name]['takes']['input']> & { readonly method: Method } & OnlyDeclared<Query, Map, Name, Names>,
    ...onlyHead: [Extract<Method, 'HEAD' | 'head'>] extends [never] ? [never] : []
  ): Promise<Map[Name]['data'] | null>
}

/** `url`, as a declaration file names it when it is exported alone. */
export interface ClientUrlFunction<Own extends ByName, Names, By extends Form = 'names'> {
  <Name extends string, Map extends ByName = Own>(
    this: HasCalls<Map> | Detached,
    name: BareReference<By, Name, Names, Opaque<Map[Name]['takes']['url']['bare']>>,
  ): string
  <Name extends string, Map extends ByName = Own, Query = never>(
    this: HasCalls<Map> | Detached,
    name: KnownReference<By, Name, Names>,
    input: (Map[Name]['takes']['url']['input'] | Map[Name]['takes']['url']['none']) &
      OnlyDeclared<Query, Map, Name, Names>,
  ): string
}

/** `isError`, as a declaration file names it when it is exported alone. */
export interface ClientErrorGuard<Own extends ByName, Names, By extends Form = 'names'> {
  <Name extends string, Map extends ByName = Own>(
    this: HasCalls<Map> | Detached,
    error: unknown,
    name: KnownReference<By, Name, Names>,
  ): error is Omit<ResponseError, 'response'> & {
    readonly route: Name
    readonly response: Map[Name]['failure']
    readonly data: Map[Name]['errorData']
  }
}

/**
 * Calls the routes of a server. Its functions work detached. With no table, `By` is `'constants'`.
 * @example const api: Client<Api> = createClient<Api>(routes)
 */
export interface Client<Api extends ServerBeforeToApp, Table extends Described = never, By extends Form = 'names'>
  extends HasCalls<ClientCalls<Api, Table>> {
  /** The response, whatever its status. `status` and `ok` narrow `json()` and `text()`. */
  readonly request: ClientFunction<ClientCalls<Api, Table>, NamesOf<Api, Table>, 'response', By>
  /** The parsed body of a 2xx response. Any other throws a `ResponseError`. */
  readonly data: ClientDataFunction<ClientCalls<Api, Table>, NamesOf<Api, Table>, By>
  /** The URL that a request would go to, for an `EventSource`, a `WebSocket`, an `<img>` or a download. */
  readonly url: ClientUrlFunction<ClientCalls<Api, Table>, NamesOf<Api, Table>, By>
  /** Whether `data` threw this for the route. Its `response` and `data` are then typed by the route's non-2xx responses. */
  readonly isError: ClientErrorGuard<ClientCalls<Api, Table>, NamesOf<Api, Table>, By>
}

type InputIn<Map extends ByName, Name extends string> = Map[Name]['takes']['input']
type DataIn<Map extends ByName, Name extends string> = Map[Name]['data']

/**
 * What a call to a route takes. Give the client's `Table` if it has other defaults than the server's.
 * @example type NewArticle = ClientInput<Api, 'articles.create'>['json']
 */
export type ClientInput<
  Api extends ServerBeforeToApp,
  Name extends NamesOf<Api, Table>,
  Table extends Described = never,
> = InputIn<ClientCalls<Api, Table>, Name>

/**
 * What `data` gives for a route.
 * @example type Article = ClientData<Api, 'articles.show'>['article']
 */
export type ClientData<Api extends ServerBeforeToApp, Name extends RoutesOf<Api['routes']>['name']> = DataIn<
  ClientCalls<Api>,
  Name
>

// These test the keys of `Api`. A test of `Api` itself would make the checker walk the responses of every route.
type IfServer<Api, Then, Otherwise> = keyof ServerBeforeToApp extends keyof Api ? Then : Otherwise

type AsServer<Api> = Api extends IfServer<Api, Unchecked, ServerBeforeToApp> ? Api : never

// biome-ignore format: one case a line
type ApiFault<Api, Table> =
  [Api extends unknown ? 'given' : never, Table] extends [never, never] ? Problem<'pass a table, or write createClient<typeof server>() to use constants'> :
  IfServer<Api, unknown, Problem<'write createClient<typeof server>, where server is what createApp returns, before toApp()'>>

export interface CreateClient {
  // Only this signature accepts a wrong `Api`, so its sentence is the whole error, whatever the arguments are.
  /** A client that calls the constants of `export --client`, and needs no table. */
  <Api = never, Table extends SomeTable = never>(
    this: ApiFault<Api, Table>,
    options?: ClientOptions,
    ...more: IfServer<Api, [], unknown[]>
  ): Client<AsServer<Api>, Table, 'constants'>
}

// The signature of a second declaration is the last, which `ReturnType` and `Parameters` read. Yet a call tries it first,
// so that a table of type `any` is not taken for the options.
export interface CreateClient {
  /** A client that calls the routes of a table by name. */
  <Api extends ServerBeforeToApp = never, Table extends SomeTable = never>(
    routes: [Table] extends [never] ? SomeTable : Table,
    options?: ClientOptions,
  ): Client<Api, Table>
}
