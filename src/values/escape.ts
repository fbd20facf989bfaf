import { codeAt, indexIn, lengthOf } from './strings.js'

const SAFE = 0
const UNSAFE = 1
/** Unsafe, yet left alone by `encodeURIComponent`. */
const MISSED = 2
const ASCII_END = 0x80
const KINDS = /* @__PURE__ */ new Uint8Array(ASCII_END).map((_, code) => {
  const character = String.fromCharCode(code)
  if (/[\w.~-]/.test(character)) return SAFE
  return /[!'()*]/.test(character) ? MISSED : UNSAFE
})

const LONE_SURROGATE = /\p{Cs}/u
// The reserved characters of RFC 3986, and the percent sign.
const ESCAPED_RESERVED = /%(?=2[13-9a-cf]|3[abdf]|40|5[bd])/gi

export const percentEncode = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`

/** Half a surrogate pair has no UTF-8 form, so no URL can hold it. */
export const isWellFormed = (text: string): boolean => !LONE_SURROGATE.test(text)

/** Escapes all but `A-Za-z0-9-._~`. Gives `undefined` for text that no URL can hold. */
export function escapeText(text: string): string | undefined {
  // On short text a loop beats a RegExp, and most values need no escape.
  let kinds = SAFE
  for (let at = 0, length = lengthOf(text); at < length; at++) {
    const code = codeAt(text, at)
    kinds |= code < ASCII_END ? (KINDS[code] as number) : UNSAFE
  }
  if (kinds === SAFE) return text
  try {
    const escaped = encodeURIComponent(text)
    return kinds & MISSED ? escaped.replace(/[!'()*]/g, percentEncode) : escaped
  } catch {
    return undefined
  }
}

/** Escapes the literal text of a path. Reserved characters stay, since escaped they would be data. */
export const escapeLiteral = (text: string): string => encodeURI(text).replace(/%5[BD]/g, decodeURI)

/** As `escapeLiteral`, for text that may hold escapes already. */
export const escapeOnce = (text: string): string => escapeLiteral(text).replace(/%25(?=[\da-f]{2})/gi, '%')

/** Keeps what RFC 3986 allows in a fragment, bar the `'` that could end an attribute. */
export const escapeFragment = (text: string): string | undefined =>
  isWellFormed(text) ? escapeOnce(text).replace(/[#'[\]]/g, percentEncode) : undefined

/** For text that is escaped already. A control character could still split a header. */
export const keepEscaped = (text: string): string | undefined => (/\p{Cc}/u.test(text) ? undefined : text)

export const isDotSegment = (text: string): boolean => lengthOf(text) <= 2 && (text === '.' || text === '..')

export const hasEscape = (text: string): boolean => indexIn(text, '%') >= 0

/** Gives `undefined` for a malformed escape. */
export function decode(text: string): string | undefined {
  try {
    return hasEscape(text) ? decodeURIComponent(text) : text
  } catch {
    return undefined
  }
}

/** Decodes all but reserved characters: the form in which a URL is compared with literal text. */
export const normalize = (text: string): string | undefined =>
  hasEscape(text) ? decode(text.replace(ESCAPED_RESERVED, '%25')) : text

/** Whether a browser would read this as the path that it is, and not as another host or a parent folder. */
export const staysUnderBase = (path: string): boolean => !/^\/\/|[\\\p{Cc}]|\/(\.|%2e){1,2}([/?#]| *$)/iu.test(path)

/** Escapes literal text as a segment holds it, which is in the form that `normalize` gives. */
export const escapeNormalized = (text: string): string => escapeLiteral(text.replaceAll('%25', '%'))

/** A character as JSON and JavaScript escape it. */
export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
