// What only a Worker has: `request.cf`, and a WebSocket that rides on the response.
import { Hono } from 'hono'
import { upgradeWebSocket } from 'hono/cloudflare-workers'
import { createApp } from 'uri-for-route/hono'

const echo = upgradeWebSocket((c) => ({
  onMessage: ({ data }, socket) => socket.send(JSON.stringify({ data, params: c.req.param() })),
}))

const site = createApp()
  .get('room', '/rooms/:room-id[Int].:format', [echo], (c) => c.text('Upgrade required', 426))
  .get('lobby', '/lobby/:guest', (_, route) => route.forward('room', { 'room-id': 7, format: 'json' }))
  .get('porch', '/porch', (c, route) => {
    // Hono then builds the answer anew, which could lose its socket.
    c.header('x-porch', '1')
    return route.forward('lobby', 'ada')
  })
  .any('where', '/where', async (c) => c.json({ country: c.req.raw.cf?.country, body: await c.req.text() }))
  .any('ask', '/ask', (_, route) => route.forward('where'))
  .post('read', '/read', async (c, route) => {
    await c.req.text()
    return route.forward('ask')
  })
  .toApp()

export default new Hono().use((_, next) => next()).route('/app', site)
