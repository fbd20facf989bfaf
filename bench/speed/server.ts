// One of the servers of the load test, in a process of its own.
import { serve } from '@hono/node-server'
import { Hono } from 'hono'
import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
import { definitionsOf } from '../github.js'
import { colonSpec, routes } from './samples.js'

function named(base: string | undefined): Hono {
  const app = createApp(defineRoutes().add(definitionsOf(routes)), { base })
  for (const { name } of routes) app.handle(name, (c, route) => c.json({ name, params: route.params }))
  return app.toApp()
}

/** As a careful user would write it by hand: a value of the wrong type is no match. */
function typed(): Hono {
  const app = new Hono()
  for (const { name, method, spec } of routes) {
    const pattern = spec
      .replace(/\[Int\]/g, '{-?[0-9]+}')
      .replace(/\[Enum\[(.*?)\]\]/g, (_, list) => `{${list.replaceAll(',', '|')}}`)
    app.on(method, pattern, (c) => c.json({ name, params: c.req.param() }))
  }
  return app
}

function plain(): Hono {
  const app = new Hono()
  for (const { name, method, spec } of routes)
    app.on(method, colonSpec(spec), (c) => c.json({ name, params: c.req.param() }))
  return app
}

const [, , kind] = process.argv
const apps = { plain, typed, named: () => named(undefined), based: () => named('https://example.com') }
const app = apps[kind as keyof typeof apps]()

serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, ({ port }) => process.send?.(port))

process.on('message', () => {
  globalThis.gc?.()
  process.send?.(process.memoryUsage().heapUsed / 2 ** 20)
})
process.on('disconnect', () => process.exit())
