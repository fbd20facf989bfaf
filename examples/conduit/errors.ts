import type { Context } from 'hono'
import { HTTPException } from 'hono/http-exception'

/** The body of every error response: what is wrong, by the name of the thing at fault. */
export interface Errors {
  errors: Record<string, string[]>
}

export const errors = (subject: string, message: string): Errors => ({ errors: { [subject]: [message] } })

/** Rewords the 400 that is thrown for malformed JSON or a bad query. A typed client can send neither. */
export function onError(error: Error, c: Context) {
  if (error instanceof HTTPException && error.status === 400) return c.json(errors('request', error.message), 422)
  console.error(error)
  return c.json(errors('server', 'failed'), 500)
}
