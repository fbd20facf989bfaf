// The twin of group.ts, and of `merge`: a group's routes in their new place, and what is wrong there.
import type { IsWide, OneOf } from '../problem.types.js'
import type * as say from '../sentences.js'
import type {
  LocalesOf,
  Localized,
  OldSpecProblem,
  OnSubdomain,
  SubdomainProblem,
  TranslationProblems,
} from '../spec/addresses.types.js'
import type { Parse, Parsed, SentenceOf } from '../spec/parse.types.js'
import type { AnyRoute, ParseSpec, RegExpSpec } from '../spec/route.types.js'
import type { QueryKey } from '../values/query.types.js'
import type { Output } from '../values/value-type.types.js'
import type { NameProblem, PathKeys, Settled } from './declare.types.js'

/** Where a group goes: under a path, or on a subdomain. */
export type Place = 'prefix' | 'subdomain'

type Slashed<Spec extends string> = Spec extends '' | `/${string}` ? Spec : `/${Spec}`

// biome-ignore format: one case a line
type UnderPrefix<Spec extends string, Path extends string> =
  Spec extends `{${infer Mark}}${infer Rest}` ? `{${Mark}}${UnderPrefix<Rest, Path>}` :
  `${Slashed<Path> extends `${infer Trimmed}/` ? Trimmed : Slashed<Path>}${Slashed<Spec>}`

/** `[string]` for a string, and for an argument that was not inferred. */
type TextOf<Given> = [Given] extends [string] ? [Given] : string extends Extract<Given, string> ? [string] : false

type UnderEach<Spec extends string, Path> = Path extends string ? UnderPrefix<Spec, Path> : never

// The type of a translated route does not tell which spec is whose. All prefixes have the same params, so one stands for all.
// biome-ignore format: one case a line
type UnderMap<Spec extends string, Map> =
  string extends keyof Map ? string :
  Spec extends `{:locale ${string}` ? UnderEach<Spec, OneOf<Map[keyof Map]>> :
  Localized<Map, UnderEach<Spec, Map[keyof Map]>>

// biome-ignore format: one case a line
type PlacedSpec<Spec, Where, Text> =
  Spec extends string
    ? TextOf<Text> extends [infer Path extends string] ? (Where extends 'prefix' ? UnderPrefix<Spec, Path> : OnSubdomain<Spec, Path>) : UnderMap<Spec, Text> :
  Spec extends RegExpSpec<infer Inner> ? SettledRegExp<PlacedSpec<Inner, Where, Text>> :
  never

type SettledRegExp<Prefix> = Prefix extends string ? RegExpSpec<Prefix> : never

type WasOf<Each> = Each extends { was: infer Was } ? Was : never

export type Placed<Routes extends AnyRoute, Where, Text, NamePrefix extends string> = Routes extends unknown
  ? Settled<`${NamePrefix}${Routes['name']}`, PlacedSpec<Routes['spec'], Where, Text>, Routes['query'], WasOf<Routes>>
  : never

// biome-ignore format: one case a line
type QueryClash<Key, Slots> =
  Key extends undefined ? never :
  Key extends QueryKey<PathKeys<Slots> & string> ? say.UsedTwice<Key['name']> :
  never

// biome-ignore format: one case a line
type SpecProblem<Each extends AnyRoute, Slots, Types> =
  Slots extends string ? Slots :
  [Each['spec'], '**'] extends [RegExpSpec, Slots extends Parsed ? Slots['splats'][number]['name'] : never] ? typeof say.afterMegasplat :
  QueryClash<Each['query'], Slots> | OldSpecProblem<WasOf<Each>, Each['spec'], Types>

type RoutesProblem<Routes extends AnyRoute, Names, Types> = Routes extends unknown
  ? NameProblem<Routes['name'], Names> | SpecProblem<Routes, ParseSpec<Routes['spec'], Types>, Types>
  : never

// biome-ignore format: one case a line
type UntranslatableProblem<Spec, Map> =
  Spec extends RegExpSpec ? typeof say.translatedRegExp :
  Spec extends `{:locale ${infer Locales}}${string}` ? say.PrefixLacks<Exclude<Output<`Enum[${Locales}]`, unknown> & string, LocalesOf<Map>>> :
  never

// biome-ignore format: one case a line
type MapProblem<Map, Routes extends AnyRoute, Types, Own = TranslationProblems<Map, Types>> =
  [keyof Map] extends [never] ? typeof say.noLocales :
  string extends keyof Map ? never :
  IsWide<Map[keyof Map] & string> extends true ? 'write as const after the map, so that its params are known' :
  [Own[keyof Own]] extends [never] ? UntranslatableProblem<Routes['spec'], Map> :
  Own[keyof Own]

// biome-ignore format: one case a line
type PlaceProblem<Where, Text, Routes extends AnyRoute, Types> =
  TextOf<Text> extends [infer Path extends string] ? (Where extends 'prefix' ? SentenceOf<Parse<Path, keyof Types>> : SubdomainProblem<Path, Types>) :
  Where extends 'prefix' ? MapProblem<Text, Routes, Types> :
  typeof say.translatedSubdomain

export type GroupProblem<Where, Text, Routes extends AnyRoute, Names, Types> = [
  PlaceProblem<Where, Text, Routes, Types>,
] extends [never]
  ? RoutesProblem<Routes, Names, Types>
  : PlaceProblem<Where, Text, Routes, Types>

/** Leaves out a route with a bad spec or a bad old spec, which has had its error. */
export type Sound<Routes extends AnyRoute, Types> = Routes extends unknown
  ? [SentenceOf<ParseSpec<Routes['spec'], Types>> | OldSpecProblem<WasOf<Routes>, Routes['spec'], Types>] extends [
      never,
    ]
    ? Routes
    : never
  : never

export type TypesProblem<Ours, Theirs, Name = keyof Ours & keyof Theirs> = Name extends keyof Ours &
  keyof Theirs &
  string
  ? [Ours[Name], Theirs[Name]] extends [Theirs[Name], Ours[Name]]
    ? never
    : say.TypeTaken<Name>
  : never
