import { defineRoutes, RouteError } from 'uri-for-route'

// biome-ignore lint/suspicious/noExplicitAny: these tests call the package as JavaScript would
export type Loose = any

export const table = (options?): Loose => defineRoutes(options)

export const oneRoute = (spec, options?): Loose => table().get('r', spec, options)

/** The RouteError that `run` throws. Anything else fails the test. */
export function errorOf(run: () => unknown): RouteError {
  let result: unknown
  try {
    result = run()
  } catch (error) {
    if (error instanceof RouteError) return error
    throw error
  }
  throw new Error(`expected a RouteError, but got ${String(result)}`)
}

export const codeOf = (run: () => unknown) => errorOf(run).code

/** What `run` gives, or `undefined` for a RouteError. */
export function unlessRefused<Result>(run: () => Result): Result | undefined {
  try {
    return run()
  } catch (error) {
    if (error instanceof RouteError) return undefined
    throw error
  }
}
