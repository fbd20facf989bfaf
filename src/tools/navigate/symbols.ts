// How a route appears in a search of the workspace's symbols.
import { addressesOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { addressText } from '../address-text.js'
import { hasMadeUpName } from '../made-up.js'
import { printable } from '../words.js'

/** One for each address. Editors filter by a symbol's name alone, so that has the path too. */
export const symbolNamesOf = (route: CompiledRoute, base: string): string[] =>
  addressesOf(route).map((address) =>
    printable(
      `${hasMadeUpName(route) ? '' : `${route.name} `}${address.methods.join(', ')} ${base}${addressText(address)}`,
    ),
  )

/** The protocol asks for a loose match: the letters in order, in any case. The editor ranks the results. */
export function matchesQuery(name: string, query: string): boolean {
  const text = name.toLowerCase()
  let at = 0
  for (const letter of query.toLowerCase().replace(/\s/g, '')) {
    at = text.indexOf(letter, at) + 1
    if (!at) return false
  }
  return true
}
