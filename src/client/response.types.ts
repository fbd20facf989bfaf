// A route's answers as responses, and as what `data` gives.
import type { Answer } from '../hono/served.types.js'

type Success = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207 | 208 | 226

/**
 * One answer of a route. `Text` is what `text()` gives.
 * @example const show = async (response: ClientResponse<200, Article>) => (await response.json()).title
 */
export interface ClientResponse<Status extends number = number, Json = unknown, Text extends string = string>
  extends Response {
  readonly status: Status
  readonly ok: number extends Status ? boolean : Status extends Success ? true : false
  json(): Promise<Json>
  text(): Promise<Text>
  clone(): this
}

// biome-ignore format: one case a line
type WithStatus<Each extends Answer, Status extends number> =
  [Status] extends [never] ? never :
  Each['format'] extends 'json' ? ClientResponse<Status, Each['body']> :
  Each extends { format: 'text'; body: infer Text extends string } ? ClientResponse<Status, unknown, Text> :
  ClientResponse<Status>

/** Each answer is split by `ok`, so that `ok` narrows even one that may have any status. */
type Responses<Answers> = Answers extends Answer
  ? WithStatus<Answers, Answers['status'] & Success> | WithStatus<Answers, Exclude<Answers['status'], Success>>
  : never

// The conditional keeps this name off the union, where a user's declaration file could not reach it.
export type ResponseFor<Answers> = [Answers] extends [unknown] ? Responses<Answers> : never

// biome-ignore format: one case a line
type Parsed<Answers> =
  Answers extends Answer
    ? [Answers['status'] & Success] extends [never] ? never :
      Answers['format'] extends 'json' | 'text' ? Answers['body'] :
      Answers extends { format: 'body'; body: null } ? null :
      unknown
    : never

/** A route with no 2xx answer of its own may redirect to one that has. */
export type DataFor<Answers> = [Parsed<Answers>] extends [never] ? unknown : Parsed<Answers>
