import type { MiddlewareHandler } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { baseRoutePath } from 'hono/route'
import { fail } from '../errors.js'
import { checkerOf } from '../signed/checker.js'
import { placeOf } from './place.js'

/** Answers 403 unless the URL carries a good signature. Use it on a route, or on the app that serves the table. */
export function requireSignature(signer: { readonly verify: unknown }): MiddlewareHandler {
  const check = checkerOf(signer)
  return async function requireSignature(c, next) {
    // A signature covers the table's path alone, so one tenant's link would open under any other.
    if (/[:*]/.test(baseRoutePath(c))) {
      fail(
        'bad-spec',
        `a signature cannot cover the values of the mount ${baseRoutePath(c)}; put them in the table with prefix()`,
      )
    }
    const place = placeOf(c, c.req.routeIndex)
    const reason = place ? await check(place) : 'invalid'
    if (reason) {
      const message = reason === 'expired' ? 'This link has expired' : 'This link is not valid'
      throw new HTTPException(403, { message, cause: { reason } })
    }
    await next()
  }
}
