// The parameters of an OpenAPI 3 or Swagger 2 operation, as types of the spec language.
import { isObject } from '../../errors.js'
import { decode } from '../../values/escape.js'

export type Json = Record<string, unknown>

const MAX_DEPTH = 20

/** Follows `$ref` within the document. Throws for one that leads elsewhere or nowhere. */
export function follow(document: Json, value: unknown): Json {
  let found = value
  for (let depth = 0; isObject(found) && typeof found.$ref === 'string'; depth++) {
    const { $ref } = found
    const keys = $ref
      .split('/')
      .slice(1)
      .map((key) => (decode(key) ?? key).replaceAll('~1', '/').replaceAll('~0', '~'))
    found = keys.reduce<unknown>(
      (parent, key) => (isObject(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined),
      document,
    )
    if (!$ref.startsWith('#/') || !found || depth > MAX_DEPTH)
      throw new Error(`${$ref} cannot be resolved within the document`)
  }
  return isObject(found) ? found : {}
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

/** Swagger 2 puts the type on the parameter itself. */
export const schemaOf = (document: Json, parameter: Json): Json => follow(document, parameter.schema ?? parameter)

export const kindsOf = (schema: Json): unknown[] => [schema.type ?? []].flat().filter((kind) => kind !== 'null')

function memberOf(kind: unknown, schema: Json): string {
  const choices = (schema.const === undefined ? listOf(schema.enum) : [schema.const]).filter(
    (choice) => choice !== null,
  )
  if (kind === 'integer' && schema.format === 'bigint') return 'BigInt'
  if (kind === 'integer')
    return Number(schema.minimum ?? -1) >= 1 ? 'PositiveInt' : schema.minimum === 0 ? 'PositiveOrZeroInt' : 'Int'
  if (kind === 'number') return 'Num'
  if (kind === 'boolean') return 'Bool'
  if (choices.length && choices.every((choice) => /^(?! )[^[\],|/]+$/.test(`${choice}`))) return `Enum[${choices}]`
  return schema.format === 'uuid' ? 'Uuid' : schema.format === 'date' ? 'Date' : 'Str'
}

function membersOf(document: Json, schema: Json, depth: number): string[] {
  const branches = [...listOf(schema.oneOf), ...listOf(schema.anyOf), ...listOf(schema.allOf).slice(0, 1)]
  if (branches.length && depth < 3) {
    return branches
      .map((branch) => follow(document, branch))
      .filter(({ type }) => type !== 'null')
      .flatMap((branch) => membersOf(document, branch, depth + 1))
  }
  return (kindsOf(schema).length ? kindsOf(schema) : ['string']).map((kind) => memberOf(kind, schema))
}

/** In a union, text that an earlier member reads could not be linked as text, so `Str` stands alone. */
export function typeOf(document: Json, schema: Json): string {
  const members = [...new Set(membersOf(document, schema, 0))]
  return members.includes('Str') ? 'Str' : members.join('|') || 'Str'
}

/** Whether a list is sent as a repeated key, and not as one text with commas or the like. */
export const repeatsKey = (document: Json, parameter: Json): boolean =>
  document.swagger
    ? parameter.collectionFormat === 'multi'
    : Boolean(parameter.explode ?? (parameter.style ?? 'form') === 'form')
