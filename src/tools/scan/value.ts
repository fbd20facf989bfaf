// What is known of an expression without running it. Every reader gives this one form, whatever the language.
import type { Range, SourceFile } from '../project/files.js'

export type { Range, SourceFile }

/** Stands in a text for a part that only the run time knows. It is a letter, so a script that holds one still parses. */
export const HOLE = '\uA66E'

/** Stands for a template's tag of logic. It is white space to JavaScript, and not to HTML. */
export const LOGIC = '\uFEFF'

/**
 * Takes the place of what a string has in its source and not in its value, such as a backslash, so that offsets stay
 * those of the file. It is white space to JavaScript, and is left out of every text.
 */
export const PADDING = '\u200A'

/** Where a string is written: as an expression, with its quotes, or as an HTML attribute's value, between them. */
export interface Origin extends Range {
  readonly file: SourceFile
  readonly form: 'expression' | 'attribute'
}

/** The code that fills a `HOLE`. */
export interface Hole {
  readonly source: string
  readonly range?: Range | undefined
  /** The strings that it may be, if it is a choice between literals, as in `done ? 'open' : 'close'`. */
  readonly options?: readonly string[] | undefined
}

export const UNSEEN_HOLE: Hole = { source: '…' }

/** A string. `holes` has an item for each `HOLE` in it. */
export interface Text {
  readonly kind: 'text'
  readonly text: string
  readonly holes: readonly Hole[]
  /** If it begins with a hole, a key that is the same wherever that hole means the same thing. */
  readonly front?: string | undefined
  readonly origin?: Origin | undefined
  /** Where the strings that it was joined from are written. */
  readonly pieces?: readonly Origin[] | undefined
  /** The expression that stands where it is used, which for a constant is another than its origin. */
  readonly usedAt?: Range | undefined
  /** A part of it was filled in from a constant. */
  readonly hasConstants?: boolean | undefined
  /** It was reached through a name, so it is not written where it is used. */
  readonly isConstant?: boolean | undefined
  /** It is one item of a list, or one result of a function, and a condition may keep it from where it is used. */
  readonly isOneOfMany?: boolean | undefined
}

export interface Call {
  readonly kind: 'call'
  /** The name of the function or method. */
  readonly name: string
  readonly args: readonly Value[]
  /** A spread among the arguments: those after `args` are unknown. */
  readonly isOpen: boolean
  /** What it is called on, or was taken from. */
  readonly holder: Holder
  readonly at: number
  readonly source: string
}

export type Value =
  | Text
  | Call
  | { readonly kind: 'literal'; readonly value: number | bigint | boolean | null | undefined }
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  | { readonly kind: 'object'; readonly entries: ReadonlyMap<string, Value> }
  | { readonly kind: 'choice'; readonly options: readonly Value[]; readonly source: string; readonly identity?: string }
  | { readonly kind: 'unknown'; readonly source: string; readonly identity?: string }

/** A route as its source declares it. Either part is absent where it is not written out. */
export interface Sketch {
  readonly spec: string | undefined
  /** The names of its params, and a `*` for each splat. */
  readonly keys: readonly string[] | undefined
  /** Where the name of the declaring method, such as `get` or `add`, begins. */
  readonly site?: { readonly file: string; readonly at: number } | undefined
}

/** A table as its source declares it. */
export interface Outline {
  readonly routes: ReadonlyMap<string, Sketch>
  /** It has routes that the source does not spell out. */
  readonly isOpen: boolean
  /** The keys that it has defaults for. */
  readonly defaults: readonly string[] | 'any'
  /** Tables that are declared apart, and mounted in this one. */
  readonly features: readonly Outline[]
  readonly file: string
}

/** The object that a function belongs to. */
export interface Holder {
  /**
   * `route` is a handler's second argument, and `links` what `linksFor` gives. `template` is a variable of a template,
   * `global` one that nothing declares, `package` an import from one, and `other` is known to be none of ours.
   */
  readonly role:
    | 'table'
    | 'app'
    | 'route'
    | 'links'
    | 'signer'
    | 'client'
    | 'template'
    | 'global'
    | 'package'
    | 'unknown'
    | 'other'
  /** Absent where the source does not tell, and the loaded table is assumed. */
  readonly outline?: Outline | undefined
  /** With no outline, the keys that `with` has given defaults since. */
  readonly defaults?: Outline['defaults'] | undefined
}

export const ABSENT: Value = { kind: 'literal', value: undefined }

export const unknown = (source = '…'): Value => ({ kind: 'unknown', source })

const MASKED_TAG = new RegExp(`${HOLE}+`, 'g')

const NO_HOLES: readonly Hole[] = []

/** Every text has every key, in one order. Code that meets objects of one shape runs several times as fast. */
const textOf = (
  text: string,
  holes: readonly Hole[],
  front?: string,
  hasConstants?: boolean,
  pieces?: Origin[],
): Text => ({
  kind: 'text',
  text,
  holes,
  front,
  hasConstants,
  pieces,
  origin: undefined,
  usedAt: undefined,
  isConstant: undefined,
  isOneOfMany: undefined,
})

/** In a page's script, a string may hold masked tags of the template. */
export function plainText(padded: string): Text {
  const text = padded.includes(PADDING) ? padded.replaceAll(PADDING, '') : padded
  if (!text.includes(HOLE)) return textOf(text, NO_HOLES)
  return textOf(text.replace(MASKED_TAG, HOLE), text.match(MASKED_TAG)?.map(() => UNSEEN_HOLE) ?? [])
}

export const writtenAt = (value: Value, origin: Origin): Value => (value.kind === 'text' ? { ...value, origin } : value)

export const isAbsent = (value: Value): boolean => value.kind === 'literal' && value.value == null

export const argumentOf = (call: Call, index: number): Value => call.args[index] ?? (call.isOpen ? unknown() : ABSENT)

export const entryOf = (value: Value, key: string): Value =>
  value.kind === 'object' ? (value.entries.get(key) ?? ABSENT) : isAbsent(value) ? ABSENT : unknown()

/** The string, if all of it is known. */
export const stringOf = (value: Value | undefined): string | undefined =>
  value?.kind === 'text' && !value.text.includes(HOLE) && !value.text.includes(LOGIC) ? value.text : undefined

/** A URL with no query or hash. */
export const pathOf = ({ text }: Text): string => text.replace(/[?#].*/s, '')

export const optionsOf = (value: Value): readonly Value[] =>
  value.kind === 'choice' ? value.options.flatMap(optionsOf) : [value]

export function textsOf(value: Value): string[] {
  if (value.kind === 'choice') return value.options.flatMap(textsOf)
  return value.kind === 'text' ? [value.text] : []
}

/** As in `/list${all ? '?all=1' : ''}`: it ends the path, or the last value of the query. */
function isQueryPiece(value: Value): boolean {
  if (value.kind !== 'choice') return false
  const starts = optionsOf(value).map((option) => (option.kind === 'text' ? option.text.slice(0, 1) : HOLE))
  return starts.every((start) => /^[?&]?$/.test(start))
}

function literalsOf(value: Value): string[] | undefined {
  if (value.kind !== 'choice') return undefined
  const options = optionsOf(value).map((each) =>
    each.kind === 'text' && !each.isOneOfMany ? stringOf(each) : undefined,
  )
  return options.every((option) => option !== undefined) ? options : undefined
}

function frontOf(first: Value | undefined): string | undefined {
  if (first?.kind === 'text') return first.front
  if (first?.kind !== 'unknown' && first?.kind !== 'choice') return undefined
  return first.identity ?? (first.source === '…' ? undefined : first.source)
}

/** The parts as one string, with a hole for each that is no text. `ranges` are those of the parts' code. */
export function joined(parts: readonly Value[], ranges?: readonly (Range | undefined)[]): Text {
  let text = ''
  let hasConstants = false
  const holes: Hole[] = []
  const pieces: Origin[] = []
  for (const [index, part] of parts.entries()) {
    if (part.kind === 'text') {
      text += part.text
      holes.push(...part.holes)
      if (part.origin) pieces.push(part.origin)
      if (part.pieces) pieces.push(...part.pieces)
      hasConstants ||= !!(part.isConstant || part.hasConstants)
    } else {
      if (isQueryPiece(part)) text += text.includes('?') ? '&' : '?'
      text += HOLE
      holes.push({ source: 'source' in part ? part.source : '…', range: ranges?.[index], options: literalsOf(part) })
    }
  }
  const front = frontOf(parts.find((part) => part.kind !== 'text' || part.text))
  return textOf(text, holes, front, hasConstants, pieces)
}

/** The same link, written in the same place, with the text of `parts`. */
export function rejoined(url: Text, parts: readonly Value[]): Text {
  const { text, holes, front } = joined(parts)
  return { ...url, text, holes, front }
}

/** `a + b`, which is a string if either side is one. */
export const sum = (left: Value, right: Value, source: string, ranges?: readonly Range[]): Value =>
  left.kind === 'text' || right.kind === 'text' ? joined([left, right], ranges) : unknown(source)

export const UNKNOWN = Symbol('unknown')

/** The value itself, or `UNKNOWN` if any part of it is. */
export function evaluate(value: Value): unknown {
  if (value.kind === 'literal') return value.value
  if (value.kind === 'list') {
    const items = value.items.map(evaluate)
    return items.includes(UNKNOWN) ? UNKNOWN : items
  }
  if (value.kind === 'object') {
    const entries = [...value.entries].map(([key, entry]) => [key, evaluate(entry)])
    return entries.some(([, entry]) => entry === UNKNOWN) ? UNKNOWN : Object.fromEntries(entries)
  }
  return stringOf(value) ?? UNKNOWN
}
