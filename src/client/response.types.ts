// A route's answers as responses, and as what `data` gives.
import type { Answer } from '../hono/types/served.types.js'

type Success = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207 | 208 | 226

/**
 * One answer of a route. `Format` is `'json'`, `'text'`, or another whose body the types cannot read.
 * @example const title = async (response: ClientResponse<200, Article>) => (await response.json()).title
 */
export interface ClientResponse<Status extends number = number, Body = unknown, Format extends string = 'json'>
  extends Response {
  readonly status: Status
  readonly ok: number extends Status ? boolean : Status extends Success ? true : false
  json(): Promise<Format extends 'json' ? Body : unknown>
  text(): Promise<Format extends 'text' ? Body & string : string>
  clone(): this
}

// The conditions here test statuses and formats alone. One on a whole answer would walk its body.

type Boxed<Status> = [Status] extends [never] ? never : [Status]

/** Split so, `ok` narrows even an answer that may have any status. */
// The condition lets the checker remember the result for each status.
type ByOk<Status> = [Status] extends [never] ? never : Boxed<Status & Success> | Boxed<Exclude<Status, Success>>

type WithStatus<Box extends [number], Each extends Answer> = Box extends unknown
  ? ClientResponse<Box[0], Each['body'], Each['format']>
  : never

type Responses<Each extends Answer> = Each extends unknown ? WithStatus<ByOk<Each['status']>, Each> : never

type OrAny<Status, Known> = [Status] extends [never] ? ClientResponse : Known

/** A handler that only throws has no answer of its own. */
export type ResponseFor<Answers extends Answer> = OrAny<Answers['status'], Responses<Answers>>

type Failures<Each extends Answer> = Each extends unknown
  ? WithStatus<Boxed<Exclude<Each['status'], Success>>, Each>
  : never

/** A route that declares no failure can still get one, from a proxy for example. */
export type FailureFor<Answers extends Answer> = OrAny<Exclude<Answers['status'], Success>, Failures<Answers>>

// biome-ignore format: one case a line
type Parsed<Each extends Answer> =
  Each extends unknown
    ? [Each['status'] & Success] extends [never] ? never :
      Each['format'] extends 'json' | 'text' ? Each['body'] :
      [Each['format'], Each['body']] extends ['body', null] ? null :
      unknown
    : never

/** A route with no 2xx answer of its own may redirect to one that has. */
export type DataFor<Answers extends Answer> = [Answers['status'] & Success] extends [never] ? unknown : Parsed<Answers>

// biome-ignore format: one case a line
type ParsedFailure<Each extends Answer> =
  Each extends unknown
    ? [Exclude<Each['status'], Success>] extends [never] ? never :
      Each['format'] extends 'json' | 'text' ? Each['body'] :
      Each['format'] extends 'redirect' ? undefined :
      [Each['format'], Each['body']] extends ['body', null] ? undefined :
      unknown
    : never

/** The `data` of a route's `ResponseError`. */
export type ErrorDataFor<Answers extends Answer> = [Exclude<Answers['status'], Success>] extends [never]
  ? unknown
  : ParsedFailure<Answers>
