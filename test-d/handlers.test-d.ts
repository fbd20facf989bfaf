import { sValidator } from '@hono/standard-validator'
import type { Env, Handler, MiddlewareHandler } from 'hono'
import { hc } from 'hono/client'
import { cors } from 'hono/cors'
import { createMiddleware } from 'hono/factory'
import type { UpgradeWebSocket } from 'hono/ws'
import { expectType } from 'tsd'
import { defineRoutes } from 'uri-for-route'
import type { ClientData } from 'uri-for-route/client'
import { createApp, defineHandlers } from 'uri-for-route/hono'
import { z } from 'zod'

type User = { Variables: { user: string } }
const signedIn = createMiddleware<User>((_, next) => next())
const Title = z.object({ title: z.string() })
const title = sValidator('json', Title)

// Hono's own handlers, as each of its adapters declares them.
declare const upgradeWebSocket: UpgradeWebSocket
declare const serveStatic: <E extends Env = Env>(options: { root: string }) => MiddlewareHandler<E>
const socket = upgradeWebSocket(() => ({}))

const routes = defineRoutes().get('ws', '/ws/:room').get('chat', '/chat').get('files', '/files/**')
const chat = defineHandlers(routes)
  .handle('chat', [signedIn], socket)
  .handle('files', serveStatic({ root: './' }))
const app = createApp(routes)
  .use('*', async (c, next) => (c.req.path ? next() : c.text('', 401)))
  .handle(
    'ws',
    upgradeWebSocket((c) => ({ onMessage: (event, ws) => ws.send(`${c.req.path}${event.data}`) })),
  )
  .handleAll(chat)
  .get('a', '/a', socket)
  .get('b', '/b', { query: { n: 'Int' } }, socket)
  .get(
    'c',
    '/c',
    {},
    [signedIn, (_, next) => next()],
    upgradeWebSocket(() => ({})),
  )
  .get('d', '/d', (c) => upgradeWebSocket(c, {}))
  .get('assets', '/assets/:name', [cors()], serveStatic({ root: './' }))
  .get('icon', '/icon', serveStatic({ root: './' }))
  .toApp()

const client = hc<typeof app>('/')
expectType<WebSocket>(client.ws[':room'].$ws({ param: { room: 'a' } }))
expectType<WebSocket>(client.chat.$ws())
expectType<WebSocket>(client.a.$ws())
expectType<WebSocket>(client.b.$ws({ query: { n: '1' } }))
expectType<WebSocket>(client.c.$ws())
expectType<WebSocket>(client.d.$ws())
client.icon.$get()
// @ts-expect-error it is no WebSocket
client.icon.$ws()

declare const greet: Handler<User, string, Record<never, never>, Response>
createApp(routes).handle('chat', [signedIn], greet)
// @ts-expect-error nothing sets the variable that it reads
createApp(routes).handle('chat', greet)
// @ts-expect-error nor does anything here
createApp().get('chat', '/chat', greet)
// @ts-expect-error it makes middleware, and is not called
createApp(routes).handle('files', serveStatic)

// A wrapped handler has the types of a bare one, in every form of call.
declare const traced: <Given>(handler: Given) => Given
const posts = defineRoutes().post('save', '/save/:id[Int]')
const wrapped = createApp(posts)
  .use(
    '*',
    createMiddleware<{ Variables: { id: number } }>((_, next) => next()),
  )
  .handle(
    'save',
    [signedIn, sValidator('json', Title), (c, next) => c.req.valid('json').title && next()],
    traced((c, route) => {
      expectType<string>(c.var.user)
      expectType<number>(c.var.id)
      expectType<{ title: string }>(c.req.valid('json'))
      expectType<{ id: number }>(route.params)
      return c.json({ saved: true }, 200)
    }),
  )
  .get(
    'a',
    '/a/:id[Int]',
    traced((c, route) => {
      expectType<number>(c.var.id)
      expectType<{ id: number }>(route.params)
      return c.text('')
    }),
  )
  .get(
    'b',
    '/b',
    { query: { n: 'Int' } },
    traced((c, route) => {
      expectType<number>(c.var.id)
      expectType<{ n: number }>(route.query)
      return c.json({ b: 1 }, 200)
    }),
  )
  .post(
    'c',
    '/c/:id[Int]',
    [title],
    traced((c, route) => {
      expectType<{ title: string }>(c.req.valid('json'))
      expectType<{ id: number }>(route.params)
      return c.text('')
    }),
  )
  .post(
    'd',
    '/d',
    { query: { n: 'Int' } },
    [sValidator('json', Title), (_, next) => next()],
    traced((c, route) => {
      expectType<{ title: string }>(c.req.valid('json'))
      expectType<{ n: number }>(route.query)
      return c.text(route.pathForRoute('save', 1))
    }),
  )
expectType<{ saved: true }>({} as ClientData<typeof wrapped, 'save'>)
expectType<{ b: number }>({} as ClientData<typeof wrapped, 'b'>)

defineHandlers(posts)
  .use(signedIn)
  .handle(
    'save',
    traced((c, route) => {
      expectType<string>(c.var.user)
      expectType<{ id: number }>(route.params)
      return c.text('')
    }),
  )
  .handle(
    'save',
    [sValidator('json', Title)],
    traced((c) => {
      expectType<string>(c.var.user)
      expectType<{ title: string }>(c.req.valid('json'))
      return c.text('')
    }),
  )

// Inline middleware sees an inline validator, wherever the handler is written.
declare const saved: () => Response
createApp(posts).handle('save', [sValidator('json', Title), (c, next) => c.req.valid('json').title && next()], saved)
