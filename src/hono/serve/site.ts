// A table as one Hono app serves it, and how to find that again from a bare context.
import type { Context, Hono, MiddlewareHandler } from 'hono'
import { findTargetHandler } from 'hono/utils/handler'
import { type ServedTable, SERVED as SITE } from '../../table/served.js'
import type { Address } from '../address.js'
import { matchedRoutesOf } from '../request/matched.js'

export interface Site extends ServedTable {
  readonly address: Address
  readonly app: Hono
  /** The `basePath()` of the app itself, without the mounts around it. */
  readonly ownBase: string
  /** The patterns of its GET routes that have middleware, for `toSSG`. */
  readonly pages: { readonly path: string; readonly middleware: readonly MiddlewareHandler[] }[]
}

/** Ties a Hono entry, or a route that is served, to its site. */
export function tieToSite(holder: object, site: Site): void {
  Object.defineProperty(holder, SITE, { value: site, configurable: true })
}

export const siteOf = (holder: object | undefined): Site | undefined =>
  (holder as { [SITE]?: Site } | undefined)?.[SITE]

export interface Mounted {
  readonly site: Site
  readonly mountPattern: string
}

/** The sites that the request lies in, each once for each mount. */
export function sitesAround(c: Context): Mounted[] {
  const found: Mounted[] = []
  for (const { handler, basePath: mountPattern } of matchedRoutesOf(c)) {
    const site = siteOf(findTargetHandler(handler))
    const isNew = site && !found.some((each) => each.site === site && each.mountPattern === mountPattern)
    if (isNew) found.push({ site, mountPattern })
  }
  return found
}
