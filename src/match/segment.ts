import type { Segment, Slot } from '../spec/tokens.js'
import { decode, isDotSegment, normalize } from '../values/escape.js'
import { codeAt, lengthOf, sliceOf } from '../values/strings.js'
import { untyped, type ValueType } from '../values/value-type.js'

// Only a type can refuse a split. Bounding the tries keeps a hostile segment linear.
const MAX_RETRIES = 64

/** Most values have no type, and a call that could go to any type's function is slow. */
const readAs = (type: ValueType, text: string): unknown => (type === untyped ? text : type.read(text))

/** Reads a value that fills a segment. A browser never sends a dot segment, and no link can hold one. */
export function readWhole(type: ValueType, raw: string, hasEscapes = true): unknown {
  const text = hasEscapes ? decode(raw) : raw
  return text === undefined || isDotSegment(text) ? undefined : readAs(type, text)
}

/** One try at parting a segment that holds literal text among its values. */
interface Split {
  readonly segment: Segment
  readonly text: string
  readonly hasEscapes: boolean
  readonly values: unknown[]
  retries: number
}

/** From the right, each value takes the least that it can, which leaves the earlier ones the most. */
function splitsUpTo(split: Split, position: number, end: number): boolean {
  const { segment, text, values } = split
  const { index, optional, type } = segment.slots[position] as Slot
  const before = segment.texts[position] as string
  const gap = lengthOf(before)
  const isFirst = position === 0
  for (let from = end - gap - (optional ? 0 : 1); from >= 0; from--) {
    from = isFirst ? 0 : lastIndexOf(text, before, from)
    if (from < 0) return false
    const part = sliceOf(text, from + gap, end)
    const decoded = split.hasEscapes ? decode(part) : part
    values[index] = decoded ? readAs(type, decoded) : undefined
    const isRead = part === '' || values[index] !== undefined
    if (isRead && (isFirst || splitsUpTo(split, position - 1, from))) return true
    split.retries--
    if (split.retries < 0) return false
  }
  return false
}

/** The method of this name costs more to call than a short segment costs to scan. */
function lastIndexOf(text: string, sought: string, from: number): number {
  const first = codeAt(sought, 0)
  for (let at = from; at >= 0; at--) {
    if (codeAt(text, at) === first && (lengthOf(sought) === 1 || text.startsWith(sought, at))) return at
  }
  return -1
}

export const matchesLiteral = (literal: string, raw: string): boolean => raw === literal || normalize(raw) === literal

/** Whether `raw` fits the segment. Its values go into `values`, by slot index. */
export function matchSegment(segment: Segment, raw: string, values: unknown[], hasEscapes = true): boolean {
  const { texts, slots, whole } = segment
  if (whole) {
    values[whole.index] = raw ? readWhole(whole.type, raw, hasEscapes) : undefined
    return values[whole.index] !== undefined
  }
  const prefix = texts[0] as string
  if (slots.length === 0) return matchesLiteral(prefix, raw)
  const text = hasEscapes ? normalize(raw) : raw
  const suffix = texts[slots.length] as string
  if (text === undefined || (prefix && !text.startsWith(prefix)) || (suffix && !text.endsWith(suffix))) return false
  return splitsUpTo(
    { segment, text, hasEscapes, values, retries: MAX_RETRIES },
    slots.length - 1,
    lengthOf(text) - lengthOf(suffix),
  )
}
