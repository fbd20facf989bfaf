import { MAX_URL_LENGTH } from '../limits.js'
import { normalize } from '../values/escape.js'

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*\/?/i

export interface Target {
  /** Raw, and with its leading slash. */
  readonly path: string
  /** The query with its `?`, or nothing. */
  readonly search: string
  /** What `subdomainOf` gives for the host. */
  readonly subdomain?: string | undefined
}

/** A raw path, cut at its slashes. */
export interface Segments {
  readonly parts: readonly string[]
  readonly hasEscapes: boolean
}

/** Puts the segments from the offset `from` on into `parts`, beginning at `depth`. It is faster than `split`. */
export function cutRest(path: string, from: number, parts: string[], depth: number): string[] {
  let start = from
  let at = depth
  for (let end = path.indexOf('/', start); end >= 0; end = path.indexOf('/', start)) {
    parts[at++] = path.slice(start, end)
    start = end + 1
  }
  parts[at] = path.slice(start)
  return parts
}

export const segmentsOf = (path: string): Segments => ({
  parts: cutRest(path, 1, [], 0),
  hasEscapes: path.includes('%'),
})

/** Cuts a path after `count` segments. What is left is at least `/`. */
export function cutPath(path: string, count: number): [head: string, rest: string] {
  const head = path.split('/', count + 1).join('/')
  return [head, path.slice(head.length) || '/']
}

/** Under a hash router, the fragment of the base's page holds the path and the query. */
function splitFragment(url: string, basePath: string): Target | undefined {
  const [page = '', under = ''] = basePath.split('#')
  const hash = url.includes('#') ? url.indexOf('#') : url.length
  // `location.hash` has no page to compare.
  const isOnPage = hash === 0 || splitUrl(url.slice(0, hash), page.replace(/\/$/, ''))?.path === '/'
  const fragment = url.slice(hash + 1) || '/'
  return isOnPage && fragment[0] === '/' ? splitUrl(fragment, under) : undefined
}

/** Splits an absolute URL or a path, less `basePath`. Gives `undefined` for any other text, or past the limit. */
export function splitUrl(url: string, basePath: string): Target | undefined {
  if (basePath !== '' && basePath.includes('#')) return splitFragment(url, basePath)
  let path = url[0] === '/' ? url : url.replace(ORIGIN, '/')
  if (path[0] !== '/' || path.length > MAX_URL_LENGTH) return undefined
  const hash = path.indexOf('#')
  if (hash >= 0) path = path.slice(0, hash)
  const mark = path.indexOf('?')
  const search = mark < 0 ? '' : path.slice(mark)
  if (search) path = path.slice(0, mark)
  if (!basePath) return { path, search }
  const [head, rest] = cutPath(path, basePath.split('/').length - 1)
  return normalize(head) === normalize(basePath) ? { path: rest, search } : undefined
}
