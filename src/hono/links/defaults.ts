// Link defaults that hold for one request.
import type { Context } from 'hono'
import { fail } from '../../errors.js'
import type { GoodDefaults } from '../../table/settings.types.js'
import { stateOf } from '../../table/state.js'
import type { RoutesOf, SomeTable, TypesOf } from '../../table/table.types.js'
import { typeOfKey } from '../../table/to-manifest.js'
import type { Values } from '../../values/query.js'

const DEFAULTS = Symbol.for('uri-for-route/defaults')

export const requestDefaults = (c: Context): Values | undefined => c.get(DEFAULTS as never)

/** Overrides some of the table's defaults, for the links of this request alone. */
export function setLinkDefaults<Table extends SomeTable, const Given extends object>(
  c: Context,
  routes: Table,
  defaults: GoodDefaults<Given, RoutesOf<Table>, TypesOf<Table>>,
): void
export function setLinkDefaults(c: Context, routes: SomeTable, defaults: Values): void {
  const { routes: all } = stateOf(routes)
  const given = Object.entries(defaults).filter(([, value]) => value !== undefined)
  for (const [key] of given) {
    if (!typeOfKey(all, key)) fail('bad-param', `no route has a parameter ${key}`)
  }
  c.set(DEFAULTS as never, { ...requestDefaults(c), ...Object.fromEntries(given) } as never)
}
