// What the adapter relies on in Hono, which has no API for it and does not tell its version. Each part is tried out
// before use, so that a release that lacks one is rejected and does not serve wrongly.
import { Hono } from 'hono'
import { fail } from '../errors.js'

const OLDEST = '4.13.16'

/** The handler inside the wrappers of `route()`. Hono 3 has no `hono/utils/handler`, so that import would fail first. */
export function findTargetHandler<Handler extends object>(handler: Handler): Handler {
  const inner = (handler as { __COMPOSED_HANDLER?: Handler }).__COMPOSED_HANDLER
  return inner ? findTargetHandler(inner) : handler
}

/** The class that every Hono app extends, from the app's own copy of Hono. A subclass may need arguments. */
export function baseClassOf(app: Hono): typeof Hono {
  let base: object = app
  for (let each: object | null = app; each; each = Object.getPrototypeOf(each)) {
    if (Object.hasOwn(each, 'route')) base = each
  }
  return base.constructor as typeof Hono
}

/** An app that only lists its entries. */
export const listingApp = (Base: typeof Hono): Hono => new Base({ router: { add() {} } as never })

export function failUnsupported(change: string): never {
  const fix = `It needs Hono ${OLDEST} or later. If yours is later, upgrade uri-for-route or go back to the Hono that worked`
  fail('bad-spec', `uri-for-route/hono does not support this release of Hono, where ${change}. ${fix}`)
}

let isRecent = false

/** In an older release, a request for a path with `%0A` gets past the middleware of a wildcard. */
export function requireRecentHono(): void {
  if (isRecent) return
  const { router } = new Hono()
  router.add('GET', '/a/*', [] as never)
  // Early releases of Hono 3 give `null` for no match.
  isRecent = router.match('GET', '/a/\nb')?.[0]?.length > 0
  if (isRecent) return
  const fix = 'Upgrade it with npm install hono@4. Links, the client and the command line work with any Hono'
  fail('bad-spec', `uri-for-route/hono needs Hono ${OLDEST} or later, and the installed one is older. ${fix}`)
}

/** Mounts a small app that has an `onError`, and says what `route()` did differently from what the adapter expects. */
function changeInMounting(Base: typeof Hono): string | undefined {
  const handler = (): never => undefined as never
  const inner = listingApp(Base).get('/', handler).onError(handler)
  const [entry] = inner.routes
  let isInMap = false
  let readsInMap = false
  function map(copy: (...given: unknown[]) => unknown): unknown[] {
    isInMap = true
    const copies = [copy(entry, 0, inner.routes)]
    isInMap = false
    return copies
  }
  function get(): unknown {
    readsInMap ||= isInMap
    return handler
  }
  Object.defineProperty(inner.routes, 'map', { value: map })
  Object.defineProperty(inner, 'errorHandler', { get })

  const [copied] = listingApp(Base).route('/mount', inner).routes
  if (!readsInMap) {
    return "route() no longer copies entries by routes.map, so a mounted app's onError would lose its scope"
  }
  if (copied?.basePath !== '/mount') return 'an entry does not tell its mount, so links would lose it'
  if (findTargetHandler(copied.handler) !== handler) return 'route() hides the handlers that it wraps'
  return undefined
}

const triedRoutes = new WeakSet<object>()

export function requireKnownMounting(app: Hono): void {
  const Base = baseClassOf(app)
  const { route } = Base.prototype
  if (triedRoutes.has(route)) return
  const change = changeInMounting(Base)
  if (change) failUnsupported(change)
  triedRoutes.add(route)
}
