// Each middleware and handler becomes a Hono entry of its own, so that Hono's helpers and error handling see them.
import type { Context, Handler, MiddlewareHandler, Next } from 'hono'
import { planOf } from '../link/quick.js'
import type { CompiledRoute } from '../spec/route.js'
import { type Entry, type RouteCallback, runEntry } from './entry.js'
import { hasNativeParams, patternsOf } from './patterns.js'
import type { Site } from './site.js'

export interface Binding {
  readonly middleware: readonly MiddlewareHandler[]
  readonly handler: RouteCallback
}

function toHandler(entry: Entry): Handler {
  const { middleware, pattern, route } = entry
  return Object.defineProperties((c: Context, next: Next) => runEntry(c, next, entry), {
    name: { value: (middleware ?? route).name },
    // `showRoutes` and `toSSG` take a function of two parameters for middleware, and one of one for a page.
    length: { value: middleware || pattern.isAlias ? 2 : 1 },
  })
}

export function register(site: Site, route: CompiledRoute, position: number, binding: Binding): void {
  const patterns = patternsOf(route)
  const plan = planOf(route)
  const seen = binding.middleware.length || patterns.length > 1 ? new WeakMap() : undefined
  // Hono dispatches HEAD as GET.
  const methods = route.methods.includes('ANY')
    ? ['ALL']
    : [...new Set(route.methods.map((method) => (method === 'HEAD' ? 'GET' : method)))]

  for (const pattern of patterns) {
    for (const middleware of [...binding.middleware, undefined]) {
      const entry: Entry = {
        site,
        route,
        position,
        pattern,
        plan,
        hasConditions: !!route.headers || route.methods.includes('HEAD'),
        hasNativeParams: hasNativeParams(route),
        seen,
        handler: binding.handler,
        middleware,
      }
      site.app.on(methods, pattern.path, toHandler(entry))
      // `route('/admin', app)` turns the path `/` into `/admin`, and only an empty one into `/admin/`.
      for (const added of pattern.path ? [] : site.app.routes.slice(-methods.length)) {
        if (added.path === '/') added.path = ''
      }
    }
  }
}
