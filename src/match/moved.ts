import { addressesOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { type Values, valueAt } from '../values/query.js'
import { addKey } from '../values/write-query.js'

/** Adds to a raw query those `values` that an old spec had in its path, and that are query keys now. */
export function withMovedKeys(route: CompiledRoute, values: Values | undefined, search: string): string {
  const given = new URLSearchParams(search)
  let longer = search === '?' ? '' : search
  for (const [key, field] of route.fields ?? []) {
    const wasInPath = addressesOf(route).some(({ slots }) => slots.some(({ name }) => name === key))
    if (wasInPath && !given.has(key) && !given.has(`${key}[]`)) {
      longer = addKey({ route, isRaw: false }, longer, key, valueAt(values, key), field)
    }
  }
  return longer
}
