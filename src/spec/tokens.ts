import type { ValueType } from '../values/value-type.js'

/** The place of one value in a spec. */
export interface Slot {
  /** A parameter's name, or `*` or `**`. */
  readonly name: string
  /** The position in `splat`, or -1 for a named parameter. */
  readonly splat: number
  readonly type: ValueType
  readonly optional: boolean
  /** The position among the slots of the spec. */
  readonly index: number
  /** The position of its segment. */
  readonly depth: number
  /** The literal text between the slot before and this one, as a link writes it. */
  lead: string
  /** `/` for an optional that fills its segment, and so takes its slash along. */
  slash: string
}

/** What stands between two slashes: literal texts, with a slot between each two. */
export interface Segment {
  /** In the form that `normalize` gives a URL. */
  readonly texts: readonly string[]
  readonly slots: readonly Slot[]
  /** The slot that fills the segment, if one does. */
  readonly whole: Slot | undefined
}

export interface Tokens {
  readonly segments: readonly Segment[]
  readonly slots: readonly Slot[]
  readonly splats: readonly Slot[]
  /** The literal text after the last slot, as a link writes it. */
  readonly tail: string
  /** The spec ends in `/?`. */
  readonly optionalSlash: boolean
  /** Each value is required and fills one segment, so a path can be read in one way only. */
  readonly plain: boolean
}

/** Whether a path may have a trailing slash that the link does not write: after `/?`, or for a last optional. */
export const mayEndInSlash = ({ segments, optionalSlash }: Pick<Tokens, 'segments' | 'optionalSlash'>): boolean =>
  optionalSlash || !!segments.at(-1)?.whole?.optional
