import { fail, show } from '../errors.js'
import { MAX_URL_LENGTH } from '../limits.js'
import { matchRoute } from '../match/route.js'
import { addressesOf } from '../spec/addresses.js'
import { withLeadingSlash } from '../spec/parse.js'
import type { CompiledRoute } from '../spec/route.js'
import {
  escapeFragment,
  escapeOnce,
  isWellFormed,
  keepEscaped,
  percentEncode,
  staysUnderBase,
} from '../values/escape.js'
import type { Values } from '../values/query.js'
import { lengthOf } from '../values/strings.js'
import { writeDeclaredQuery, writeOpenQuery } from '../values/write-query.js'
import { checkParams, paramsObject, queryObject } from './arguments.js'
import { subdomainFor } from './host.js'
import { writePath } from './path.js'
import { addressFor } from './translation.js'

export interface LinkOptions {
  /** The fragment, with or without its `#`. */
  readonly hash?: string | undefined
  /** `false` writes values as they are, for text that is escaped already. The link still cannot leave the base. */
  readonly escape?: boolean | undefined
}

export const withinLimit = (link: string, route?: CompiledRoute): string =>
  lengthOf(link) > MAX_URL_LENGTH ? fail('limit', `a link is over ${MAX_URL_LENGTH} characters`, route) : link

function writeHash(hash: string, isRaw: boolean, route?: CompiledRoute): string {
  const text = `${hash}`.replace(/^#/, '')
  const written = isRaw ? keepEscaped(text) : escapeFragment(text)
  if (written === undefined) fail('bad-param', `the hash cannot be ${show(hash)}`, route)
  return written ? `#${written}` : ''
}

/** The path of the address that the params choose. */
export function routePath(
  route: CompiledRoute,
  params: Values | undefined,
  defaults: Values | undefined,
  isRaw: boolean,
): string {
  const address = addressFor(route, params, defaults)
  const path = writePath(address, params, defaults, isRaw)
  for (const earlier of addressesOf(route)) {
    if (earlier === address || isRaw) break
    if (matchRoute(earlier, path, subdomainFor(route, defaults, params))) {
      const mend = 'give each locale a path of its own, or put them under the prefix /:locale'
      fail('bad-param', `the path ${show(path)} would lead to the locale ${earlier.locale}; ${mend}`, address)
    }
  }
  return path
}

/** The link to a route from the root of its origin, which `originFor` gives. */
export function routeLink(
  route: CompiledRoute,
  basePath: string,
  defaults: Values | undefined,
  params?: unknown,
  query?: unknown,
  options?: LinkOptions,
): string {
  if (route.regexp) fail('regexp-route', 'a RegExp route has no link; use uriFor', route)
  const isRaw = options?.escape === false
  // Of two faults, that in the params is named.
  if (query !== undefined) checkParams(route, params)
  const pairs = query === undefined ? undefined : queryObject(query, route)
  let link = route.addresses
    ? routePath(route, paramsObject(route, params), defaults, isRaw)
    : writePath(route, params, defaults, isRaw)
  if (basePath !== '') link = basePath + link
  if (route.fields) {
    link += writeDeclaredQuery({ route, isRaw }, route.fields, pairs, paramsObject(route, params), defaults)
  } else if (pairs) link += writeOpenQuery({ route, isRaw }, pairs)
  if (options?.hash) link += writeHash(options.hash, isRaw, route)
  return withinLimit(link, route)
}

/** The link to a path that has no name. Escapes that it holds already are kept. */
export function plainLink(basePath: string, path: string, query?: unknown, options?: LinkOptions): string {
  const isRaw = options?.escape === false
  let written = typeof path === 'string' && isWellFormed(path) ? withLeadingSlash(path) : ''
  if (!isRaw) written = escapeOnce(written).replace(/[?#']/g, percentEncode)
  if (!written || !staysUnderBase(written)) fail('bad-param', `the path ${show(path)} would leave the base`)
  const pairs = queryObject(query)
  if (pairs) written += writeOpenQuery({ route: undefined, isRaw }, pairs)
  if (options?.hash) written += writeHash(options.hash, isRaw)
  return withinLimit(basePath + written)
}
