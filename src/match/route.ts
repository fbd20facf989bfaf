import { parametersOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed } from '../spec/tokens.js'
import { hasLiterals, type Params, readPath } from './path.js'
import { searchValues } from './search.js'
import { type Segments, segmentsOf } from './url.js'

/** A request's headers: a `Headers`, or a plain object such as Node's. */
export type RequestHeaders =
  { get(name: string): string | null | undefined } | Readonly<Record<string, string | readonly string[] | undefined>>

export type { Params }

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
  searchValues(route, segmentsOf(path).parts)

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

/** The params of an address. `hasLiterals` holds for `path`. */
export function readParams(address: CompiledRoute, path: Segments, subdomain: string): Params | undefined {
  if (!address.addresses) return readPath(address, path)
  const { host, locale, moved } = address
  const ofHost = host ? matchRoute(host, `/${subdomain.replaceAll('.', '/')}`) : {}
  const ofPath = ofHost && readPath(address, path)
  if (!ofPath) return undefined
  const params = { ...ofHost, ...ofPath }
  if (locale !== undefined) params.locale ??= locale
  return moved ? asCurrent(address, params) : params
}

/** The params of one address, if the raw path and the labels that `subdomainOf` gave fit it. */
export function matchRoute(address: CompiledRoute, path: string, subdomain = ''): Params | undefined {
  const segments = segmentsOf(path)
  return hasLiterals(address, segments.parts) ? readParams(address, segments, subdomain) : undefined
}
