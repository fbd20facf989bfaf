// The twin of declare.ts, for `prefix`, `subdomain` and `merge`: a group's routes in their new place, and what is wrong there.
import type * as say from '../sentences.js'
import type { OldSpecProblem, OnSubdomain, SubdomainProblem } from '../spec/addresses.types.js'
import type { Parse, Parsed, SentenceOf } from '../spec/parse.types.js'
import type { AnyRoute, ParseSpec, RegExpSpec } from '../spec/route.types.js'
import type { QueryKey } from '../values/query.types.js'
import type { NameProblem, PathKeys, Settled } from './declare.types.js'

/** Where a group goes: under a path, or on a subdomain. */
export type Place = 'prefix' | 'subdomain'

type Slashed<Spec extends string> = Spec extends '' | `/${string}` ? Spec : `/${Spec}`

// biome-ignore format: one case a line
type UnderPrefix<Spec extends string, Path extends string> =
  Spec extends `{${infer Mark}}${infer Rest}` ? `{${Mark}}${UnderPrefix<Rest, Path>}` :
  `${Slashed<Path> extends `${infer Trimmed}/` ? Trimmed : Slashed<Path>}${Slashed<Spec>}`

// biome-ignore format: one case a line
type PlacedSpec<Spec, Where, Text extends string> =
  Spec extends string ? (Where extends 'prefix' ? UnderPrefix<Spec, Text> : OnSubdomain<Spec, Text>) :
  Spec extends RegExpSpec<infer Inner> ? SettledRegExp<PlacedSpec<Inner, Where, Text>> :
  never

type SettledRegExp<Prefix> = Prefix extends string ? RegExpSpec<Prefix> : never

type WasOf<Each> = Each extends { was: infer Was } ? Was : never

export type Placed<
  Routes extends AnyRoute,
  Where,
  Text extends string,
  NamePrefix extends string,
> = Routes extends unknown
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

type PlaceProblem<Where, Text extends string, Types> = Where extends 'prefix'
  ? SentenceOf<Parse<Text, keyof Types>>
  : SubdomainProblem<Text, Types>

export type GroupProblem<Where, Text extends string, Routes extends AnyRoute, Names, Types> = [
  PlaceProblem<Where, Text, Types>,
] extends [never]
  ? RoutesProblem<Routes, Names, Types>
  : PlaceProblem<Where, Text, Types>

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
