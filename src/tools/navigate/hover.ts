// What a hover says of a route, in Markdown.
import { addressesOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { addressText } from '../address-text.js'
import type { Loaded } from '../load/load.js'
import { hasMadeUpName } from '../made-up.js'
import { count, printable } from '../words.js'

const MOST_ROUTES = 8

/** A span of code that no text can break out of. */
function code(text: string): string {
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1)
  const pad = fence.length > 1 ? ' ' : ''
  return fence + pad + printable(text) + pad + fence
}

export const summaryOf = (address: CompiledRoute): string => `${address.methods.join(', ')} ${addressText(address)}`

function describe(route: CompiledRoute, { guards, state }: Loaded): string {
  const pairs = (values: object | undefined): string[] =>
    Object.entries(values ?? {}).map(([key, value]) => `${key}: ${value}`)
  const row = (label: string, items: readonly string[] = []): string[] =>
    items.length ? [`${label}: ${items.map(code).join(', ')}`] : []
  return [
    ...(hasMadeUpName(route) ? [] : [`Route ${code(route.name)}`]),
    ...addressesOf(route).map((address) => code(summaryOf(address))),
    ...row('Base', state.base.path ? [state.base.path] : []),
    ...row('Query', pairs(route.query)),
    ...(route.lenient ? ['Lenient: an invalid query value is ignored'] : []),
    ...row('Headers', pairs(route.headers)),
    ...(guards.get(route)?.length === 0 ? ['Guards: none'] : row('Guards', guards.get(route))),
  ].join('  \n')
}

export function hoverText(routes: readonly CompiledRoute[], loaded: Loaded): string {
  const more = routes.length > MOST_ROUTES ? [`And ${count(routes.length - MOST_ROUTES, 'more route')}.`] : []
  return [...routes.slice(0, MOST_ROUTES).map((route) => describe(route, loaded)), ...more].join('\n\n---\n\n')
}
