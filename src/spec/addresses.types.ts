// The twin of addresses.ts and subdomain.ts: translations, subdomains and old specs, and what is wrong with them.
// A subdomain or a set of locales is a mark in front of the spec, which `Parse` reads as more slots:
// `{subdomain :tenant}/users`, and `{:locale en,fr}/about` | `{:locale en,fr}/fr/a-propos`. No good spec begins with `{`.
import type { IsWide, OneOf } from '../problem.types.js'
import type * as say from '../sentences.js'
import type { Digit, Letter, Parse, Parsed, SentenceOf, Slot, WordCharacter } from './parse.types.js'

export type Translations = Readonly<Record<string, string>>

type PathOf<Spec> = Spec extends `{${string}}${infer Rest}` ? PathOf<Rest> : Spec

/** Whether `Text` has no character but these. */
type Only<Text, Character> = Text extends `${infer Next}${infer Rest}`
  ? Next extends Character
    ? Only<Rest, Character>
    : false
  : true

export type LocalesOf<Map> = `${keyof Map & (string | number)}`

// biome-ignore format: one case a line
type CommaList<Texts, Tail extends string = '', Last = OneOf<Texts>> =
  [Texts] extends [Last] ? `${Last & string}${Tail}` :
  CommaList<Exclude<Texts, Last>, `,${Last & string}${Tail}`>

export type Localized<Map, Path> = `{:locale ${CommaList<LocalesOf<Map>>}}${Path & string}`

/** The marked spec of each translation. */
export type Translated<Map> = string extends keyof Map ? string : Localized<Map, Map[keyof Map]>

// biome-ignore format: one case a line
type OwnProblem<Map, Key extends keyof Map, Types, Locale extends string = `${Key & (string | number)}`> =
  [Locale, Only<Locale, WordCharacter | '-'>] extends ['', true] | [string, false] ? say.BadLocale<Locale> :
  Parse<Map[Key] & string, keyof Types> extends infer Sentence extends string ? Sentence :
  SentenceOf<Parse<`{:locale ${Locale}}${Map[Key] & string}`, keyof Types>>

type ParsedEach<Map, Types> = { [Key in keyof Map]: Parse<Localized<Map, Map[Key]>, keyof Types> }

/** The keys that agree with no other key; or, for `Alone` false, those that disagree with some. */
// biome-ignore format: one case a line
type Differing<Each, Alone, Key extends keyof Each = keyof Each> =
  Key extends unknown
    ? [Extract<Each[keyof Each], Parsed>] extends [Each[Key]] ? never :
      Each[Key] extends false ? never :
      [Alone, Each[Key]] extends [true, Each[Exclude<keyof Each, Key>]] ? never :
      Key
    : never

/** One key to blame for params that differ: the odd one out, if there is one. */
type Blamed<Each> = OneOf<[Differing<Each, true>] extends [never] ? Differing<Each, false> : Differing<Each, true>>

/** For each locale, its sentence or `never`. */
export type TranslationProblems<Map, Types, Own = { [Key in keyof Map]-?: OwnProblem<Map, Key, Types> }> = [
  Own[keyof Own],
] extends [never]
  ? {
      [Key in keyof Map]-?: Key extends Blamed<ParsedEach<Map, Types>>
        ? say.ParamsDiffer<`${Key & (string | number)}`>
        : never
    }
  : Own

// biome-ignore format: one case a line
type LabelProblem<Label extends string, CustomName, Slots = Parse<Label, CustomName>> =
  IsWide<Label> extends true ? never :
  Label extends '' | `${string}${'/' | '?'}${string}` | `${'-' | '*'}${string}` | `${string}-` ? typeof say.badSubdomain :
  Slots extends string ? Slots :
  Slots extends Parsed<never, []> ? (Only<Label, Letter | Digit | '-'> extends true ? never : typeof say.badSubdomain) :
  Slots extends Parsed<infer Named, []> ? ([Label, Named] extends [Whole<OneOf<Named>>, OneOf<Named>] ? never : typeof say.badSubdomain) :
  typeof say.badSubdomain

type Whole<Each> = Each extends Slot ? `:${Each['name']}` | `:${Each['name']}[${Each['type']}]` : never

type LabelsProblem<Labels extends string, CustomName> = Labels extends `${infer Label}.${infer Rest}`
  ? LabelProblem<Label, CustomName> | LabelsProblem<Rest, CustomName>
  : LabelProblem<Labels, CustomName>

export type SubdomainProblem<Labels extends string, Types> = [LabelsProblem<Labels, keyof Types>] extends [never]
  ? SentenceOf<Parse<Labels, keyof Types>>
  : LabelsProblem<Labels, keyof Types>

/** The mark goes after the others, since that of the locales must be read last. */
export type OnSubdomain<Spec extends string, Labels extends string> = Spec extends `{${infer Mark}}${infer Rest}`
  ? `{${Mark}}${OnSubdomain<Rest, Labels>}`
  : `{subdomain ${Labels}}${Spec}`

type NamesIn<Slots, Optional = boolean> = Slots extends Parsed
  ? Extract<Slots['named'], { optional: Optional }>['name']
  : never

/** An old spec may leave out the locale of a translated route, and the subdomain's values if it names none of them. */
type Implied<Spec, OldNames, InHost> =
  | (Spec extends `{:locale ${string}` ? 'locale' : never)
  | ([Exclude<OldNames & InHost, 'locale'>] extends [never] ? InHost : never)

// biome-ignore format: one case a line
type LackedSplats<Splats extends Slot[], Old extends Slot[]> = {
  [Index in keyof Splats]:
    Index extends keyof Old ? (Old[Index] extends Slot<Splats[Index]['name'], string, Splats[Index]['optional'] | false> ? never : 'splat') :
    Splats[Index]['optional'] extends true ? never :
    'splat'
}[number]

type Lacked<Old extends Parsed, Spec extends string, CustomName, Slots = Parse<Spec, CustomName>> = Slots extends Parsed
  ?
      | Exclude<
          NamesIn<Slots, false>,
          | NamesIn<Old, false>
          | Implied<Spec, NamesIn<Old>, Exclude<NamesIn<Slots>, NamesIn<Parse<PathOf<Spec>, CustomName>>>>
        >
      | LackedSplats<Slots['splats'], Old['splats']>
  : never

// biome-ignore format: one case a line
export type OldSpecProblem<Old, Spec, Types> =
  Old extends string
    ? [Spec] extends [string]
      ? Parse<Old, keyof Types> extends infer Slots extends Parsed
        ? say.OldSpecLacks<Old, Lacked<Slots, Spec, keyof Types> & string>
        : SentenceOf<Parse<Old, keyof Types>>
      : typeof say.movedRegExp
    : never
