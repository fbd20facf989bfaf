// The `params` that a spec takes in a link, and the literals in them that will be refused.

import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { Keys } from '../shared.types.js'
import type { Parsed, Slot } from '../spec/parse.types.js'
import type { Fault } from '../values/query.types.js'
import type { Input, PathProblem } from '../values/value-type.types.js'

declare const nothing: Keys['nothing']

/**
 * The params of a route that has none. Unlike `{}`, it refuses a stray key.
 * @example const params: NoParams = {}
 */
export interface NoParams {
  readonly [nothing]?: undefined
}

// A conditional type, so that errors and hovers show the union and not this name.
export type SlotInput<Each extends Slot, Types> = Each extends unknown
  ?
      | (Each['name'] extends '**' ? readonly Input<Each['type'], Types>[] : Input<Each['type'], Types>)
      | (Each['optional'] extends true ? null | undefined : never)
  : never

type SplatItems<Splats extends Slot[], Types> = { [Index in keyof Splats]: SlotInput<Splats[Index], Types> }

/** The optional wildcards at the end may be left off. */
export type SplatInput<Splats extends Slot[], Types, Optional extends Slot[] = []> = Splats extends [
  ...infer Earlier extends Slot[],
  infer Last extends Slot<string, string, true>,
]
  ? SplatInput<Earlier, Types, [Last, ...Optional]>
  : readonly [...SplatItems<Splats, Types>, ...Partial<SplatItems<Optional, Types>>]

// biome-ignore format: one case a line
type SplatKey<Splats extends Slot[], Types> =
  Splats extends [] ? unknown :
  Splats[number]['optional'] extends true ? { splat?: SplatInput<Splats, Types> | undefined } :
  { splat: SplatInput<Splats, Types> }

type Needed<Each extends Slot, Defaults> =
  Each extends Slot<string, string, false> ? Exclude<Each['name'], Defaults> : never

/** The keys that `params` must have. */
export type NeededParams<Slots, Defaults> = Slots extends Parsed
  ? Needed<Slots['named'], Defaults> | (false extends Slots['splats'][number]['optional'] ? 'splat' : never)
  : never

// biome-ignore format: one case a line
export type ParamsInput<Slots, Types, Defaults> =
  Slots extends Parsed<never, []> ? NoParams :
  Slots extends Parsed
    ? Slots['named']['optional'] | Slots['splats']['length'] | (Defaults extends Slots['named']['name'] ? true : never) extends false | 0
      ? { [Each in Slots['named'] as Each['name']]: Input<Each['type'], Types> }
      : ComputeRaw<
          & { [Each in Slots['named'] as Needed<Each, Defaults>]: Input<Each['type'], Types> }
          & { [Each in Slots['named'] as Exclude<Each['name'], Needed<Each, Defaults>>]?: SlotInput<Each, Types> | undefined }
          & SplatKey<Slots['splats'], Types>
        > :
  object

// biome-ignore format: one case a line
export type SlotProblem<Each extends Slot, Value, Types> =
  Each['name'] extends '**'
    ? Value extends readonly [''] ? PathProblem<'', Each['type'], Types> :
      Value extends readonly (infer Item)[] ? PathProblem<Exclude<Item, ''>, Each['type'], Types> :
      never
    : PathProblem<Value, Each['type'], Types>

// biome-ignore format: one case a line
type ItemFault<Each extends Slot, Value, Types> =
  [Each, Value] extends [Slot<'**', string, false>, readonly []] ? readonly [Input<Each['type'], Types>, ...Input<Each['type'], Types>[]] :
  Fault<0, SlotProblem<Each, Value, Types>>[1]

type ItemFaults<Splats extends Slot[], Given, Types> = {
  [Index in keyof Splats]: Index extends keyof Given ? ItemFault<Splats[Index], Given[Index], Types> : never
}

/** The splat list, with a `Problem` in the place of each item that will be refused; `never` if none will. */
export type RefusedSplat<
  Splats extends Slot[],
  Given,
  Types,
  Faults extends unknown[] = ItemFaults<Splats, Given, Types>,
> = [Faults[number]] extends [never]
  ? never
  : {
      readonly [Index in keyof Given]: [Faults[Index & keyof Faults]] extends [never]
        ? unknown
        : Faults[Index & keyof Faults]
    }

type NamedFaults<Named extends Slot, Given, Types> = Named extends { name: keyof Given }
  ? Fault<Named['name'], PathProblem<Given[Named['name']], Named['type'], Types>>
  : never

type SplatFault<Refused> = [Refused] extends [never] ? never : ['splat', Refused]

/** `[key, type]` for each key of `Given` that holds a literal which will be refused. */
export type ParamsFaults<Slots, Given, Types> = Slots extends Parsed
  ?
      | NamedFaults<Slots['named'], Given, Types>
      | (Given extends { splat: infer Splat } ? SplatFault<RefusedSplat<Slots['splats'], Splat, Types>> : never)
  : never
