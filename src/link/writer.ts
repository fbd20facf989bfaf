// What writing a path needs to know of a route, worked out at the route's first link.
import type { CompiledRoute } from '../spec/route.js'
import { intern, isMegasplat, type Slot } from '../spec/tokens.js'
import { untyped } from '../values/value-type.js'
import { type Doubt, doubtOf, isAlwaysInDoubt } from './doubt.js'
import { literalsOf } from './literals.js'

/** A slot, and the literal text after it. Each leads to the next, which costs fewer cache misses than a list. */
export interface Step extends Pick<Slot, 'name' | 'splat' | 'optional' | 'type'> {
  readonly next: Step | undefined
  readonly after: string | undefined
  /** It is an optional that fills its segment, and so takes its slash along. */
  readonly ownsSlash: boolean
  readonly isList: boolean
  readonly takesAnyText: boolean
  /** Beside literal text, a value of `.` or `..` is no dot segment. */
  readonly mayBeDots: boolean
  readonly needsEscape: boolean
  readonly doubt: Doubt | undefined
}

export interface Writer {
  /** The literal text before the first slot. */
  readonly head: string
  readonly first: Step | undefined
  /** The least and the most items that `splat` may have. */
  readonly leastSplats: number
  readonly mostSplats: number
  readonly takesBareValue: boolean
  readonly isAlwaysInDoubt: boolean
}

function prepareWriter(route: CompiledRoute, isRaw: boolean): Writer {
  const { segments, slots, splats } = route
  const { leads, tail } = literalsOf(route)
  const literals = [...leads, tail].map(intern)
  const stepBefore = (next: Step | undefined, slot: Slot): Step => ({
    next,
    name: intern(slot.name),
    splat: slot.splat,
    after: literals[slot.index + 1] || undefined,
    ownsSlash: slot.slash !== '',
    isList: isMegasplat(slot),
    takesAnyText: slot.type === untyped,
    mayBeDots: isRaw || !(isMegasplat(slot) || segments[slot.depth]?.whole),
    needsEscape: !isRaw && !slot.type.isUrlSafe,
    doubt: doubtOf(route, slot),
    type: slot.type,
    optional: slot.optional,
  })
  return {
    head: literals[0] as string,
    first: slots.reduceRight(stepBefore, undefined),
    leastSplats: splats.map(({ optional }) => optional).lastIndexOf(false) + 1,
    mostSplats: splats.length,
    takesBareValue: slots.length === 1 && splats.length === 0,
    isAlwaysInDoubt: isAlwaysInDoubt(route),
  }
}

/** With `isRaw`, it writes values as they are. */
export function writerOf(route: CompiledRoute, isRaw: boolean): Writer {
  if (isRaw) {
    route.rawWriter ??= prepareWriter(route, true)
    return route.rawWriter as Writer
  }
  route.writer ??= prepareWriter(route, false)
  return route.writer as Writer
}
