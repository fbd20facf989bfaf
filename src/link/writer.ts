// What writing a path needs to know of a route, worked out at the route's first link.
import { fail, show } from '../errors.js'
import type { CompiledRoute } from '../spec/route.js'
import { intern, isMegasplat, isNamed, type Slot } from '../spec/tokens.js'
import { escapeText, isDotSegment } from '../values/escape.js'
import { mendFor, untyped } from '../values/value-type.js'
import { type Doubt, doubtOf, isAlwaysInDoubt } from './doubt.js'
import { literalsOf } from './literals.js'

/** Gives the text of a value that is present, or throws. */
type Write = (value: unknown) => string

/** A slot, and the literal text after it. */
export interface Step extends Pick<Slot, 'name' | 'splat' | 'optional'> {
  /** It is an optional that fills its segment, and so takes its slash along. */
  readonly ownsSlash: boolean
  readonly write: Write
  readonly after: string | undefined
  readonly doubt: Doubt | undefined
}

export interface Writer {
  /** The literal text before the first slot. */
  readonly head: string
  readonly steps: readonly Step[]
  /** The least and the most items that `splat` may have. */
  readonly leastSplats: number
  readonly mostSplats: number
  readonly isAlwaysInDoubt: boolean
}

export const label = (slot: Pick<Slot, 'name' | 'splat'>): string =>
  isNamed(slot) ? `the parameter ${slot.name}` : `splat[${slot.splat}]`

function refuse(route: CompiledRoute, slot: Slot, value: unknown, mend = 'text that a path can hold'): never {
  fail('bad-param', `${label(slot)} cannot be ${show(value)}; give ${mend}`, route)
}

function itemWriter(route: CompiledRoute, slot: Slot, isRaw: boolean): Write {
  const { type } = slot
  const { write } = type
  const takesAnyText = type === untyped
  const mayBeEmpty = isMegasplat(slot)
  // Beside literal text, a value of `.` or `..` is no dot segment.
  const mayBeDots = isRaw || !(mayBeEmpty || route.segments[slot.depth]?.whole)
  const needsEscape = !isRaw && !type.isUrlSafe
  return (value) => {
    const text = takesAnyText && typeof value === 'string' ? value : write(value)
    if (text === undefined) return refuse(route, slot, value, mendFor(type, value))
    if (text.length === 0 ? !mayBeEmpty : !mayBeDots && isDotSegment(text)) refuse(route, slot, value)
    return needsEscape ? (escapeText(text) ?? refuse(route, slot, value)) : text
  }
}

function listWriter(route: CompiledRoute, slot: Slot, writeItem: Write): Write {
  return (list) => {
    if (!Array.isArray(list)) return refuse(route, slot, list, 'a list')
    if (list.length === 0) return ''
    let text = writeItem(list[0])
    for (let at = 1; at < list.length; at++) text = `${text}/${writeItem(list[at])}`
    return text || refuse(route, slot, '')
  }
}

function prepareWriter(route: CompiledRoute, isRaw: boolean): Writer {
  const { slots, splats } = route
  const { leads, tail } = literalsOf(route)
  const literals = [...leads, tail].map(intern)
  const steps = slots.map((slot): Step => {
    const writeItem = itemWriter(route, slot, isRaw)
    return {
      name: intern(slot.name),
      splat: slot.splat,
      optional: slot.optional,
      ownsSlash: slot.slash !== '',
      write: isMegasplat(slot) ? listWriter(route, slot, writeItem) : writeItem,
      after: literals[slot.index + 1] || undefined,
      doubt: doubtOf(route, slot),
    }
  })
  return {
    head: literals[0] as string,
    steps,
    leastSplats: splats.map(({ optional }) => optional).lastIndexOf(false) + 1,
    mostSplats: splats.length,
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
