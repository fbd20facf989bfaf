// In a list such as `Str[,]`, `a,b` is two items and `a%2Cb` is one, so one signature must not cover both.
import type { CompiledRoute } from '../spec/route.js'
import { builtInTypes } from '../values/built-in.js'
import type { Field } from '../values/query.js'
import { choicesOf } from '../values/value-type.js'
import type { Pair } from './pairs.js'

const mayHoldComma = ({ type }: Field): boolean =>
  type.text.split('|').some((member) => member === 'Str' || !(Object.hasOwn(builtInTypes, member) || choicesOf(member)))

const joinedFields = ({ fields }: CompiledRoute): Field[] =>
  [...(fields?.values() ?? [])].filter(({ joined }) => joined)

/** Whether escaping or unescaping a comma would change a value of this link. */
export const hasTellingComma = (route: CompiledRoute, pairs: readonly Pair[]): boolean =>
  joinedFields(route).some(
    (field) => mayHoldComma(field) && pairs.some(({ key, value }) => key === field.key && value.includes(',')),
  )

/** Gives a pair its commas as a link writes them, where no route could tell the difference. */
export function commaMender(routes: readonly CompiledRoute[]): (pair: Pair) => Pair {
  const lists = routes.flatMap(joinedFields)
  const keysOf = (fields: readonly Field[]): Set<string> => new Set(fields.flatMap(({ key }) => [key, `${key}[]`]))
  const joined = keysOf(lists)
  const telling = keysOf(lists.filter(mayHoldComma))
  return (pair) => {
    if (telling.has(pair.key)) return pair
    return { ...pair, items: joined.has(pair.key) ? pair.value.split(',') : [pair.value] }
  }
}
