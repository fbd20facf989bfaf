import { serve } from '@hono/node-server'
import type { Hono } from 'hono'

/** Serves on loopback, at `PORT` or 3000, and prints the address. `PORT=0` takes any free port. */
export function listen({ fetch }: Pick<Hono, 'fetch'>): void {
  const port = Number(process.env.PORT ?? 3000)
  serve({ fetch, port, hostname: '127.0.0.1' }, (address) =>
    console.log(`Listening on http://127.0.0.1:${address.port}`),
  ).on('error', (error) => {
    console.error(`Cannot listen on port ${port}; set PORT to another. ${error.message}`)
    process.exitCode = 1
  })
}
