// The twin of query.ts.
import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { Problem } from '../problem.types.js'
import type { HasDefault, ListMark, SplitDefault, Unmarked, WithEquals } from './fields.types.js'
import type { LiteralProblem, Output } from './value-type.types.js'

/**
 * One declared query key of a route.
 * @example type Search = Route<'search', '/search', QueryKey<'q', 'Str'> | QueryKey<'page', 'Int?'>>
 */
export interface QueryKey<Name extends string = string, Declared extends string = string> {
  readonly name: Name
  readonly declared: Declared
}

/**
 * One declared query key of a route that has `lenient: true`.
 * @example type Posts = Route<'posts', '/posts', LenientQueryKey<'page', 'PositiveInt=1'>>
 */
export interface LenientQueryKey<Name extends string = string, Declared extends string = string>
  extends QueryKey<Name, Declared> {
  readonly lenient: true
}

export type AsLenient<Keys> = Keys extends QueryKey<infer Name, infer Declared> ? LenientQueryKey<Name, Declared> : Keys

/** A `query` option as a union of keys, which, unlike an object type, the checker never has to walk again. */
// The conditional keeps this name off the union, where a user's declaration file could not reach it.
export type QueryKeys<Query> = Query extends unknown
  ? {
      [Name in keyof Query]: Query[Name] extends infer Declared extends string
        ? QueryKey<`${Name & (string | number)}`, Declared>
        : never
    }[keyof Query]
  : never

/** Whether a route declares no query. With `strict` off, `undefined extends Query` would hold for every route. */
export type IsOpen<Query> = [Extract<Query, undefined>] extends [never] ? false : true

// biome-ignore format: one case a line
type TypeText<Declared extends string, Types> =
  Declared extends WithEquals
    ? SplitDefault<Declared, keyof Types> extends [infer Type extends string, string] ? Type : Unmarked<Declared>
    : Unmarked<Declared>

// biome-ignore format: one case a line
export type RequiredKeys<Keys extends QueryKey, Types> =
  Keys extends QueryKey<string, `${string}${'?' | ListMark}`> ? never :
  Keys extends QueryKey<string, WithEquals> ? (HasDefault<Keys['declared'], keyof Types> extends true ? never : Keys['name']) :
  string extends Keys['declared'] ? never :
  Keys['name']

/** Whether no URL can make the key an issue. A declaration that is not a literal may be that of a required key. */
// biome-ignore format: one case a line
export type IsAlwaysValid<Key, Types> =
  Key extends LenientQueryKey
    ? string extends Key['declared'] ? false : [RequiredKeys<Key, Types>] extends [never] ? true : false
    : false

/** The end of a default, as in `Str=a[]`, is no mark. */
// biome-ignore format: one case a line
export type IsList<Declared extends string, Types> =
  Declared extends `${string}${ListMark}`
    ? Declared extends WithEquals ? (HasDefault<Declared, keyof Types> extends true ? false : true) : true
    : false

type FieldValue<Declared extends string, Types> = string extends Declared
  ? unknown
  : Output<TypeText<Declared, Types>, Types>

export type FieldInput<Declared extends string, Types> =
  IsList<Declared, Types> extends true
    ? FieldValue<Declared, Types> | readonly (FieldValue<Declared, Types> | null | undefined)[]
    : FieldValue<Declared, Types>

/** The declared keys as a link takes them, of which `Needed` must be there. */
export type QueryInput<Keys extends QueryKey, Types, Needed> = ComputeRaw<
  { [Key in Keys as Key['name'] & Needed]: FieldInput<Key['declared'], Types> } & {
    [Key in Keys as Exclude<Key['name'], Needed>]?: FieldInput<Key['declared'], Types> | null | undefined
  }
>

/** What a match gives for a key. Keys that are declared alike share the checker's work on it. */
type FieldOutput<Declared extends string, Types> =
  IsList<Declared, Types> extends true ? FieldValue<Declared, Types>[] : FieldValue<Declared, Types>

/** The keys that a match may lack. One with a default is always there, even if that ends in `?`. */
// biome-ignore format: one case a line
type OptionalKeys<Keys extends QueryKey, Types> =
  Keys extends QueryKey<string, `${string}?`>
    ? Keys extends QueryKey<string, WithEquals> ? (HasDefault<Keys['declared'], keyof Types> extends true ? never : Keys) : Keys
    : never

export type QueryOutput<
  Keys extends QueryKey,
  Types,
  Optional extends QueryKey = OptionalKeys<Keys, Types>,
> = ComputeRaw<
  { [Key in Exclude<Keys, Optional> as Key['name']]: FieldOutput<Key['declared'], Types> } & {
    [Key in Optional as Key['name']]?: FieldOutput<Key['declared'], Types>
  }
>

export type Items<Value> = Value extends readonly (infer Item)[] ? Item : Value

/** `[key, Problem]` for each declared key to which `Given` gives a literal that will be refused. */
export type QueryFaults<Keys extends QueryKey, Given, Types> = Keys extends { name: keyof Given }
  ? Fault<Keys['name'], ValueProblem<Given[Keys['name']], Keys['declared'], Types>>
  : never

// biome-ignore format: one case a line
type ValueProblem<Value, Declared extends string, Types> =
  Value extends '' ? EmptyProblem<Declared, Types> :
  LiteralProblem<Items<Value>, TypeText<Declared, Types>, Types>

// biome-ignore format: one case a line
type EmptyProblem<Declared extends string, Types> =
  SplitDefault<Declared, keyof Types> extends [string, `${infer _First}${string}`]
    ? 'an empty value would read as the default; give null for that'
    : LiteralProblem<'', TypeText<Declared, Types>, Types>

export type Fault<Key, Sentence extends string> = [Sentence] extends [never] ? never : [Key, Problem<Sentence>]

type Scalar = string | number | bigint | boolean | null | undefined

/**
 * What a key may hold in the query of a route that declares none. `null` and `undefined` leave the key out.
 * @example const query: Record<string, QueryValue> = { page: 2, tag: ['a', 'b'] }
 */
export type QueryValue = Scalar | readonly Scalar[]

/** The query of a link to a route that declares none. */
export type OpenQuery = Readonly<Record<string, QueryValue>>
