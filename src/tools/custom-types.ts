// A manifest names its custom types but cannot hold them, so the command line stands something in.

import { addressesOf, slotsOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { readManifest } from '../table/from-manifest.js'
import type { TableState } from '../table/state.js'
import type { ParamType } from '../values/custom.js'
import { splitDefault } from '../values/fields.js'
import { isCustom, membersOf } from '../values/members.js'

export { isCustom, membersOf }

export function customTypesOf(route: CompiledRoute): string[] {
  const slots = addressesOf(route).flatMap(slotsOf)
  const members = [...slots, ...(route.fields?.values() ?? [])].flatMap(({ type }) => membersOf(type))
  return [...new Set(members)].filter(isCustom)
}

/** The text that stands for some value of a custom type in a URL. */
export const placeholderOf = (name: string): string => `~${name}~`

/** The same in a subdomain, which holds only lower-case letters, digits and hyphens. */
export const labelPlaceholderOf = (name: string): string => `any--${name.toLowerCase().replace(/[^a-z\d]/g, '0')}`

const isPlaceholder = (text: string, name: string): boolean =>
  text.startsWith(placeholderOf(name)) || text === labelPlaceholderOf(name)

/** `any`: a stand-in takes all text. `placeholder`: it takes only its own placeholders, and its query defaults. */
export type StandIn = 'any' | 'placeholder'

export function openManifest(manifest: unknown, standIn: StandIn): TableState {
  const { version, routes: given } = Object(manifest) as { version?: unknown; routes?: unknown }
  const routes = Array.isArray(given) ? given : []
  // Before version 3, an `=` outside brackets can only be in the name of a type.
  const keys = routes
    .flatMap((route) => Object.values(route?.query ?? {}).map(String))
    .map((declared): [string, string?] => (Number(version) >= 3 ? splitDefault(declared, {}) : [declared]))
  const typeTexts = [
    ...routes.flatMap((route) => [
      route?.spec,
      route?.subdomain,
      route?.was,
      ...Object.values(route?.translations ?? {}),
    ]),
    ...keys.map(([type]) => `[${type}]`),
  ]
  const names = new Set(
    typeTexts
      .join()
      .match(/(?<=[[|])[^[\]|?,]+/g)
      ?.filter(isCustom),
  )
  const types = [...names].map((name): [string, ParamType] => {
    const defaults = new Set(keys.filter(([type]) => type.split('|').includes(name)).map(([, text]) => text))
    const takes = (text: string): boolean => standIn === 'any' || isPlaceholder(text, name) || defaults.has(text)
    // Boxed, so that a default of this type is stored again as `{ text }`.
    return [name, { parse: (text: string) => (takes(text) ? Object(text) : undefined), format: String }]
  })
  return readManifest(standIn === 'any' ? manifest : { ...Object(manifest), defaults: {} }, Object.fromEntries(types))
}
