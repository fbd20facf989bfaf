// The pages of a client-side router, which the table may or may not have.
import type { Reading } from '../reading.js'
import { HOLE, joined, plainText, type Text, unknown } from '../value.js'
import { answersAny } from './judge-method.js'
import type { Paths } from './paths.js'
import { mayBe } from './written-url.js'

export interface Pages {
  /** The files declare pages that the table does not have, as when it is the table of their API. */
  readonly areElsewhere: boolean
  /** Whether the path is one of those pages. */
  has(path: string): boolean
}

/** A whole segment such as `:id`, `$id` or `[id]`, which a router fills in from another argument. */
const PLACEHOLDER = /(?<=\/)(?:[:$][\w$]*\??|\[[\w.]+\]|\{-?\$\w+\})(?=[/?#]|$)/

/** The text with a hole for each match of `placeholder`, which has no groups. */
export function withHoles(url: Text, placeholder = PLACEHOLDER): Text {
  const holes = [...url.holes]
  const pieces = url.text.split(placeholder)
  const parts = pieces.flatMap((text, index) => {
    const own = holes.splice(0, text.split(HOLE).length - 1)
    return [...(index ? [unknown()] : []), { ...url, text, holes: own }]
  })
  return { ...url, ...joined(parts), front: url.front }
}

/** `links` are the paths that the files give to a router. */
export function findPages(readings: readonly Reading[], links: readonly string[], paths: Paths): Pages {
  const declared = readings.flatMap(({ pages }) => pages).filter((page) => /^\/?\w/.test(page))
  const patterns = declared.map((page) =>
    withHoles(plainText(page.replace(/^\/?/, '/'))).text.replace(/\*.*|\/$/, HOLE),
  )
  function isInTable(path: string): boolean {
    const below = paths.locate(path)?.below ?? path
    return paths.destinationsOf(below).possible.some((route) => answersAny(route, ['GET']))
  }

  // A page that is declared by a relative path is under another, so only the others can be looked up.
  const fromRoot = patterns.filter((_, index) => declared[index]?.startsWith('/'))
  const sample = fromRoot.length ? fromRoot : links.filter((link) => /^\/\w/.test(link))
  const hasRouter = declared.length > 0 || readings.some(({ isPage }) => isPage)
  // Broken links must not pass for a sign that the table is another's, so links need far fewer hits than pages.
  const areElsewhere = hasRouter && sample.filter(isInTable).length < sample.length / (fromRoot.length ? 2 : 4)
  const isPage = (pattern: string, index: number, path: string): boolean =>
    mayBe(declared[index]?.startsWith('/') ? pattern : HOLE + pattern, path)
  return {
    areElsewhere,
    has: (path) => areElsewhere && (path === '/' || patterns.some((pattern, index) => isPage(pattern, index, path))),
  }
}
