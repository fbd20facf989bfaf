// What the type of a server tells a client about each route.
import type {
  Bindings,
  bindingsKey,
  Covering,
  Endpoint,
  EndpointsByName,
  Guard,
  OtherAnswers,
  RouteInput,
  Unchecked,
} from '../hono/types/served.types.js'
import type { Target, TargetOf } from '../link/target.types.js'
import type { NameOf, Problem } from '../problem.types.js'
import type { AnyRoute, Route } from '../spec/route.types.js'
import type { MethodsByName } from '../table/methods.types.js'
import type { DefaultsOf, Described, MethodsOf, RoutesOf, TypesOf } from '../table/table.types.js'
import type { Inputs, ValidatorProblem } from './input.types.js'
import type { DataFor, ErrorDataFor, FailureFor, ResponseFor } from './response.types.js'

/** The type of a server: `typeof server`, before `toApp()`. */
export interface ServerBeforeToApp {
  readonly routes: Described
  readonly [bindingsKey]: unknown
}

type IsNever<Type> = [Type] extends [never] ? true : false

type IsUnion<Each, All = Each> = Each extends unknown ? ([All] extends [Each] ? false : true) : never

/** What a call takes, where it cannot be made. */
interface Refused<Sentence extends string> {
  readonly input: Problem<Sentence>
  readonly bare: Problem<Sentence>
  readonly none: never
  readonly raw: never
  readonly url: this
}

type Sendable<Sentence extends string, Found extends Target, Taken, Method> = [Sentence] extends [never]
  ? Inputs<Found, Taken, Method>
  : Refused<Sentence>

/** It does not depend on the name, so routes that take the same share the checker's work. */
type Takes<Found, Input, Guards extends Guard, Method> = Found extends Target
  ? Sendable<ValidatorProblem<Found, RouteInput<Input, Guards>>, Found, RouteInput<Input, Guards>, Method>
  : never

// biome-ignore format: one case a line
type OrRefused<Known, Name extends string, Found, Own extends Endpoint> =
  true extends IsClaimedTwice<Own> ? Refused<`two modules fit ${Name}, so give each its place with under`> :
  RegExp extends Found ? Known | Refused<`${Name} is a RegExp route, which has no link`> :
  Known

/** Only a module under a prefix can be taken for another. */
type IsClaimedTwice<Own extends Endpoint> = Own['prefix'] extends '' ? false : IsUnion<Own>

type NullIfOnlyHead<Method> = 'GET' extends Method ? never : 'HEAD' extends Method ? null : never

/** One route as a client sees it. Each member is worked out only when a call reads it. */
interface Call<Each extends AnyRoute, Found, Method, Own extends Endpoint, Guards extends Guard> {
  readonly takes: OrRefused<Takes<Found, Own['input'], Guards, Method>, Each['name'], Found, Own>
  readonly query: Each['query']
  readonly response: ResponseFor<Own['answers'] | OtherAnswers<Guards, Each['query']>>
  readonly data: DataFor<Own['answers'] | OtherAnswers<Guards, Each['query']>> | NullIfOnlyHead<Method>
  readonly failure: FailureFor<Own['answers'] | OtherAnswers<Guards, Each['query']>>
  readonly errorData: ErrorDataFor<Own['answers'] | OtherAnswers<Guards, Each['query']>>
}

// A map meets this at once. With `unknown`, each of its members would be worked out to check it.
export type ByName = Record<string, Unchecked>

/** The client's table if its type says what it holds, and else the server's. */
// biome-ignore format: one case a line
type Source<Whole extends Described, Table extends Described> =
  [Whole] extends [never] ? Table :
  [Table] extends [never] ? Whole :
  string extends RoutesOf<Table>['name'] ? Whole :
  Table

type KnownTo<Api extends ServerBeforeToApp> =
  IsNever<Api['routes']> extends true ? Bindings<never, never> : Api[typeof bindingsKey]

/** Infers from `Bindings` with no test, which would walk the responses of every route several times. */
type PeekBindings<Served, Guards> = [Guards] extends [unknown] ? unknown : Bindings<Served, Guards>

// `AnyEndpoint` gives `Served` its constraint, and as `any` it passes the test with no walk either.
// biome-ignore format: one case a line
type FactsOf<Table extends Described, Known, AnyEndpoint extends Endpoint = Unchecked> =
  Known extends PeekBindings<infer Served, infer Guards>
    ? Facts<TypesOf<Table>, DefaultsOf<Table>, MethodsByName<MethodsOf<Table>>, EndpointsByName<Served extends AnyEndpoint ? Served : never>, Guards>
    : never

interface Facts<Types = unknown, Defaults = unknown, Methods = Unchecked, Endpoints = Unchecked, Guards = Unchecked> {
  readonly types: Types
  readonly defaults: Defaults
  readonly methods: Methods
  readonly endpoints: Endpoints
  readonly guards: Guards
}

type CallTo<Each extends AnyRoute, Known extends Facts> = Each extends unknown
  ? Call<
      Each,
      TargetOf<Each['spec'], Each['query'], Known['types'], Known['defaults']>,
      Known['methods'][Each['name']],
      Known['endpoints'][Each['name']],
      Covering<Known['guards'], Each['name']>
    >
  : never

type CallsTo<Routes extends AnyRoute, Known extends Facts> = {
  // A name that is not known has had its error, so it gets a loose route and no more.
  [Each in Routes | Route<string, string> as NameOf<Each>]: CallTo<Each, Known>
}

/** A server's routes by name. The declaration of a function that is generic in the name refers to it. */
export type ClientCalls<Api extends ServerBeforeToApp, Table extends Described = never> = CallsTo<
  RoutesOf<Source<Api['routes'], Table>>,
  FactsOf<Source<Api['routes'], Table>, KnownTo<Api>>
>

export type NamesOf<Api extends ServerBeforeToApp, Table extends Described = never> = RoutesOf<
  Source<Api['routes'], Table>
>['name']
