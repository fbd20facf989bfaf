import type { CompiledRoute } from '../spec/route.js'
import type { Segment, Slot } from '../spec/tokens.js'
import { decode, normalize } from '../values/escape.js'
import { matchSegment, readWhole } from './segment.js'

/** A request's headers: a `Headers`, or a plain object such as Node's. */
export type RequestHeaders =
  { get(name: string): string | null | undefined } | Readonly<Record<string, string | readonly string[] | undefined>>

export type Params = Record<string, unknown>

function headerValue(headers: RequestHeaders, name: string): unknown {
  if (typeof headers.get === 'function') return headers.get(name)
  return Object.entries(headers).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1]
}

export const takesMethod = ({ methods }: CompiledRoute, method: string): boolean =>
  methods.some((own) => own === method || own === 'ANY' || (own === 'GET' && method === 'HEAD'))

export const takesHeaders = (route: CompiledRoute, headers: RequestHeaders | undefined): boolean =>
  !route.headers ||
  Object.entries(route.headers).every(([name, wanted]) => {
    const value = headers && headerValue(headers, name)
    // `search`, unlike `test`, keeps no state in a global RegExp.
    return value != null && (typeof wanted === 'string' ? `${value}` === wanted : `${value}`.search(wanted) >= 0)
  })

/** Turns `items` from raw segments into values in place, since they may be tens of thousands. */
function readMegasplat({ type }: Slot, suffix: string, items: unknown[]): unknown[] | undefined {
  const last = normalize(items.at(-1) as string)
  if (!last?.endsWith(suffix) || (items.length < 2 && last === suffix)) return undefined
  items[items.length - 1] = last.slice(0, last.length - suffix.length)
  for (let at = items.length; at--; ) {
    items[at] = readWhole(type, items[at] as string)
    if (items[at] === undefined) return undefined
  }
  return items
}

/**
 * The value of each slot, if the raw path fits the route.
 * For a RegExp route, the result of its `exec` follows them.
 */
export function matchValues(route: CompiledRoute, path: string): unknown[] | undefined {
  const parts = path.slice(1).split('/')
  const { segments, slots, regexp, optionalSlash } = route
  const values: unknown[] = []
  // Remembers where an optional led nowhere, so that many of them cost a square and not a power.
  let deadEnds: Set<string> | undefined
  // By where a megasplat ends: a list that holds a bad item is bad from any earlier start too.
  const refusedFrom: number[] = []

  function fits(depth: number, at: number, skipped?: boolean): boolean {
    const segment: Segment | undefined = segments[depth]
    if (!segment) {
      if (!regexp) return at === parts.length || ((skipped || optionalSlash) && at === parts.length - 1 && !parts[at])
      const rest = normalize(['', ...parts.slice(at)].join('/'))
      regexp.lastIndex = 0
      values[slots.length] = rest !== undefined && regexp.exec(rest)
      return !!values[slots.length]
    }
    const slot = segment.slots[0]
    const isMegasplat = slot?.name === '**'
    const takes = (end: number): boolean => {
      if (end <= at || end > parts.length) return false
      if (!isMegasplat) return matchSegment(segment, parts[at] as string, values) && fits(depth + 1, end)
      // The segments after it come first, since they are few and its own may be thousands.
      if (at <= (refusedFrom[parts.length - end] ?? -1) || !fits(depth + 1, end)) return false
      values[slot.index] = readMegasplat(slot, segment.texts[1] as string, parts.slice(at, end))
      if (!values[slot.index] && end > at + 1) refusedFrom[parts.length - end] = at
      return !!values[slot.index]
    }
    // No optional follows a megasplat, so the segments after it fix where it ends.
    const end = isMegasplat ? parts.length - (segments.length - depth - 1) : at + 1
    const isTaken = (): boolean => takes(end) || (isMegasplat && optionalSlash && takes(end - 1))
    if (!slot?.slash) return isTaken()

    const place = `${depth} ${at} ${skipped}`
    deadEnds ??= new Set()
    if (deadEnds.has(place)) return false
    deadEnds.add(place)
    if (!skipped && isTaken()) return true
    values[slot.index] = isMegasplat ? [] : undefined
    return fits(depth + 1, at, true)
  }

  return fits(0, 0) ? values : undefined
}

export function matchRoute(route: CompiledRoute, path: string): Params | undefined {
  const values = matchValues(route, path)
  if (!values) return undefined
  const params: Params = {}
  const splat = route.splats.map((slot) => values[slot.index])
  for (const { name, splat: position, index } of route.slots) {
    if (position >= 0) params.splat = splat
    // An absent `constructor` must not read as the one that every object inherits.
    else if (values[index] !== undefined || name in params) params[name] = values[index]
  }
  if (route.regexp) {
    const found = values[route.slots.length] as RegExpExecArray
    const read = (group: string | undefined): string | undefined => group && (decode(group) ?? group)
    params.splat = [...splat, ...found.slice(1).map(read)]
    params.captures = Object.fromEntries(Object.entries(found.groups ?? {}).map(([name, group]) => [name, read(group)]))
  }
  return params
}
