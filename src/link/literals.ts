import type { Tokens } from '../spec/tokens.js'
import { escapeNormalized } from '../values/escape.js'

/** The literal text of a spec, as a link writes it. */
export interface Literals {
  /** What stands before each slot. The slash of an optional that fills its segment is the slot's own. */
  readonly leads: readonly string[]
  /** What stands after the last slot. */
  readonly tail: string
}

export function literalsOf({ segments }: Pick<Tokens, 'segments'>): Literals {
  const leads: string[] = []
  let pending = ''
  for (const { texts, whole } of segments) {
    if (!whole?.optional) pending += '/'
    for (const [position, text] of texts.entries()) {
      if (position > 0) {
        leads.push(pending)
        pending = ''
      }
      pending += escapeNormalized(text)
    }
  }
  return { leads, tail: pending }
}
