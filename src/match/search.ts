// Finding the values in a path, where optionals or a megasplat leave their place open.
import type { CompiledRoute } from '../spec/route.js'
import { isMegasplat, type Segment, type Slot } from '../spec/tokens.js'
import { normalize } from '../values/escape.js'
import type { ValueType } from '../values/value-type.js'
import { matchSegment, readWhole } from './segment.js'

/** One search. In the functions below, `depth` is a place among the route's segments, and `at` one among `parts`. */
interface Search {
  readonly route: CompiledRoute
  /** The raw segments of the path. */
  readonly parts: readonly string[]
  readonly values: unknown[]
  /** Where an optional led nowhere, so that many of them cost a square and not a power. */
  deadEnds: Set<string> | undefined
  /** By where a megasplat ends: a list that holds a bad item is bad from any earlier start too. */
  refusedFrom: Map<number, number> | undefined
}

function fitsRegExp({ route, parts, values }: Search, regexp: RegExp, at: number): boolean {
  const rest = normalize(['', ...parts.slice(at)].join('/'))
  if (rest === undefined) return false
  regexp.lastIndex = 0
  const found = regexp.exec(rest)
  values[route.slots.length] = found
  return found !== null
}

function fitsEnd(search: Search, at: number, afterSkip: boolean): boolean {
  const { route, parts } = search
  if (route.regexp) return fitsRegExp(search, route.regexp, at)
  if (at === parts.length) return true
  const isTrailingSlash = at === parts.length - 1 && parts[at] === ''
  return isTrailingSlash && (afterSkip || route.optionalSlash)
}

/** Turns `items` from raw segments into values in place, since they may be tens of thousands. */
export function readMegasplat(
  type: ValueType,
  suffix: string,
  items: unknown[],
  hasEscapes = true,
): unknown[] | undefined {
  const last = items.length - 1
  if (suffix) {
    const text = normalize(items[last] as string)
    if (!text?.endsWith(suffix)) return undefined
    items[last] = text.slice(0, -suffix.length)
  }
  if (last === 0 && items[0] === '') return undefined
  for (let at = last; at >= 0; at--) {
    items[at] = readWhole(type, items[at] as string, hasEscapes)
    if (items[at] === undefined) return undefined
  }
  return items
}

function takesItems(search: Search, segment: Segment, at: number, end: number): boolean {
  const slot = segment.slots[0] as Slot
  if (end <= at || at <= (search.refusedFrom?.get(end) ?? -1)) return false
  // The segments after it come first, since they are few and its own may be thousands.
  if (!fits(search, slot.depth + 1, end, false)) return false
  const items = readMegasplat(slot.type, segment.texts[1] as string, search.parts.slice(at, end))
  search.values[slot.index] = items
  if (!items && end > at + 1) {
    search.refusedFrom ??= new Map()
    search.refusedFrom.set(end, at)
  }
  return items !== undefined
}

function takesMegasplat(search: Search, segment: Segment, depth: number, at: number): boolean {
  const { route, parts } = search
  // No optional follows a megasplat, so the segments after it fix where it ends.
  const end = parts.length - (route.segments.length - depth - 1)
  return takesItems(search, segment, at, end) || (route.optionalSlash && takesItems(search, segment, at, end - 1))
}

const takesSegment = ({ parts, values }: Search, segment: Segment, at: number): boolean =>
  at < parts.length && matchSegment(segment, parts[at] as string, values)

/** An optional is taken if it can be, but not right behind one that was skipped. */
function fitsOptional(search: Search, segment: Segment, at: number, afterSkip: boolean): boolean {
  const slot = segment.whole as Slot
  const { depth } = slot
  if (search.deadEnds?.has(`${depth} ${at} ${afterSkip}`)) return false
  if (!afterSkip) {
    const isTaken = isMegasplat(slot)
      ? takesMegasplat(search, segment, depth, at)
      : takesSegment(search, segment, at) && fits(search, depth + 1, at + 1, false)
    if (isTaken) return true
  }
  search.values[slot.index] = isMegasplat(slot) ? [] : undefined
  if (fits(search, depth + 1, at, true)) return true
  search.deadEnds ??= new Set()
  search.deadEnds.add(`${depth} ${at} ${afterSkip}`)
  return false
}

function fits(search: Search, depth: number, at: number, afterSkip: boolean): boolean {
  const { segments } = search.route
  if (depth === segments.length) return fitsEnd(search, at, afterSkip)
  const segment = segments[depth] as Segment
  if (segment.whole?.optional) return fitsOptional(search, segment, at, afterSkip)
  if (segment.slots.length === 1 && isMegasplat(segment.slots[0])) return takesMegasplat(search, segment, depth, at)
  return takesSegment(search, segment, at) && fits(search, depth + 1, at + 1, false)
}

/** The value of each slot. For a RegExp route, the result of its `exec` follows them. */
export function searchValues(route: CompiledRoute, parts: readonly string[]): unknown[] | undefined {
  const values = new Array<unknown>(route.slots.length)
  return fits({ route, parts, values, deadEnds: undefined, refusedFrom: undefined }, 0, 0, false) ? values : undefined
}
