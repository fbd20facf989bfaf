import type { Context } from 'hono'
import { checkOptions } from '../../errors.js'
import { withLeadingSlash } from '../../spec/parse.js'
import type { RouteMatch } from '../../table/helpers.types.js'
import { routeNamed, stateOf } from '../../table/state.js'
import type { DefaultsOf, RoutesOf, SomeTable, TypesOf } from '../../table/table.types.js'
import { type AddressOptions, parseAddress } from '../address.js'
import { placeFinder, placeOf } from '../request/place.js'
import { respondingVisit } from '../request/state.js'
import type { PageLinks } from '../types/handler.types.js'
import { ownRoute } from './current.js'
import { createLinks } from './links.js'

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
  const table = stateOf(routes)
  return createLinks(table, placeFinder(c, table, options && parseAddress(options)))
}

/** The route of `routes` that takes the request, for middleware: its `name` or `spec` is a label for logs and traces. */
export function matchFor<Table extends SomeTable>(
  c: Context,
  routes: Table,
): (RouteMatch<Table> & { spec: string }) | undefined
export function matchFor(c: Context, routes: SomeTable): object | undefined {
  const place = placeOf(c, stateOf(routes), respondingVisit(c))
  const match = place.isOutside ? undefined : place.current()
  const own = match && ownRoute(place, match)
  if (!match || !own) return undefined
  const { spec, regexp } = routeNamed(place.served, match.name)
  return { ...match, name: own.name, spec: regexp ? `${spec}${regexp}` : withLeadingSlash(spec) }
}
