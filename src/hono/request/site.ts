// A table as one Hono app serves it, and what ties that to the app's entries, routes and requests.
import type { Context, Hono, MiddlewareHandler } from 'hono'
import type { RouterRoute } from 'hono/types'
import { findTargetHandler } from 'hono/utils/handler'
import { SERVED, type ServedTable } from '../../table/served.js'
import type { Address } from '../address.js'
import { matchedRoutesOf } from './matched.js'

export interface Site extends ServedTable {
  readonly address: Address
  readonly app: Hono
  /** The `basePath()` of the app itself, without the mounts around it. */
  readonly ownBase: string
  /** The patterns of its GET routes that have middleware, for `toSSG`. */
  readonly pages: { readonly path: string; readonly middleware: readonly MiddlewareHandler[] }[]
}

/** Ties a Hono handler, or a route that is served, to its site. */
export function tieToSite(holder: object, site: Site): void {
  Object.defineProperty(holder, SERVED, { value: site, configurable: true })
}

export const siteOf = (holder: object): Site | undefined => (holder as { [SERVED]?: Site })[SERVED]

export const siteOfEntry = ({ handler }: RouterRoute): Site | undefined => siteOf(findTargetHandler(handler))

const ROUTE = Symbol('route')

/** Marks a Hono handler as one that serves a route, and not one that only redirects to it. */
export function tieToRoute(handler: object, name: string): void {
  Object.defineProperty(handler, ROUTE, { value: name, configurable: true })
}

export const servesRoute = (entry: RouterRoute, site: Site, name: string): boolean =>
  siteOfEntry(entry) === site && (findTargetHandler(entry.handler) as { [ROUTE]?: string })[ROUTE] === name

const DIRECT = Symbol.for('uri-for-route/direct')

/** Records that a request came straight to an app with these sites, where it may match none of their entries. */
export function tieRequest(request: Request, sites: readonly Site[]): void {
  ;(request as { [DIRECT]?: readonly Site[] })[DIRECT] = sites
}

export interface Mount {
  readonly site: Site
  readonly pattern: string
}

/** The sites that the request lies in, each once for each of its mounts. */
export function mountsAround(c: Context): Mount[] {
  const mounts: Mount[] = []
  function add(site: Site | undefined, pattern: string): void {
    if (site && !mounts.some((each) => each.site === site && each.pattern === pattern)) mounts.push({ site, pattern })
  }
  for (const entry of matchedRoutesOf(c)) add(siteOfEntry(entry), entry.basePath)
  for (const site of (c.req.raw as { [DIRECT]?: readonly Site[] })[DIRECT] ?? []) add(site, '/')
  return mounts
}
