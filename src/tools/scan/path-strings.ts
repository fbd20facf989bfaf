// The strings that read as paths, wherever they stand. No reader need understand one for it to be accounted for.
import type { Reading } from './reading.js'
import { HOLE, LOGIC, PADDING, plainText, type SourceFile, type Text } from './value.js'

export interface PathString {
  /** A path from the root, alone or after a placeholder or an origin. */
  readonly url: Text
  readonly at: number
  /**
   * `declaration`: it may declare a route, below the prefix of an app that could not be traced.
   * `sample`: it may be shown to a reader, and not followed.
   */
  readonly mayBe?: 'declaration' | 'sample' | undefined
}

const ORIGIN = String.raw`(?:(?:https?:|wss?:|${HOLE}+:?)//[\w.:${HOLE}${PADDING}-]+|${HOLE}[${HOLE}${PADDING}]*)?`
/** The first slash of a path. In the markup of a `data:` URL, `/%3E` is the end of a tag. */
const SLASH = '/(?!/|%3[Ee])'
const WHOLE = new RegExp(String.raw`^${ORIGIN}${SLASH}[^\s"'\x60<>\\^|]*$`)
const FRONT = new RegExp(`^${ORIGIN}`)
const IN_LINK_HEADER = String.raw`(?<=<)(?=[^\s<>]*>; ?rel=)`
/** In running text, a bare path counts only where it is quoted or given as a value: `/ month` and `and/or` are none. */
const START = String.raw`(?=[/hw${HOLE}])(?:(?<=["'\x60(=${LOGIC}]${PADDING}*)|${IN_LINK_HEADER}|(?<![\w/.:${HOLE}-])(?!/))`
const IN_TEXT = new RegExp(String.raw`${START}${ORIGIN}${SLASH}(?:${PADDING}|[^\s"'\x60<>\\^|();])*`, 'g')
const WORD = new RegExp(String.raw`^[^?#]*(?!${HOLE})\p{L}`, 'u')
const PUNCTUATION = /[.,;:!?\]]+$/

/** What stands before the path: an origin, placeholders, or nothing. */
export const frontOf = (text: string): string => FRONT.exec(text)?.[0] ?? ''

/** A slash with placeholders or digits alone is as likely a fraction, a date or a separator. */
const hasWord = (text: string): boolean => WORD.test(text.slice(frontOf(text).length))

/** The query may hold anything. */
export const readsAsPath = (text: string): boolean => WHOLE.test(text.replace(/[?#].*/s, '')) && hasWord(text)

/** Some text with its template's tags masked, so that it has the offsets of the file from `start` on. */
export interface Passage {
  readonly file: SourceFile
  readonly masked: string
  readonly start: number
}

const HOLES = new RegExp(`${HOLE}+`, 'g')
const DELIMITERS = /^(?:\$?\{+|<%[-_=~]*)\s*|\s*(?:\}+|[-_]?%>)$/g

/** Adds each path in running text, such as an email's, or in code that no parser reads. */
export function addPathsIn({ paths }: Reading, { file, masked, start }: Passage, mayBe?: PathString['mayBe']): void {
  if (!masked.includes('/')) return
  for (const { 0: found, index } of masked.matchAll(IN_TEXT)) {
    const written = found.replace(PUNCTUATION, '')
    const url = plainText(written)
    if (!hasWord(url.text)) continue
    const at = start + index
    const holes = [...written.matchAll(HOLES)].map(({ 0: { length }, index: offset }) => ({
      source: file.text.slice(at + offset, at + offset + length).replace(DELIMITERS, ''),
    }))
    // A tag of logic ends the match, and may go on with the path.
    const text = masked[index + found.length] === LOGIC && url.text.endsWith('/') ? url.text + LOGIC : url.text
    const origin = { file, start: at, end: at + written.length, form: 'attribute' } as const
    paths.push({ url: { ...url, text, holes, origin }, at, mayBe })
  }
}
