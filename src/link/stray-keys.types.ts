// The compiler rejects an unknown key only in an object that is written inline. A variable may have further keys, such
// as those of another route's query, and the link would then throw. Only a generic function sees those keys: a plain
// type such as `LinkProps` could keep them out only by listing them, which would change its `keyof` and its spreads.
import type { OneOf, Problem } from '../problem.types.js'
import type { IsOpen, QueryKey } from '../values/query.types.js'

type KeyNames<Query> = Extract<Exclude<Query, undefined>, QueryKey>['name']

/** A link ignores a key whose value is `null` or `undefined`. */
export type MayHaveValue<Value> = unknown extends Value ? true : [Value] extends [null | undefined] ? false : true

/** The undeclared keys that may have a value. A method is not an own key, so a link does not see it. */
// biome-ignore format: one case a line
type ExtraKeys<Given, Query, Key = Exclude<keyof Given, KeyNames<Query>>> =
  string extends Key ? never :
  Key extends keyof Given & string ? (MayHaveValue<Exclude<Given[Key], CallableFunction>> extends true ? Key : never) :
  never

/**
 * The keys of `Given` that its route, with `Query`, rejects and that another route of `Map` declares. Any other extra key
 * may be a brand or a getter, which does no harm. Of a union, only the keys that all its members have count.
 */
// biome-ignore format: one case a line
export type StrayKeys<Given, Query, Map extends Record<string, { readonly query: unknown }>, Names> =
  IsOpen<Query> extends true ? never :
  ExtraKeys<NonNullable<Given>, Query> extends infer Key ? (Key extends string ? Key & KeyNames<Map[Names & string]['query']> : never) :
  never

export type WithStrayKey<Keys, Key extends string = OneOf<Keys> & string> = [Key] extends [unknown]
  ? { query?: { [_ in Key]?: Problem<`the query key ${Key} is not declared`> } }
  : never
