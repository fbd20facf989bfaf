import assert from 'node:assert/strict'
import { RouteError, type RouteErrorCode } from 'uri-for-route'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** Compiles only if the value has exactly the type `Wanted`, which rules out `any` and `never`. */
export function exactly<Wanted>() {
  return <Given>(value: Given, ..._differs: Same<Given, Wanted> extends true ? [] : [never]): Given => value
}

export function equal(actual: unknown, expected: unknown): void {
  // A clone has plain prototypes, which are no part of the promise.
  assert.deepEqual(structuredClone(actual), expected)
}

export function refuses(code: RouteErrorCode, action: () => unknown): void {
  assert.throws(action, (error) => error instanceof RouteError && error.code === code)
}
