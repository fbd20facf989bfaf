// A table as one Hono app serves it, and what ties that to the app's entries, its router and the table's routes.
import type { Context, Hono, MiddlewareHandler } from 'hono'
import type { RouterRoute } from 'hono/types'
import { isObject } from '../../errors.js'
import type { CompiledRoute } from '../../spec/route.js'
import { SERVED, type ServedTable, servedBy } from '../../table/served.js'
import { routesOf, type TableState } from '../../table/state.js'
import type { Address } from '../address.js'
import { findTargetHandler } from '../insides.js'
import { matchedRoutesOf, matchResultOf } from './matched.js'

/** All that a link needs to know of a site. */
export interface SiteSettings {
  readonly state: TableState
  readonly address: Address
  /** The `basePath()` of the app itself, without the mounts around it. */
  readonly ownBase: string
}

export interface Site extends SiteSettings, ServedTable {
  readonly app: Hono
  /** The route that reads the values of all routes of one shape. */
  readonly readers: Map<string, CompiledRoute>
  /** For forwards, its entries under each mount. */
  readonly routers: Map<string, Hono['router']>
  /** The patterns of its GET routes that have middleware, for `toSSG`. */
  readonly pages: Page[]
}

export interface Page {
  readonly path: string
  readonly middleware: readonly MiddlewareHandler[]
  /** The locale of a translated spec. */
  readonly locale: string | undefined
}

export const hasAddress = ({ address }: SiteSettings): boolean => !!(address.base || address.trustProxy)

const ROUTE = Symbol('route')
const ON_ROUTER = Symbol.for('uri-for-route/router-sites')
const SERVING = Symbol.for('uri-for-route/serving')

type Tagged = { [ROUTE]?: CompiledRoute; [ON_ROUTER]?: Site[]; [SERVING]?: Map<string, SiteSettings> }

/** Ties a Hono handler to its site, and to the address that it serves. */
export const tieToSite = <Handler>(handler: Handler, site: Site, route?: CompiledRoute): Handler =>
  Object.defineProperties(handler, { [SERVED]: { value: site, configurable: true }, [ROUTE]: { value: route } })

export const siteOfEntry = ({ handler }: RouterRoute): Site | undefined =>
  servedBy(findTargetHandler(handler)) as Site | undefined

export const routeOfEntry = (entry: RouterRoute, site: Site): CompiledRoute | undefined =>
  siteOfEntry(entry) === site ? (findTargetHandler(entry.handler) as Tagged)[ROUTE] : undefined

/** Makes each result of the app's router name its sites, for a request that matches none of their entries. */
export function tieToRouter(site: Site): void {
  const router: Hono['router'] & Tagged = site.app.router
  if (router[ON_ROUTER]?.push(site) || !Object.isExtensible(router)) return
  const sites = [site]
  let { match } = router
  const tagging: typeof match = (method, path) => {
    // This function, or a wrapper that was put around it later.
    const outermost = router.match
    const found = match.call(router, method, path)
    // A router replaces its own method at its first request.
    if (router.match !== outermost) [match, router.match] = [router.match, outermost]
    const result: typeof found & Tagged = Object.isExtensible(found) ? found : [...found]
    result[ON_ROUTER] = sites
    return result
  }
  Object.assign(router, { match: tagging, [ON_ROUTER]: sites })
}

/** The sites that were built on the very app that the request was sent to. */
export const sitesOnRouter = (c: Context): Site[] => (matchResultOf(c) as Tagged)[ON_ROUTER] ?? []

// A program may build an app for each request, with a base of its own.
const MAX_SERVING = 64

let objectCount = 0

/** The value of a custom type may be an object. Those cannot be compared, so each counts as different. */
const textOf = (value: unknown): string => (isObject(value) ? `object ${objectCount++}` : String(value))

/** Adds the site to those that serve each of its routes. Sites that would write the same links count as one. */
export function tieToRoutes({ state, address, ownBase, guardGaps }: Site): void {
  // A route outlives its app, so it keeps the result and not the app's own function.
  const gaps = guardGaps?.() ?? []
  const settings = { state, address, ownBase, guardGaps: () => gaps }
  const key = JSON.stringify([
    address,
    ownBase,
    state.base,
    Object.entries(state.defaults ?? {})
      .flat()
      .map(textOf),
  ])
  for (const route of routesOf(state)) {
    for (let each: (CompiledRoute & Tagged) | undefined = route; each; each = each.inner) {
      const serving = each[SERVING] ?? new Map()
      const routeKey = `${key} ${route.name} ${route.subdomain} ${route.spec}`
      serving.delete(routeKey)
      serving.set(routeKey, settings)
      if (serving.size > MAX_SERVING) serving.delete(serving.keys().next().value)
      // A copy of version 0.2.0 in the same program reads and writes only `SERVED`.
      Object.defineProperties(each, {
        [SERVING]: { value: serving },
        [SERVED]: { value: settings, configurable: true },
      })
    }
  }
}

/** In the order that they were built. */
export const sitesServing = (route: CompiledRoute & Tagged): SiteSettings[] => [
  ...new Set(route[SERVING]?.values() ?? [(servedBy(route) as Site | undefined) ?? []].flat()),
]

/** The sites that the request lies in, each once for each of its mounts. */
export function mountsAround(c: Context): { site: Site; pattern: string }[] {
  const mounts: { site: Site; pattern: string }[] = []
  function add(site: Site | undefined, pattern: string): void {
    if (site && !mounts.some((each) => each.site === site && each.pattern === pattern)) mounts.push({ site, pattern })
  }
  for (const entry of matchedRoutesOf(c)) add(siteOfEntry(entry), entry.basePath)
  for (const site of sitesOnRouter(c)) if (site.ownBase === '/') add(site, '/')
  return mounts
}
