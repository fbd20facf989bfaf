import type { Segment, Slot } from '../spec/tokens.js'
import { decode, normalize } from '../values/escape.js'
import type { ValueType } from '../values/value-type.js'

// Only a type can refuse a split. Bounding the tries keeps a hostile segment linear.
const MAX_RETRIES = 64

/** Reads a value that fills a segment. A browser never sends a dot segment, and no link can hold one. */
export function readWhole(type: ValueType, raw: string): unknown {
  const text = decode(raw)
  return text === undefined || text === '.' || text === '..' ? undefined : type.read(text)
}

/** Whether `raw` fits the segment. Its values go into `values`, by slot index. */
export function matchSegment({ texts, slots, whole }: Segment, raw: string, values: unknown[]): boolean {
  if (whole) {
    values[whole.index] = raw ? readWhole(whole.type, raw) : undefined
    return values[whole.index] !== undefined
  }
  const text = normalize(raw)
  const [prefix = ''] = texts
  if (!slots.length) return text === prefix
  const suffix = texts.at(-1) as string
  if (!text?.startsWith(prefix) || !text.endsWith(suffix)) return false
  let retries = MAX_RETRIES

  // From the right, each value takes the least that it can, which leaves the earlier ones the most.
  const fits = (position: number, end: number): boolean => {
    const { index, optional, type } = slots[position] as Slot
    const before = texts[position] as string
    for (let from = end - before.length - (optional ? 0 : 1); from >= 0; from--) {
      from = position ? text.lastIndexOf(before, from) : 0
      if (from < 0) break
      const part = text.slice(from + before.length, end)
      const decoded = decode(part)
      values[index] = decoded ? type.read(decoded) : undefined
      if ((!part || values[index] !== undefined) && (!position || fits(position - 1, from))) return true
      if (--retries < 0) break
    }
    return false
  }
  return fits(slots.length - 1, text.length - suffix.length)
}
