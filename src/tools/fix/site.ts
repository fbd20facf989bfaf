// The place where a URL is written, in the one form that scripts and templates share.
import type { Edit } from '../project/files.js'

/** Ends the work on one link, which stays a finding. The message says why, as a clause. */
export class Uncertain extends Error {}

export function giveUp(reason: string): never {
  throw new Uncertain(reason)
}

/** `nothing` is `null` or `undefined`. */
export type Kind = 'string' | 'number' | 'bigint' | 'boolean' | 'nothing' | 'other'

export interface HoleType {
  readonly kinds: readonly Kind[]
  /** The text of every value that it may have, if it is a union of literals. */
  readonly literals?: readonly string[] | undefined
}

export interface Hole {
  /** The code of the value, without the `encodeURIComponent` around it. */
  readonly code: string
  readonly isEscaped: boolean
  /** `undefined` if it is not known. */
  readonly type: HoleType | undefined
  /** The source shows that it may be an empty string. */
  readonly mayBeEmpty: boolean
  /** The source shows that it may hold characters that a link would escape, such as a slash or an escape. */
  readonly mayBeUrlText: boolean
  /** The source shows that it is parsed from text, and so may be `NaN`, which a link would reject. */
  readonly mayBeNaN?: boolean
  /** As a template does, it writes nothing for `undefined`, where `String` would write the word. */
  readonly skipsNothing: boolean
}

/** How the code around a site is written. */
export interface Style {
  readonly quote: string
  /** What stands inside the braces of an object. */
  readonly padding: string
  /** Nunjucks has no `String`, no template strings and no shorthand keys. */
  readonly isJavaScript: boolean
}

export interface Site {
  readonly start: number
  readonly end: number
  /** The URL, as text and holes. */
  readonly pieces: readonly (string | Hole)[]
  readonly style: Style
  /** The function in scope may be a request's, which fills a key that is left out from that request's defaults. */
  readonly mayHaveDefaults?: boolean
  /** The edits that put a call in its place. */
  replace(call: string): Edit[]
}

const URL_WORD = /^(path(name)?|ur[il]|href|link|query|search|qs|params|rest|suffix|prefix|email|(en)?coded|escaped)s?$/

const wordsOf = (name: string): string[] => name.split(/_|(?<=[a-z\d])(?=[A-Z])/).map((word) => word.toLowerCase())

/** By its name, as with `nextUrl` or `encodedKey`, a variable holds more than plain characters. */
export const namesUrlText = (name: string): boolean =>
  URL_WORD.test(wordsOf(name).at(-1) as string) || /encod|escap/i.test(name)

/** By its last name, as with `postSlug` or `c.req.param('id')`, an expression holds a key: plain characters, and at least one. */
export const namesKey = (code: string): boolean =>
  /^(id|uuid|slug|page)$/.test(wordsOf(/([\w$]*)(['"][)\]]|\))?!?$/.exec(code)?.[1] ?? '').at(-1) as string)

/** Turns the text of an attribute into that of its URL, for a template that escapes what its holes write. */
export function withoutEntities(text: string): string {
  if (/&(?!amp;)/.test(text)) giveUp('the template would write its & as &amp;')
  if (/['"<>]/.test(text)) giveUp('the template would escape a character in it')
  return text.replaceAll('&amp;', '&')
}
