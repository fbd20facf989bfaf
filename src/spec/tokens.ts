import type { ValueType } from '../values/value-type.js'

/** The place of one value in a spec. */
export interface Slot {
  /** A parameter's name, or `*` or `**`. */
  readonly name: string
  /** The position in `splat`, or -1 for a named parameter. */
  readonly splat: number
  /** An address of a route may narrow it, before the route is in use. */
  type: ValueType
  readonly optional: boolean
  /** The position among the slots of the spec. */
  readonly index: number
  /** The position of its segment. */
  readonly depth: number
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
  /** The spec ends in `/?`. */
  readonly optionalSlash: boolean
  /** Each value is required and fills one segment, so a path can be read in one way only. */
  readonly plain: boolean
}

/** An engine keeps one flat copy of each property key. Slices and joins of a spec are slower to look up and to write. */
export const intern = (text: string): string => Object.keys({ [text]: 0 })[0] as string

export const isNamed = ({ splat }: Pick<Slot, 'splat'>): boolean => splat < 0

export const isMegasplat = (slot: Pick<Slot, 'name'> | undefined): boolean => slot?.name === '**'

/** Whether a path may have a trailing slash that the link does not write: after `/?`, or for a last optional. */
export const mayEndInSlash = ({ segments, optionalSlash }: Pick<Tokens, 'segments' | 'optionalSlash'>): boolean =>
  optionalSlash || !!segments.at(-1)?.whole?.optional
