// The link functions of one request.
import type { Context } from 'hono'
import { checkOptions, fail } from '../errors.js'
import { type LinkOptions, plainLink, routeLink } from '../link/link.js'
import type { Match } from '../match/match.js'
import { matchTarget } from '../table/matcher.js'
import { isCurrent } from '../table/select.js'
import type { GoodDefaults } from '../table/settings.types.js'
import { routeNamed, stateOf, type TableState } from '../table/state.js'
import type { LinkTarget } from '../table/table.js'
import type { AnyRouteTable, DefaultsOf, RoutesOf, TypesOf } from '../table/table.types.js'
import { typeOfKey } from '../table/to-manifest.js'
import type { Values } from '../values/query.js'
import { type Address, type AddressOptions, parseAddress, publicBase } from './address.js'
import type { Links } from './handler.types.js'
import { type Place, placeOf } from './place.js'
import { isServed, sitesOf } from './site.js'

const DEFAULTS = Symbol('link defaults')

export type Link = (name: string, params?: unknown, query?: unknown, options?: LinkOptions) => string

export interface RequestLinks {
  readonly uriForRoute: Link
  readonly pathForRoute: Link
  readonly linkTo: (target: LinkTarget) => string
  readonly uriFor: (path: string, query?: unknown, options?: LinkOptions) => string
  readonly isCurrent: (name: string, params?: unknown) => boolean
}

/** The defaults of the table, under those of this request. */
export function defaultsOf(c: Context, state: TableState): Values | undefined {
  const own: Values | undefined = c.get(DEFAULTS as never)
  return own ? { ...state.defaults, ...own } : state.defaults
}

/** Hono serves the root of a mount with no trailing slash. */
export const underMount = (mount: string, link: string): string =>
  mount ? mount + link.replace(/^\/(?=$|[?#])/, '') : link

export function createLinks(
  c: Context,
  state: TableState,
  address: Address,
  mount: string,
  current: () => Match | undefined,
): RequestLinks {
  // Worked out at each call: most requests build no link at all.
  function complete(link: string, isAbsolute: boolean): string {
    const server = publicBase(c, address)
    const own = state.base
    // A base on the table says where the table is, mount and all.
    const isPinned = !address.base && (own.origin || own.path)
    const path = isPinned ? own.path + link : server.path + underMount(mount, link)
    return isAbsolute ? ((isPinned && own.origin) || server.origin) + path : path
  }
  const link: Link = (name, params, query, options) =>
    routeLink(routeNamed(state, name), '', defaultsOf(c, state), params, query, options)
  return {
    uriForRoute: (name, params, query, options) => complete(link(name, params, query, options), true),
    pathForRoute: (name, params, query, options) => complete(link(name, params, query, options), false),
    linkTo: ({ name, params, query, hash }) => complete(link(name, params, query, { hash }), true),
    uriFor: (path, query, options) => complete(plainLink('', path, query, options), true),
    isCurrent: (name, params) => isCurrent(state, current(), name, params),
  }
}

function matchAt(c: Context, state: TableState, place: Place | undefined): Match | undefined {
  const match = (path: string | undefined): Match | undefined =>
    place && path ? matchTarget(state, { path, search: place.search }, c.req.method, c.req.raw.headers) : undefined
  return match(place?.path) ?? match(place?.trimmed)
}

/**
 * The link functions of a request, for middleware, error pages, plain Hono handlers and templates.
 * They follow the app that serves `routes`; `options` is for a request outside its mount.
 */
export function linksFor<Table extends AnyRouteTable>(
  c: Context,
  routes: Table,
  options?: AddressOptions,
): Links<RoutesOf<Table>, TypesOf<Table>, DefaultsOf<Table>>
export function linksFor(c: Context, routes: AnyRouteTable, options?: AddressOptions): object {
  checkOptions(options, 'base', 'trustProxy')
  const state = stateOf(routes)
  const first = state.size ? state.routes[0] : undefined
  const around = sitesOf(c)
  const serving = around
    .filter(({ site }) => first && site.state.routes[site.state.positions.get(first.name) ?? -1] === first)
    .map(({ site, index }) => ({ site, place: placeOf(c, index) }))
  // Mounts can overlap, as `/` and `/admin` do. The one that has a route for the request counts, or else the deepest.
  const chosen =
    (serving.length > 1 && serving.find(({ site, place }) => matchAt(c, site.state, place))) ||
    serving.sort((a, b) => (b.place?.mount.length ?? 0) - (a.place?.mount.length ?? 0))[0]
  // With no site around, a table that is served stands at the root, and one that is not follows the running entry.
  const place = chosen ? chosen.place : placeOf(c, around.length || isServed(first) ? undefined : c.req.routeIndex)
  const address = options ? parseAddress(options) : ((chosen ?? around[0])?.site.address ?? parseAddress({}))
  return createLinks(c, state, address, place?.mount ?? '', () => matchAt(c, chosen?.site.state ?? state, place))
}

/** Overrides some of the table's defaults, for the links of this request alone. */
export function setLinkDefaults<Table extends AnyRouteTable, const Given extends object>(
  c: Context,
  routes: Table,
  defaults: GoodDefaults<Given, RoutesOf<Table>, TypesOf<Table>>,
): void
export function setLinkDefaults(c: Context, routes: AnyRouteTable, defaults: Values): void {
  const { routes: all } = stateOf(routes)
  const given = Object.entries(defaults).filter(([, value]) => value !== undefined)
  for (const [key] of given) {
    if (!typeOfKey(all, key)) fail('bad-param', `no route has a parameter ${key}`)
  }
  c.set(
    DEFAULTS as never,
    { ...(c.get(DEFAULTS as never) as Values | undefined), ...Object.fromEntries(given) } as never,
  )
}
