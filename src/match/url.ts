import { MAX_URL_LENGTH } from '../limits.js'
import { normalize } from '../values/escape.js'

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i

export interface Target {
  /** The raw segments of the path. The root is one empty segment. */
  readonly parts: string[]
  /** The query with its `?`, or nothing. */
  readonly search: string
}

/** Splits an absolute URL or a path, less `basePath`. Gives `undefined` for any other text, or past the limit. */
export function splitUrl(url: string, basePath: string): Target | undefined {
  let path = url
  if (path[0] !== '/') {
    if (!ORIGIN.test(url)) return undefined
    path = url.replace(ORIGIN, '').replace(/^\/?/, '/')
  }
  if (path.length > MAX_URL_LENGTH) return undefined
  const hash = path.indexOf('#')
  if (hash >= 0) path = path.slice(0, hash)
  const mark = path.indexOf('?')
  const parts = (mark < 0 ? path.slice(1) : path.slice(1, mark)).split('/')
  if (basePath) {
    const leading = parts.splice(0, basePath.split('/').length - 1)
    if (normalize(`/${leading.join('/')}`) !== normalize(basePath)) return undefined
    parts[0] ??= ''
  }
  return { parts, search: mark < 0 ? '' : path.slice(mark) }
}
