// The one writer of paths.
import { fail, show } from '../errors.js'
import { matchValues } from '../match/route.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed } from '../spec/tokens.js'
import { staysUnderBase } from '../values/escape.js'
import { type Values, valueOrDefault } from '../values/query.js'
import { label, type Step, type Writer, writerOf } from './writer.js'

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
function checkReadsBack(route: CompiledRoute, { steps }: Writer, path: string, texts: readonly string[]): void {
  const values = staysUnderBase(path) ? matchValues(route, path) : undefined
  const readsBack = (step: Step, index: number): boolean => {
    const value = values?.[index]
    return (value === undefined ? '' : step.write(value)) === texts[index]
  }
  if (!values || !steps.every(readsBack)) refusePath(route, path)
}

/**
 * `params` is in any form that `checkParams` has passed. With `isRaw`, the path need only stay under the base.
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
  const { steps } = writer
  const isBare = typeof params !== 'object' && params !== undefined
  const named = isBare || Array.isArray(params) ? undefined : (params as Values | undefined)
  const splat = writer.mostSplats > 0 ? splatOf(route, writer, params) : undefined
  let isInDoubt = writer.isAlwaysInDoubt
  let path = writer.head
  // The first of a run of optionals that has no value. A later one would be read in its place.
  let skipped: Step | undefined
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as Step
    let value: unknown = params
    if (!isNamed(step)) value = splat?.[step.splat]
    else if (!isBare) value = valueOrDefault(named, defaults, step.name)
    const text = value == null ? '' : step.write(value)
    if (text !== '') {
      if (skipped) refuseMissing(route, skipped)
      path += step.ownsSlash ? `/${text}` : text
      if (step.doubt?.(text)) isInDoubt = true
    } else if (!step.optional) refuseMissing(route, step)
    else if (step.ownsSlash) skipped ??= step
    if (step.after !== undefined) {
      path += step.after
      skipped = undefined
    }
    texts?.push(text)
  }
  if (path === '') path = '/'

  if (isRaw) return staysUnderBase(path) ? path : refusePath(route, path)
  if (!isInDoubt) return path
  // Few links are in doubt, so it pays to write those twice and gather nothing for the rest.
  if (!texts) return writePath(route, params, defaults, false, [])
  checkReadsBack(route, writer, path, texts)
  return path
}
