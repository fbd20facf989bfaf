import { MAX_URL_LENGTH } from '../limits.js'
import { normalize } from '../values/escape.js'

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*\/?/i

export interface Target {
  /** Raw, and with its leading slash. */
  readonly path: string
  /** The query with its `?`, or nothing. */
  readonly search: string
}

/** Cuts a path after `count` segments. What is left is at least `/`. */
export function cutPath(path: string, count: number): [head: string, rest: string] {
  const head = path.split('/', count + 1).join('/')
  return [head, path.slice(head.length) || '/']
}

/** Splits an absolute URL or a path, less `basePath`. Gives `undefined` for any other text, or past the limit. */
export function splitUrl(url: string, basePath: string): Target | undefined {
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
