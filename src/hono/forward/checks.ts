// A forward reaches the route that it names, or throws.
import type { Context } from 'hono'
import type { RouterRoute } from 'hono/types'
import { fail } from '../../errors.js'
import { takesHeaders, takesMethod } from '../../match/route.js'
import type { CompiledRoute } from '../../spec/route.js'
import { secondArgumentUse } from '../guesses.js'
import { findTargetHandler } from '../insides.js'
import { findRoute } from '../request/copies.js'
import { routeOfEntry, type Site, siteOfEntry } from '../request/site.js'

export function checkTarget(c: Context, site: Site, target: CompiledRoute): void {
  if (findRoute(site.state, target.name) !== target) {
    fail('unknown-route', 'this app does not serve the route, so it cannot forward to it; redirect instead', target)
  }
  // A condition may be all that protects the route, so it is not waived.
  if (!takesHeaders(target, c.req.raw.headers)) {
    const names = Object.keys(target.headers ?? {}).join(', ')
    fail('bad-param', `the request does not meet the route's condition on ${names}, so it cannot be forwarded`, target)
  }
}

export function methodFor(target: CompiledRoute, current: string, given: string | undefined): string {
  // Only GET is assumed, since it changes nothing.
  const method = (given ? [given.toUpperCase()] : [current, 'GET']).find((each) => takesMethod(target, each))
  const fix = `forward with { method: '${target.methods[0]}' }`
  return method ?? fail('bad-param', `the route does not accept ${given ?? current}; ${fix}`, target)
}

/** A handler that cannot call `next` always responds. On all methods under a wildcard, it is taken for a guard. */
function isPlainRoute(entry: RouterRoute): boolean {
  const isGuard = entry.method === 'ALL' && entry.path.endsWith('*')
  const handler = findTargetHandler(entry.handler)
  return handler.length < 2 && !siteOfEntry(entry) && !isGuard && secondArgumentUse(handler) === 'none'
}

/** A plain route before the target is not skipped, since it may be there to block the path. */
export function checkArrival(entries: readonly RouterRoute[], site: Site, target: CompiledRoute): void {
  const isTarget = (entry: RouterRoute): boolean => routeOfEntry(entry, site)?.name === target.name
  const first = entries.find((entry) => isTarget(entry) || isPlainRoute(entry))
  if (!first) fail('bad-spec', 'Hono does not route the link to this route, so it cannot be forwarded to', target)
  if (isTarget(first)) return
  const taker = `the Hono route ${first.method} ${first.path}`
  fail('bad-spec', `${taker} comes first, and would take the forward; add that route after toApp()`, target)
}
