// A manifest names its custom types but cannot hold them, so the command line stands something in.

import type { CompiledRoute } from '../spec/route.js'
import { readManifest } from '../table/from-manifest.js'
import type { TableState } from '../table/state.js'
import { builtInTypes } from '../values/built-in.js'
import type { ParamType } from '../values/custom.js'
import type { ValueType } from '../values/value-type.js'
import { choicesOf } from '../values/value-type.js'

export const membersOf = (type: ValueType): string[] => (type.text || 'Str').split('|')

export const isCustom = (member: string): boolean => !Object.hasOwn(builtInTypes, member) && !choicesOf(member)

export function customTypesOf({ slots, fields }: CompiledRoute): string[] {
  return [...slots, ...(fields?.values() ?? [])].flatMap(({ type }) => membersOf(type)).filter(isCustom)
}

/** The text that stands for some value of a custom type in a URL. */
export const placeholderOf = (name: string): string => `~${name}~`

/** `any`: a stand-in takes all text. `placeholder`: it takes only its own placeholder. */
export type StandIn = 'any' | 'placeholder'

export function openManifest(manifest: unknown, standIn: StandIn): TableState {
  const { routes } = Object(manifest) as { routes?: unknown }
  const typeTexts = (Array.isArray(routes) ? routes : []).flatMap((route) => [
    route?.spec,
    ...Object.values(route?.query ?? {}).map((text) => `[${text}]`),
  ])
  const names = new Set(
    typeTexts
      .join()
      .match(/(?<=[[|])[^[\]|?,]+/g)
      ?.filter(isCustom),
  )
  const types = [...names].map((name): [string, ParamType] => [
    name,
    // Boxed, so that a default of this type is stored again as `{ text }`.
    {
      parse: (text: string) => (standIn === 'any' || text === placeholderOf(name) ? Object(text) : undefined),
      format: String,
    },
  ])
  return readManifest(standIn === 'any' ? manifest : { ...Object(manifest), defaults: {} }, Object.fromEntries(types))
}
