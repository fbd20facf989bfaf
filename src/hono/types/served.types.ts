// What the type of an app knows of its handlers. The client reads it, so nothing here imports Hono.
// The facts are plain object types: their members are worked out only when read, and a declaration file needs no
// name of ours to hold them.

import type { IntersectOf } from 'ts-toolbelt/out/Union/IntersectOf.js'
import type { NameOf } from '../../problem.types.js'
import type { Keys } from '../../shared.types.js'
import type { IsAlwaysValid } from '../../values/query.types.js'

/** One thing that a route may answer. `format` is Hono's: `'json'`, `'text'`, `'body'` or `'redirect'`. */
export interface Answer {
  readonly status: number
  readonly format: string
  readonly body: unknown
}

/** For constraints alone. */
// biome-ignore lint/suspicious/noExplicitAny: `unknown` would have to be narrowed again, at a cost, wherever it is read
export type Unchecked = any

/** A route with a handler. `input` is what its validators take, by target, and `answers` is a union of `Answer`. */
export interface Endpoint {
  readonly name: string
  /** What `handleAll` put before the name that a module has for the route. */
  readonly prefix: string
  readonly input: unknown
  readonly answers: Unchecked
}

/** Middleware for the routes whose names extend `names` and not `except`. */
export interface Guard {
  readonly names: string
  readonly except: string
  /** Its patterns that matched no route when `use` was called. */
  readonly unmatched: string
  readonly env: unknown
  readonly valid: unknown
  /** What its validators take, or `never`. Unlike `valid`, it names no type of Hono's, which a frontend may lack. */
  readonly input: unknown
  readonly answers: Unchecked
}

/** An app stays assignable to what it was before a handler was bound, and back. */
export type Bindings<Served, Guards> = UriForRoute.Bindings<Served, Guards>

export declare const bindingsKey: Keys['bindings']

/**
 * Signatures take an app's endpoints through this, as `this`. Written into a signature, the object types in them
 * would all be walked at each call.
 */
export interface Bound<Served, Guards = unknown> {
  readonly [bindingsKey]: Bindings<Served, Guards>
}

/** The `this` of a detached call. */
// biome-ignore lint/suspicious/noConfusingVoidType: the checker gives it this type, which `undefined` would refuse
export type Detached = void

/** `Checked`. The branch that is never taken widens its constraint to `string`, which spares a scan of all names. */
export type AnyName<Name, Checked> = [Name] extends [unknown] ? Checked : Name

/** The names that two sets share. Two prefix patterns share some only if one of them contains the other. */
export type Overlap<One, Other> = Extract<One, Other> | Extract<Other, One>

/** The guards that run for every route in `Name`. */
export type Covering<Guards extends Guard, Name> = Guards extends unknown
  ? [Name, Overlap<Name, Guards['except']>] extends [Guards['names'], never]
    ? Guards
    : never
  : never

type Unbound = { name: string; prefix: ''; input: unknown; answers: { status: number; format: string; body: unknown } }

/** A route whose handler the type of the app does not know takes and answers anything. */
export type EndpointsByName<Served extends Endpoint> = { [Each in Served | Unbound as NameOf<Each>]: Each }

/** What each validator takes. */
export type TakenBy<Valid> = Valid extends { in: infer Taken } ? Taken : never

/** What the validators of some middleware take. */
export type InputOf<Valid> = IntersectOf<TakenBy<Valid>>

/** Hono's `TypedResponse`. */
export interface Typed {
  readonly _status: unknown
  readonly _format: unknown
  readonly _data: unknown
}

/** Nothing, for a result of `any`. */
type AnswerOf<Status, Format, Body> = unknown extends Status ? never : { status: Status; format: Format; body: Body }

/** The answers among what a function gives that Hono has typed. */
// biome-ignore format: one case a line
export type TypedAnswers<Result> =
  unknown extends Result ? never :
  Result extends Typed ? AnswerOf<Result['_status'], Result['_format'], Result['_data']> :
  Result extends Promise<infer Later> ? TypedAnswers<Later> :
  never

export declare const redirectKey: Keys['redirect']

/** All that a route's validators take. */
export type RouteInput<Taken, Guards extends Guard> = Taken & IntersectOf<Guards['input']>

/** What a route answers besides its endpoint: through its guards, and the 400 of a declared query. */
export type OtherAnswers<Guards extends Guard, Query> =
  | Guards['answers']
  | (Query extends undefined
      ? never
      : IsAlwaysValid<Query, unknown> extends true
        ? never
        : { status: 400; format: 'text'; body: string })
