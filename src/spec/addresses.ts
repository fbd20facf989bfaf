// One name can have several addresses: one for each translation, and one for each old spec. Any may have a subdomain.
// Each is a whole route, so what matches, writes or analyses a route does the same for an address.
import { fail } from '../errors.js'
import * as say from '../sentences.js'
import type { CustomTypes } from '../values/custom.js'
import { oneOf, type ValueType } from '../values/value-type.js'
import { parseSpec } from './parse.js'
import type { CompiledRoute } from './route.js'
import { parseSubdomain } from './subdomain.js'
import { isMegasplat, isNamed, type Slot } from './tokens.js'

/** Something that a link takes, wherever in the URL it goes. */
export type Parameter = Pick<Slot, 'name' | 'splat' | 'type' | 'optional'>

export const LOCALE = 'locale'

export const addressesOf = (route: CompiledRoute): readonly CompiledRoute[] => route.addresses ?? [route]

/** For what is written out. The order in which translations are tried may be another. */
export function declaredAddresses(route: CompiledRoute): CompiledRoute[] {
  const locales = [route.locale, ...Object.keys(route.translations ?? {})]
  const rankOf = ({ moved, locale }: CompiledRoute): number => (moved ? locales.length : locales.indexOf(locale))
  return [...addressesOf(route)].sort((a, b) => rankOf(a) - rankOf(b))
}

/** An old spec never takes a URL from a current route, whichever was declared first. */
export const oldSpecsLast = (addresses: readonly CompiledRoute[]): CompiledRoute[] => [
  ...addresses.filter(({ moved }) => !moved),
  ...addresses.filter(({ moved }) => moved),
]

export const inMatchOrder = (routes: readonly CompiledRoute[]): CompiledRoute[] =>
  oldSpecsLast(routes.flatMap(addressesOf))

/** Whether a current spec of the route is `/` itself, and not only once its optionals are left out. */
export const isAtRoot = (route: CompiledRoute): boolean =>
  addressesOf(route).some(({ regexp, moved, spec }) => !regexp && !moved && /^\/?\??$/.test(spec))

/** Those of the subdomain, and then those of the path. */
export const slotsOf = ({ host, slots }: CompiledRoute): readonly Slot[] => (host ? [...host.slots, ...slots] : slots)

export const hasSlot = (route: CompiledRoute, key: string): boolean => slotsOf(route).some(({ name }) => name === key)

/** All that a link to the name takes, from whichever of its addresses is given. */
export function parametersOf(address: CompiledRoute): readonly Parameter[] {
  const route = address.addresses?.[0] ?? address
  if (!route.translations) return slotsOf(route)
  const locale = { name: LOCALE, splat: -1, type: oneOf(Object.keys(route.translations)), optional: false }
  return [locale, ...slotsOf(route).filter(({ name }) => name !== LOCALE)]
}

/** A spec of the route with slots of its own, whose types may still be narrowed. */
function addressAt(route: CompiledRoute, spec: string, custom: CustomTypes): CompiledRoute {
  const { name, subdomain, regexp, stored } = route
  const address = { ...route, spec, ...parseSpec({ name, spec, regexp, stored }, custom) }
  if (subdomain === undefined) return address
  const labels = parseSubdomain({ name, spec: subdomain }, custom)
  return { ...address, host: { ...route, ...labels, spec: subdomain, regexp: undefined, addresses: undefined } }
}

function checkNames(address: CompiledRoute): void {
  const names = slotsOf(address)
    .filter(isNamed)
    .map(({ name }) => name)
  if (address.translations && !names.includes(LOCALE)) names.push(LOCALE)
  const twice = names.find((name, index) => names.indexOf(name) < index || address.fields?.has(name))
  if (twice) fail('bad-spec', say.usedTwice(twice), address)
}

/** Equal for two specs that take the same params: named ones in any order, and splats in theirs. */
const signatureOf = ({ slots }: CompiledRoute): string =>
  slots
    .filter(({ name }) => name !== LOCALE)
    .map(({ name, splat, type, optional }) => `${splat} ${name} ${type.text} ${optional}`)
    .sort()
    .join('/')

function translationsOf(route: CompiledRoute, custom: CustomTypes): CompiledRoute[] {
  const entries = Object.entries(route.translations ?? {})
  if (entries.length === 0) fail('bad-spec', say.noLocales, route)
  // A store may have sorted the keys of a manifest, whose `spec` still says which came first.
  entries.sort(([, a], [, b]) => Number(b === route.spec) - Number(a === route.spec))
  return entries.map(([locale, spec]) => {
    if (!/^[\w-]+$/.test(locale)) fail('bad-spec', say.badLocale(locale), route)
    if (typeof spec !== 'string' || route.regexp) fail('bad-spec', `the ${locale} spec must be a string`, route)
    const address = { ...addressAt(route, spec, custom), locale }
    if (signatureOf(address) !== signatureOf(route)) fail('bad-spec', say.paramsDiffer(locale), address)
    // The `:locale` of a prefix or a subdomain takes this one key, so another's prefix with this path is no match.
    for (const slot of slotsOf(address).filter(({ name }) => name === LOCALE)) {
      if (slot.type.write(locale) !== locale) fail('bad-spec', say.refusedLocale(locale), address)
      slot.type = oneOf([locale])
    }
    return address
  })
}

/** Whether a translation would take another's prefix for a value, as `/**` does that of `/de/**`. */
function takesPrefixOf({ segments, slots }: CompiledRoute, other: CompiledRoute): boolean {
  if (segments.length >= other.segments.length || !slots.some((slot) => slot.optional || isMegasplat(slot)))
    return false
  return !!segments.find(({ texts }, depth) => `${texts}` !== `${other.segments[depth]?.texts}`)?.whole
}

/** Reads what the old type takes, and gives it as the route's type would. */
function converting(old: ValueType, current: ValueType): ValueType {
  function read(text: string): unknown {
    const value = old.read(text)
    return value === undefined ? undefined : current.read(current.write(value) ?? text)
  }
  return { text: old.text || current.text, read, write: old.write }
}

function oldAddress(route: CompiledRoute, spec: string, custom: CustomTypes): CompiledRoute {
  let address: CompiledRoute = { ...addressAt(route, spec, custom), moved: true }
  // A spec that has the subdomain's values in its path is from before the subdomain.
  const inPath = (label: Slot): boolean => address.slots.some(({ name }) => name === label.name)
  if (address.host?.slots.some(inPath)) address = { ...address, host: undefined, subdomain: undefined }

  const slots = slotsOf(address)
  for (const parameter of parametersOf(route)) {
    const slot = slots.find(({ name, splat }) => name === parameter.name && splat === parameter.splat)
    const isNeeded = !parameter.optional && !(route.translations && parameter.name === LOCALE)
    const isMisplaced = !slot && !isNamed(parameter) && parameter.splat < address.splats.length
    if (isMisplaced || (isNeeded && (!slot || slot.optional))) {
      fail('bad-spec', say.oldSpecLacks(spec, isNamed(parameter) ? parameter.name : 'splat'), route)
    }
    if (slot) slot.type = converting(slot.type, parameter.type)
  }
  for (const slot of slots) {
    const field = route.fields?.get(slot.name)
    if (field) slot.type = converting(slot.type, field.type)
  }
  return address
}

/** The first address of a route that has a subdomain, translations or old specs. */
export function withAddresses(declared: CompiledRoute, custom: CustomTypes): CompiledRoute {
  const { was = [], regexp } = declared
  if (!Array.isArray(was) || !was.every((spec) => typeof spec === 'string') || (regexp && was.length)) {
    fail('bad-spec', say.movedRegExp, declared)
  }
  const route = { ...declared, was: was.length ? [...was] : undefined }
  if (route.subdomain === undefined && !route.translations && !route.was) return route

  const addresses: CompiledRoute[] = []
  const member = { ...route, addresses }
  const current = route.translations ? translationsOf(member, custom) : [addressAt(member, route.spec, custom)]
  current.forEach(checkNames)
  const first = current[0] as CompiledRoute
  // The first address that fits wins, so a locale with no prefix may have to wait.
  const waiting = current.filter((address) => current.some((other) => takesPrefixOf(address, other)))
  addresses.push(...current.filter((address) => !waiting.includes(address)), ...waiting)
  addresses.push(...was.map((spec) => oldAddress(first, spec, custom)))
  return first
}
