// Answering a request with another route, as if it had been sent there.
import { type Context, Hono } from 'hono'
import { baseRoutePath } from 'hono/route'
import { fail } from '../errors.js'
import { takesMethod } from '../match/route.js'
import type { CompiledRoute } from '../spec/route.js'
import { attempt } from '../values/custom.js'
import { requestOrigin } from './address.js'
import { ownBaseOf, type Site } from './site.js'

const MAX_FORWARDS = 10
const FORWARD = Symbol('forward')

interface Forward {
  readonly site: Site
  /** The routes that the request was forwarded to, the latest last. */
  readonly trail: readonly string[]
  readonly variables: Readonly<Record<PropertyKey, unknown>>
  /** Answers in the place of the second dispatch, through the error and 404 handlers of the first. */
  instead?: () => Response | Promise<Response>
  readonly notFound: () => Response | Promise<Response>
}

const forwards = new WeakMap<Request, Forward>()
const dispatchers = new WeakMap<Site, Map<string, Hono>>()

const forwardOf = (c: Context): Forward | undefined => c.get(FORWARD as never)

/** A forward goes to the route that it names, even if an earlier one fits the path too. */
export function isBeforeTarget(c: Context, site: Site, position: number): boolean {
  const forward = forwardOf(c)
  return forward?.site === site && position < (site.state.positions.get(forward.trail.at(-1) as string) as number)
}

/** The site's app under the same mount as in the first dispatch, behind a middleware that restores the variables. */
function dispatcherFor(site: Site, mountPattern: string): Hono {
  const known = dispatchers.get(site) ?? new Map<string, Hono>()
  dispatchers.set(site, known)
  const cached = known.get(mountPattern)
  if (cached) return cached

  const handBack = (
    c: Context,
    answer: (forward: Forward) => Response | Promise<Response>,
    status: 404 | 500,
  ): Response => {
    const forward = forwardOf(c) as Forward
    forward.instead = () => answer(forward)
    return c.body(null, status)
  }
  const dispatcher = new Hono({ getPath: site.app.getPath })
  dispatcher.use(async (c, next) => {
    const forward = forwards.get(c.req.raw) as Forward
    for (const key of Reflect.ownKeys(forward.variables)) c.set(key as never, forward.variables[key] as never)
    c.set(FORWARD as never, forward as never)
    await next()
  })
  const ownBase = ownBaseOf(site)
  dispatcher.route(ownBase === '/' ? mountPattern : mountPattern.slice(0, -ownBase.length) || '/', site.app)
  dispatcher.notFound((c) => handBack(c, (forward) => forward.notFound(), 404))
  dispatcher.onError((error, c) => handBack(c, () => Promise.reject(error), 500))
  known.set(mountPattern, dispatcher)
  return dispatcher
}

function methodFor(target: CompiledRoute, current: string, given: string | undefined): string {
  // Only GET is assumed, since it changes nothing.
  const method = (given ? [given.toUpperCase()] : [current, 'GET']).find((each) => takesMethod(target, each))
  const mend = `forward with { method: '${target.methods[0]}' }`
  return method ?? fail('bad-param', `the route does not answer ${given ?? current}; ${mend}`, target)
}

async function requestFor(c: Context, url: string, method: string): Promise<Request> {
  const hasBody = [method, c.req.method].every((verb) => verb !== 'GET' && verb !== 'HEAD')
  // Where Hono has kept only the parsed form, that is written anew, with a boundary of its own.
  const isParsedForm = Object.keys(c.req.bodyCache)[0] === 'formData'
  const body = hasBody ? await (isParsedForm ? c.req.formData() : c.req.arrayBuffer()) : null
  const headers = new Headers(c.req.raw.headers)
  headers.delete('transfer-encoding')
  if (body instanceof ArrayBuffer) headers.set('content-length', `${body.byteLength}`)
  else for (const name of ['content-length', 'content-type']) headers.delete(name)
  return new Request(url, { method, headers, body, signal: c.req.raw.signal })
}

export async function forward(
  c: Context,
  site: Site,
  index: number,
  target: CompiledRoute,
  link: string,
  method?: string,
): Promise<Response> {
  const trail = [...(forwardOf(c)?.trail ?? []), target.name]
  if (trail.length > MAX_FORWARDS)
    fail('limit', `more than ${MAX_FORWARDS} forwards, likely a loop: ${trail.join(' > ')}`)
  const dispatcher = dispatcherFor(site, baseRoutePath(c, index))
  const request = await requestFor(c, requestOrigin(c) + link, methodFor(target, c.req.method, method))
  const carried: Forward = { site, trail, variables: c.var, notFound: () => c.notFound() }
  forwards.set(request, carried)
  const response = await dispatcher.fetch(
    request,
    c.env,
    attempt(() => c.executionCtx),
  )
  // Through `c`, so that the headers set before the forward are kept.
  return carried.instead?.() ?? c.newResponse(response.body, response)
}
