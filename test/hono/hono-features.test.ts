import { sValidator } from '@hono/standard-validator'
import { expectTypeOf } from 'expect-type'
import { Hono } from 'hono'
import { showRoutes } from 'hono/dev'
import { createMiddleware } from 'hono/factory'
import { ssgParams, toSSG } from 'hono/ssg'
import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import type { Loose } from '../support/loose.js'
import { table } from '../support/loose.js'
import { echoApp, jsonOf, statusOf, textOf } from '../support/serve.js'

test('validators and middleware give a handler their types', async () => {
  const signedIn = createMiddleware<{ Variables: { user: string } }>(async (c, next) => {
    c.set('user', 'ada')
    await next()
  })
  const app = createApp(defineRoutes().post('save', '/doc/:id[Int].:fmt'), {
    app: new Hono<{ Bindings: { REGION: string } }>(),
  })
    .handle(
      'save',
      [
        signedIn,
        sValidator('json', z.object({ title: z.string() })),
        sValidator('param', z.object({ id: z.string(), fmt: z.literal('md') })),
      ],
      (c, route) => {
        expectTypeOf(c.req.valid('json')).toEqualTypeOf<{ title: string }>()
        expectTypeOf(c.get('user')).toEqualTypeOf<string>()
        expectTypeOf(c.env.REGION).toEqualTypeOf<string>()
        expectTypeOf(c.req.param('fmt')).toEqualTypeOf<string>()
        expectTypeOf(route.params).toEqualTypeOf<{ id: number; fmt: string }>()
        return c.json([c.req.valid('json'), c.req.valid('param'), c.get('user'), c.env.REGION])
      },
    )
    .toApp()
  const post = (path, body) =>
    app.request(
      path,
      { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': 'application/json' } },
      { REGION: 'eu' },
    )
  expect(await (await post('/doc/1.md', { title: 'a' })).json()).toEqual([
    { title: 'a' },
    { id: '1', fmt: 'md' },
    'ada',
    'eu',
  ])
  expect([
    (await post('/doc/1.md', {})).status,
    (await post('/doc/1.txt', { title: 'a' })).status,
    (await post('/doc/x.md', {})).status,
  ]).toEqual([400, 400, 404])
})

test("c.req.param() gives the route's values and the mount's, and later routes their own", async () => {
  const site = createApp()
    .get('plain', '/plain/:id', (c) => c.json(c.req.param()))
    .get('mixed', '/mixed/:user-id/:a.:b/:c?', (c, route) =>
      route.params.a === 'pass' ? route.pass() : c.json(c.req.param()),
    )
    .toApp()
    .get('/mixed/:x/:y', (c) => c.json(c.req.param()))
  const app = new Hono().route('/:tenant', site)
  expect(await jsonOf(app, '/t/plain/a%2F%2525')).toEqual({ tenant: 't', id: 'a/%25' })
  expect(await jsonOf(app, '/t/mixed/1/x%20y.z')).toEqual({ tenant: 't', 'user-id': '1', a: 'x y', b: 'z' })
  expect(await jsonOf(app, '/t/mixed/1/pass.z')).toEqual({ tenant: 't', x: '1', y: 'pass.z' })
})

test('plain routes keep their order, and middleware resumes after onError', async () => {
  const hono = new Hono().get('/u/before', (c) => c.text('before'))
  const app = createApp(undefined, { app: hono })
    .get('user', '/u/:name', (c) => c.text('ours'))
    .get('broken', '/broken/:a?', [(c, next) => next().then(() => c.header('x-error', c.error?.message))], () => {
      throw new Error('down')
    })
    .toApp()
    .get('/u/after', (c) => c.text('after'))
    .get('/after', (c) => c.text('after'))
    .onError((_, c) => c.text('sorry', 500))
    .notFound((c) => c.text('lost', 404))
  expect(await Promise.all(['/u/before', '/u/after', '/after', '/x'].map((url) => textOf(app, url)))).toEqual([
    'before',
    'ours',
    'after',
    'lost',
  ])
  const response = await app.request('/broken')
  expect([await response.text(), response.headers.get('x-error')]).toEqual(['sorry', 'down'])
})

test('strict: false takes a trailing slash, and still serves a spec that has one', async () => {
  const routes = table().get('user', '/user/:id[Int]').get('docs', '/docs/')
  const [loose, strict] = [false, true].map((strict) => echoApp(routes, { app: new Hono({ strict }) }))
  const statuses = (app) => Promise.all(['/user/1', '/user/1/', '/docs/'].map((url) => statusOf(app, url)))
  expect([await statuses(loose), await statuses(strict), await statusOf(strict, '/docs')]).toEqual([
    [200, 200, 200],
    [200, 404, 200],
    404,
  ])
})

const pages = () =>
  createApp()
    .get('home', '/', (c) => c.html('home'))
    .get('settings', '/settings/?', (c) => c.html('settings'))
    .get('post', '/post/:id[Int]', [ssgParams([{ id: '1' }, { id: '2' }])], (c, route) =>
      c.html(`post ${route.params.id}`),
    )
    .get('tags', '/tags/:tag?', (c) => c.html('tags'))
    .post('save', '/save/:name', (c) => c.text(''))
    .toApp()

test('showRoutes lists each page once', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  showRoutes(pages(), { colorize: false })
  const lines = log.mock.calls.map(([line]) => line.replace(/ +/, ' '))
  log.mockRestore()
  expect(lines).toEqual([
    'GET /',
    'GET /settings',
    'GET /post/:id{-?[0-9]+}',
    'GET /tags',
    'GET /tags/:tag?',
    'POST /save/:name',
  ])
})

test.each(['', '/en'])('toSSG writes static pages, and those of ssgParams, under "%s"', async (mount) => {
  const files = {}
  const writeFile = async (path, text) => {
    files[path] = text
  }
  await toSSG(mount ? new Hono().route(mount, pages()) : pages(), { writeFile, mkdir: async () => {} }, { dir: 'out' })
  expect(files).toEqual({
    [`out${mount || '/index'}.html`]: 'home',
    [`out${mount}/settings.html`]: 'settings',
    [`out${mount}/tags.html`]: 'tags',
    [`out${mount}/post/1.html`]: 'post 1',
    [`out${mount}/post/2.html`]: 'post 2',
  })
})

test.each([
  ['typed values', '[Slug]', ''],
  ['untyped values', '', ''],
  ['a mount', '[Slug]', '/m'],
])('toSSG writes each translation with the values of its own locale, for %s', async (_, type, mount) => {
  const values = ssgParams([
    { locale: 'en', slug: 'hello' },
    { locale: 'de', slug: 'hallo' },
    { slug: 'both' },
  ] as never)
  const page = (c) => c.html('')
  const app = (createApp() as Loose)
    .get('post', { en: `/posts/:slug${type}`, de: `/texte/:slug${type}` }, [values], page)
    .get('same', { en: `/:locale/s/:slug${type}`, de: `/:locale/s/:slug${type}` }, [values], page)
    .toApp()
  const nothing = async () => {}
  const { files } = await toSSG(
    mount ? new Hono().route(mount, app) : app,
    { writeFile: nothing, mkdir: nothing },
    { dir: 'out' },
  )
  const paths = ['de/s/hallo', 'en/s/hello', 'posts/both', 'posts/hello', 'texte/both', 'texte/hallo']
  expect(files.sort()).toEqual(paths.map((path) => `out${mount}/${path}.html`))
})
