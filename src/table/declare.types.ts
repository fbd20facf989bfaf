// The twin of declare.ts: the routes that the builder's arguments add, and what is wrong with them.
import type { Opaque, Problem } from '../problem.types.js'
import type * as say from '../sentences.js'
import type { Parse, Parsed } from '../spec/parse.types.js'
import type { HeaderConditions } from '../spec/route.js'
import type { AnyRoute, ParseSpec, RegExpSpec, Route } from '../spec/route.types.js'
import type { FieldProblem, QueryKey, QueryKeys } from '../values/query.types.js'

export type QueryOption = Readonly<Record<string, string>>

export interface RouteOptions<Query = QueryOption> {
  /** The keys of the query and their types: `'Int'` is required, `'Int?'` optional, `'Str[]'` a list, and `'Int[,]'` a list as `1,2`. */
  readonly query?: Query
  /** Headers that a request must have for the route to match. */
  readonly headers?: HeaderConditions
}

export interface MethodsOption<Method extends string = string> {
  /** The methods that the route answers. Without it, all. */
  readonly methods?: readonly Method[]
}

/** `Good`, unless there is a sentence. */
export type Unless<Sentence, Good> = [Sentence] extends [never] ? Good : Problem<Sentence & string>

type Taken<Name extends string, Names> = string extends Names ? never : Name extends Names ? say.NameTaken<Name> : never

type NameProblem<Name extends string, Names> = Name extends `/${string}` ? typeof say.badName : Taken<Name, Names>

export type NewName<Name extends string, Names> = Name extends Names | `/${string}`
  ? Unless<NameProblem<Name, Names>, Name>
  : Name

export type GoodSpec<Spec, Types> = Spec extends string
  ? Parse<Spec, keyof Types> extends string
    ? Problem<Parse<Spec, keyof Types> & string>
    : Spec
  : Spec

type PathKeys<Slots> = Slots extends Parsed
  ? Slots['named']['name'] | (Slots['splats'] extends [] ? never : 'splat')
  : never

type KeyProblem<Key, Declared, Slots, Types> = Key extends PathKeys<Slots> & string
  ? say.UsedTwice<Key>
  : FieldProblem<Declared & string, keyof Types>

type CheckedQuery<Query, Slots, Types> = {
  [Key in keyof Query]: Unless<KeyProblem<Key, Query[Key], Slots, Types>, Query[Key]>
}

export type GoodQuery<Query, Spec, Types> =
  Query extends CheckedQuery<Query, ParseSpec<Spec, Types>, Types>
    ? Query
    : CheckedQuery<Query, ParseSpec<Spec, Types>, Types>

// A `Route<…>` whose arguments name an alias stays lazy, and one lazy member makes the checker walk the whole
// union at each link. Passed through these, the arguments are settled first.
type Settled<Name extends string, Spec extends string | RegExpSpec, Query> = [Query] extends [QueryKey | undefined]
  ? Route<Name, Spec, Query>
  : never
type SettledRegExp<Prefix> = Prefix extends string ? RegExpSpec<Prefix> : never

export type Declared<Name extends string, Spec, Query> = Spec extends string
  ? Query extends undefined
    ? Route<Name, Spec>
    : Settled<Name, Spec, QueryKeys<Query>>
  : Settled<Name, RegExpSpec<''>, Query extends undefined ? undefined : QueryKeys<Query>>

type SentenceOf<Slots> = Slots extends string ? Slots : never

type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS' | 'ANY'

type AreMethods<List> = List extends Method
  ? true
  : List extends `${Method},${infer Rest}`
    ? AreMethods<Rest>
    : string extends List
      ? true
      : false

export type Definitions = Readonly<Record<string, string | (RouteOptions & { readonly route: string })>>

// biome-ignore format: one case a line
type LineProblem<Line, Types> =
  Line extends `${infer Methods} ${infer Spec}`
    ? AreMethods<Methods> extends false ? typeof say.badMethods :
      Spec extends ` ${string}` ? typeof say.badMethods :
      SentenceOf<Parse<Spec, keyof Types>> :
  string extends Line ? never :
  typeof say.badMethods

type SpecOf<Line> = Line extends `${string} ${infer Spec}` ? Spec : string

// biome-ignore format: one case a line
type GoodDefinition<Definition, Types> =
  Definition extends string ? Unless<LineProblem<Definition, Types>, Definition> :
  Definition extends { route: infer Line }
    ? {
        [Key in keyof Definition]:
          Key extends 'route' ? Unless<LineProblem<Line, Types>, Line> :
          Key extends 'query' ? GoodQuery<Definition[Key], SpecOf<Line>, Types> :
          Key extends 'headers' ? Definition[Key] :
          'a definition takes only route, query and headers'
      } :
  Definition

type KeyText<Key> = `${Key & (string | number)}`

type DefinitionFaults<Definition, Types> = Definition extends string
  ? LineProblem<Definition, Types>
  : Definition extends GoodDefinition<Definition, Types>
    ? never
    : true

export type GoodDefinitions<Given, Names, Types> = [
  | DefinitionFaults<Given[keyof Given], Types>
  | Extract<keyof Given, (string extends Names ? never : Names) | `/${string}`>,
] extends [never]
  ? Given
  : Opaque<{ [Key in keyof Given]: Unless<NameProblem<KeyText<Key>, Names>, GoodDefinition<Given[Key], Types>> }>

// biome-ignore format: one case a line
type Defined<Name extends string, Definition> =
  Definition extends `${string} ${infer Spec}` ? Route<Name, Spec> :
  Definition extends { route: infer Line; query: infer Query } ? Declared<Name, SpecOf<Line>, Query> :
  Definition extends { route: infer Line } ? Declared<Name, SpecOf<Line>, undefined> :
  Route<Name, string>

export type Added<Given, Key extends keyof Given = keyof Given> = Key extends string
  ? Defined<Key, Given[Key]>
  : Defined<KeyText<Key>, Given[Key]>

type Slashed<Spec extends string> = Spec extends '' | `/${string}` ? Spec : `/${Spec}`

type Joined<
  Path extends string,
  Spec extends string,
> = `${Slashed<Path> extends `${infer Trimmed}/` ? Trimmed : Slashed<Path>}${Slashed<Spec>}`

export type Prefixed<Routes extends AnyRoute, Path extends string, NamePrefix extends string> = Routes extends unknown
  ? Settled<
      `${NamePrefix}${Routes['name']}`,
      Routes['spec'] extends RegExpSpec<infer Inner>
        ? SettledRegExp<Joined<Path, Inner>>
        : Joined<Path, Routes['spec'] & string>,
      Routes['query']
    >
  : never

// biome-ignore format: one case a line
type RouteProblem<Each extends AnyRoute, Slots, Names> =
  | NameProblem<Each['name'], Names>
  | (
      Slots extends string ? Slots :
      [Each['spec'], '**'] extends [RegExpSpec, Slots extends Parsed ? Slots['splats'][number]['name'] : never] ? typeof say.afterMegasplat :
      Each['query'] extends infer Key ? (Key extends undefined ? never : Key extends QueryKey<PathKeys<Slots> & string> ? say.UsedTwice<Key['name']> : never) : never
    )

type RoutesProblem<Routes extends AnyRoute, Names, Types> = Routes extends unknown
  ? RouteProblem<Routes, ParseSpec<Routes['spec'], Types>, Names>
  : never

/** Leaves out a route with a bad spec, which has had its error. */
export type Sound<Routes extends AnyRoute, Types> = Routes extends unknown
  ? ParseSpec<Routes['spec'], Types> extends string
    ? never
    : Routes
  : never

export type PrefixProblem<Path extends string, Routes extends AnyRoute, Names, Types> =
  Parse<Path, keyof Types> extends string ? Parse<Path, keyof Types> : RoutesProblem<Routes, Names, Types>

export type TypesProblem<Ours, Theirs, Name = keyof Ours & keyof Theirs> = Name extends keyof Ours &
  keyof Theirs &
  string
  ? [Ours[Name], Theirs[Name]] extends [Theirs[Name], Ours[Name]]
    ? never
    : say.TypeTaken<Name>
  : never

export type MergeProblem<Added extends string, Names> = Taken<Added, Names>
