// Where a request stands: under which mount, and at which path of the table.
import type { Context } from 'hono'
import { basePath, baseRoutePath } from 'hono/route'
import { cutPath, splitUrl, type Target } from '../match/url.js'
import { escapeText, staysUnderBase } from '../values/escape.js'

export interface Place extends Target {
  /** The raw segments that the mount took, as a path with no trailing slash. */
  readonly mount: string
  /** The path without its trailing slash, if Hono has dropped that, as `strict: false` does. */
  readonly trimmed: string | undefined
}

const countSegments = (path: string): number => path.replace(/\/$/, '').split('/').length - 1

/**
 * The place as the Hono entry at `index` sees it, or else from the root.
 * Gives `undefined` past the URL limit, and under a mount that no link can hold.
 */
export function placeOf(c: Context, index: number | undefined): Place | undefined {
  const target = splitUrl(c.req.url, '')
  if (!target) return undefined
  let { path } = target
  let mount = ''
  if (index !== undefined && baseRoutePath(c, index).length > 1) {
    // `basePath` is half-decoded, so it is only counted. A custom `getPath` may have put segments in front.
    const added = countSegments(c.req.path) - countSegments(path)
    const [head, rest] = cutPath(path, Math.max(0, countSegments(basePath(c, index)) - added))
    mount = head.replace(/[^\w.~%:@!$&()*+,;=/-]+/g, (text) => escapeText(text) ?? '')
    path = rest
    if (!staysUnderBase(`${mount}/`)) return undefined
  }
  const isTrimmed = path.endsWith('/') && !c.req.path.endsWith('/')
  return { path, search: target.search, mount, trimmed: isTrimmed ? path.slice(0, -1) : undefined }
}
