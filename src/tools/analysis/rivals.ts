// The index tells routes apart by their literal segments alone. These tests tell apart the rest, in pairs.

import { takesMethod } from '../../match/route.js'
import { matchSegment } from '../../match/segment.js'
import type { CompiledRoute } from '../../spec/route.js'
import { mayEndInSlash, type Segment } from '../../spec/tokens.js'
import { isCustom, membersOf } from '../custom-types.js'
import { weakMemo } from '../memo.js'
import { UsageError } from '../usage-error.js'
import { segmentProbes } from './probes.js'

/** The work grows by the square of this. The most in a public description is under 1,500. */
const MAX_ALIKE = 3000

/** Refuses a table that would take minutes to compare. */
export function refuseCrowds(routes: readonly CompiledRoute[]): void {
  const counts = new Map<string, number>()
  for (const { segments, name } of routes) {
    const key = segments.map(({ texts, slots }) => (slots.length ? '*' : texts[0])).join('/')
    counts.set(key, (counts.get(key) ?? 0) + 1)
    if ((counts.get(key) as number) > MAX_ALIKE)
      throw new UsageError(`over ${MAX_ALIKE} routes have the same literal segments as ${name}, too many to compare`)
  }
}

export function sharedMethod(first: CompiledRoute, second: CompiledRoute): string | undefined {
  const method = [...second.methods, ...first.methods].find(
    (each) => takesMethod(first, each) && takesMethod(second, each),
  )
  return method === 'ANY' ? 'GET' : method
}

const samplesOf = weakMemo(segmentProbes)

const hasCustomType = weakMemo(({ slots }: Segment) => slots.some(({ type }) => membersOf(type).some(isCustom)))

const takesSampleOf = (segment: Segment, other: Segment): boolean =>
  samplesOf(other).some((text) => matchSegment(segment, text, []))

const endsAlike = (first: Segment, second: Segment): boolean => {
  const [one, other] = [first.texts.at(-1) as string, second.texts.at(-1) as string]
  return one.endsWith(other) || other.endsWith(one)
}

function mayShareText(first: Segment, second: Segment): boolean {
  const [one, other] = [first.texts[0] as string, second.texts[0] as string]
  if (!first.slots.length && !second.slots.length) return one === other
  if (!(one.startsWith(other) || other.startsWith(one)) || !endsAlike(first, second)) return false
  return hasCustomType(first) || hasCustomType(second) || takesSampleOf(first, second) || takesSampleOf(second, first)
}

/** Whether the segment may stand for more or fewer than one part of a path. */
const stretches = ({ slots: [slot], whole }: Segment): boolean => slot?.name === '**' || !!whole?.optional

/** `false` where no probe of either route can fit the other. It is far cheaper than trying them. */
export function mayOverlap(first: CompiledRoute, second: CompiledRoute): boolean {
  if (first === second) return true
  const shorter = Math.min(first.segments.length, second.segments.length)
  let left = 0
  for (; left < shorter; left++) {
    const [one, other] = [first.segments[left] as Segment, second.segments[left] as Segment]
    if (stretches(one) || stretches(other)) break
    if (!mayShareText(one, other)) return false
  }
  if (left === shorter || first.regexp || second.regexp || mayEndInSlash(first) || mayEndInSlash(second)) return true
  for (let right = 1; right <= shorter - left; right++) {
    const [one, other] = [first.segments.at(-right) as Segment, second.segments.at(-right) as Segment]
    if (one.whole?.optional || other.whole?.optional) break
    if (stretches(one) || stretches(other)) return endsAlike(one, other)
    if (!mayShareText(one, other)) return false
  }
  return true
}
