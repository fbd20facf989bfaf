// One Hono entry of a route. Hono narrows the candidates, the route's matcher decides, and a miss calls `next()`.
import type { Context, Handler, MiddlewareHandler, Next } from 'hono'
import { baseRoutePath, routePath } from 'hono/route'
import type { Plan } from '../link/quick.js'
import { toMatch } from '../match/match.js'
import { matchRoute, takesHeaders, takesMethod } from '../match/route.js'
import type { CompiledRoute } from '../spec/route.js'
import { currentRoute, type Visit } from './current-route.js'
import { isBeforeTarget } from './forward.js'
import { withOwnParams } from './params.js'
import type { Pattern } from './patterns.js'
import { placeOf } from './place.js'
import { quickParams } from './quick-params.js'
import type { Site } from './site.js'

export type RouteCallback = (c: Context, route: object) => Response | Promise<Response>

/** All that a request reads, in one object: in a big table, each further object is a cache miss. */
export interface Entry {
  readonly site: Site
  readonly route: CompiledRoute
  readonly position: number
  readonly pattern: Pattern
  readonly plan: Plan | null
  /** Hono cannot tell HEAD from GET, and knows nothing of header conditions. */
  readonly hasConditions: boolean
  readonly hasNativeParams: boolean
  /** For a route with several entries, what the first of them found for a request. */
  readonly seen: WeakMap<Context, { mountPattern: string; pattern: Pattern; visit: Visit | undefined }> | undefined
  readonly handler: RouteCallback
  /** What this entry runs, if not the handler. */
  readonly middleware: MiddlewareHandler | undefined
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

function decide(c: Context, { site, route, position, plan, hasConditions }: Entry): Visit | undefined {
  if (hasConditions && !(takesMethod(route, c.req.method) && takesHeaders(route, c.req.raw.headers))) return undefined
  const place = !isBeforeTarget(c, site, position) && placeOf(c, c.req.routeIndex)
  if (!place) return undefined
  const { path, search, mount, trimmed } = place
  const params =
    (plan && quickParams(plan, path)) ?? matchRoute(route, path) ?? (trimmed ? matchRoute(route, trimmed) : undefined)
  return params && { match: toMatch(route, params, search), mount }
}

/** A route is matched once a request and mount. If the request fits two of its patterns, only the first runs. */
function decideOnce(c: Context, entry: Entry): Visit | undefined {
  const { seen, pattern } = entry
  if (!seen) return decide(c, entry)
  const mountPattern = baseRoutePath(c)
  let first = seen.get(c)
  if (first?.mountPattern !== mountPattern) {
    first = { mountPattern, pattern, visit: decide(c, entry) }
    seen.set(c, first)
  }
  return first.pattern === pattern ? first.visit : undefined
}

const step = (c: Context, next: Next, { middleware, handler, site }: Entry, visit: Visit): Answer =>
  middleware ? middleware(c, next) : handler(c, currentRoute(c, site, visit, next))

export function runEntry(c: Context, next: Next, entry: Entry): Answer {
  const visit = decideOnce(c, entry)
  if (!visit) return entry.middleware && isSsgProbe(c) ? entry.middleware(c, next) : miss(c, next)
  if (entry.hasNativeParams) return step(c, next, entry, visit)
  return withOwnParams(c, entry.route, entry.pattern.path, visit.match.params, next, (resume) =>
    step(c, resume, entry, visit),
  )
}
