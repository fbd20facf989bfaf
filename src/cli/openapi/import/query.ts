// The query parameters of an operation, as the `query` option of its route.

import { attempt } from '../../../values/custom.js'
import type { Description } from './description.js'
import { isTrue, type Json, listOf, mapOf, textOf } from './json.js'
import type { Note, Operation } from './operations.js'
import type { Value, ValueReader } from './types.js'

/** The mark of a list, or `undefined` for one that is joined by anything but commas. */
function listMark(parameter: Json, isSwagger: boolean): string | undefined {
  if (isSwagger) {
    const format = parameter.collectionFormat ?? 'csv'
    return format === 'multi' ? '[]' : format === 'csv' ? '[,]' : undefined
  }
  const style = parameter.style ?? 'form'
  if (style === 'deepObject' || isTrue(parameter.explode ?? style === 'form')) return '[]'
  return style === 'form' || style === 'simple' ? '[,]' : undefined
}

/** A declared query allows no other keys, so with one key that cannot be declared, it must stay open. */
function whyOpen(parameter: Json, { shape, loss }: Value, pathNames: readonly string[]): string | undefined {
  const key = `the key ${parameter.name}`
  if (parameter.in === 'querystring') return 'it is described as one whole'
  if (shape === 'unknown') return `for ${key}, ${loss}`
  if (shape === 'object') return `${key} holds an object or a nested list`
  return pathNames.includes(textOf(parameter.name)) ? `${key} is a path parameter too` : undefined
}

/** OpenAPI leaves a list in the deepObject style undefined. Those who use it, as Stripe does, mean `key[]=a`. */
function keyOf({ name, style }: Json, { shape }: Value, note: Note): string {
  const key = textOf(name)
  if (shape !== 'list' || style !== 'deepObject' || key.endsWith('[]')) return key
  note('renamed', `the query key ${key} is now ${key}[], as a list in the deepObject style is sent`)
  return `${key}[]`
}

function declare(parameter: Json, value: Value, isSwagger: boolean, note: Note): string {
  const loosen = (what: string): void => note('loosened', `the query key ${parameter.name} ${what}`)
  const isRequired = isTrue(parameter.required)
  const singleMark = isRequired ? '' : '?'
  const mark = value.shape === 'list' ? listMark(parameter, isSwagger) : singleMark
  if (mark === undefined || value.shape === 'content') {
    loosen(`takes its ${value.shape} as one text`)
    return `Str${singleMark}`
  }
  if (value.loss) loosen(`takes any text, since ${value.loss}`)
  else if (value.isTextOnly) loosen('takes its numbers and booleans as text, since it takes any text too')
  if (value.shape === 'list' && isRequired) loosen('is required, but a list may always be left out')
  return value.type + mark
}

/** The query keys that may carry an API key. Each is optional, since a client may add it after the link is made. */
export function apiKeysOf(description: Description, { own }: Operation): string[] {
  const { root } = description
  const followed = (value: unknown): Json => attempt(() => description.follow(value)) ?? {}
  const schemes = followed(root.securityDefinitions ?? followed(root.components).securitySchemes)
  const requirements = own.security ?? root.security
  // A document that never says where its schemes apply means them for all.
  const names = requirements ? listOf(requirements).flatMap((each) => Object.keys(mapOf(each))) : Object.keys(schemes)
  return names
    .map((name) => followed(schemes[name]))
    .filter((scheme) => scheme.type === 'apiKey' && scheme.in === 'query')
    .map((scheme) => textOf(scheme.name))
}

export interface QuerySource {
  readonly parameters: readonly Json[]
  readonly apiKeys: readonly string[]
  /** The names that the spec has taken. */
  readonly pathNames: readonly string[]
  readonly isSwagger: boolean
}

export function queryOf(source: QuerySource, read: ValueReader, note: Note): Record<string, string> | undefined {
  const own = source.parameters.filter((each) => each.in === 'query' || each.in === 'querystring')
  if (!own.length) return undefined
  const apiKeys = source.apiKeys.filter((key) => key && !own.some(({ name }) => name === key))
  const keys = [...own, ...apiKeys.map((name) => ({ name }))].map((parameter) => [parameter, read(parameter)] as const)
  for (const [parameter, value] of keys) {
    const reason = whyOpen(parameter, value, source.pathNames)
    if (!reason) continue
    note('loosened', `its query is not typed, since ${reason}`)
    return undefined
  }
  return Object.fromEntries(
    keys.map(([parameter, value]) => [
      keyOf(parameter, value, note),
      declare(parameter, value, source.isSwagger, note),
    ]),
  )
}
