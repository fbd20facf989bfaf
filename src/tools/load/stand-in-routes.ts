// Finds the routes of a table whose path or param type came from a stand-in.
import { addressesOf } from '../../spec/addresses.js'
import { withLeadingSlash } from '../../spec/parse.js'
import type { CompiledRoute } from '../../spec/route.js'
import { append, emptyState, routesOf, type TableState } from '../../table/state.js'
import { customTypesOf } from '../custom-types.js'
import { type Gap, type GapCause, literalPrefix } from './gaps.js'
import { causedBy, missingBehind, missingIn } from './module/stand-in.js'
import type { Position } from './position.js'

/** A route whose path is not known is left out. One whose type is not known stays, and takes any value. */
export function withoutStandIns(
  state: TableState,
  positionOf: (route: CompiledRoute) => Position,
): { state: TableState; gaps: Gap[] } {
  const gaps: Gap[] = []
  const routes = routesOf(state)
  const behindBase = missingIn(state.base.origin + state.base.path)?.missing
  if (behindBase && routes[0])
    gaps.push({
      ...positionOf(routes[0]),
      prefix: '',
      ...causedBy("the table's base comes from", behindBase),
    })
  const base = behindBase ? { origin: '', path: '' } : state.base

  const kept = routes.filter((route) => {
    function addGap(cause: GapCause): void {
      // Each translation and old spec may lie under another path.
      const prefixes = addressesOf(route).map(({ spec }) => literalPrefix(base.path + withLeadingSlash(spec)))
      for (const prefix of prefixes.includes('') ? [''] : new Set(prefixes))
        gaps.push({ ...positionOf(route), prefix, ...cause })
    }
    for (const name of customTypesOf(route)) {
      const missing = missingBehind(state.types[name]) ?? missingBehind(Object(state.types[name]).parse)
      if (missing) addGap(causedBy(`the type ${name} is`, missing))
    }
    const [missing] = addressesOf(route).flatMap(({ spec }) => missingIn(spec)?.missing ?? [])
    const subject = missingIn(route.name) ? 'a table that is merged in is' : `the path of ${route.name} comes from`
    if (missing) addGap(causedBy(subject, missing))
    return !missing
  })
  if (kept.length === state.size && !behindBase) return { state, gaps }
  return { state: { ...append(emptyState(state.types), kept), base, defaults: state.defaults }, gaps }
}
