// Whether a request that reaches a route before and after a change gives it the same values.
import { show } from '../../errors.js'
import { matchRoute } from '../../match/route.js'
import { type Parameter, parametersOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { escapeText } from '../../values/escape.js'
import { type Fields, openValue, type QueryIssue, readQuery } from '../../values/query.js'
import type { ValueType } from '../../values/value-type.js'
import { ignoredValues } from '../ignored-values.js'

/** A value, and the type that read it. */
interface Reading {
  readonly type: ValueType
  readonly value: unknown
}

export type Readings = ReadonlyMap<string, Reading>

const itemsOf = ({ value }: Reading): unknown[] => [value ?? []].flat()

/** A widened type may give `'1'` where the old one gave `1` or `true`. That is the same text, and so no change. */
function isSame(before: Reading, after: Reading): boolean {
  const [olds, news] = [itemsOf(before), itemsOf(after)]
  const isAlike = (old: unknown, now: unknown): boolean =>
    `${old}` === `${now}` || `${old}` === `${before.type.read(`${now}`)}` || `${now}` === `${after.type.read(`${old}`)}`
  return olds.length === news.length && olds.every((old, index) => isAlike(old, news[index]))
}

const labelOf = ({ name, splat }: Parameter): string => (splat < 0 ? `:${name}` : `splat[${splat}]`)

/** The params that an address reads from a request that fits it. */
export function readRequest(address: CompiledRoute, subdomain: string, path: string): Readings {
  const params = matchRoute(address, path, subdomain) ?? {}
  // An old spec may hold a value that is now a query key, which a link takes among its params as before.
  const inQuery = address.slots.filter(({ name }) => address.fields?.has(name))
  return new Map(
    [...parametersOf(address), ...inQuery].map((parameter) => {
      const { name, splat, type } = parameter
      return [labelOf(parameter), { type, value: splat < 0 ? params[name] : (params.splat as unknown[])[splat] }]
    }),
  )
}

function shown(reading: Reading): string {
  const items = itemsOf(reading).map((item) => show(`${item}`))
  return items.length === 1 ? (items[0] as string) : items.length ? `[${items.join(', ')}]` : 'nothing'
}

/** How a parameter that both routes have now gets another value. */
export function changedValue(before: Readings, after: Readings): string | undefined {
  for (const [label, old] of before) {
    const now = after.get(label)
    if (now && !isSame(old, now)) return `gives ${shown(now)} for ${label}, not ${shown(old)}`
  }
  return undefined
}

/** What has become of a parameter that the new route lacks. */
export function lostParameter(before: Readings, after: Readings): string | undefined {
  for (const [label, old] of before) {
    if (after.has(label) || !itemsOf(old).length) continue
    const heir = [...after].find(([other, now]) => !before.has(other) && isSame(old, now))
    return heir ? `${label} is now ${heir[0]}` : `${label} is gone`
  }
  return undefined
}

const rejection = ({ message }: QueryIssue): string => `is rejected: ${message}`

function faultIn(search: string, before: CompiledRoute, fields: Fields, lenient?: boolean): string | undefined {
  const { query, issues } = readQuery(search, fields, lenient)
  if (issues?.[0]) return rejection(issues[0])
  const old = readQuery(search, before.fields, before.lenient).query
  const ignored = ignoredValues({ fields, lenient }, search).map(({ key }) => key)
  const faults = [...(before.fields ?? [])].flatMap(([key, { type }]) => {
    const was = { type, value: old?.[key] }
    if (!itemsOf(was).length) return []
    const field = fields.get(key)
    if (!field) return { key, sentence: `loses the query key ${show(key)}` }
    const now = { type: field.type, value: query?.[key] }
    if (isSame(was, now)) return []
    if (ignored.includes(key)) {
      const outcome = `gives ${shown(now)}, not ${shown(was)}`
      return { key, sentence: `opens, but ignores a value of the query key ${show(key)}, and so ${outcome}` }
    }
    return { key, sentence: `gives ${shown(now)} for the query key ${show(key)}, not ${shown(was)}` }
  })
  // One fault shows that a URL breaks, but each changed default is a decision of its own.
  const told = faults.filter(({ key }, index) => index === 0 || before.fields?.get(key)?.defaultText !== undefined)
  return told.map(({ sentence }) => sentence).join('; and ') || undefined
}

/** How an open query reads the keys of a route: it passes each on as text, and parts none at its commas. */
function openFields({ fields = new Map() }: CompiledRoute): Fields {
  const open = { type: openValue, mark: '[]', joined: false, defaultText: undefined }
  return new Map([...fields].map(([key, field]) => [key, { ...field, ...open }]))
}

/** Queries that give an empty value to a key which now has a default. */
function emptiedQueries(before: CompiledRoute, fields: Fields, usual = ''): string[] {
  return [...(before.fields?.values() ?? [])]
    .filter(({ key, type }) => fields.get(key)?.defaultText && type.read('') !== undefined)
    .map(({ key }) => {
      const query = new URLSearchParams(usual)
      query.set(key, '')
      return `?${query}`
    })
}

/** Queries that only a lenient route opens. A key that takes any text is still invalid if it is given twice. */
function invalidQueries({ fields }: CompiledRoute, usual = ''): string[] {
  return [...(fields?.keys() ?? [])]
    .map(escapeText)
    .flatMap((key) => [`${key}=abc`, `${key}=~&${key}=~`])
    .map((pairs) => `${usual}${usual ? '&' : '?'}${pairs}`)
    .filter((search) => !readQuery(search, fields, true).issues)
}

/** The first of `queries` that the new address fails, and how. */
export function changedQuery(
  before: CompiledRoute,
  after: CompiledRoute,
  queries: readonly string[],
): { search: string; now: string } | undefined {
  // The path of an old spec may give a required key.
  const isGiven = (key: string): boolean => after.slots.some(({ name }) => name === key)
  const fields = new Map(
    [...(after.fields ?? openFields(before))].map(([key, field]) => [
      key,
      !field.mark && isGiven(key) ? { ...field, mark: '?' } : field,
    ]),
  )
  for (const search of [...queries, ...emptiedQueries(before, fields, queries[0])]) {
    const now = faultIn(search, before, fields, after.lenient)
    if (now) return { search, now }
  }
  for (const search of before.lenient && !after.lenient ? invalidQueries(before, queries[0]) : []) {
    const [issue] = readQuery(search, fields).issues ?? []
    if (issue) return { search, now: `${rejection(issue)} (the route is no longer lenient)` }
  }
  return undefined
}
