// Which links the helpers can write. Any other must be read back or has a custom type, and that takes the package.
import { isObject } from '../../../errors.js'
import { declaredAddresses, LOCALE, parametersOf } from '../../../spec/addresses.js'
import type { CompiledRoute } from '../../../spec/route.js'
import { type Values, valueAt } from '../../../values/query.js'
import { isCustom, membersOf } from '../../custom-types.js'

export const currentAddresses = (route: CompiledRoute): CompiledRoute[] =>
  declaredAddresses(route).filter(({ moved }) => !moved)

/** The custom types that a link needs, which leaves out those of old specs. */
export const customTypesIn = (route: CompiledRoute): string[] =>
  [...parametersOf(route), ...(route.fields?.values() ?? [])].flatMap(({ type }) => membersOf(type)).filter(isCustom)

/** Whether the number of segments alone tells which value stands where. */
function readsOneWay({ segments, slots, optionalSlash }: CompiledRoute): boolean {
  const megasplat = slots.find((slot) => slot.name === '**')
  const optionals = slots.filter((slot) => slot.optional)
  const isCrowded = segments.some(
    ({ slots: own, whole }) => !whole && own.some((slot) => own.length > 1 || slot.optional || slot === megasplat),
  )
  if (isCrowded) return false
  if (megasplat) return !optionalSlash && optionals.every((slot) => slot === megasplat)
  const depths = segments.flatMap(({ whole }, depth) => (whole?.optional ? [depth] : []))
  return depths.every((depth, index) => depth - index === depths[0])
}

/** The text of each segment whose place is fixed, or `undefined` where it can vary. The end counts as an empty one. */
function fixedTexts({ segments, locale }: CompiledRoute): (string | undefined)[] {
  const texts: (string | undefined)[] = []
  for (const { slots, whole, texts: own } of segments) {
    if (whole?.name === LOCALE && !whole.optional) texts.push(locale)
    else if (whole?.optional || slots[0]?.name === '**') return texts
    else texts.push(slots.length ? undefined : own[0])
  }
  return [...texts, '']
}

/** Whether no link to one translation could be read as the other. */
function areApart(one: CompiledRoute, other: CompiledRoute): boolean {
  if (one.host?.slots.some(({ name }) => name === LOCALE)) return true
  const theirs = fixedTexts(other)
  return fixedTexts(one).some((text, depth) => text !== undefined && (theirs[depth] ?? text) !== text)
}

export function needsTable(route: CompiledRoute, defaults: Values | undefined): boolean {
  const keys = [...parametersOf(route).map(({ name }) => name), ...(route.fields?.keys() ?? [])]
  const hasObjectDefault = keys.some((key) => [valueAt(defaults, key)].flat().some(isObject))
  const isInDoubt = currentAddresses(route).some(
    (address, index, all) =>
      !readsOneWay(address) || all.slice(0, index).some((earlier) => !areApart(earlier, address)),
  )
  return customTypesIn(route).length > 0 || hasObjectDefault || isInDoubt
}
