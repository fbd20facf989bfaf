// The code for one value of a suggested call. A hole of a hand-written URL may hold anything that turns into a
// string, while a link takes only values of its type. So a hole is converted, or left for the reader to fill in.
import type { Syntax } from '../scan/reading.js'
import { HOLE } from '../scan/value.js'

export const ELIDED = '…'

/** The param, query key or hash that a value is for. */
export interface Target {
  /** As the spec has it. */
  readonly type: string
  /** The URL is still good if the hole writes nothing. */
  readonly mayBeEmpty: boolean
  /** It is a list, and one hole may write several items with their separators. */
  readonly spans?: boolean
}

const AT_HOLES = new RegExp(`(${HOLE})`)
const LONGEST_HOLE = 60
const ESCAPED = /^encodeURIComponent\( ?([^()]*?),? ?\)$|^(.*?) ?\| ?urlencode$/
const STRING_TYPE = /^(|Str|Uuid|Slug|Date)$/
const NUMBER_TYPE = /^(Int|PositiveInt|PositiveOrZeroInt|Num)$/

export const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`

const operand = (code: string): string => (/^[\w$.…]+$/.test(code) ? code : `(${code})`)

/** A link escapes its values itself, so the code is that of the unescaped value. */
function holeCode(source: string, { spans }: Target): string {
  const line = source.replace(/\s+/g, ' ')
  const code = line.replace(ESCAPED, '$1$2')
  const isKnown = code.length <= LONGEST_HOLE && !code.includes(ELIDED) && !/encod|escap/i.test(code)
  return isKnown && (!spans || code !== line) ? code : ELIDED
}

/** Gives a function that writes values in the order of the URL, and uses up the source of each hole that it meets. */
export function codeWriter(holes: readonly string[], syntax: Syntax): (value: unknown, target: Target) => string {
  const sources = [...holes]

  function withHoles(text: string, target: Target): string {
    const pieces = text.split(AT_HOLES).filter((piece) => piece)
    const codes = pieces.map((piece) => (piece === HOLE ? holeCode(sources.shift() ?? ELIDED, target) : quoted(piece)))
    const [first = ELIDED] = codes
    const isString = STRING_TYPE.test(target.type)
    // A template writes nothing for `undefined`, and an empty string is no number.
    if (codes.includes(ELIDED) || (target.mayBeEmpty && (syntax !== 'script' || !isString))) return ELIDED
    if (pieces.length > 1) {
      const operands = codes.map((code, index) => (pieces[index] === HOLE ? operand(code) : code))
      return isString ? [...(pieces[0] === HOLE && pieces[1] === HOLE ? ["''"] : []), ...operands].join(' + ') : ELIDED
    }
    if (isString && /^'[^']*'$|^"[^"]*"$/.test(first)) return first
    if (isString) return syntax === 'braces' ? `'' + ${operand(first)}` : `String(${first})`
    if (NUMBER_TYPE.test(target.type)) return syntax === 'braces' ? `+${operand(first)}` : `Number(${first})`
    return target.type === 'BigInt' && syntax !== 'braces' ? `BigInt(${first})` : ELIDED
  }

  return function codeOf(value, target): string {
    if (Array.isArray(value)) return `[${value.map((item) => codeOf(item, target)).join(', ')}]`
    if (typeof value === 'bigint') return `${value}n`
    if (typeof value !== 'string' && !(value instanceof String)) return typeof value === 'object' ? ELIDED : `${value}`
    return value.includes(HOLE) ? withHoles(`${value}`, target) : quoted(`${value}`)
  }
}
