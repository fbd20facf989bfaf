// Reading a query by the keys that a route declares.
import { show } from '../errors.js'
import type { Field, Fields } from './fields.js'
import { hasMember, mendFor, untyped, type ValueType } from './value-type.js'

export type Values = Readonly<Record<string, unknown>>

export type { Field, Fields }

/** A declared query key that a URL lacks or gives a bad value. */
export interface QueryIssue {
  readonly key: string
  readonly message: string
}

/** A value in the query of a route that declares none. */
export const openValue: ValueType = {
  text: '',
  read: untyped.read,
  write: (value) => (typeof value === 'boolean' ? `${value}` : untyped.write(value)),
}

/** Reads a caller's value. A getter's result is one; what every object inherits, such as `constructor`, is not. */
export function valueAt(values: Values | undefined, key: string): unknown {
  const value = values?.[key]
  return typeof value === 'function' || value === Object.prototype ? undefined : value
}

/** The value given for `key`, or else its default. `null` is given, and leaves an optional out. */
export function valueOrDefault(params: Values | undefined, defaults: Values | undefined, key: string): unknown {
  const value = valueAt(params, key)
  return value === undefined ? valueAt(defaults, key) : value
}

export const missingKey = (key: string): string => `the query key ${show(key)} is missing`

export function refusedValue(key: string, value: unknown, field?: Field): string {
  const mark = field?.defaultText === undefined ? field?.mark : ''
  const mend = field
    ? mendFor(field.type, value, field.type.text + (field.joined ? '[,]' : mark))
    : mendFor(openValue, value)
  return `the query key ${show(key)} cannot be ${show(value)}; give ${mend}`
}

/** The decoded texts of each key. `tag[]` is gathered under a declared list `tag`. */
function textsByKey(search: string, fields: Fields | undefined): Map<string, string[]> {
  const byKey = new Map<string, string[]>()
  // The parser makes one pair of each piece that is not empty, and only the piece still shows which commas were escaped.
  let pieces: string[] | undefined
  let position = -1
  for (const [given, text] of new URLSearchParams(search)) {
    position++
    const isBracketed = given.endsWith('[]') && !fields?.has(given) && fields?.get(given.slice(0, -2))?.mark === '[]'
    const key = isBracketed ? given.slice(0, -2) : given
    const texts = byKey.get(key) ?? []
    byKey.set(key, texts)
    const field = fields?.get(key)
    if (field?.joined) {
      pieces ??= search.replace(/^\?/, '').split('&').filter(Boolean)
      for (const item of itemsOf(field.type, pieces[position] as string)) texts.push(item)
    } else texts.push(text)
  }
  return byKey
}

/** The decoded items of a raw `key=a,b`. */
function itemsOf(type: ValueType, piece: string): string[] {
  const raw = piece.replace(/^[^=]*=?/, '')
  const items = raw ? new URLSearchParams(`=${raw.replaceAll(',', '&=')}`).getAll('') : []
  // `URLSearchParams` escapes every comma, so an item that cannot be one value is taken for several.
  return items.flatMap((item) => (item.includes(',') && type.read(item) === undefined ? item.split(',') : item))
}

function readValue(type: ValueType, text: string): unknown {
  const value = type.read(text)
  // A checkbox with no value of its own sends `on`.
  return value === undefined && text === 'on' && hasMember(type, 'Bool') ? true : value
}

/** The texts that count, of those that a URL gives a key. */
function countedTexts({ type, mark, defaultText }: Field, given: readonly string[]): readonly string[] {
  // A GET form sends an empty field as `key=`.
  if (mark === '[]') return given.filter((text) => text !== '' || type.read(text) !== undefined)
  const texts = mark === '?' ? given.filter((text) => text !== '') : given
  // The default is read anew each time, so that two matches never share an object.
  if (defaultText !== undefined && texts.length === 0) return [defaultText]
  // A checkbox behind a hidden field sends both values.
  return type.text === 'Bool' ? texts.slice(-1) : texts
}

interface Reading {
  readonly value?: unknown
  readonly message?: string
}

function readField(field: Field, given: readonly string[]): Reading {
  const { key, type, mark } = field
  const texts = countedTexts(field, given)
  if (mark === '' && texts.length === 0) return { message: missingKey(key) }
  if (mark !== '[]' && texts.length > 1) return { message: refusedValue(key, texts, field) }
  const values = texts.map((text) => readValue(type, text))
  if (values.includes(undefined)) return { message: refusedValue(key, texts[values.indexOf(undefined)], field) }
  return { value: mark === '[]' ? values : values[0] }
}

/** As `readField`, with an invalid value taken as absent. A required key still says what was wrong with it. */
function readLeniently(field: Field, given: readonly string[]): Reading {
  const valid = given.filter((text) => readValue(field.type, text) !== undefined)
  const reading = readField(field, valid)
  return reading.message ? readField(field, field.mark === '' ? given : []) : reading
}

/** The valid keys of a query that has issues, which `pathWith` keeps. A match shows none of them. */
export const validKeys = /* @__PURE__ */ new WeakMap<object, Values>()

// `fromEntries` defines its keys, so `__proto__` is data like any other.
export function readQuery(
  search: string,
  fields: Fields | undefined,
  isLenient?: boolean,
): { query?: Values | undefined; issues?: QueryIssue[] } {
  const given = textsByKey(search, fields)
  if (!fields) {
    return { query: Object.fromEntries([...given].map(([key, texts]) => [key, texts.length > 1 ? texts : texts[0]])) }
  }
  const entries: [string, unknown][] = []
  const issues: QueryIssue[] = []
  const read = isLenient ? readLeniently : readField
  for (const [key, field] of fields) {
    const { value, message } = read(field, given.get(key) ?? [])
    if (message) issues.push({ key, message })
    // An absent `constructor` must not read as the one that every object inherits.
    else if (value !== undefined || key in Object.prototype) entries.push([key, value])
  }
  const query = Object.fromEntries(entries)
  if (issues.length === 0) return { query }
  validKeys.set(issues, query)
  return { query: undefined, issues }
}
