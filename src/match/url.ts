import { MAX_URL_LENGTH } from '../limits.js'
import { hasEscape, normalize } from '../values/escape.js'
import { codeAt, indexIn, lengthOf, sliceOf } from '../values/strings.js'

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*\/?/i
const SLASH = 0x2f

const isPath = (text: string): boolean => lengthOf(text) > 0 && codeAt(text, 0) === SLASH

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
  for (let end = indexIn(path, '/', start); end >= 0; end = indexIn(path, '/', start)) {
    parts[at++] = sliceOf(path, start, end)
    start = end + 1
  }
  parts[at] = sliceOf(path, start)
  return parts
}

export const segmentsOf = (path: string): Segments => ({
  parts: cutRest(path, 1, [], 0),
  hasEscapes: hasEscape(path),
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
  return isOnPage && isPath(fragment) ? splitUrl(fragment, under) : undefined
}

/** Splits an absolute URL or a path, less `basePath`. Gives `undefined` for any other text, or past the limit. */
export function splitUrl(url: string, basePath: string): Target | undefined {
  if (basePath !== '' && basePath.includes('#')) return splitFragment(url, basePath)
  let path = isPath(url) ? url : url.replace(ORIGIN, '/')
  if (!isPath(path) || lengthOf(path) > MAX_URL_LENGTH) return undefined
  const hash = indexIn(path, '#')
  if (hash >= 0) path = sliceOf(path, 0, hash)
  const mark = indexIn(path, '?')
  const search = mark < 0 ? '' : sliceOf(path, mark)
  if (search) path = sliceOf(path, 0, mark)
  if (!basePath) return { path, search }
  const [head, rest] = cutPath(path, basePath.split('/').length - 1)
  return normalize(head) === normalize(basePath) ? { path: rest, search } : undefined
}
