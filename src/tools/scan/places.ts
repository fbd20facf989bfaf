// Lines and columns of a text, and the lines that a comment silences.
import { weakMemo } from '../memo.js'
import type { SourceFile } from './value.js'

export interface Place {
  readonly line: number
  readonly column: number
}

export interface Places {
  placeOf(offset: number): Place
  offsetOf(place: Place): number
  isSilenced(offset: number): boolean
}

const SILENCER =
  /(?:\/\/|\/\*+|<!--|<%#|\{#-?|\{\{~?!(?:--)?)\s*uri-for-route-ignore(?![\w-])(?:.*?(?:\*\/|-->|%>|#\}|\}\})|.*)/g

export const placesOf: (file: SourceFile) => Places = weakMemo(({ text }) => placesIn(text))

export function placesIn(text: string): Places {
  const starts = [0]
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1)

  function placeOf(offset: number): Place {
    let [low, high] = [0, starts.length]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if ((starts[middle] as number) <= offset) low = middle
      else high = middle
    }
    return { line: low + 1, column: offset - (starts[low] as number) + 1 }
  }

  // A comment silences its own line; or, if it has that line to itself, the next.
  const silenced = new Set(
    (text.includes('uri-for-route-ignore') ? [...text.matchAll(SILENCER)] : []).map(({ 0: comment, index }) => {
      const { line } = placeOf(index)
      const around = text.slice(starts[line - 1], index) + text.slice(index + comment.length, starts[line])
      return /[a-z\d]/i.test(around) ? line : line + 1
    }),
  )
  const offsetOf = ({ line, column }: Place): number =>
    Math.min((starts[line - 1] ?? text.length) + column - 1, (starts[line] ?? text.length + 1) - 1)
  return { placeOf, offsetOf, isSilenced: (offset) => silenced.size > 0 && silenced.has(placeOf(offset).line) }
}
