import { fail, show } from '../errors.js'
import { matchValues } from '../match/route.js'
import type { CompiledRoute } from '../spec/route.js'
import type { Slot } from '../spec/tokens.js'
import { escapeText, staysUnderBase } from '../values/escape.js'
import { type Values, valueAt } from '../values/query.js'

const label = ({ name, splat }: Slot): string => (splat < 0 ? `the parameter ${name}` : `splat[${splat}]`)

function refuse(route: CompiledRoute, slot: Slot, value: unknown, wanted: string): never {
  fail('bad-param', `${label(slot)} cannot be ${show(value)}; give ${wanted}`, route)
}

function writeItem(route: CompiledRoute, slot: Slot, value: unknown, isRaw: boolean): string {
  const text = slot.type.write(value) ?? refuse(route, slot, value, slot.type.text || 'text or a number')
  const written = isRaw ? text : escapeText(text)
  // In a plain route the value is a whole segment. Other routes check the finished path.
  if (written === undefined || (text ? route.plain && (text === '.' || text === '..') : slot.name !== '**')) {
    refuse(route, slot, value, 'text that a path can hold')
  }
  return written
}

/** The text of a slot; empty for an absent value. */
function writeSlot(route: CompiledRoute, slot: Slot, value: unknown, isRaw: boolean): string {
  if (value == null) return ''
  if (slot.name !== '**') return writeItem(route, slot, value, isRaw)
  if (!Array.isArray(value)) refuse(route, slot, value, 'a list')
  const text = Array.from(value, (item) => writeItem(route, slot, item, isRaw)).join('/')
  return text || !value.length ? text : refuse(route, slot, '', 'text that a path can hold')
}

function splatOf(route: CompiledRoute, params: Values | undefined): readonly unknown[] {
  const { splats } = route
  const splat = params?.splat ?? []
  if (
    !Array.isArray(splat) ||
    splat.length > splats.length ||
    splats.slice(splat.length).some((slot) => !slot.optional)
  ) {
    fail('splat-arity', `splat needs a list of ${splats.length}, one item for each * or **`, route)
  }
  return splat
}

/** The value given for `key`, or else its default. `null` is given, and leaves an optional out. */
export function valueOrDefault(params: Values | undefined, defaults: Values | undefined, key: string): unknown {
  const value = valueAt(params, key)
  return value === undefined ? valueAt(defaults, key) : value
}

export function writePath(
  route: CompiledRoute,
  params: Values | undefined,
  defaults: Values | undefined,
  isRaw: boolean,
): string {
  const { slots, plain } = route
  const splat = route.splats.length ? splatOf(route, params) : undefined
  const texts: string[] | undefined = plain ? undefined : []
  let path = ''
  let skipped: Slot | undefined
  for (const slot of slots) {
    const value = slot.splat < 0 ? valueOrDefault(params, defaults, slot.name) : splat?.[slot.splat]
    const text = writeSlot(route, slot, value, isRaw)
    if (slot.lead) skipped = undefined
    const lacking = text ? skipped : slot.optional ? undefined : slot
    if (lacking) fail('missing-param', `${label(lacking)} is missing`, route)
    if (!text && slot.slash) skipped ??= slot
    path += slot.slash && text ? `${slot.lead}/${text}` : slot.lead + text
    texts?.push(text)
  }
  path = path + route.tail || '/'

  if (texts || isRaw) {
    // The surest way to know how a path reads is to read it.
    const readsBack = (): boolean | undefined => {
      const values = matchValues(route, path)
      return values && slots.every((slot) => writeSlot(route, slot, values[slot.index], false) === texts?.[slot.index])
    }
    if (!staysUnderBase(path) || !(isRaw || readsBack())) {
      fail('bad-param', `the path ${show(path)} would not lead back to these values`, route)
    }
  }
  return path
}
