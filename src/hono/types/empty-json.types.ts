// `c.json(undefined)` sends no body, which the client's `data` reads as `null`. Hono's type for the body leaves that out.
import type { Context } from 'hono'
import type { ContentfulStatusCode } from 'hono/utils/http-status'

declare const json: Context['json']

// Hono does not export this alias. Inferring from it gives the value as the handler passed it.
type JsonResponse<
  Value extends NonNullable<unknown> | null | undefined,
  Status extends ContentfulStatusCode,
> = ReturnType<typeof json<Value, Status>>

/** The empty responses among what a handler returns. */
// biome-ignore format: one case a line
export type EmptyJson<Result> =
  Result extends JsonResponse<infer Value, infer Status> ? (undefined extends Value ? Empty<Value, Status> : never) :
  Result extends Promise<infer Later> ? EmptyJson<Later> :
  never

type Empty<Value, Status> = unknown extends Value ? never : { status: Status; format: 'json'; body: null }
