// Reads what `openapi` wrote about a route beyond the standard's own fields.
import { EXTENSION } from '../../openapi/extension.js'
import { type Json, mapOf, textOf } from './json.js'
import type { Note, Operation } from './operations.js'

export const isLenient = ({ own }: Operation): boolean => mapOf(own[EXTENSION]).lenient === true

/** Reports how the imported route differs from the one that the operation was written from. */
export function noteDifferences(operation: Operation, parameters: readonly Json[], note: Note): void {
  if (!isLenient(operation)) return
  // A lenient route falls back on its defaults, and its types decide what it ignores.
  for (const parameter of parameters.filter((each) => each.in === 'query')) {
    const schema = mapOf(parameter.schema)
    const label = `the query key ${textOf(parameter.name)}`
    if (schema.default !== undefined) note('loosened', `${label} loses its default, ${JSON.stringify(schema.default)}`)
    if (schema.pattern ?? mapOf(schema.items).pattern)
      note('loosened', `${label} takes any string, not just its pattern`)
  }
}
