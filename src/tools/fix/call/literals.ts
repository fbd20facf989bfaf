// Strings, lists and objects, as code in the language of a site.
import { unicodeEscape } from '../../../values/escape.js'
import type { Style } from '../site.js'

/** Code, with a sample of what it gives, so that a call can be tried out. */
export interface Argument {
  readonly code: string
  readonly sample: unknown
}

const PLAIN_STRING = /^[\w./-]*$/
const NOT_ASCII = /[^ -~]/gu
const INVISIBLE = /[^ -~\p{L}\p{N}]/gu
/** Either would open or close a tag, even inside a string. */
const TAG_MARK = /<(?=%)|(?<=%)>/g
const NUNJUCKS_TEXT = /^[ \p{L}\p{M}\p{N}\p{P}\p{S}]*$/u
const PLAIN_KEY = /^[a-z_$][\w$]*$/i
/** These are values, and no variables. */
const KEYWORDS = ['true', 'false', 'null', 'none', 'not', 'this']

const escapeUnits = (text: string): string => text.split('').map(unicodeEscape).join('')

/** Nunjucks has no escape for a character, so its strings hold only what the file can show as it is. */
export const canQuote = (text: string, { language, isLegacy }: Style): boolean =>
  language !== 'nunjucks' || (NUNJUCKS_TEXT.test(text) && !(isLegacy && text.match(NOT_ASCII)))

export function stringCode(text: string, { language, quote, isLegacy }: Style): string {
  if (PLAIN_STRING.test(text)) return quote + text + quote
  const inner = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`)
  if (language === 'nunjucks') return quote + inner + quote
  const visible = inner.replace(isLegacy ? NOT_ASCII : INVISIBLE, escapeUnits)
  return quote + (language === 'embedded' ? visible.replace(TAG_MARK, escapeUnits) : visible) + quote
}

function entryCode(key: string, code: string, style: Style): string {
  const isNunjucks = style.language === 'nunjucks'
  const isKeyword = KEYWORDS.includes(key)
  if (!PLAIN_KEY.test(key) || (isNunjucks && isKeyword)) return `${stringCode(key, style)}: ${code}`
  return key === code && !isNunjucks && !isKeyword ? key : `${key}: ${code}`
}

export function objectOf(entries: readonly (readonly [string, Argument])[], style: Style): Argument {
  const codes = entries.map(([key, { code }]) => entryCode(key, code, style))
  return {
    code: codes.length ? `{${style.padding}${codes.join(', ')}${style.padding}}` : '{}',
    sample: Object.fromEntries(entries.map(([key, { sample }]) => [key, sample])),
  }
}

export const listOf = (items: readonly Argument[]): Argument => ({
  code: `[${items.map(({ code }) => code).join(', ')}]`,
  sample: items.map(({ sample }) => sample),
})
