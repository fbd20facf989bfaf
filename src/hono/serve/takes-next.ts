// Hono's own handlers, such as `upgradeWebSocket(…)` and `serveStatic(…)`, call their second argument as `next`.
// Only they get a `route` that is also a function: templates and `JSON.stringify` treat a function differently.
import type { Next } from 'hono'

const FIRST_TWO_PARAMS = /^[^(=]*\(\s*([\w$]+)\s*,\s*([\w$]+)\s*[,)]/

/** Whether the source calls its second parameter, hands it on with the context, or names it `next`. */
export function takesNext(handler: object): boolean {
  const source = Function.prototype.toString.call(handler)
  const [head, ...names] = FIRST_TWO_PARAMS.exec(source) ?? []
  if (!head) return false
  const [context, second] = names.map((name) => name.replaceAll('$', '\\$'))
  const use = new RegExp(`(?<![\\w$.])${second}\\s*\\(|\\(\\s*${context}\\s*,\\s*${second}\\s*\\)`)
  return second === 'next' || use.test(source.slice(head.length))
}

export const alsoNext = (route: object, next: Next): object =>
  Object.defineProperties(next, Object.getOwnPropertyDescriptors({ ...route, toJSON: () => route }))
