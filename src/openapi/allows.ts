// Whether a single value meets the type and the constraints of a schema.
import { attempt } from '../values/custom.js'
import { type Json, resolve } from './document.js'

/** In OpenAPI 3.0, `exclusiveMinimum` and `exclusiveMaximum` are flags on the plain bounds. */
function allowsNumber(schema: Json, value: number): boolean {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema
  const above = exclusiveMinimum === true ? minimum : exclusiveMinimum
  const below = exclusiveMaximum === true ? maximum : exclusiveMaximum
  return !(
    (typeof minimum === 'number' && value < minimum) ||
    (typeof maximum === 'number' && value > maximum) ||
    (typeof above === 'number' && value <= above) ||
    (typeof below === 'number' && value >= below) ||
    (typeof multipleOf === 'number' && !Number.isInteger(value / multipleOf))
  )
}

function allowsString(
  { minLength = 0, maxLength = Number.POSITIVE_INFINITY, pattern = '' }: Json,
  value: string,
): boolean {
  const { length } = [...value]
  const isMatched = attempt(() => new RegExp(`${pattern}`, 'u').test(value)) !== false
  return isMatched && length >= Number(minLength) && length <= Number(maxLength)
}

function isOfType(value: unknown, type: unknown): boolean {
  if (type === 'integer') return Number.isInteger(value)
  return type === (Array.isArray(value) ? 'array' : typeof value)
}

/** `seen` has the schemas that led here, since references may form a loop. */
export function allows(document: Json, given: unknown, value: unknown, seen: readonly Json[] = []): boolean {
  const schema = resolve(document, given)
  if (!schema || seen.includes(schema)) return true
  const fits = (part: unknown): boolean => allows(document, part, value, [...seen, schema])
  const { type, enum: choices, allOf, anyOf, oneOf } = schema
  if (type !== undefined && ![type].flat().some((each) => isOfType(value, each))) return false
  if (Array.isArray(choices) && !choices.includes(value)) return false
  if ('const' in schema && schema.const !== value) return false
  if (Array.isArray(allOf) && !allOf.every(fits)) return false
  if ([anyOf, oneOf].some((parts) => Array.isArray(parts) && !parts.some(fits))) return false
  if (typeof value === 'number') return allowsNumber(schema, value)
  return typeof value !== 'string' || allowsString(schema, value)
}
