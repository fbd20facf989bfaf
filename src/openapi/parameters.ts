// Puts what the table knows of an operation's parameters together with what the document's author wrote.
import { type Json, resolve } from './document.js'

const ANNOTATIONS = ['title', 'description', 'deprecated']

const isNumeric = (type: unknown): boolean => type === 'integer' || type === 'number'

/** The type of an untyped param, or of a custom one, says less than any author would. */
const isAnyString = ({ type, format, pattern, enum: choices }: Json): boolean =>
  type === 'string' && !format && !pattern && !choices

/** The table decides the type. The author's constraints stay wherever they can apply to it. */
function mergeSchemas(ours: Json, given: unknown): unknown {
  if (typeof given !== 'object' || given === null) return ours
  const theirs = given as Json
  const isComposed = ['$ref', 'anyOf', 'oneOf', 'allOf'].some((key) => key in theirs)
  if (isComposed || isAnyString(ours)) return theirs
  const types = [theirs.type ?? ours.type].flat()
  if (!types.some((type) => type === ours.type || (isNumeric(type) && isNumeric(ours.type)))) {
    return { ...ours, ...Object.fromEntries(Object.entries(theirs).filter(([key]) => ANNOTATIONS.includes(key))) }
  }
  const merged = { ...ours, ...theirs }
  if (ours.type === 'integer') merged.type = 'integer'
  if (ours.items) merged.items = mergeSchemas(ours.items as Json, theirs.items)
  if (Number(ours.minimum) > Number(theirs.minimum) && theirs.exclusiveMinimum !== true) merged.minimum = ours.minimum
  return merged
}

function mergeParameter(ours: Json, theirs: Json): Json {
  const required = !!(ours.required || theirs.required)
  // A parameter has either `content` or `schema`.
  if (theirs.content) return { ...theirs, required }
  return { ...theirs, ...ours, required, schema: mergeSchemas(ours.schema as Json, theirs.schema) }
}

const keyOf = (parameter: Json | undefined): string =>
  `${parameter?.in} ${parameter?.in === 'header' ? `${parameter.name}`.toLowerCase() : parameter?.name}`

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

/** A parameter behind a `$ref`, or on the path, is shared with other operations, so this one gets a copy of its own. */
export function mergeParameters(
  document: Json,
  ours: readonly Json[],
  given: readonly unknown[],
  inherited: unknown,
): unknown[] {
  const keyed = (list: readonly unknown[]): [string, Json | undefined][] =>
    list.map((each) => resolve(document, each)).map((each) => [keyOf(each), each])
  const theirs = new Map([...keyed(listOf(inherited)), ...keyed(given)])
  const merged = new Map(
    ours.map((each) => {
      const written = theirs.get(keyOf(each))
      return [keyOf(each), written ? mergeParameter(each, written) : each]
    }),
  )
  const keys = keyed(given).map(([key]) => key)
  return [
    ...given.map((each, index) => merged.get(keys[index] as string) ?? each),
    ...[...merged].flatMap(([key, each]) => (keys.includes(key) ? [] : each)),
  ]
}

/** The parameters in these lists, but for a placeholder that the path no longer has. A later one overrides an earlier. */
export function parametersFor(document: Json, lists: readonly unknown[], names: readonly string[]): unknown[] {
  const kept = new Map<unknown, unknown>()
  for (const each of lists.flatMap(listOf)) {
    const parameter = resolve(document, each)
    if (parameter?.in !== 'path' || names.includes(parameter.name as string))
      kept.set(parameter ? keyOf(parameter) : each, each)
  }
  return [...kept.values()]
}
