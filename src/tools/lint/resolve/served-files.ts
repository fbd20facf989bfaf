// The paths that something else than the table serves: `--ignore` and `--public`.
import { readdirSync } from 'node:fs'
import { join, resolve, sep } from 'node:path'
import { decode } from '../../../values/escape.js'
import { isFile, isFolder } from '../../project/files.js'
import { HOLE } from '../../scan/value.js'
import { UsageError } from '../../usage-error.js'
import { mayAgree, mayBe } from './written-url.js'

export interface ServedFiles {
  readonly covers: (path: string) => boolean
  /** With some filling of its holes. */
  readonly mayCover: (path: string) => boolean
}

/** The URL of each file in a folder. An `index.html` is served for its folder too. */
function pathsIn(given: string, root: string): string[] {
  const folder = resolve(root, given)
  if (!isFolder(folder)) throw new UsageError(`--public ${given} is not a folder`)
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => isFile(join(folder, name)))
    .map((name) => `/${name.replaceAll(sep, '/')}`)
    .flatMap((path) => [path, path.replace(/\/index\.html$/, '/'), path.replace(/\/index\.html$/, '')])
}

/** A pattern that begins with `!` is the reverse: everything else is served elsewhere. */
export function servedFiles(given: readonly string[], folders: readonly string[], root: string): ServedFiles {
  const stray = given.find((pattern) => !/^!?[/*]/.test(pattern))
  if (stray !== undefined)
    throw new UsageError(`--ignore takes a path from the root, such as '/static/*', not "${stray}"`)
  const patterns = given.filter((pattern) => pattern[0] !== '!')
  const kept = given.filter((pattern) => pattern[0] === '!').map((pattern) => pattern.slice(1))
  const files = new Set(folders.flatMap((folder) => pathsIn(folder, root)))
  const known = new Map<string, boolean>()

  function covers(raw: string): boolean {
    const path = decode(raw) ?? raw
    const fits = (pattern: string): boolean => mayBe(pattern, path, '*') || mayBe(pattern, raw, '*')
    return files.has(path) || patterns.some(fits) || (kept.length > 0 && !kept.some(fits))
  }

  function mayCover(raw: string): boolean {
    if (!raw.includes(HOLE)) return covers(raw)
    const path = decode(raw) ?? raw
    function agrees(pattern: string): boolean {
      const pieces = pattern.split('*')
      if (pieces.length === 1) return mayBe(path, pattern)
      // A hole is not taken for the text between two stars, or `/*/static/*` would cover every path with a hole.
      return mayAgree(pieces, path.split(HOLE)) && mayBe(`*${pieces.slice(1, -1).join('*')}*`, path, '*')
    }
    if (!known.has(path)) known.set(path, patterns.some(agrees) || [...files].some((file) => mayBe(path, file)))
    return known.get(path) as boolean
  }
  return { covers, mayCover }
}
