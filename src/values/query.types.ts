// The twin of query.ts.
import type { ComputeRaw } from 'ts-toolbelt/out/Any/Compute.js'
import type { Problem } from '../problem.types.js'
import type { LiteralProblem, Output, TypeProblem } from './value-type.types.js'

/**
 * One declared query key of a route.
 * @example type Search = Route<'search', '/search', QueryKey<'q', 'Str'> | QueryKey<'page', 'Int?'>>
 */
export interface QueryKey<Name extends string = string, Declared extends string = string> {
  readonly name: Name
  readonly declared: Declared
}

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

/** `[]` repeats the key for each item, and `[,]` writes them in one value. */
type ListMark = '[]' | '[,]'

// biome-ignore format: one case a line
type TypeText<Declared extends string> =
  Declared extends `${infer Text}?` ? Text :
  Declared extends `${infer Text}[]` ? Text :
  Declared extends `${infer Text}[,]` ? Text :
  Declared

export type FieldProblem<Declared extends string, CustomName> = string extends Declared
  ? never
  : TypeProblem<TypeText<Declared>, CustomName>

export type RequiredKeys<Keys extends QueryKey> =
  Keys extends QueryKey<string, `${string}${'?' | ListMark}`>
    ? never
    : string extends Keys['declared']
      ? never
      : Keys['name']

type FieldValue<Declared extends string, Types> = string extends Declared ? unknown : Output<TypeText<Declared>, Types>

export type FieldInput<Declared extends string, Types> = Declared extends `${string}${ListMark}`
  ? FieldValue<Declared, Types> | readonly (FieldValue<Declared, Types> | null | undefined)[]
  : FieldValue<Declared, Types>

/** The declared keys as a link takes them, of which `Needed` must be there. */
export type QueryInput<Keys extends QueryKey, Types, Needed> = ComputeRaw<
  { [Key in Keys as Key['name'] & Needed]: FieldInput<Key['declared'], Types> } & {
    [Key in Keys as Exclude<Key['name'], Needed>]?: FieldInput<Key['declared'], Types> | null | undefined
  }
>

export type QueryOutput<Keys extends QueryKey, Types> = ComputeRaw<
  {
    [Key in Keys as Key['declared'] extends `${string}?`
      ? never
      : Key['name']]: Key['declared'] extends `${string}${ListMark}`
      ? FieldValue<Key['declared'], Types>[]
      : FieldValue<Key['declared'], Types>
  } & {
    [Key in Keys as Key['declared'] extends `${string}?` ? Key['name'] : never]?: FieldValue<Key['declared'], Types>
  }
>

export type Items<Value> = Value extends readonly (infer Item)[] ? Item : Value

/** `[key, Problem]` for each declared key to which `Given` gives a literal that will be refused. */
export type QueryFaults<Keys extends QueryKey, Given, Types> = Keys extends { name: keyof Given }
  ? Fault<Keys['name'], LiteralProblem<Items<Given[Keys['name']]>, TypeText<Keys['declared']>, Types>>
  : never

export type Fault<Key, Sentence extends string> = [Sentence] extends [never] ? never : [Key, Problem<Sentence>]

type Scalar = string | number | bigint | boolean | null | undefined

/**
 * What a key may hold in the query of a route that declares none. `null` and `undefined` leave the key out.
 * @example const query: Record<string, QueryValue> = { page: 2, tag: ['a', 'b'] }
 */
export type QueryValue = Scalar | readonly Scalar[]

/** The query of a link to a route that declares none. */
export type OpenQuery = Readonly<Record<string, QueryValue>>
