import type { Context } from 'hono'
import { checkOptions } from '../../errors.js'
import { withLeadingSlash } from '../../spec/parse.js'
import type { RouteMatch } from '../../table/helpers.types.js'
import { routeNamed, stateOf } from '../../table/state.js'
import type { DefaultsOf, RoutesOf, SomeTable, TypesOf } from '../../table/table.types.js'
import { type AddressOptions, parseAddress } from '../address.js'
import type { PageLinks } from '../types/handler.types.js'
import { createLinks } from './links.js'
import { isOutside, scopeFor } from './scope.js'

/**
 * The link functions of a request, for middleware, error pages, plain Hono handlers and templates.
 * They follow the app that serves `routes`; `options` is for a request outside its mount.
 */
export function linksFor<Table extends SomeTable>(
  c: Context,
  routes: Table,
  options?: AddressOptions,
): PageLinks<RoutesOf<Table>, TypesOf<Table>, DefaultsOf<Table>>
export function linksFor(c: Context, routes: SomeTable, options?: AddressOptions): object {
  checkOptions(options, 'base', 'trustProxy')
  return createLinks(scopeFor(c, stateOf(routes), options && parseAddress(options)))
}

/** The route of `routes` that takes the request, for middleware: its `name` or `spec` is a label for logs and traces. */
export function matchFor<Table extends SomeTable>(
  c: Context,
  routes: Table,
): (RouteMatch<Table> & { spec: string }) | undefined
export function matchFor(c: Context, routes: SomeTable): object | undefined {
  const state = stateOf(routes)
  const { view, current } = scopeFor(c, state)
  const match = isOutside(c, state) ? undefined : current()
  if (!match?.name.startsWith(view.namePrefix)) return undefined
  const name = match.name.slice(view.namePrefix.length)
  // The table that is served may hold more routes than this one.
  if (!((state.positions.get(name) as number) < state.size)) return undefined
  const { spec, regexp } = routeNamed(view.served, match.name)
  return { ...match, name, spec: regexp ? `${spec}${regexp}` : withLeadingSlash(spec) }
}
