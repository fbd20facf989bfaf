import { didYouMean, fail, type Subject, show } from '../errors.js'
import { usedTwice } from '../sentences.js'
import type { CustomTypes } from './custom.js'
import { resolveType, untyped, type ValueType } from './value-type.js'

export type Values = Readonly<Record<string, unknown>>

/** A declared query key. */
export interface Field {
  readonly type: ValueType
  /** `?` for an optional key, `[]` for a list, and empty for a required key. */
  readonly mark: string
}

export type Fields = ReadonlyMap<string, Field>

/** A declared query key that a URL lacks or gives a bad value. */
export interface QueryIssue {
  readonly key: string
  readonly message: string
}

export function parseFields(query: Values, names: readonly string[], custom: CustomTypes, route: Subject): Fields {
  return new Map(
    Object.entries(query).map(([key, declared]) => {
      if (names.includes(key)) fail('bad-spec', usedTwice(key), route)
      const [, text = '', mark = ''] = /^(.*?)(\?|\[\])?$/s.exec(String(declared)) ?? []
      return [key, { type: resolveType(text, custom, route), mark }]
    }),
  )
}

/** Reads a caller's value. A getter's result is one; what every object inherits, such as `constructor`, is not. */
export function valueAt(values: Values | undefined, key: string): unknown {
  const value = values?.[key]
  return typeof value === 'function' || value === Object.prototype ? undefined : value
}

const missing = (key: string): string => `the query key ${show(key)} is missing`

const refused = (key: string, value: unknown, field?: Field): string =>
  `the query key ${show(key)} cannot be ${show(value)}; give ${field ? field.type.text + field.mark : 'text or a number'}`

export function writeQuery(
  query: Values,
  encode: (text: string) => string | undefined,
  route?: Subject & { readonly fields?: Fields | undefined },
): string {
  const fields = route?.fields
  let search = ''
  for (const [key, { mark }] of fields ?? []) {
    if (!mark && valueAt(query, key) == null) fail('bad-query', missing(key), route)
  }
  for (const [key, given] of Object.entries(query)) {
    if (given == null) continue
    const field = fields?.get(key)
    if (fields && !field) {
      fail('bad-query', `the query key ${show(key)} is not declared${didYouMean(key, fields.keys())}`, route)
    }
    for (const value of Array.isArray(given) && (!field || field.mark === '[]') ? given : [given]) {
      if (value == null) continue
      const text = !field && typeof value === 'boolean' ? `${value}` : (field?.type ?? untyped).write(value)
      const [name, written] = [encode(key), text && encode(text)]
      if (name === undefined || written === undefined) fail('bad-query', refused(key, value, field), route)
      search += `${search ? '&' : '?'}${name}=${written}`
    }
  }
  return search
}

export function readQuery(
  search: string,
  fields: Fields | undefined,
): { query?: Values | undefined; issues?: QueryIssue[] } {
  const given = new Map<string, string[]>()
  for (const [key, text] of new URLSearchParams(search)) {
    if (!given.get(key)?.push(text)) given.set(key, [text])
  }
  const entries: [string, unknown][] = fields
    ? []
    : [...given].map(([key, all]) => [key, all.length > 1 ? all : all[0]])
  const issues: QueryIssue[] = []
  for (const [key, field] of fields ?? []) {
    const { type, mark } = field
    // A GET form sends an empty field as `key=`.
    const texts =
      given.get(key)?.filter((text) => text || !mark || (mark === '[]' && type.read(text) !== undefined)) ?? []
    const values = texts.map(type.read)
    const isList = mark === '[]'
    const fault = !isList && texts.length > 1 ? texts : texts[values.indexOf(undefined)]
    if (fault !== undefined) issues.push({ key, message: refused(key, fault, field) })
    else if (isList || texts.length) entries.push([key, isList ? values : values[0]])
    else if (!mark) issues.push({ key, message: missing(key) })
    else if (key in {}) entries.push([key, undefined])
  }
  // `fromEntries` defines its keys, so `__proto__` is data like any other, and an absent `constructor` is not Object's.
  return issues.length ? { query: undefined, issues } : { query: Object.fromEntries(entries) }
}
