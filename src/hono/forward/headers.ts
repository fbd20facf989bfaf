// The response headers across a forward. Hono would let those on the context beat the target's, and drop its cookies.
import type { Context } from 'hono'
import { attempt } from '../../values/custom.js'

/** Takes the answer so far off the context, and gives its headers. */
export function takeHeaders(c: Context): Headers {
  const headers = new Headers(c.newResponse(null).headers)
  c.res = undefined
  c.finalized = false
  // Hono keeps those that were set before `c.res` was first read in a place of their own.
  for (const name of [...c.newResponse(null).headers.keys()]) c.header(name, undefined)
  return headers
}

export function putHeaders(c: Context, headers: Headers): void {
  for (const [name, value] of headers) c.header(name, value, { append: true })
}

/** Adds `earlier` to the target's headers. Of two cookies with one name, a browser keeps the later. */
function addEarlier(own: Headers, earlier: Headers): void {
  const later = own.getSetCookie()
  const cookies = new Set([...earlier.getSetCookie().filter((cookie) => !later.includes(cookie)), ...later])
  for (const [name, value] of earlier) if (!own.has(name)) own.set(name, value)
  own.delete('set-cookie')
  for (const cookie of cookies) own.append('set-cookie', cookie)
}

/** A copy can be changed, and shares nothing with the context. An upgrade must stay the runtime's own. */
export const detached = (answer: Response): Response =>
  answer.status === 101 ? answer : new Response(answer.body, answer)

/** Makes `given` the answer, with those headers of the context that it does not set itself. */
export function answerWith(c: Context, given: Response): void {
  const answer = detached(given)
  const earlier = takeHeaders(c)
  // Some runtimes lock the headers of an upgrade.
  attempt(() => addEarlier(answer.headers, earlier))
  c.res = answer
}
