import { fail, isObject, show } from '../errors.js'
import { MAX_URL_LENGTH } from '../limits.js'
import { withLeadingSlash } from '../spec/parse.js'
import type { CompiledRoute } from '../spec/route.js'
import { escapeLiteral, escapeText, isWellFormed, percentEncode, staysUnderBase } from '../values/escape.js'
import { type Values, valueAt, writeQuery } from '../values/query.js'
import { valueOrDefault, writePath } from './path.js'

export interface LinkOptions {
  /** The fragment, without its `#`. */
  readonly hash?: string | undefined
  /** `false` writes values as they are, for text that is escaped already. The link still cannot leave the base. */
  readonly escape?: boolean | undefined
}

const unescaped = (text: string): string | undefined => (/\p{Cc}/u.test(text) ? undefined : text)

/** Takes the short forms of `params`: a list of splats, or the value of the only parameter. */
export function paramsObject(route: CompiledRoute, params: unknown): Values | undefined {
  if (Array.isArray(params)) {
    return route.splats.length
      ? { splat: params }
      : fail('splat-arity', 'params cannot be a list; give an object', route)
  }
  if (params == null || isObject(params)) return params as Values | undefined
  const [only, other] = route.slots
  if (!only || other || only.splat >= 0) fail('bad-param', `params cannot be ${show(params)}; give an object`, route)
  return { [only.name]: params }
}

function checkQuery(query: unknown, route?: CompiledRoute): Values | undefined {
  // The entries of a Map or URLSearchParams would be lost without a word.
  if (query != null && (!isObject(query) || Symbol.iterator in query)) {
    fail('bad-query', 'the query must be a plain object', route)
  }
  return query as Values | undefined
}

export const withinLimit = (link: string, route?: CompiledRoute): string =>
  link.length > MAX_URL_LENGTH ? fail('limit', `a link is over ${MAX_URL_LENGTH} characters`, route) : link

function finish(
  path: string,
  query: Values | undefined,
  options: LinkOptions | undefined,
  route?: CompiledRoute,
): string {
  const encode = options?.escape === false ? unescaped : escapeText
  let link = query ? path + writeQuery(query, encode, route) : path
  if (options?.hash)
    link += `#${encode(`${options.hash}`) ?? fail('bad-param', `the hash cannot be ${show(options.hash)}`, route)}`
  return withinLimit(link, route)
}

/** The link to a route from the root of `basePath`'s origin. */
export function routeLink(
  route: CompiledRoute,
  basePath: string,
  defaults: Values | undefined,
  params?: unknown,
  query?: unknown,
  options?: LinkOptions,
): string {
  if (route.regexp) fail('regexp-route', 'a RegExp route has no link; use uriFor', route)
  const values = paramsObject(route, params)
  let pairs = checkQuery(query, route)
  if (route.fields) {
    const moved = [...route.fields.keys()]
      .filter((key) => valueAt(pairs, key) === undefined)
      .map((key): [string, unknown] => [key, valueOrDefault(values, defaults, key)])
    const given = Object.entries(pairs ?? {}).filter(([, value]) => value !== undefined)
    pairs = Object.fromEntries([...moved, ...given])
  }
  return finish(basePath + writePath(route, values, defaults, options?.escape === false), pairs, options, route)
}

/** The link to a path that has no name. Escapes that it holds already are kept. */
export function plainLink(basePath: string, path: string, query?: unknown, options?: LinkOptions): string {
  let written = typeof path === 'string' && isWellFormed(path) ? withLeadingSlash(path) : ''
  if (options?.escape !== false) {
    written = escapeLiteral(written)
      .replace(/%25(?=[\da-f]{2})/gi, '%')
      .replace(/[?#']/g, percentEncode)
  }
  if (!written || !staysUnderBase(written)) fail('bad-param', `the path ${show(path)} would leave the base`)
  return finish(basePath + written, checkQuery(query), options)
}
