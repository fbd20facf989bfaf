import type { Context, Next } from 'hono'
import { matchedRoutesOf } from './matched.js'
import { stateOfRequest } from './state.js'

// A run of misses is a run of nested calls, so every so often it starts on a fresh stack.
const ENTRIES_PER_STACK = 256

/** After `next()`, Hono 5 makes the caller the running entry again, where 4 stays at the last one that ran. */
export const restoresIndex = (c: Context): boolean => 'errorHandler' in c

/** Calls `next()` for an entry that a plain app would not have, and leaves no sign of it. */
export async function stepAside(c: Context, next: Next): Promise<void> {
  const request = c.req
  const index = request.routeIndex
  if (index % ENTRIES_PER_STACK === ENTRIES_PER_STACK - 1) await undefined
  await next()
  if (request.routeIndex !== index) return
  // Hono gives the params and the label of this entry from here on, to middleware and to a stream that is still open.
  if (!restoresIndex(c)) request.routeIndex = Math.max(0, index - 1)
  else if (index + 1 < matchedRoutesOf(c).length) {
    request.routeIndex = Math.max(index + 1, stateOfRequest(request).visit?.index ?? 0)
  }
}
