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

function plain(): Hono {
  const app = new Hono()
  for (const { name, method, spec } of routes)
    app.on(method, colonSpec(spec), (c) => c.json({ name, params: c.req.param() }))
  return app
}

const [, , kind] = process.argv
const app = kind === 'plain' ? plain() : named(kind === 'based' ? 'https://example.com' : undefined)

serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, ({ port }) => process.send?.(port))

process.on('message', () => {
  globalThis.gc?.()
  process.send?.(process.memoryUsage().heapUsed / 2 ** 20)
})
process.on('disconnect', () => process.exit())
