// Checks on what a table is given besides routes: custom types and defaults.
import type { Problem } from '../problem.types.js'
import type { TypeTaken } from '../sentences.js'
import type { Parsed } from '../spec/parse.types.js'
import type { AnyRoute, ParseSpec, RegExpSpec } from '../spec/route.types.js'
import type { StandardSchema } from '../values/custom.js'
import type { FieldInput, QueryKey } from '../values/query.types.js'
import type { BuiltInValues, CustomValue, Input, PathProblem } from '../values/value-type.types.js'

export type CustomValues<Given> = [keyof Given] extends [never]
  ? unknown
  : { -readonly [Name in keyof Given]: CustomValue<Given[Name]> }

// biome-ignore format: one case a line
type GoodType<Name, Definition> =
  Name extends keyof BuiltInValues ? TypeTaken<Name> :
  Definition extends { async: true } | { parse(text: string): Promise<unknown> } ? (Definition extends StandardSchema | { format: unknown } ? `the type ${Name & string} cannot be async` : Definition) :
  Definition extends StandardSchema<string | number | bigint | boolean | null | undefined> ? Definition :
  Definition extends StandardSchema ? `the type ${Name & string} gives objects, so it needs { schema, format }` :
  Definition extends { format: (value: CustomValue<Definition>) => string } ? Definition :
  Omit<Definition, 'format'> & { format: (value: CustomValue<Definition>) => string }

export type GoodTypes<Given> = Given extends { [Name in keyof Given]: GoodType<Name, Given[Name]> }
  ? Given
  : { [Name in keyof Given]: GoodType<Name, Given[Name]> }

/** For each type that a route gives the key, `[what it takes, its text]`. */
type Uses<Routes extends AnyRoute, Key, Types> =
  PathUses<ParseSpec<Mentioning<Routes, Key & string>, Types>, Key, Types> | QueryUses<Routes['query'], Key, Types>

/** The specs that may have the key, so that the others need no look. */
type Mentioning<Routes extends AnyRoute, Key extends string> = Routes extends unknown
  ? Routes['spec'] extends `${string}:${Key}${string}` | RegExpSpec
    ? Routes['spec']
    : string extends Routes['spec']
      ? // As loose as `string`, which would swallow the other specs of the union.
        RegExpSpec
      : never
  : never

type PathUses<Slots, Key, Types> = Slots extends Parsed
  ? Extract<Slots['named'], { name: Key }>['type'] extends infer Text extends string
    ? Text extends unknown
      ? [Input<Text, Types>, Text]
      : never
    : never
  : [unknown, '']

type QueryUses<Query, Key, Types> = Query extends undefined
  ? never
  : Query extends QueryKey<Key & string, infer Declared>
    ? [FieldInput<Declared, Types>, '']
    : never

/** What the routes that refuse `Value` ask for. */
// biome-ignore format: one case a line
type Refusals<Use, Value, Types> =
  Use extends [infer Wanted, infer Text extends string]
    ? [Value] extends [Wanted]
      ? [PathProblem<Value, Text, Types>] extends [never] ? never : Problem<PathProblem<Value, Text, Types>>
      : Wanted
    : never

export type GoodDefault<Key, Value, Routes extends AnyRoute, Types, Use = Uses<Routes, Key, Types>> = [Use] extends [
  never,
]
  ? Problem<`no route has a parameter ${Key & string}`>
  : [Refusals<Use, Value, Types>] extends [never]
    ? Value
    : Refusals<Use, Value, Types>

type CheckedDefaults<Given, Routes extends AnyRoute, Types> = {
  [Key in keyof Given]-?: GoodDefault<Key, Given[Key], Routes, Types>
}

export type GoodDefaults<Given, Routes extends AnyRoute, Types> =
  Given extends CheckedDefaults<Given, Routes, Types> ? Given : CheckedDefaults<Given, Routes, Types>
