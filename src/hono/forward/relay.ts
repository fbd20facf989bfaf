// Hono 4 reaches an outer app's `onError` only by a throw from an entry. A forward needs that answer while the
// target's middleware still waits for it, so each handler is followed by an entry that throws on its behalf.
import type { Context, ErrorHandler, Handler, Next } from 'hono'
import { findTargetHandler } from '../insides.js'
import { gate, gateOf } from '../request/gate.js'
import { matchedRoutesOf } from '../request/matched.js'
import type { Site } from '../request/site.js'
import type { Raise } from '../request/state.js'

const relayed = new WeakMap<object, Error>()
const takes = (c: Context): boolean => relayed.has(c.req)

export const relay: Handler = gate({ name: 'relay', takes, respond: (c) => Promise.reject(relayed.get(c.req)) })

/** How the handler at `index` has an error answered as its own would be. */
export function raiserFor(outer: Context, site: Site, index: number, next: Next): Raise {
  const following = matchedRoutesOf(outer)[index + 1]
  // With no relay, no outer app stands around the site.
  const hasRelay = following && gateOf(findTargetHandler(following.handler))?.takes === takes
  const { errorHandler } = ('errorHandler' in outer || hasRelay ? outer : site.app) as { errorHandler?: ErrorHandler }
  let isSpent = false

  return async (error, c) => {
    if (errorHandler) {
      c.error = error
      c.res = await errorHandler(error, c)
      return
    }
    if (isSpent) throw error
    isSpent = true
    const request = outer.req
    const { routeIndex } = request
    relayed.set(request, error)
    await next()
    relayed.delete(request)
    request.routeIndex = routeIndex
  }
}
