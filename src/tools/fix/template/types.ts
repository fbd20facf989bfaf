// What a rewrite must know of a template, whatever its language.
import type { Range } from '../../project/files.js'
import type { Hole, Style } from '../site.js'

/** A tag that writes a link by name. */
export interface TemplateCall {
  /** The code of the function. */
  readonly callee: string
  readonly name: string
  readonly quote: string
  /** It stands outside every condition and loop. */
  readonly isUnconditional: boolean
}

export interface Template {
  readonly language: Style['language']
  /** In order. A call is not evaluated inside any of them. */
  readonly tags: readonly Range[]
  readonly calls: readonly TemplateCall[]
  /** In some part of it, the function's name may mean something else, or nothing. */
  readonly mayHideFunction: boolean
  /** `undefined` unless the tag writes one value, escaped. */
  holeOf(tag: Range): Hole | undefined
  wrap(call: string): string
}
