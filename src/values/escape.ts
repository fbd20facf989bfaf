const NEEDS_ESCAPE = /[^\w.~-]/
const LONE_SURROGATE = /\p{Cs}/u
// The reserved characters of RFC 3986, and the percent sign.
const ESCAPED_RESERVED = /%(?=2[13-9a-cf]|3[abdf]|40|5[bd])/gi

export const percentEncode = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`

/** Half a surrogate pair has no UTF-8 form, so no URL can hold it. */
export const isWellFormed = (text: string): boolean => !LONE_SURROGATE.test(text)

/** Escapes all but `A-Za-z0-9-._~`. Gives `undefined` for text that no URL can hold. */
export function escapeText(text: string): string | undefined {
  if (!NEEDS_ESCAPE.test(text)) return text
  return isWellFormed(text) ? encodeURIComponent(text).replace(/[!'()*]/g, percentEncode) : undefined
}

/** Escapes the literal text of a path. Reserved characters stay, since escaped they would be data. */
export const escapeLiteral = (text: string): string => encodeURI(text).replace(/%5[BD]/g, decodeURI)

/** Gives `undefined` for a malformed escape. */
export function decode(text: string): string | undefined {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text
  } catch {
    return undefined
  }
}

/** Decodes all but reserved characters: the form in which a URL is compared with literal text. */
export const normalize = (text: string): string | undefined =>
  text.includes('%') ? decode(text.replace(ESCAPED_RESERVED, '%25')) : text

/** Whether a browser would read this as the path that it is, and not as another host or a parent folder. */
export const staysUnderBase = (path: string): boolean => !/^\/\/|[\\\p{Cc}]|\/(\.|%2e){1,2}([/?#]| *$)/iu.test(path)
