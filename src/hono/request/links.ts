// The link functions of one request.
import type { Context } from 'hono'
import { paramsObject } from '../../link/arguments.js'
import type { Base } from '../../link/base.js'
import { type Form, formOf, formRoute } from '../../link/form.js'
import { originFor, subdomainFor } from '../../link/host.js'
import { type LinkOptions, plainLink, routeLink } from '../../link/link.js'
import type { Match } from '../../match/match.js'
import type { CompiledRoute } from '../../spec/route.js'
import { isCurrent } from '../../table/select.js'
import { routeNamed } from '../../table/state.js'
import type { LinkTarget } from '../../table/table.js'
import { attempt } from '../../values/custom.js'
import type { Values } from '../../values/query.js'
import { type Address, publicBase } from '../address.js'
import { outerValues, type View } from '../view.js'
import { requestDefaults } from './defaults.js'
import { domainOrigin, subdomainAt } from './host.js'
import { changedLink } from './path-with.js'
import { type Place, underMount } from './place.js'

/** Where the links of a request stand. */
export interface Scope {
  readonly c: Context
  readonly view: View
  readonly address: Address
  readonly place: Place | undefined
  /** The route of the request, by its name in the table that is served. */
  readonly current: () => Match | undefined
  /** What goes before each link, once one is built: most requests build none. */
  start: Base | undefined
}

export type Link = (name: string, params?: unknown, query?: unknown, options?: LinkOptions) => string

export interface RequestLinks {
  readonly uriForRoute: Link
  readonly pathForRoute: Link
  readonly linkTo: (target: LinkTarget) => string
  readonly uriFor: (path: string, query?: unknown, options?: LinkOptions) => string
  readonly formFor: (name: string, params?: unknown, query?: unknown, options?: LinkOptions) => Form
  readonly pathWith: (changes: Values) => string
  readonly uriWith: (changes: Values) => string
  readonly isCurrent: (name: string, params?: unknown) => boolean
}

/** A link from the table's root. */
export interface Written {
  readonly link: string
  /** For a table with subdomains, the origin that the link needs. */
  readonly origin: string | undefined
  /** The labels of that origin before the base's domain. */
  readonly subdomain: string
}

/** A base on the table says where the table is, mount and all. */
const isPinned = ({ view, address }: Scope): boolean =>
  !address.base && !!(view.state.base.origin || view.state.base.path)

function startOf(scope: Scope): Base {
  if (!scope.start) {
    const server = publicBase(scope.c, scope.address)
    const own = scope.view.state.base
    scope.start = isPinned(scope)
      ? { origin: own.origin || server.origin, path: own.path }
      : { origin: server.origin, path: server.path + (scope.place?.mount ?? '') }
  }
  return scope.start
}

export function onHostOf(
  { view, address }: Scope,
  route: CompiledRoute,
  link: string,
  defaults: Values | undefined,
  params: unknown,
): Written {
  if (!view.state.hasSubdomains) return { link, origin: undefined, subdomain: '' }
  const origin = originFor(route, domainOrigin(view.state, address), defaults, params)
  return { link, origin, subdomain: subdomainFor(route, defaults, params) }
}

export const onThisHost = (link: string): Written => ({ link, origin: undefined, subdomain: '' })

/** `route` is the one that `name` leads to. */
export function write(
  scope: Scope,
  route: CompiledRoute,
  name: string,
  given: unknown,
  query: unknown,
  options?: LinkOptions,
): Written {
  const { c, view } = scope
  const ofRequest = requestDefaults(c)
  const outer = view.own && outerValues(view, name, scope.current())
  const defaults = ofRequest || outer ? { ...view.defaults, ...ofRequest, ...outer } : view.defaults
  // A short form goes by the spec as the feature wrote it.
  const params = view.own ? paramsObject(routeNamed(view.own, name), given) : given
  return onHostOf(scope, route, routeLink(route, '', defaults, params, query, options), defaults, params)
}

function writeChanged(scope: Scope, changes: Values): Written {
  const { route, params, link } = changedLink(scope, changes)
  return route ? onHostOf(scope, route, link, undefined, params) : onThisHost(link)
}

const fromRoot = (scope: Scope, link: string): string => underMount(startOf(scope).path, scope.place, link)

export const toUri = (scope: Scope, { origin, link }: Written): string =>
  (origin ?? startOf(scope).origin) + fromRoot(scope, link)

/** A link to another host than the request's has its origin all the same. */
export function toPath(scope: Scope, { origin, subdomain, link }: Written): string {
  const isElsewhere = origin !== undefined && subdomain !== subdomainAt(scope.c, scope.view.state, scope.address)
  return (isElsewhere ? origin : '') + fromRoot(scope, link)
}

export function createLinks(scope: Scope): RequestLinks {
  const { view } = scope
  const uriForRoute: Link = (name, params, query, options) =>
    toUri(scope, write(scope, view.routeNamed(name), name, params, query, options))
  return {
    uriForRoute,
    pathForRoute: (name, params, query, options) =>
      toPath(scope, write(scope, view.routeNamed(name), name, params, query, options)),
    linkTo: ({ name, params, query, hash }) => uriForRoute(name, params, query, { hash }),
    uriFor: (path, query, options) => toUri(scope, onThisHost(plainLink('', path, query, options))),
    formFor(name, params, query, options) {
      const route = formRoute(view.routeNamed(name))
      return formOf(route, toPath(scope, write(scope, route, name, params, query, options)))
    },
    pathWith: (changes) => toPath(scope, writeChanged(scope, changes)),
    uriWith: (changes) => toUri(scope, writeChanged(scope, changes)),
    isCurrent(name, params) {
      const own = view.own && !name.endsWith('*') ? routeNamed(view.own, name) : undefined
      const wanted = own ? (attempt(() => paramsObject(own, params)) ?? params) : params
      return isCurrent(view.served, scope.current(), own ? view.routeNamed(name).name : view.namePrefix + name, wanted)
    },
  }
}
