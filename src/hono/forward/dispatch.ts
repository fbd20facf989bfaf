// A second dispatch on the first one's context, so that the target has its variables, renderer and error pages.
import { type Context, Hono } from 'hono'
import type { HonoRequest } from 'hono/request'
import type { RouterRoute } from 'hono/types'
// Early releases of Hono 3 lack these names, and a named import would fail before the adapter could say why.
import * as honoUrl from 'hono/utils/url'
import type { Written } from '../links/write.js'
import { restoresIndex } from '../request/gate.js'
import { routedMount, underMountOf } from '../request/mounted-url.js'
import type { Site } from '../request/site.js'
import type { Raise, Visit } from '../request/state.js'
import { answerWith } from './context.js'

/** The entries of the site's app, under the same mount as in the first dispatch. */
function routerFor({ app, ownBase, routers }: Site, mountPattern: string): Hono['router'] {
  const outerMount = ownBase === '/' ? mountPattern : mountPattern.slice(0, -ownBase.length) || '/'
  const router = routers.get(outerMount) ?? new Hono().route(outerMount, app).router
  routers.set(outerMount, router)
  return router
}

export interface Routed {
  readonly request: Context['req']
  readonly entries: readonly RouterRoute[]
}

/** Routes `raw`, whose URL is `href`, as Hono would route a request for the link under the mount. */
export function route(c: Context, { site, url }: Visit, written: Written, raw: Request, href: string): Routed {
  const decodePath = site.app.getPath === honoUrl.getPathNoStrict ? honoUrl.getPathNoStrict : honoUrl.getPath
  const mount = routedMount(c, url).replace(/[?#]/g, encodeURIComponent)
  const path = decodePath({ url: `http://a${underMountOf(url, mount, written.link, written.route)}` } as Request)
  const result = routerFor(site, url.mountPattern).match(raw.method === 'HEAD' ? 'GET' : raw.method, path)
  // From the copy of Hono that made the context, whose helpers could not read a request of ours.
  const request = new (c.req.constructor as typeof HonoRequest)(raw, path, result)
  if (raw === c.req.raw) Object.defineProperty(request, 'url', { value: href })
  return { request, entries: result[0].map(([[, entry]]) => entry) }
}

/** The same context with another request, for as long as a stream or a WebSocket of the target holds it. */
const withRequest = (c: Context, request: Context['req']): Context =>
  new Proxy(c, {
    get: (target, key) => (key === 'req' ? request : Reflect.get(target, key)),
    set: (target, key, value) => Reflect.set(target, key, value),
  })

/** Runs the entries by Hono's rules, and leaves their answer in `c.res`. */
export async function run(outer: Context, { request, entries }: Routed, raise: Raise): Promise<void> {
  const c = withRequest(outer, request)
  let reached = -1

  async function runFrom(index: number): Promise<void> {
    if (index <= reached) throw new Error('next() called multiple times')
    reached = index
    const handler = entries[index]?.handler
    if (!handler) {
      if (!c.finalized) answerWith(c, await c.notFound())
      return
    }
    async function next(): Promise<void> {
      await runFrom(index + 1)
      if (restoresIndex(outer)) request.routeIndex = index
    }
    request.routeIndex = index
    try {
      const answer: unknown = await handler(c, next)
      if (answer && !c.finalized) answerWith(c, answer as Response)
    } catch (error) {
      if (!(error instanceof Error)) throw error
      await raise(error, c)
    }
  }

  // An outer renderer and `getContext()` hold the context itself.
  const own = Object.getOwnPropertyDescriptor(outer, 'req')
  Object.defineProperty(outer, 'req', { value: request, configurable: true })
  try {
    await runFrom(0)
  } finally {
    // For a stream of the target's that is still open.
    request.routeIndex = Math.min(reached, entries.length - 1)
    if (own) Object.defineProperty(outer, 'req', own)
    else Reflect.deleteProperty(outer, 'req')
  }
  if (!c.finalized) throw new Error('The target of a forward gave no Response, and did not await next()')
}
