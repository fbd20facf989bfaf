// The second argument of a handler.
import type { Context, Next } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { type Match, toMatch } from '../../match/match.js'
import { createForwarder, type Forwarder } from '../forward/forward.js'
import type { ForwardOptions, RedirectOptions } from '../types/handler.types.js'
import type { View } from '../view.js'
import { createLinks, type Scope, write } from './links.js'
import { locationOf, redirectStatus } from './redirect.js'
import { traceOf, type Visit } from './trace.js'

export const matchOfVisit = (c: Context, { route, params, place }: Visit): Match =>
  toMatch(route, params, traceOf(c.req).search ?? place.search)

export function currentRoute(c: Context, view: View, visit: Visit, next: Next): object {
  const match = matchOfVisit(c, visit)
  const { params, query, issues } = match
  if (issues) {
    const message = `Bad query: ${issues.map((issue) => issue.message).join(', and ')}`
    throw new HTTPException(400, { message, cause: { code: 'bad-query', issues } })
  }
  const index = c.req.routeIndex
  const scope: Scope = {
    c,
    view,
    address: visit.site.address,
    place: visit.place,
    current: () => match,
    start: undefined,
  }
  const { uriForRoute, pathForRoute, linkTo, uriFor, formFor, pathWith, uriWith, isCurrent } = createLinks(scope)
  let forwarder: Forwarder | undefined
  return {
    name: view.namePrefix ? match.name.slice(view.namePrefix.length) : match.name,
    params,
    query,
    uriForRoute,
    pathForRoute,
    linkTo,
    uriFor,
    formFor,
    pathWith,
    uriWith,
    isCurrent,
    redirect(to: string, values?: unknown, pairs?: unknown, options?: RedirectOptions) {
      const location = locationOf(scope, write(scope, view.routeNamed(to), to, values, pairs, { hash: options?.hash }))
      return c.redirect(location, options?.status ?? redirectStatus(c))
    },
    async forward(to: string, values?: unknown, pairs?: unknown, options?: ForwardOptions) {
      const target = view.routeNamed(to)
      forwarder ??= createForwarder(c, visit, index, next)
      return forwarder(target, write(scope, target, to, values, pairs), options?.method)
    },
    async pass() {
      visit.hasPassed = true
      await next()
      return c.res
    },
  }
}
