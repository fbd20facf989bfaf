// Answering a request with another route, as if that had been asked.
import type { Context, Next } from 'hono'
import type { StatusCode } from 'hono/utils/http-status'
import { fail } from '../../errors.js'
import type { CompiledRoute } from '../../spec/route.js'
import { requestOrigin } from '../address.js'
import type { Written } from '../request/links.js'
import { underMount } from '../request/place.js'
import { traceOf, type Visit } from '../request/trace.js'
import type { Site } from '../serve/site.js'
import { route, run } from './dispatch.js'
import { detached, putHeaders, takeHeaders } from './headers.js'
import { useOuterLayout } from './layout.js'
import { type Raise, raiserFor } from './relay.js'
import { methodFor, requestFor } from './request.js'

const MAX_FORWARDS = 10

export interface Forward {
  readonly site: Site
  /** The place of the target in the order of matching. */
  readonly position: number
  /** The routes that the request was forwarded to, the latest last. */
  readonly trail: readonly string[]
  /** The method that the client sent. */
  readonly method: string
  /** The target's, if it has one. */
  readonly subdomain: string | undefined
  /** The first dispatch's own context. */
  readonly context: Context
  readonly raise: Raise
}

export type Forwarder = (target: CompiledRoute, written: Written, method: string | undefined) => Promise<Response>

/** The `forward` of the handler at `index`. */
export function createForwarder(c: Context, { site, place }: Visit, index: number, next: Next): Forwarder {
  const earlier = traceOf(c.req).forward
  const context = earlier?.context ?? c
  const raise = earlier?.raise ?? raiserFor(c, site, index, next)
  const method = earlier?.method ?? c.req.method

  const forward: Forwarder = async (target, written, givenMethod) => {
    const trail = [...(earlier?.trail ?? []), target.name]
    if (trail.length > MAX_FORWARDS)
      fail('limit', `more than ${MAX_FORWARDS} forwards, likely a loop: ${trail.join(' > ')}`)
    const { link } = written
    const subdomain = target.host ? written.subdomain : earlier?.subdomain
    const url =
      ((target.host && written.origin) || requestOrigin(c)) + underMount(place.stripped + place.mount, place, link)
    const raw = await requestFor(c, url, methodFor(target, c.req.method, givenMethod))
    const routed = route(c, site, place, link, raw, url)
    const position = site.state.positions.get(target.name) as number
    traceOf(routed.request).forward = { site, position, trail, method, subdomain, context, raise }

    const { status } = c.newResponse(null)
    const headers = takeHeaders(c)
    putHeaders(c, headers)
    const restoreLayout = useOuterLayout(c, site)
    c.status(200)
    try {
      await run(context, routed, raise)
      return detached(c.res)
    } finally {
      // The handler that forwarded may yet give another answer.
      takeHeaders(c)
      putHeaders(c, headers)
      c.status(status as StatusCode)
      restoreLayout()
    }
  }

  // Forwards share the context, so several at once take turns.
  let last: Promise<unknown> = Promise.resolve()
  return (...args) => {
    const answer = last.then(() => forward(...args))
    last = answer.catch(() => {})
    return answer
  }
}
