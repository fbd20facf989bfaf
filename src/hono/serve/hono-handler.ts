// Hono's own handlers, such as `upgradeWebSocket(…)` and `serveStatic(…)`, call their second argument as `next`.
import type { RouteCallback } from '../binding.js'
import { secondArgumentUse } from '../guesses.js'

const ADVICE =
  "If this handler is Hono middleware, put it in the route's list: [middleware], (c, route) => route.pass()"

/** The engine's own error has no class and no properties of the user's, which a copy would lose. */
const isEngineError = (error: unknown): error is TypeError =>
  error instanceof TypeError && error.constructor === TypeError && Object.keys(error).length === 0

function explain(error: unknown): never {
  const mayBeNext = isEngineError(error) && /^[\w$]+(\[1\])? is not a function/.test(error.message)
  throw mayBeNext ? new TypeError(`${error.message}. ${ADVICE}`, { cause: error }) : error
}

/** Gives middleware a `route` that is also `next`. Every other handler gets the plain object. */
export function adaptHandler(handler: RouteCallback): RouteCallback {
  const use = secondArgumentUse(handler)
  if (use === 'calls') {
    return (c, route) => {
      const next = async (): Promise<void> => void (await (route as { pass(): unknown }).pass())
      const properties = Object.getOwnPropertyDescriptors({ ...route, toJSON: () => route })
      return handler(c, Object.defineProperties(next, properties))
    }
  }
  if (use !== 'unseen') return handler
  return (c, route) => {
    try {
      const result = handler(c, route)
      return result instanceof Promise ? result.catch(explain) : result
    } catch (error) {
      return explain(error)
    }
  }
}
