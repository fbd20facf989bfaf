// What answers a route.
import type { MiddlewareHandler } from 'hono'
import { fail, show } from '../errors.js'
import type { RouteCallback } from './serve/entry.js'
import type { View } from './view.js'

export interface Steps {
  readonly middleware: readonly MiddlewareHandler[]
  readonly handler: RouteCallback
}

export interface Binding extends Steps {
  readonly view: View
}

const isFunction = (value: unknown): boolean => typeof value === 'function'

/** Reads the end of a call: `[middleware]?, handler`. */
export function toSteps(name: string, rest: readonly unknown[]): Steps {
  const [middleware, handler] = rest.length === 1 ? [[], rest[0]] : rest
  if (rest.length > 2 || !Array.isArray(middleware) || !middleware.every(isFunction) || !isFunction(handler)) {
    fail(
      'missing-handler',
      `the route ${show(name)} needs a handler as its last argument, and any middleware in a list before it`,
    )
  }
  return { middleware: [...middleware], handler: handler as RouteCallback }
}

export function toMiddleware(given: readonly unknown[], call: string): MiddlewareHandler[] {
  if (!given.length || !given.every(isFunction)) fail('missing-handler', `use needs one or more functions: ${call}`)
  return given as MiddlewareHandler[]
}
