// Apps whose types are written out, and apps that are built over several statements.

import { sValidator } from '@hono/standard-validator'
import { type Context, Hono, type MiddlewareHandler } from 'hono'
import { defineRoutes, type QueryKey, type Route, type RouteTable } from 'uri-for-route'
import { createApp, type RouteApp } from 'uri-for-route/hono'
import { z } from 'zod'
import { equal } from './expect.js'

type Env = { Variables: { user: string } }
type A = Route<'a', '/a'>
type B = Route<'b', '/b/:id[Int]'>

const routes = defineRoutes().get('a', '/a').post('b', '/b/:id[Int]')
const method = (c: Context) => c.text(c.req.method)
const stamp: MiddlewareHandler = async (c, next) => {
  await next()
  c.header('x-stamp', '1')
}
const textOf = async (app: Pick<Hono, 'request'>, path: string, method = 'GET') =>
  (await app.request(path, { method })).text()

export const empty: RouteApp = createApp()
const verbs: [string, RouteApp<A>][] = [
  ['GET', createApp().get('a', '/a', method)],
  ['POST', createApp().post('a', '/a', [stamp], method)],
  ['PUT', createApp().put('a', '/a', {}, method)],
  ['PATCH', createApp().patch('a', '/a', {}, [stamp], method)],
  ['DELETE', createApp().delete('a', '/a', (c) => c.text('DELETE'))],
  ['DELETE', createApp().del('a', '/a', method)],
  ['OPTIONS', createApp().options('a', '/a', method)],
  ['POST', createApp().any('a', '/a', method)],
  ['PUT', createApp().any('a', '/a', { methods: ['PUT'] }, method)],
]
for (const [verb, builder] of verbs) {
  const app: Hono = builder.toApp()
  equal(await textOf(app, '/a', verb), verb)
}

export const declared: RouteApp<A | Route<'q', '/q', QueryKey<'n', 'Int'>>> = createApp()
  .post('a', '/a', (c) => c.json({ a: 1 }, 201))
  .get('q', '/q', { query: { n: 'Int' } as const, headers: { accept: /text/ } }, [stamp], (c, route) =>
    c.text(route.pathForRoute('q', { n: route.query.n + 1 }) + route.pathForRoute('a')),
  )
const answer = await declared.toApp().request('/q?n=1', { headers: { accept: 'text/plain' } })
equal([await answer.text(), answer.headers.get('x-stamp')], ['/q?n=2/a', '1'])

export const table: RouteTable<A | B> = createApp().get('a', '/a', method).post('b', '/b/:id[Int]', method).routes
equal(table.uriForRoute('b', 1), '/b/1')

export const chained: RouteApp<A | B, unknown, never, Env> = createApp(routes, { app: new Hono<Env>() })
  .handle('a', (c) => c.json({ user: c.var.user ?? 'nobody' }))
  .handle('b', [stamp], (c, { params }) => c.json(params, 201))
export const withEnv: Hono<Env> = chained.toApp()
equal(await textOf(withEnv, '/a'), '{"user":"nobody"}')

export function makeApp(): Hono<Env> {
  return createApp(routes, { app: new Hono<Env>().basePath('/v1') })
    .handle('a', (c) => c.json({ a: 1 }))
    .handle('b', (c, route) => c.text(route.pathForRoute('a')))
    .toApp()
}
equal(await textOf(makeApp(), '/v1/b/1', 'POST'), '/v1/a')

let reassigned = createApp(routes)
reassigned = reassigned.handle('a', (c) => c.json({ a: 1 }))
reassigned = reassigned.handle('b', (c) => c.text('b'))
let served = reassigned.toApp()
equal(await textOf(served, '/b/1', 'POST'), 'b')
served = new Hono().route('/in', served)
equal(await textOf(served, '/in/a'), '{"a":1}')

// A variable that began with one handler takes an app with others.
let begun = createApp(routes).handle('a', (c) => c.json({ a: 1 }))
begun = begun.handle('b', (c) => c.text('b'))
equal(await textOf(begun.toApp(), '/a'), '{"a":1}')

const inPlace = createApp(routes)
for (const { name } of routes.list()) inPlace.handle(name, (c, route) => c.text(route.name))
equal(await textOf(inPlace.toApp(), '/b/1', 'POST'), 'b')

export const bindA = (app: RouteApp<A | B>): RouteApp<A | B> => app.handle('a', (c) => c.json({ a: 2 }))
export function finish<Each extends Route, Types, Defaults, AppEnv extends Env>(
  app: RouteApp<Each, Types, Defaults, AppEnv>,
): Hono<AppEnv> {
  return app.toApp()
}
export const start = <Each extends Route>(given: RouteTable<Each>): RouteApp<Each> => createApp(given)
equal(await textOf(bindA(start(routes).handle('b', method)).toApp(), '/a'), '{"a":2}')
const unannotated = createApp(routes, { app: new Hono<Env>() }).handle('a', method).handle('b', method)
equal(await textOf(finish(unannotated), '/a'), 'GET')

export const explicit = createApp<A | B, unknown, never, Env>(routes).handle('a', (c) => c.text(c.var.user ?? 'nobody'))
equal(await textOf(explicit.handle('b', method).toApp(), '/a'), 'nobody')

const validated = createApp()
  .post('a', '/a', [sValidator('json', z.object({ n: z.number() }))], (c) => c.json(c.req.valid('json').n + 1))
  .toApp()
const body = { method: 'POST', body: '{"n":1}', headers: { 'content-type': 'application/json' } }
equal(await (await validated.request('/a', body)).json(), 2)

// Plain routes may follow ours.
const mixed = createApp()
  .get('a', '/a', method)
  .toApp()
  .get('/plain', (c) => c.text('plain'))
equal(await textOf(mixed, '/plain'), 'plain')
