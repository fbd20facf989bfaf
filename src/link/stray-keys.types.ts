// The compiler rejects an unknown key only in an object that is written inline. A variable may have further keys, such
// as those of another route's query, and the link would then throw.
import type { OneOf, Problem } from '../problem.types.js'
import type { AnyRoute } from '../spec/route.types.js'
import type { IsOpen, QueryKey } from '../values/query.types.js'

type KeyNames<Query> = Extract<Exclude<Query, undefined>, QueryKey>['name']

/** A link ignores a key whose value is `null` or `undefined`. */
export type MayHaveValue<Value> = unknown extends Value ? true : [Value] extends [null | undefined] ? false : true

// biome-ignore format: one case a line
type Stray<Given, Key> =
  string extends Key ? never :
  Key extends keyof Given & string ? (MayHaveValue<Given[Key]> extends true ? Key : never) :
  never

/** The keys of a query that the route would reject. */
// biome-ignore format: one case a line
export type StrayKeys<Given, Query> =
  IsOpen<Query> extends true ? never :
  Given extends object ? Stray<Given, Exclude<keyof Given, KeyNames<Query>>> :
  never

export type WithStrayKey<Keys, Key extends string = OneOf<Keys> & string> = [Key] extends [unknown]
  ? { query?: { [_ in Key]?: Problem<`the query key ${Key} is not declared`> } }
  : never

// The props of a component cannot see the type of their value, so they name the keys to keep out. A query that shares
// no key with the route's does not fit it anyway, so only those that do are looked at.

/** For each query key of a table, the keys that some route declares beside it. */
export type KeysBeside<Routes extends AnyRoute> = {
  [Each in Routes as KeyNames<Each['query']>]: KeyNames<Each['query']>
}

// Not exported, so that an error shows this name and a user's declaration file does not need it.
type KeysOfOtherRoutes<Keys extends string> = { [_ in Keys]?: undefined }

type Without<Shape, Keys> = [Keys] extends [never] ? Shape : Shape & KeysOfOtherRoutes<Keys & string>

/** The type `Shape` of a route's query, which the query of another route no longer fits. */
export type OwnQuery<Shape, Query, Beside> =
  IsOpen<Query> extends true ? Shape : Without<Shape, Exclude<Beside[KeyNames<Query> & keyof Beside], KeyNames<Query>>>
