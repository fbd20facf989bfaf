import { parametersOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed } from '../spec/tokens.js'
import { decode } from '../values/escape.js'
import { searchValues } from './search.js'
import { matchesLiteral, readWhole } from './segment.js'
import { segmentsOf } from './url.js'

/** A request's headers: a `Headers`, or a plain object such as Node's. */
export type RequestHeaders =
  { get(name: string): string | null | undefined } | Readonly<Record<string, string | readonly string[] | undefined>>

export type Params = Record<string, unknown>

export function headerValue(headers: RequestHeaders, name: string): unknown {
  if (typeof headers.get === 'function') return headers.get(name)
  return Object.entries(headers).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1]
}

export const takesMethod = ({ methods }: CompiledRoute, method: string): boolean =>
  methods.some((own) => own === method || own === 'ANY' || (own === 'GET' && method === 'HEAD'))

export const takesHeaders = (route: CompiledRoute, headers: RequestHeaders | undefined): boolean =>
  !route.headers ||
  Object.entries(route.headers).every(([name, wanted]) => {
    const value = headers && headerValue(headers, name)
    // `search`, unlike `test`, keeps no state in a global RegExp.
    return value != null && (typeof wanted === 'string' ? `${value}` === wanted : `${value}`.search(wanted) >= 0)
  })

/**
 * The value of each slot, if the raw path fits the route.
 * For a RegExp route, the result of its `exec` follows them.
 */
export const matchValues = (route: CompiledRoute, path: string): unknown[] | undefined =>
  searchValues(route, segmentsOf(path))

function addGroups(params: Params, found: RegExpExecArray): void {
  const read = (group: string | undefined): string | undefined => group && (decode(group) ?? group)
  params.splat = [...((params.splat as unknown[] | undefined) ?? []), ...found.slice(1).map(read)]
  params.captures = Object.fromEntries(Object.entries(found.groups ?? {}).map(([name, group]) => [name, read(group)]))
}

function readPath(route: CompiledRoute, parts: readonly string[]): Params | undefined {
  const { slots, plain } = route
  // The values of a plain route stand at known depths, and those of any other are searched for.
  const found = plain ? undefined : searchValues(route, parts)
  if (!plain && !found) return undefined
  const params: Params = {}
  let splat: unknown[] | undefined
  for (const slot of slots) {
    const raw = parts[slot.depth]
    if (plain && !raw) return undefined
    const value = found ? found[slot.index] : readWhole(slot.type, raw as string)
    if (plain && value === undefined) return undefined
    if (isNamed(slot)) {
      // An absent `constructor` must not read as the one that every object inherits.
      if (value !== undefined || slot.name in params) params[slot.name] = value
    } else if (splat) splat.push(value)
    else {
      splat = [value]
      params.splat = splat
    }
  }
  if (found && route.regexp) addGroups(params, found[slots.length] as RegExpExecArray)
  return params
}

/** Leaves out what an old spec alone has. A value that is now a query key stays, for `toMatch` to move. */
function asCurrent(address: CompiledRoute, params: Params): Params {
  const parameters = parametersOf(address)
  const isKept = (key: string): boolean => parameters.some(({ name }) => name === key) || !!address.fields?.has(key)
  const kept = Object.fromEntries(Object.entries(params).filter(([key]) => isKept(key)))
  const splat = params.splat as unknown[] | undefined
  const splats = parameters.filter((parameter) => !isNamed(parameter))
  const absent = (name: string): unknown => (name === '**' ? [] : undefined)
  if (splats.length) kept.splat = splats.map(({ name }, position) => splat?.[position] ?? absent(name))
  return kept
}

/** The params of an address. If it is plain, the caller has compared its literals and its length with `parts`. */
export function readParams(address: CompiledRoute, parts: readonly string[], subdomain: string): Params | undefined {
  if (!address.addresses) return readPath(address, parts)
  const { host, locale, moved } = address
  const ofHost = host ? matchParts(host, subdomain.split('.'), '') : {}
  const ofPath = ofHost && readPath(address, parts)
  if (!ofPath) return undefined
  const params = { ...ofHost, ...ofPath }
  if (locale !== undefined) params.locale ??= locale
  return moved ? asCurrent(address, params) : params
}

function hasShape({ segments, optionalSlash }: CompiledRoute, parts: readonly string[]): boolean {
  const length = optionalSlash && parts[segments.length] === '' ? parts.length - 1 : parts.length
  return (
    length === segments.length &&
    segments.every(({ whole, texts }, depth) => whole || matchesLiteral(texts[0] as string, parts[depth] as string))
  )
}

const matchParts = (address: CompiledRoute, parts: readonly string[], subdomain: string): Params | undefined =>
  address.plain && !hasShape(address, parts) ? undefined : readParams(address, parts, subdomain)

/** The params of one address, if the raw path and the labels that `subdomainOf` gave fit it. */
export const matchRoute = (address: CompiledRoute, path: string, subdomain = ''): Params | undefined =>
  matchParts(address, segmentsOf(path), subdomain)
