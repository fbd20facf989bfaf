import type { CompiledRoute } from '../spec/route.js'
import type { ValueType } from '../values/value-type.js'
import { literalsOf } from './literals.js'

/** Literal text, then a name, a type and literal text for each value. One flat list costs the fewest cache misses. */
export type Plan = readonly (string | ValueType)[]

/** `null` for a route that always takes the long way. */
export function planOf(route: CompiledRoute): Plan | null {
  const { plain, slots, splats, fields } = route
  if (!plain || splats[0] || fields) return null
  const { leads, tail } = literalsOf(route)
  return [...slots.flatMap(({ index, name, type }) => [leads[index] as string, name, type]), tail]
}
