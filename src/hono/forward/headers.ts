// The response headers that were set before a forward. The target starts with none, so that its own always win.
import type { Context } from 'hono'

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
export function addEarlier(own: Headers, earlier: Headers): void {
  const cookies = new Set([
    ...earlier.getSetCookie().filter((cookie) => !own.getSetCookie().includes(cookie)),
    ...own.getSetCookie(),
  ])
  const varied = new Set([earlier, own].flatMap((headers) => headers.get('vary')?.split(/\s*,\s*/) ?? []))
  for (const [name, value] of earlier) if (!own.has(name)) own.set(name, value)
  if (varied.size) own.set('vary', [...varied].join(', '))
  own.delete('set-cookie')
  for (const cookie of cookies) own.append('set-cookie', cookie)
}
