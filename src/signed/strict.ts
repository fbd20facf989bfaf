// A signed link means all of its values, so no route may read it leniently.
import type { CompiledRoute } from '../spec/route.js'
import { missingKey, readQuery } from '../values/query.js'
import type { Content } from './format.js'
import { searchOf } from './pairs.js'

/** Whether the route would drop a signed value, as it may once a key's type has changed. */
export function dropsSignedValue({ fields, lenient }: CompiledRoute, { pairs }: Content): boolean {
  if (!lenient) return false
  const { issues = [] } = readQuery(searchOf(pairs), fields)
  return issues.some(({ key, message }) => message !== missingKey(key))
}
