// The routes that Hono can spell, as the schema that `hc` and `testClient` read.
import type { HonoBase } from 'hono/hono-base'
import type { AddParam, BlankSchema, MergePath } from 'hono/types'
import type { StatusCode } from 'hono/utils/http-status'
import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { IsWide } from '../problem.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type { MethodsByName } from '../table/methods.types.js'
import type { QueryKey, RequiredKeys } from '../values/query.types.js'
import type {
  Answer,
  Covering,
  Endpoint,
  EndpointsByName,
  Guard,
  OtherAnswers,
  RouteInput,
  Unchecked,
} from './served.types.js'

type Syntax = ':' | '*' | '?' | '\\' | '{' | '[' | '.'

// biome-ignore format: one case a line
type HonoParam<Name extends string, After> =
  Name extends `${string}${Syntax | '@' | '~' | ',' | ';' | '+' | '='}${string}` | `${string}-` ? never :
  After extends '' | '?' ? `/:${Name}${After}` :
  After extends `${string}${':' | '*'}${string}` ? never :
  After extends `${string}]${infer Rest}` ? HonoParam<Name, Rest> :
  never

// biome-ignore format: one case a line
type HonoSegment<Text extends string> =
  Text extends `:${infer Name}[${infer After}` ? HonoParam<Name, After> :
  Text extends `:${infer Name}?` ? HonoParam<Name, '?'> :
  Text extends `:${infer Name}` ? HonoParam<Name, ''> :
  Text extends `${string}${Exclude<Syntax, '.'>}${string}` ? never :
  `/${Text}`

// biome-ignore format: one case a line
type HonoSegments<Text extends string, Path extends string = ''> =
  Path extends `${string}?` ? never :
  Text extends '?' ? (Path extends '' ? '/' : Path) :
  Text extends `${infer Head}/${infer Rest}` ? HonoSegments<Rest, `${Path}${HonoSegment<Head>}`> :
  `${Path}${HonoSegment<Text>}`

/** The spec as Hono spells it, if it has only literal segments, whole params, and an optional one at the end. */
// biome-ignore format: one case a line
type HonoPath<Spec> =
  Spec extends string
    ? IsWide<Spec> extends true ? never : HonoSegments<Spec extends `/${infer Rest}` ? Rest : Spec>
    : never

type Under<Base extends string, Path> = Path extends string ? MergePath<Base, Path> : never

type QueryText<Key extends QueryKey> = Key['declared'] extends `${string}${'[]' | '[,]'}` ? string | string[] : string

type QueryTexts<Keys extends QueryKey> = ComputeRaw<
  { [Key in Keys as RequiredKeys<Key>]: string } & {
    [Key in Keys as Exclude<Key['name'], RequiredKeys<Key>>]?: QueryText<Key>
  }
>

// biome-ignore format: one case a line
type QueryInput<Query> =
  [Query] extends [undefined] ? Record<never, never> :
  [RequiredKeys<Query & QueryKey>] extends [never] ? { query?: QueryTexts<Query & QueryKey> } :
  { query: QueryTexts<Query & QueryKey> }

type HonoEndpoint<Input, Answers> = Answers extends Answer
  ? {
      input: Input
      output: Answers['body']
      outputFormat: Answers['format']
      status: number extends Answers['status'] ? StatusCode : Answers['status'] & StatusCode
    }
  : never

type HonoEndpoints<
  Each extends AnyRoute,
  Base extends string,
  Map extends Record<string, Unchecked>,
  Guards extends Guard,
> = Each extends unknown
  ? HonoEndpoint<
      AddParam<
        RouteInput<Map[Each['name']]['input'], Covering<Guards, Each['name']>> & QueryInput<Each['query']>,
        Under<Base, HonoPath<Each['spec']>>
      >,
      Map[Each['name']]['answers'] | OtherAnswers<Covering<Guards, Each['name']>, Each['query']>
    >
  : never

type HonoMethod<Method> = string extends Method
  ? '$all'
  : Method extends 'ANY'
    ? '$all'
    : `$${Lowercase<Method & string>}`

/** The schema of what `toApp` gives. It is worked out only where something reads it. */
export type HonoSchema<
  Routes extends AnyRoute,
  Methods extends string,
  Served extends Endpoint,
  Guards extends Guard,
  Base extends string,
> = {
  [Each in Routes as Under<Base, HonoPath<Each['spec']>>]: {
    [One in Each as HonoMethod<MethodsByName<Methods>[One['name'] & keyof MethodsByName<Methods>]>]: HonoEndpoints<
      One,
      Base,
      EndpointsByName<Served>,
      Guards
    >
  }
}

/** What the Hono app given to `createApp` has already. */
export type HostOf<App> =
  App extends HonoBase<infer _Env, infer Known, infer Base, infer _Current>
    ? { schema: Known; base: Base }
    : { schema: BlankSchema; base: '/' }
