import { serve } from '@hono/node-server'
import type { Hono } from 'hono'

type App = Pick<Hono, 'fetch'>

/**
 * Serves on loopback, at `PORT` or 3000, and prints the address. `PORT=0` takes any free port, so the app is made once
 * the port is known.
 */
export function listen(appAt: (port: number) => App): void {
  const port = Number(process.env.PORT ?? 3000)
  let app: App
  serve({ fetch: (request, env) => app.fetch(request, env), port, hostname: '127.0.0.1' }, (address) => {
    console.log(`Listening on http://127.0.0.1:${address.port}`)
    app = appAt(address.port)
  }).on('error', (error) => {
    console.error(`Cannot listen on port ${port}; set PORT to another. ${error.message}`)
    process.exitCode = 1
  })
}
