// What the user should check after `--fix`, since it depends on data.
import type { Edit } from '../project/files.js'
import { nameOf } from '../project/paths.js'
import type { Places } from '../scan/places.js'
import { printable } from '../words.js'
import type { FixedLink } from './fixes.js'

const TRUSTED = [
  'Check the values below, whose text only your data can tell. A link is the same as before if its value is present',
  'and has only letters, digits and - _ . ~ in ASCII. Otherwise it is escaped (a@b becomes a%40b, and %40 becomes %2540),',
  'an undefined may be written as that word, and a param that is empty or does not fit its type throws a RouteError.',
]

const UNSAFE = [
  'Review the unsafe edits below, which are right only for some values. A link escapes its values, and throws a RouteError',
  'for a param that is empty or a value that does not fit its type.',
]

/** The links at the offsets that they have after the edits. */
export function afterEdits(links: readonly FixedLink[], edits: readonly Edit[]): FixedLink[] {
  let position = 0
  let growth = 0
  return links
    .toSorted((a, b) => a.start - b.start)
    .map((link) => {
      for (let edit = edits[position]; edit && edit.end <= link.start; edit = edits[++position])
        growth += edit.text.length - (edit.end - edit.start)
      return { ...link, start: link.start + growth }
    })
}

const oneLine = (row: string): string => `  ${printable(row.replace(/\s+/g, ' '))}`

/** `written` has the links that were replaced in each file. It gives no lines if every edit is certain. */
export function cautionsFor(
  written: ReadonlyMap<string, readonly FixedLink[]>,
  placesOf: (path: string) => Places,
): string[] {
  const trusted: string[] = []
  const unsafe: string[] = []
  for (const [path, links] of written) {
    const name = nameOf(path, process.cwd())
    const codes = new Set(links.flatMap((link) => link.trusted))
    if (codes.size) trusted.push(oneLine(`${name}: ${[...codes].join(', ')}`))
    for (const { start, doubts } of links.filter((link) => link.doubts.length)) {
      const { line, column } = placesOf(path).placeOf(start)
      unsafe.push(oneLine(`${name}:${line}:${column} ${doubts.join('; ')}`))
    }
  }
  return [...(trusted.length ? [...TRUSTED, ...trusted] : []), ...(unsafe.length ? [...UNSAFE, ...unsafe] : [])]
}
