// What the type of an app knows of its handlers. The client reads it, so nothing here imports Hono.
// The facts are plain object types: their members are worked out only when read, and a declaration file needs no
// name of ours to hold them.
import type { IntersectOf } from 'ts-toolbelt/out/Union/IntersectOf.js'

/** One thing that a route may answer. `format` is Hono's: `'json'`, `'text'`, `'body'` or `'redirect'`. */
export interface Answer {
  readonly status: number
  readonly format: string
  readonly body: unknown
}

/** A route with a handler. `input` is what its validators take, by target. */
export interface Endpoint {
  readonly name: string
  readonly input: unknown
  readonly answers: unknown
}

/** Middleware for the routes whose names extend `names`. */
export interface Guard {
  readonly names: string
  readonly env: unknown
  readonly valid: unknown
  readonly answers: unknown
}

// The parameters are unused on purpose. They can be inferred, and yet never stand in the way of an assignment, so an
// app stays assignable to what it was before a handler was bound, and back.
// biome-ignore lint/suspicious/noEmptyInterface: as above
export interface Bindings<_Served, _Guards> {}

export declare const bindingsKey: unique symbol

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

/** The guards that run for every route in `Name`. */
export type Covering<Guards extends Guard, Name> = Guards extends unknown
  ? [Name] extends [Guards['names']]
    ? Guards
    : never
  : never

export type EndpointsByName<Served extends Endpoint> = { [Each in Served as Each['name']]: Each }

/** What the validators of some middleware take. */
export type InputOf<Valid> = IntersectOf<Valid extends { in: infer Taken } ? Taken : never>

/** An answer of which the types know nothing. */
export type AnyAnswer = { status: number; format: string; body: unknown }

/** The answers among what a function gives that Hono has typed. */
// biome-ignore format: one case a line
export type TypedAnswers<Result> =
  unknown extends Result ? never :
  Result extends { _data: infer Body; _status: infer Status; _format: infer Format } ? { status: Status; format: Format; body: Body } :
  Result extends Promise<infer Later> ? TypedAnswers<Later> :
  never

export declare const redirectKey: unique symbol

/** The answers of a handler. A plain `Response` may be anything. */
// biome-ignore format: one case a line
export type HandlerAnswers<Result> =
  Result extends { _data: infer Body; _status: infer Status; _format: infer Format } ? { status: Status; format: Format; body: Body } :
  Result extends Promise<infer Later> ? (unknown extends Later ? { status: number; format: string; body: unknown } : HandlerAnswers<Later>) :
  typeof redirectKey extends keyof Result ? { status: 302 | 303; format: 'redirect'; body: undefined } :
  { status: number; format: string; body: unknown }

/** The endpoint of a route; one that takes and answers anything, where the type of the app knows of no handler. */
export type EndpointOf<Found> = [Found] extends [Endpoint]
  ? Found
  : { name: string; input: unknown; answers: AnyAnswer }

/** All that a route's validators take. */
export type RouteInput<Own extends Endpoint, Guards extends Guard> = Own['input'] & InputOf<Guards['valid']>

/** All that a route answers, with the 400 of a declared query. */
export type RouteAnswers<Own extends Endpoint, Guards extends Guard, Query> =
  Own['answers'] | Guards['answers'] | (Query extends undefined ? never : { status: 400; format: 'text'; body: string })
