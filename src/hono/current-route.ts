// The second argument of a handler.
import type { Context, Next } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { routeLink } from '../link/link.js'
import type { Match } from '../match/match.js'
import { routeNamed } from '../table/state.js'
import { forward } from './forward.js'
import type { ForwardOptions, RedirectOptions } from './handler.types.js'
import { createLinks, defaultsOf, underMount } from './links.js'
import type { Site } from './site.js'

/** A request that a route takes. */
export interface Visit {
  readonly match: Match
  readonly mount: string
}

export function currentRoute(c: Context, site: Site, { match, mount }: Visit, next: Next): object {
  const { name, params, query, issues } = match
  if (issues) {
    const message = `Bad query: ${issues.map((issue) => issue.message).join(', and ')}`
    throw new HTTPException(400, { message, cause: { code: 'bad-query', issues } })
  }
  const { state, address } = site
  const index = c.req.routeIndex
  const { uriForRoute, pathForRoute, linkTo, uriFor, isCurrent } = createLinks(c, state, address, mount, () => match)
  return {
    name,
    params,
    query,
    uriForRoute,
    pathForRoute,
    linkTo,
    uriFor,
    isCurrent,
    redirect: (to: string, values?: unknown, pairs?: unknown, options?: RedirectOptions) =>
      c.redirect(uriForRoute(to, values, pairs, { hash: options?.hash }), options?.status ?? 302),
    async forward(to: string, values?: unknown, pairs?: unknown, options?: ForwardOptions) {
      const target = routeNamed(state, to)
      const link = underMount(mount, routeLink(target, '', defaultsOf(c, state), values, pairs))
      return forward(c, site, index, target, link, options?.method)
    },
    async pass() {
      await next()
      return c.res
    },
  }
}
