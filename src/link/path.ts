// The one writer of paths. What it needs to know of a route is worked out at the route's first link.
import { fail, show } from '../errors.js'
import { matchValues } from '../match/route.js'
import type { CompiledRoute } from '../spec/route.js'
import { isMegasplat, isNamed, type Slot } from '../spec/tokens.js'
import { escapeText, isDotSegment, staysUnderBase } from '../values/escape.js'
import { type Values, valueOrDefault } from '../values/query.js'
import { mendFor } from '../values/value-type.js'
import { type Doubt, doubtOf, isAlwaysInDoubt } from './doubt.js'
import { literalsOf } from './literals.js'

/** A slot, and the literal text before it. */
interface Step extends Pick<Slot, 'name' | 'splat' | 'type' | 'optional' | 'slash'> {
  readonly lead: string
  readonly isList: boolean
  /** No literal text keeps a value of `.` or `..` from being a dot segment. */
  readonly fillsSegment: boolean
  readonly doubt: Doubt | undefined
}

interface Writer {
  readonly steps: readonly Step[]
  readonly tail: string
  /** The least and the most items that `splat` may have. */
  readonly leastSplats: number
  readonly mostSplats: number
  readonly isAlwaysInDoubt: boolean
  readonly isEverInDoubt: boolean
}

// An engine keeps one flat copy of each property key. Slices and joins of a spec are slower to look up and to write.
const intern = (text: string): string => Object.keys({ [text]: 0 })[0] as string

function prepareWriter(route: CompiledRoute): Writer {
  const { segments, slots, splats } = route
  const { leads, tail } = literalsOf(route)
  const steps = slots.map(
    (slot): Step => ({
      name: intern(slot.name),
      splat: slot.splat,
      type: slot.type,
      optional: slot.optional,
      slash: slot.slash,
      lead: intern(leads[slot.index] as string),
      isList: isMegasplat(slot),
      fillsSegment: isMegasplat(slot) || segments[slot.depth]?.whole === slot,
      doubt: doubtOf(route, slot),
    }),
  )
  const always = isAlwaysInDoubt(route)
  return {
    steps,
    tail: intern(tail),
    leastSplats: splats.map(({ optional }) => optional).lastIndexOf(false) + 1,
    mostSplats: splats.length,
    isAlwaysInDoubt: always,
    isEverInDoubt: always || steps.some(({ doubt }) => doubt),
  }
}

const label = (step: Step): string => (isNamed(step) ? `the parameter ${step.name}` : `splat[${step.splat}]`)

function refuse(route: CompiledRoute, step: Step, value: unknown, mend = 'text that a path can hold'): never {
  fail('bad-param', `${label(step)} cannot be ${show(value)}; give ${mend}`, route)
}

function writeItem(route: CompiledRoute, step: Step, value: unknown, isRaw: boolean): string {
  const text = step.type.write(value)
  if (text === undefined) refuse(route, step, value, mendFor(step.type, value))
  if (text === '' && !step.isList) refuse(route, step, value)
  if (isRaw) return text
  if (step.fillsSegment && isDotSegment(text)) refuse(route, step, value)
  return escapeText(text) ?? refuse(route, step, value)
}

function writeList(route: CompiledRoute, step: Step, list: unknown, isRaw: boolean): string {
  if (!Array.isArray(list)) refuse(route, step, list, 'a list')
  if (list.length === 0) return ''
  let text = writeItem(route, step, list[0], isRaw)
  for (let at = 1; at < list.length; at++) text += `/${writeItem(route, step, list[at], isRaw)}`
  return text || refuse(route, step, '')
}

/** Empty for an absent value. */
function writeValue(route: CompiledRoute, step: Step, value: unknown, isRaw: boolean): string {
  if (value == null) return ''
  return step.isList ? writeList(route, step, value, isRaw) : writeItem(route, step, value, isRaw)
}

function splatOf(route: CompiledRoute, { leastSplats, mostSplats }: Writer, params: Values | undefined): unknown[] {
  const splat = params?.splat ?? []
  if (!Array.isArray(splat) || splat.length < leastSplats || splat.length > mostSplats) {
    fail('splat-arity', `splat needs a list of ${mostSplats}, one item for each * or **`, route)
  }
  return splat
}

function refuseMissing(route: CompiledRoute, step: Step): never {
  fail('missing-param', `${label(step)} is missing`, route)
}

function refusePath(route: CompiledRoute, path: string): never {
  fail('bad-param', `the path ${show(path)} would not lead back to these values`, route)
}

/** The surest way to know how a path reads is to read it. */
function checkReadsBack(route: CompiledRoute, writer: Writer, path: string, texts: readonly string[]): void {
  const { steps } = writer
  if (!writer.isAlwaysInDoubt && !steps.some(({ doubt }, index) => doubt?.(texts[index] as string))) return
  const values = staysUnderBase(path) ? matchValues(route, path) : undefined
  if (!values || steps.some((step, index) => writeValue(route, step, values[index], false) !== texts[index])) {
    refusePath(route, path)
  }
}

/** With `isRaw`, values are not escaped, and the path need only stay under the base. */
export function writePath(
  route: CompiledRoute,
  params: Values | undefined,
  defaults: Values | undefined,
  isRaw: boolean,
): string {
  route.writer ??= prepareWriter(route)
  const writer = route.writer as Writer
  const { steps } = writer
  const splat = writer.mostSplats > 0 ? splatOf(route, writer, params) : undefined
  const texts = writer.isEverInDoubt ? new Array<string>(steps.length) : undefined
  let path = ''
  // The first of a run of optionals that has no value. A later one would be read in its place.
  let skipped: Step | undefined
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as Step
    const value = isNamed(step) ? valueOrDefault(params, defaults, step.name) : splat?.[step.splat]
    const text = writeValue(route, step, value, isRaw)
    if (texts) texts[index] = text
    if (step.lead) skipped = undefined
    path += step.lead
    if (text) {
      if (skipped) refuseMissing(route, skipped)
      path += step.slash + text
    } else if (!step.optional) refuseMissing(route, step)
    else if (step.slash) skipped ??= step
  }
  path += writer.tail
  path ||= '/'

  if (isRaw && !staysUnderBase(path)) refusePath(route, path)
  if (texts && !isRaw) checkReadsBack(route, writer, path, texts)
  return path
}
