// The one writer of paths.
import { fail, show } from '../errors.js'
import { matchValues } from '../match/route.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed } from '../spec/tokens.js'
import { escapeText, isDotSegment, staysUnderBase } from '../values/escape.js'
import { type Values, valueOrDefault } from '../values/query.js'
import { lengthOf } from '../values/strings.js'
import { mendFor } from '../values/value-type.js'
import { checkParams } from './arguments.js'
import { type Step, type Writer, writerOf } from './writer.js'

const label = (step: Step): string => (isNamed(step) ? `the parameter ${step.name}` : `splat[${step.splat}]`)

function refuse(route: CompiledRoute, step: Step, value: unknown, mend = 'text that a path can hold'): never {
  fail('bad-param', `${label(step)} cannot be ${show(value)}; give ${mend}`, route)
}

function writeItem(route: CompiledRoute, step: Step, value: unknown): string {
  const text = step.takesAnyText && typeof value === 'string' ? value : step.type.write(value)
  if (text === undefined) refuse(route, step, value, mendFor(step.type, value))
  if (lengthOf(text) === 0 && !step.isList) refuse(route, step, value)
  if (isDotSegment(text) && !step.mayBeDots) refuse(route, step, value)
  return step.needsEscape ? (escapeText(text) ?? refuse(route, step, value)) : text
}

function writeList(route: CompiledRoute, step: Step, list: unknown): string {
  if (!Array.isArray(list)) refuse(route, step, list, 'a list')
  if (list.length === 0) return ''
  let text = writeItem(route, step, list[0])
  for (let at = 1; at < list.length; at++) text += `/${writeItem(route, step, list[at])}`
  return text || refuse(route, step, '')
}

/** Empty for an absent value. */
function writeValue(route: CompiledRoute, step: Step, value: unknown): string {
  if (value == null) return ''
  return step.isList ? writeList(route, step, value) : writeItem(route, step, value)
}

function splatOf(route: CompiledRoute, { leastSplats, mostSplats }: Writer, params: unknown): unknown[] {
  const splat = Array.isArray(params) ? params : ((params as Values | undefined)?.splat ?? [])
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
function checkReadsBack(route: CompiledRoute, { first }: Writer, path: string, texts: readonly string[]): void {
  const values = (staysUnderBase(path) && matchValues(route, path)) || refusePath(route, path)
  for (let step = first, index = 0; step; step = step.next, index++) {
    if (writeValue(route, step, values[index]) !== texts[index]) refusePath(route, path)
  }
}

/**
 * `params` is in any of its forms. With `isRaw`, the path need only stay under the base.
 * Given `texts`, it gathers there what it writes for each slot, and reads the path back.
 */
export function writePath(
  route: CompiledRoute,
  params: unknown,
  defaults: Values | undefined,
  isRaw: boolean,
  texts?: string[],
): string {
  const writer = writerOf(route, isRaw)
  const isBare = typeof params !== 'object' && params !== undefined
  const isList = Array.isArray(params)
  if (isBare ? !writer.takesBareValue : isList && writer.mostSplats === 0) checkParams(route, params)
  const named = isBare || isList ? undefined : (params as Values | undefined)
  const splat = writer.mostSplats > 0 ? splatOf(route, writer, params) : undefined
  let isInDoubt = writer.isAlwaysInDoubt
  let path = writer.head
  // The first of a run of optionals that has no value. A later one would be read in its place.
  let skipped: Step | undefined
  for (let step = writer.first; step !== undefined; step = step.next) {
    let value: unknown = params
    if (!isNamed(step)) value = splat?.[step.splat]
    else if (!isBare || typeof params === 'function') value = valueOrDefault(named, defaults, step.name)
    const text = writeValue(route, step, value)
    if (lengthOf(text) > 0) {
      if (skipped) refuseMissing(route, skipped)
      if (step.ownsSlash) path += '/'
      path += text
      if (step.doubt?.(text)) isInDoubt = true
    } else if (!step.optional) refuseMissing(route, step)
    else if (step.ownsSlash) skipped ??= step
    if (step.after !== undefined) {
      path += step.after
      skipped = undefined
    }
    texts?.push(text)
  }
  if (lengthOf(path) === 0) path = '/'

  if (isRaw) return staysUnderBase(path) ? path : refusePath(route, path)
  if (!isInDoubt) return path
  // Few links are in doubt, so it pays to write those twice and gather nothing for the rest.
  if (!texts) return writePath(route, params, defaults, false, [])
  checkReadsBack(route, writer, path, texts)
  return path
}
