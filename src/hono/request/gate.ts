// Each entry of ours is a gate: it takes a request, or lets it by as if the entry were not there.
import type { Context, Handler, Next } from 'hono'
import type { RouterRoute } from 'hono/types'
import { findTargetHandler } from '../insides.js'
import { matchedRoutesOf, matchResultOf } from './matched.js'
import { routeOfEntry } from './site.js'
import { stateOfRequest } from './state.js'

// A run of misses is a run of nested calls, so every so often it starts on a fresh stack.
const ENTRIES_PER_STACK = 256

/** After `next()`, Hono 5 makes the caller the running entry again, where 4 stays at the last one that ran. */
export const restoresIndex = (c: Context): boolean => 'errorHandler' in c

export interface Gate {
  /** What `showRoutes` calls the entry. */
  readonly name: string
  readonly isPage?: boolean
  /** Without it, the entry is there only to be listed or matched. */
  readonly takes?: (c: Context) => boolean
  readonly respond?: Handler
}

const GATE = Symbol.for('uri-for-route/gate')

export const gateOf = (handler: object): Gate | undefined => (handler as { [GATE]?: Gate })[GATE]

/** The gate also gets the properties of the one that it `replaces`, which tie it to its site. */
export function gate(parts: Gate, replaces: object = {}): Handler {
  const { name, isPage, takes, respond = stepAside } = parts
  const handler: Handler = (c, next) => (takes?.(c) ? respond(c, next) : stepAside(c, next))
  // `showRoutes` and `toSSG` take a function of one parameter for a page, and one of two for middleware.
  const own = { name: { value: name }, length: { value: isPage ? 1 : 2 }, [GATE]: { value: parts } }
  return Object.defineProperties(handler, { ...Object.getOwnPropertyDescriptors(replaces), ...own })
}

/** A handler gave no response. Hono makes that a 404 if no other entry matched, and otherwise an error. */
async function endUnanswered(c: Context, index: number): Promise<void> {
  const entries = matchedRoutesOf(c)
  const { visit } = stateOfRequest(c.req)
  const isPlain = (entry: RouterRoute): boolean =>
    !gateOf(findTargetHandler(entry.handler)) || (!!visit && routeOfEntry(entry, visit.site) === visit.route)
  const own = entries[index]?.handler
  if (entries.filter(isPlain).length === 1) c.res = await c.notFound()
  // An app in between has wrapped this entry for its `onError`, and that wrapper would respond with an empty 200.
  else if (own && !gateOf(own)) throw new Error('A handler gave no Response, and did not await next()')
}

/** Calls `next()` for an entry that a plain app would not have, and leaves no sign of it. */
export async function stepAside(c: Context, next: Next): Promise<void> {
  const request = c.req
  const index = request.routeIndex
  if (index % ENTRIES_PER_STACK === ENTRIES_PER_STACK - 1) await undefined
  await next()
  if (!c.finalized) await endUnanswered(c, index)
  if (request.routeIndex !== index) return
  // Hono gives the params and the label of this entry from here on, to middleware and to a stream that is still open.
  if (!restoresIndex(c)) request.routeIndex = Math.max(0, index - 1)
  else if (index + 1 < matchResultOf(c)[0].length) {
    request.routeIndex = Math.max(index + 1, stateOfRequest(request).visit?.index ?? 0)
  }
}
