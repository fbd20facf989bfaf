// The common link: an object of good values for a plain route. Anything else gives `undefined`, and `routeLink`
// then builds the link or names the fault.
import { MAX_URL_LENGTH } from '../limits.js'
import type { CompiledRoute } from '../spec/route.js'
import { escapeText } from '../values/escape.js'
import type { Values } from '../values/query.js'
import type { ValueType } from '../values/value-type.js'

/** Literal text, then a name, a type and literal text for each value. One flat list costs the fewest cache misses. */
export type Plan = readonly (string | ValueType)[]

/** `null` for a route that always takes the long way. */
export const planOf = ({ plain, slots, splats, fields, tail }: CompiledRoute): Plan | null =>
  plain && !splats[0] && !fields
    ? [...slots.flatMap(({ lead, name, type }) => [lead, name, type]), tail || (slots[0] ? '' : '/')]
    : null

export function quickPath(plan: Plan, basePath: string, params: Values | undefined): string | undefined {
  let path = basePath + (plan[0] as string)
  for (let at = 1; at < plan.length; at += 3) {
    const text = (plan[at + 1] as ValueType).write(params?.[plan[at] as string])
    // Text that begins with a dot may be a dot segment.
    const written = text && text[0] !== '.' && escapeText(text)
    if (!written) return undefined
    path = path + written + (plan[at + 2] as string)
  }
  return path.length > MAX_URL_LENGTH ? undefined : path
}
