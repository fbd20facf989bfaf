// Which links could be read as other values than those that made them. Only these are matched against their route.
import { isMegasplat, type Segment, type Slot, type Tokens } from '../spec/tokens.js'
import { codeAt, lengthOf } from '../values/strings.js'

const PERCENT = 0x25

/** Says from the written text of one value whether its link needs reading back. */
export type Doubt = (written: string) => boolean

/** Whether its literal text is dots, and so few that with its values it could be `.` or `..`. */
function mayBeDots({ texts, slots, whole }: Segment): boolean {
  const literal = texts.join('')
  const required = slots.filter((slot) => !slot.optional && !isMegasplat(slot))
  return !whole && slots.length > 0 && /^\.+$/.test(literal) && literal.length + required.length <= 2
}

/** The length of a path tells where its values stand, unless the length can vary in more than one place. */
export function isAlwaysInDoubt({ segments }: Tokens): boolean {
  const varying = segments.filter(({ slots, whole }, depth) => {
    const continuesOptionals = segments[depth - 1]?.whole?.optional
    return isMegasplat(slots[0]) || (whole?.optional && !continuesOptionals)
  })
  return varying.length > 1 || segments.some(mayBeDots)
}

export function doubtOf({ segments }: Tokens, slot: Slot): Doubt | undefined {
  // An empty first item would begin the path with `//`, which names a host.
  if (isMegasplat(slot)) return slot.depth === 0 ? (written) => written[0] === '/' : undefined
  const { slots, texts } = segments[slot.depth] as Segment
  const position = slots.indexOf(slot)
  if (position === 0) return undefined
  // A match parts a segment at the last separator, which is the true one unless the value holds a piece of it,
  // as an escape might.
  const separator = texts[position] as string
  const separatorEnd = separator.charCodeAt(separator.length - 1)
  return (written) => {
    for (let at = 0; at < lengthOf(written); at++) {
      const code = codeAt(written, at)
      if (code === separatorEnd || code === PERCENT) return true
    }
    return false
  }
}
