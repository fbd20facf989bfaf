// The place where a URL is written, in the one form that scripts, templates and messages share.

import type { Rewrite } from '../lint/rules/rule.js'
import type { Edit } from '../project/files.js'
import type { Origin } from '../scan/value.js'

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
  /** It may be a promise or a list, which an `html` template writes in another way than `String` does. */
  readonly isPromiseOrList?: boolean
}

/** What the source shows of a value, beyond its type. */
export interface Clues {
  /** `read` from a variable or a property, a `sum` or product of such values and integers, or `computed` in another way. */
  readonly making: 'read' | 'sum' | 'computed'
  /** Its name says that it identifies something, as `book.id` does, or that it is a page number. */
  readonly role: 'id' | 'page' | undefined
  /** It has escapes or separators that a link would escape: `certainly` on some branch, or `perhaps`. */
  readonly holdsUrlText: 'certainly' | 'perhaps' | undefined
  /** It is an empty string on some branch. */
  readonly mayBeEmpty: boolean
  /** It is parsed from text or divided, and so may be `NaN`, which a link would reject. */
  readonly mayBeNaN: boolean
}

/** A value in a URL. */
export interface Hole {
  /** The code of the value, without the `encodeURIComponent` around it. */
  readonly code: string
  /** The code needs no parentheses beside an operator. */
  readonly isOperand: boolean
  readonly isEscaped: boolean
  /** `undefined` if it is not known. */
  readonly type: HoleType | undefined
  /** As a template does, it writes nothing for `undefined`, where `String` would write the word. */
  readonly skipsNothing: boolean
  readonly clues: Clues
}

export const isOnly = ({ type }: Hole, ...kinds: Kind[]): boolean => !!type?.kinds.every((kind) => kinds.includes(kind))

/** How the code around a site is written. */
export interface Style {
  /** `embedded` is JavaScript in the tag of an EJS or Eta template. */
  readonly language: 'typescript' | 'javascript' | 'embedded' | 'nunjucks'
  readonly quote: string
  /** What stands inside the braces of an object. */
  readonly padding: string
  /** The file is not Unicode, and so cannot hold every letter. */
  readonly isLegacy?: boolean | undefined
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

/** One file, ready to have its links replaced. */
export interface Reader {
  /** The code of the function to call. */
  readonly callee: string
  /** What brings that function into scope. */
  readonly edits: readonly Edit[]
  siteOf(origin: Origin, rewrite: Rewrite): Site
}

/** Turns the text of an attribute into that of its URL, for a template that escapes what its holes write. */
export function withoutEntities(text: string): string {
  if (/&(?!amp;)/.test(text)) giveUp('the template would write its & as &amp;')
  if (/['"<>]/.test(text)) giveUp('the template would escape a character in it')
  return text.replaceAll('&amp;', '&')
}
