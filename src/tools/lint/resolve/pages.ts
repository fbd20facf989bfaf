// The pages of a client-side router, which the table may or may not have.
import { HOLE, plainText, rejoined, type Text, unknown } from '../../scan/value.js'
import { acceptsAny } from './methods.js'
import type { Paths } from './paths.js'
import { mayBe } from './written-url.js'

export interface Pages {
  /** Something shows that there are pages, in the table or not. */
  readonly exist: boolean
  /** The files declare pages that the table does not have, as when it is the table of their API. */
  readonly areElsewhere: boolean
  /** A router or a framework surely serves them, and it may have more than can be seen. */
  readonly mayBeAny: boolean
  /** Whether the path is one of those pages. */
  has(path: string): boolean
}

/** A whole segment such as `:id`, `$id` or `[id]`, which a router fills in from another argument. */
const PLACEHOLDER = /(?<=\/)(?:[:$][\w$]*\??|\[[\w.]+\]|\{-?\$\w+\})(?=[/?#]|$)/

/** The text with a hole for each match of `placeholder`, which has no groups. */
export function withHoles(url: Text, placeholder = PLACEHOLDER): Text {
  if (!placeholder.test(url.text)) return url
  const holes = [...url.holes]
  const pieces = url.text.split(placeholder)
  const parts = pieces.flatMap((text, index) => {
    const own = holes.splice(0, text.split(HOLE).length - 1)
    return [...(index ? [unknown()] : []), { ...url, text, holes: own }]
  })
  return { ...rejoined(url, parts), front: url.front }
}

export interface PageClues {
  /** The paths that are given to a client-side router. */
  readonly declared: readonly string[]
  /** The paths of the files that may be pages. */
  readonly byFile: readonly string[]
  /** The paths of the links that lead to a page. */
  readonly links: () => string[]
  readonly hasFramework: boolean
  readonly hasRouter: boolean
}

export function findPages(paths: Paths, clues: PageClues): Pages {
  const isTelling = (path: string): boolean => /^\/?\w/.test(path)
  const patternOf = (page: string): string =>
    withHoles(plainText(page.replace(/^\/?/, '/'))).text.replace(/\*.*|\/$/, HOLE)
  const shareInTable = (sample: readonly string[]): number =>
    sample.filter((path) => {
      const { possible } = paths.destinationsOf(paths.locate(path)?.below ?? path)
      return possible.some((route) => acceptsAny(route, ['GET']))
    }).length / (sample.length || 1)

  const declared = clues.declared.filter(isTelling)
  const fromRoot = declared.filter((page) => page[0] === '/').map(patternOf)
  const nested = declared.filter((page) => page[0] !== '/').map(patternOf)
  const byFile = clues.byFile.filter(isTelling).map(patternOf)
  const sample = fromRoot.length ? fromRoot : nested.length ? nested : byFile
  const hasDependency = clues.hasFramework || clues.hasRouter
  const pageShare = sample.length ? shareInTable(sample) : hasDependency ? 0 : 1

  function areElsewhere(): boolean {
    if (pageShare === 1) return false
    if (pageShare < 1 / 2 && (fromRoot.length || (clues.hasFramework && sample.length))) return true
    // An API may share some paths with the pages. A nested page may be under any path, and a file may be no page.
    const linkShare = shareInTable(clues.links().filter(isTelling))
    return fromRoot.length ? linkShare < 1 / 2 : pageShare < 1 / 2 && linkShare < 1 / 4
  }

  const exist = sample.length > 0 || hasDependency
  if (!areElsewhere()) {
    // A home page alone is too little to tell where the pages are.
    const hasHomeAlone = !sample.length && clues.byFile.includes('/')
    // A framework serves its files, however many of their paths the table has too.
    const served = clues.hasFramework ? byFile : []
    const has = (path: string): boolean => (hasHomeAlone && path === '/') || served.some((page) => mayBe(page, path))
    return { exist, areElsewhere: false, mayBeAny: false, has }
  }
  const patterns = ['/', ...fromRoot, ...byFile, ...nested.map((page) => HOLE + page)]
  const has = (path: string): boolean => patterns.some((pattern) => mayBe(pattern, path))
  return { exist, areElsewhere: true, mayBeAny: declared.length > 0 || hasDependency, has }
}
