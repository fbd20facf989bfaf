// Each middleware and handler becomes a Hono entry of its own. Hono narrows the candidates, the route's matcher
// decides, and a miss calls `next()`.
import type { Context, Handler, MiddlewareHandler, Next } from 'hono'
import { baseRoutePath, routePath } from 'hono/route'
import { type Match, toMatch } from '../match/match.js'
import { matchRoute, takesHeaders, takesMethod } from '../match/route.js'
import type { CompiledRoute } from '../spec/route.js'
import { currentRoute } from './current-route.js'
import { isBeforeTarget } from './forward.js'
import { withOwnParams } from './params.js'
import { hasNativeParams, type Pattern, patternsOf } from './patterns.js'
import { placeOf } from './place.js'
import type { Site } from './site.js'

export interface Binding {
  readonly middleware: readonly MiddlewareHandler[]
  readonly handler: (c: Context, route: object) => Response | Promise<Response>
}

/** A request that a route takes. */
export interface Visit {
  readonly match: Match
  readonly mount: string
}

type Answer = ReturnType<Handler>

// A run of misses is a run of nested calls, so every so often it starts on a fresh stack.
const MISSES_PER_STACK = 256

async function miss(c: Context, next: Next): Promise<void> {
  if (c.req.routeIndex % MISSES_PER_STACK === MISSES_PER_STACK - 1) await undefined
  await next()
}

/** `toSSG` asks a route's middleware for its params by requesting the text of the pattern. */
const isSsgProbe = (c: Context): boolean => !!c.env?.HONO_SSG_CONTEXT && c.req.path === routePath(c)

function visit(c: Context, site: Site, route: CompiledRoute, position: number): Visit | undefined {
  const takesRequest = takesMethod(route, c.req.method) && takesHeaders(route, route.headers && c.req.raw.headers)
  const place = takesRequest && !isBeforeTarget(c, site, position) && placeOf(c, c.req.routeIndex)
  if (!place) return undefined
  const { path, search, mount, trimmed } = place
  const params = matchRoute(route, path) ?? (trimmed ? matchRoute(route, trimmed) : undefined)
  return params && { match: toMatch(route, params, search), mount }
}

/**
 * For a route with several entries: it is matched once a request and mount, and if the request fits
 * two of its patterns, only the entries of the first run.
 */
function visitOnce(
  site: Site,
  route: CompiledRoute,
  position: number,
): (c: Context, pattern: Pattern) => Visit | undefined {
  const seen = new WeakMap<Context, { mountPattern: string; pattern: Pattern; result: Visit | undefined }>()
  return (c, pattern) => {
    const mountPattern = baseRoutePath(c)
    let first = seen.get(c)
    if (first?.mountPattern !== mountPattern) {
      first = { mountPattern, pattern, result: visit(c, site, route, position) }
      seen.set(c, first)
    }
    return first.pattern === pattern ? first.result : undefined
  }
}

const named = <Entry extends object>(entry: Entry, name: string): Entry =>
  Object.defineProperty(entry, 'name', { value: name })

export function register(site: Site, route: CompiledRoute, position: number, { middleware, handler }: Binding): void {
  const patterns = patternsOf(route)
  const isNative = hasNativeParams(route)
  const decide =
    middleware.length || patterns.length > 1
      ? visitOnce(site, route, position)
      : (c: Context) => visit(c, site, route, position)
  // Hono dispatches HEAD as GET.
  const methods = route.methods.includes('ANY')
    ? ['ALL']
    : [...new Set(route.methods.map((method) => (method === 'HEAD' ? 'GET' : method)))]

  for (const pattern of patterns) {
    const guard = (
      c: Context,
      next: Next,
      step: (found: Visit, next: Next) => Answer,
      onProbe?: MiddlewareHandler,
    ): Answer => {
      const found = decide(c, pattern)
      if (!found) return onProbe && isSsgProbe(c) ? onProbe(c, next) : miss(c, next)
      return isNative
        ? step(found, next)
        : withOwnParams(c, route, pattern.path, found.match.params, next, (resume) => step(found, resume))
    }
    const answer = (c: Context, next: Next): Answer =>
      guard(c, next, (found, resume) => handler(c, currentRoute(c, site, found, resume)))
    const entries: Handler[] = [
      ...middleware.map((each) =>
        named((c: Context, next: Next) => guard(c, next, (_, resume) => each(c, resume), each), each.name),
      ),
      // Hono's helpers take a function that declares two parameters for middleware, and one for a page.
      named(pattern.isAlias ? answer : (c: Context, ...rest: [Next]) => answer(c, rest[0]), route.name),
    ]
    for (const entry of entries) {
      site.app.on(methods, pattern.path, entry)
      // `route('/admin', app)` turns the path `/` into `/admin`, and only an empty one into `/admin/`.
      for (const added of pattern.path ? [] : site.app.routes.slice(-methods.length)) {
        if (added.path === '/') added.path = ''
      }
    }
  }
}
