// `route()` wraps each entry of an app that has an `onError`. Around an entry that only lets a request by, that wrapper
// would catch the errors of the outer app's later routes and answer for them. So it goes inside the gate instead.
import type { Handler, Hono } from 'hono'
import type { RouterRoute } from 'hono/types'
import { baseClassOf, listingApp } from '../insides.js'
import { type Gate, gate, gateOf } from '../request/gate.js'

type Copy = (entry: RouterRoute, index: number, all: RouterRoute[]) => unknown

export function scopeErrorHandler(app: Hono): void {
  const Base = baseClassOf(app)
  const standard: unknown = Reflect.get(listingApp(Base), 'errorHandler')

  /** The same gate, with Hono's own wrapper around what it runs once it has taken a request. */
  function scoped(entry: RouterRoute, parts: Gate): Handler {
    const source = Object.create(app, { routes: { value: [{ ...entry, handler: parts.respond ?? entry.handler }] } })
    const [wrapped] = listingApp(Base).route('/', source).routes
    return gate({ ...parts, respond: wrapped?.handler as Handler }, entry.handler)
  }

  /** Only the callback of `route()` asks for the app's error handler. Any other sees the entries as they are. */
  function map(this: RouterRoute[], copy: Copy): unknown[] {
    const value: unknown = Reflect.get(app, 'errorHandler')
    const restore = (): unknown => Object.defineProperty(app, 'errorHandler', { value, writable: true })
    return Array.from(this, (entry, index) => {
      const { handler } = entry
      const parts = gateOf(handler)
      if (!parts || value === standard) return copy(entry, index, this)
      let isCopied = false
      function get(): unknown {
        restore()
        isCopied = true
        entry.handler = scoped(entry, parts as Gate)
        return standard
      }
      Object.defineProperty(app, 'errorHandler', { get })
      try {
        return copy(entry, index, this)
      } finally {
        restore()
        if (isCopied) entry.handler = handler
      }
    })
  }
  Object.defineProperty(app.routes, 'map', { value: map, configurable: true })
}
