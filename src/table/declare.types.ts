// The twin of declare.ts, for a verb: the route that its arguments add, and what is wrong with them.
import type { Opaque, Problem, Unless } from '../problem.types.js'
import type * as say from '../sentences.js'
import type { OldSpecProblem, Translated, TranslationProblems, Translations } from '../spec/addresses.types.js'
import type { Parse, Parsed, SentenceOf } from '../spec/parse.types.js'
import type { HeaderConditions } from '../spec/route.js'
import type { MovedRoute, ParseSpec, RegExpSpec, Route } from '../spec/route.types.js'
import type { StandardSchema } from '../values/custom.js'
import type { FieldProblem } from '../values/fields.types.js'
import type { AsLenient, QueryKey, QueryKeys } from '../values/query.types.js'

export type { Unless }

export type SpecArgument = string | RegExp | Translations

/** Wider than what is good, so that a schema in it gets our sentence and not the compiler's. */
export type QueryOption = object

export type WasOption = readonly string[]

export interface RouteOptions<Query = QueryOption, Was = never, Lenient = boolean | undefined> {
  /**
   * The keys of the query and their types: `'Int'` is required, `'Int?'` optional, `'Int=1'` has a default,
   * `'Str[]'` is a list, and `'Int[,]'` a list as `1,2`.
   */
  readonly query?: Query
  /** A match takes an invalid query value as absent, and drops the invalid items of a list. Links stay strict. */
  readonly lenient?: Lenient
  /** Headers that a request must have for the route to match. */
  readonly headers?: HeaderConditions
  /** The specs that the route had before, whole and from the table's root. They still match, as `moved`. */
  readonly was?: Was
}

export interface MethodsOption<Method extends string = string> {
  /** The methods that the route answers. Without it, all. */
  readonly methods?: readonly Method[]
}

export type Taken<Name extends string, Names> = string extends Names
  ? never
  : Name extends Names
    ? say.NameTaken<Name>
    : never

export type NameProblem<Name extends string, Names> = Name extends `/${string}`
  ? typeof say.badName
  : Taken<Name, Names>

// biome-ignore format: one case a line
export type NewName<Name extends string, Names> =
  Name extends Names ? Unless<NameProblem<Name, Names>, Name> :
  Name extends `/${string}` ? Problem<typeof say.badName> :
  Name

/** The spec as a `Route` holds it. */
export type SpecText<Spec> = Spec extends string ? Spec : Spec extends RegExp ? RegExpSpec<''> : Translated<Spec>

// biome-ignore format: one case a line
export type GoodTranslations<Map, Problems> =
  [keyof Map] extends [never] ? typeof say.noLocales :
  string extends keyof Map ? Map :
  { [Key in keyof Map]: Unless<Problems[Key & keyof Problems], Map[Key]> }

/** The argument if it passes its checks. Were this distributive, the literals in the argument would widen. */
type AsGiven<Given, Checked> = [Given] extends [Checked] ? Given : Opaque<Checked>

// biome-ignore format: one case a line
export type GoodSpec<Spec, Types> =
  [Spec] extends [string]
    ? Parse<Spec, keyof Types> extends Parsed | false ? Spec : Problem<Parse<Spec, keyof Types> & string>
    : AsGiven<Spec, CheckedSpec<Spec, Types>>

// biome-ignore format: one case a line
type CheckedSpec<Spec, Types> =
  Spec extends string ? Unless<SentenceOf<Parse<Spec, keyof Types>>, Spec> :
  Spec extends RegExp ? Spec :
  GoodTranslations<Spec, TranslationProblems<Spec, Types>>

export type PathKeys<Slots> = Slots extends Parsed
  ? Slots['named']['name'] | (Slots['splats'] extends [] ? never : 'splat')
  : never

type KeyProblem<Key, Declared, Slots, Types> = Key extends PathKeys<Slots> & string
  ? say.UsedTwice<Key>
  : FieldProblem<Declared & string, keyof Types>

// Bare sentences: against a `Problem`, the compiler would print the whole schema twice.
// biome-ignore format: one case a line
type CheckedQuery<Query, Slots, Types> =
  Query extends undefined ? undefined :
  Query extends StandardSchema | Iterable<unknown> ? typeof say.notQueryType :
  {
    [Key in keyof Query]:
      [Query[Key]] extends [string | undefined] ? Unless<KeyProblem<Key, Query[Key], Slots, Types>, Query[Key]> :
      typeof say.notQueryType
  }

export type GoodQuery<Query, Spec, Types> = AsGiven<Query, CheckedQuery<Query, ParseSpec<SpecText<Spec>, Types>, Types>>

type KeysIn<Query> = Query extends undefined ? never : keyof Query

// biome-ignore format: one case a line
export type GoodLenient<Lenient, Query> =
  Lenient extends true ? ([KeysIn<Query>] extends [never] ? typeof say.badLenient : Lenient) :
  Lenient

/**
 * A flag that is `true` must be there. From the optional key alone, `true | undefined` would be inferred as `true`.
 * It also takes the sentence of `GoodLenient`, or the two together would be `never`.
 */
export type StatedLenient<Lenient> = [Lenient, true] extends [true, Lenient]
  ? { readonly lenient: Lenient | typeof say.badLenient }
  : unknown

type CheckedWas<Was, Spec, Types> = {
  readonly [Index in keyof Was]: Unless<OldSpecProblem<Was[Index], Spec, Types>, Was[Index]>
}

export type GoodWas<Was, Spec, Types> = AsGiven<Was, CheckedWas<Was, SpecText<Spec>, Types>>

// A `Route<…>` whose arguments name an alias stays lazy, and one lazy member makes the checker walk the whole
// union at each link. Passed through these, the arguments are settled first.
// biome-ignore format: one case a line
export type Settled<Name extends string, Spec, Query, Was> =
  [Spec, Query, Was] extends [infer Text extends string | RegExpSpec, infer Keys extends QueryKey | undefined, infer Old extends string]
    ? [Old] extends [never] ? Route<Name, Text, Keys> : MovedRoute<Name, Text, Keys, Old>
    : never

// A flag that may be on or off gives both kinds of key. While a wrapped handler is typed, it may be `never`.
// biome-ignore format: one case a line
type DeclaredKeys<Query, Lenient> =
  Query extends undefined ? undefined :
  true extends Lenient ? (Lenient extends true ? AsLenient<QueryKeys<Query>> : QueryKeys<Query>) :
  QueryKeys<Query>

type OldSpecs<Was> = Was extends undefined ? never : Was extends WasOption ? Was[number] : never

// biome-ignore format: one case a line
export type Declared<Name extends string, Spec, Query, Was = undefined, Lenient = undefined> =
  Spec extends string
    ? Query | Was extends undefined ? Route<Name, Spec> : Opaque<Settled<Name, Spec, DeclaredKeys<Query, Lenient>, OldSpecs<Was>>>
    : Opaque<Settled<Name, SpecText<Spec>, DeclaredKeys<Query, Lenient>, OldSpecs<Was>>>
