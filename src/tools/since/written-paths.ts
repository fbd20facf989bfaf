// Finds each path in a piece of text, whatever the text is for.
import type { Range } from '../project/files.js'
import { HOLE, PADDING } from '../scan/value.js'

/** A part of a file, masked to its own length: `HOLE` where the run time fills in, and `PADDING` for what is no text. */
export interface Piece {
  readonly masked: string
  readonly start: number
}

export interface WrittenPath extends Range {
  /** With one `HOLE` for each placeholder, and no query. */
  readonly path: string
  /** The host of a full URL, with no port. */
  readonly host: string | undefined
  /** A computed part stands in front, and may hold the base. */
  readonly hasFront: boolean
  /** The source of each hole. */
  readonly holes: readonly Range[]
}

/** As in `/:id`, `/$id`, `/{id}`, `/{{id}}`, `/[id]`, `/<id>` and `/%s`. */
const PLACEHOLDER = /(?<=\/)(?:[:$]\w+|\$?\{+ ?[\w.-]+ ?\}+|\[[\w.]+\]|<[\w:-]+>|%[sd](?![\da-f]))/gi
const LETTERS = String.raw`\p{L}\p{N}_`
const HOST = `[${LETTERS}.:@-]+`
const FRONT = [
  `(?:(?:https?|wss?|${HOLE}):|${HOLE})?//(?<host>${HOST})`,
  String.raw`(?<bare>(?:localhost|(?:[a-z\d-]+\.)+[a-z]{2,})(?::[\d${HOLE}]+)?)`,
  String.raw`${HOLE}(?::[\d${HOLE}]+)?`,
].join('|')
/** What stands before a slash may show that it is in a closing tag, a relative path, an alias or a glob. */
const PATH = new RegExp(
  String.raw`(?<![${LETTERS}./<~@*#\\:-])(?<front>${FRONT})?(?<path>/(?!/)[${LETTERS}./~%@+:*-]*)`,
  'giu',
)
const END_OF_SENTENCE = /[.:]+$/
const UNITS = new RegExp(`[${HOLE}${PADDING}]+|[^${HOLE}${PADDING}]+`, 'g')

/** The text with no padding and one character for each hole, and the offset in the file of each character. */
function compacted({ masked, start }: Piece): { text: string; offsets: number[] } {
  const offsets: number[] = []
  const filled = masked.replace(PLACEHOLDER, ({ length }) => HOLE.repeat(length))
  const text = filled.replace(UNITS, (unit: string, at: number) => {
    const isMask = unit[0] === HOLE || unit[0] === PADDING
    const kept = isMask ? (unit.includes(HOLE) ? HOLE : '') : unit
    for (let index = 0; index < kept.length; index++) offsets.push(start + at + (isMask ? unit.indexOf(HOLE) : index))
    return kept
  })
  return { text, offsets }
}

export function pathsIn(piece: Piece): WrittenPath[] {
  if (!piece.masked.includes('/')) return []
  const { text, offsets } = compacted(piece)

  function rangeAt(index: number): Range {
    const start = offsets[index] as number
    let end = start + 1
    if (text[index] === HOLE) end = offsets[index + 1] ?? piece.start + piece.masked.length
    return { start, end }
  }

  return [...text.matchAll(PATH)].flatMap(({ index, groups }): WrittenPath[] => {
    const { front = '', bare, host = bare, path: whole = '' } = groups as Record<string, string | undefined>
    const path = whole.replace(END_OF_SENTENCE, '')
    // A lone slash is nearly always a separator, and a star makes a pattern.
    if (path === '/' || path.includes('*')) return []
    const first = index + front.length
    const holes = [...path.matchAll(new RegExp(HOLE, 'g'))].map((hole) => rangeAt(first + hole.index))
    const { end } = rangeAt(first + path.length - 1)
    const name = host?.replace(/^.*@|:.*$/g, '').toLowerCase()
    return [{ start: offsets[index] as number, end, path, host: name, hasFront: front.endsWith(HOLE), holes }]
  })
}
