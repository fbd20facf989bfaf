import type { RouteErrorCode } from '../errors.js'

// Any value from ../errors.ts would bring its `RouteError` class into a bundle that has no table.
export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

// Registered, so that `instanceof` holds between an imported and a required copy of this package.
const BRAND = Symbol.for('uri-for-route/ResponseError')

/** What `data` throws for a response that is not 2xx. The body of `response` is unread. */
export interface ResponseError extends Error {
  readonly response: Response
  /** The name of the route that was called. */
  readonly route?: string | undefined
  /** The parsed body if it is JSON or text, and `undefined` if it is neither or could not be read. */
  readonly data?: unknown
}

// The constructor gives no `data`, so that a subclass may declare its own as a field, a getter or a method.
export const ResponseError: Omit<ErrorConstructor, 'prototype'> & {
  new (message: string, response: Response, route?: string): Omit<ResponseError, 'data'>
  readonly prototype: ResponseError
  [Symbol.hasInstance](value: unknown): boolean
} = class ResponseError extends Error {
  override name = 'ResponseError'
  declare readonly response: Response

  constructor(message: string, response: Response, route?: string) {
    super(message)
    Object.assign(this, { response, route, [BRAND]: true })
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // A subclass inherits this method, and must not claim every ResponseError.
    // biome-ignore lint/complexity/noThisInStatic: as above
    return this === ResponseError ? isObject(value) && BRAND in value : super[Symbol.hasInstance](value)
  }
}

/** Throws a `RouteError` as link functions do: `instanceof` knows it by its symbol, so a bundle needs no class. */
export function fail(code: RouteErrorCode, message: string): never {
  const error = { name: 'RouteError', code, [Symbol.for('uri-for-route.RouteError')]: true }
  throw Object.assign(Error(message), error)
}

/** Rejects a misspelt key where no compiler has. */
export function checkKeys(given: unknown, ...known: string[]): void {
  for (const key of isObject(given) ? Object.keys(given) : [given]) {
    if (key != null && !known.includes(key as string))
      fail('bad-spec', `"${key}" is not an option; give ${known.join(', ')}`)
  }
}
