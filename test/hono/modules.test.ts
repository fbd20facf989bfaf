import { Hono } from 'hono'
import { methodOverride } from 'hono/method-override'
import { fromManifest } from 'uri-for-route'
import * as adapter from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { describe, expect, test } from 'vitest'
import { codeOf, errorOf, type Loose, table } from '../support/loose.js'
import { echoApp, jsonOf, statusOf, textOf } from '../support/serve.js'

const { createApp, defineHandlers, linksFor, matchFor, requireSignature, setLinkDefaults, signerFor }: Loose = adapter
const named = (c, route) => c.text(route.name)

describe('modules', () => {
  const feature = table().get('list', '').get('show', '/:id[Int]')
  const handlers = defineHandlers(feature)
    .handle('list', (_, route) => route.forward('show', 1))
    .handle('show', (c, { name, params, pathForRoute, isCurrent }) =>
      c.json([
        name,
        params,
        pathForRoute('list'),
        isCurrent('show'),
        linksFor(c, feature).pathForRoute('show', 2),
        matchFor(c, feature).name,
      ]),
    )

  test('middleware runs for the handlers after it, behind the guards and before their own', async () => {
    const routes = table().get('a', '/a').get('b', '/b')
    const mark = (label) => (c, next) => {
      c.header('x-ran', label, { append: true })
      return next()
    }
    const module = defineHandlers(routes)
      .withEnv()
      .handle('a', named)
      .use(mark('module'))
      .handle('b', [mark('own')], named)
    const app = createApp(routes).handleAll(module).use('*', mark('guard')).toApp()
    const ran = async (url) => (await app.request(url)).headers.get('x-ran')
    expect([await ran('/a'), await ran('/b')]).toEqual(['guard', 'guard, module, own'])
  })

  test("a feature keeps its own names under each prefix, and its links have the prefix's values", async () => {
    const routes = table()
      .prefix('/posts', feature, { name: 'posts.' })
      .prefix('/:org', (org) => org.prefix('/notes', feature, { name: 'notes.' }), { name: 'org.' })
    const app = createApp(routes).handleAll(handlers).toApp()
    expect(await jsonOf(app, '/posts')).toEqual(['show', { id: 1 }, '/posts', true, '/posts/2', 'show'])
    expect(await jsonOf(app, '/a%20b/notes')).toEqual([
      'show',
      { org: 'a b', id: 1 },
      '/a%20b/notes',
      true,
      '/a%20b/notes/2',
      'show',
    ])
  })

  test('under keeps a module to some of its places', async () => {
    const routes = table().prefix('/a', feature, { name: 'a.' }).prefix('/b', feature, { name: 'b.' })
    const other = defineHandlers(feature).handle('list', named).handle('show', named)
    const app = createApp(routes).handleAll(handlers.under('a.'), other.under('b.')).toApp()
    expect([(await jsonOf(app, '/a/1'))[2], await textOf(app, '/b/1')]).toEqual(['/a', 'show'])
    expect(errorOf(() => createApp(routes).handleAll(other.under('c.'))).message).toContain('under the name "c."')
  })

  test('a table that was read from a manifest takes a module by name and spec', async () => {
    const app = createApp(fromManifest(feature.toManifest())).handleAll(
      defineHandlers(feature).handle('list', named).handle('show', named),
    )
    expect(await textOf(app.toApp(), '/4')).toBe('show')
  })

  test('refuses what would be lost', () => {
    expect([
      codeOf(() => handlers.handle('show', named)),
      codeOf(() => handlers.handle('shw', named)),
      codeOf(() => handlers.use('show', named)),
      codeOf(() => createApp(feature).handleAll(handlers, handlers)),
      codeOf(() => createApp(feature).handleAll(feature)),
      codeOf(() => createApp(table().get('list', '/other')).handleAll(handlers)),
      codeOf(() => createApp(table().prefix('/*', feature)).handleAll(handlers)),
      codeOf(() => createApp(feature.get('more', '/more')).handleAll(handlers).toApp()),
    ]).toEqual([
      'duplicate-name',
      'unknown-route',
      'missing-handler',
      'duplicate-name',
      'missing-handler',
      'unknown-route',
      'bad-spec',
      'missing-handler',
    ])
  })
})

test('matchFor gives the route before the handler, and after it the one that answered', async () => {
  const routes = table()
    .get('first', '/u/:name')
    .get('user', '/u/:id[Int]', { query: { tab: 'Int?' } })
  const site = createApp(routes)
    .handle('first', (_, route) => route.pass())
    .handle('user', named)
  let seen: unknown
  const app = new Hono()
    .use(async (c, next) => {
      const before = matchFor(c, routes)
      await next()
      seen = [before, matchFor(c, routes)]
    })
    .route('/m', site.toApp())
  await app.request('/m/u/4?tab=1')
  expect(seen).toEqual([
    { name: 'first', spec: '/u/:name', params: { name: '4' }, query: { tab: '1' } },
    { name: 'user', spec: '/u/:id[Int]', params: { id: 4 }, query: { tab: 1 } },
  ])
  for (const url of ['/m/nowhere', '/u/4']) {
    await app.request(url)
    expect(seen).toEqual([undefined, undefined])
  }
})

describe('signerFor', () => {
  const routes = table()
    .get('start', '/start')
    .get('file', '/:locale/file/:id[Int]')
    .with({ defaults: { locale: 'en' } })
  const signer = createSigner(routes, { secrets: ['s'.repeat(32)], ignore: ['utm_*'] })
  const site = (options?) =>
    createApp(routes, options)
      .handle('start', async (c) => {
        setLinkDefaults(c, routes, { locale: 'fr' })
        return c.text(await signerFor(c, signer).sign('file', { id: 1 }, { a: 'b' }, { expiresIn: 60, hash: 'top' }))
      })
      .handle('file', [requireSignature(signer)], (c, route) => c.json(Object.keys(route.query)))
      .toApp()

  test.each([
    [undefined, 'http://localhost'],
    ['https://example.com', 'https://example.com'],
  ])('with the base %s follows the origin, the mount and the defaults', async (base, origin) => {
    const app = new Hono().route('/m', site({ base }))
    const link = await textOf(app, '/m/start')
    expect(link.replace(/v1\.\d+\.\w+/, '…')).toBe(`${origin}/m/fr/file/1?a=b&signature=…#top`)
    expect(await jsonOf(app, link.replace('#top', '&utm_source=mail'))).toEqual(['a', 'signature'])
    expect(await statusOf(app, link.replace('/1?', '/2?'))).toBe(403)
  })

  test('refuses a mount whose values it cannot cover', async () => {
    const app = new Hono().route('/:tenant', site()).onError((error, c) => c.text(error.message))
    expect(await textOf(app, '/acme/start')).toContain('cannot cover the values of the mount')
  })
})

describe('pathWith', () => {
  const routes = table()
    .get('books', '/:locale/books/:shelf?', { query: { q: 'Str?', page: 'Int?', tag: 'Str[]' } })
    .get('open', '/open/**')
    .get('find', '/find', { query: { q: 'Str?' } })
    .get('old', /^\/old/)
  const inner = echoApp(routes)
  async function change(url, changes) {
    const app = new Hono()
      .use(async (c) => c.text(linksFor(c, routes).pathWith(changes)))
      .route('/m', inner)
      .onError((error: Loose, c) => c.text(error.code))
    return textOf(app, url)
  }

  test.each([
    ['/m/en/books?q=a+b&page=2&tag=x&tag=y', { page: 3 }, '/m/en/books?q=a%20b&page=3&tag=x&tag=y'],
    ['/m/en/books/new?page=2&q=a', { locale: 'fr', shelf: null, page: null, q: undefined }, '/m/fr/books?q=a'],
    ['/m/en/books?utm_source=mail&page=two&q=a', { tag: ['x'] }, '/m/en/books?q=a&tag=x'],
    ['/m/open/a/b%2Fc?x=1&x=2&splat=3', { y: 0 }, '/m/open/a/b%2Fc?x=1&x=2&splat=3&y=0'],
    ['/m/open/a', { splat: [['b', 'c']] }, '/m/open/b/c'],
    ['/m/old.php?x=1', { y: 2 }, '/m/old.php?x=1&y=2'],
    ['/m/nowhere?x=1', { x: null }, '/m/nowhere'],
    ['/m/find?q=a', { locale: 'fr' }, '/m/find?q=a'],
    ['/m/en/books', { pgae: 2 }, 'bad-query'],
    ['/m/en/books', { locale: null }, 'missing-param'],
  ])('%s with %j is %s', async (url, changes, link) => {
    expect(await change(url, changes)).toBe(link)
  })
})

test("formFor follows the mount, and Hono's methodOverride reads it", async () => {
  const site = createApp()
    .delete('remove', '/doc/:id[Int]', { query: { why: 'Str?' } }, (c, route) => c.json([route.params, route.query]))
    .get('form', '/form', (c, route) => c.json(route.formFor('remove', 4, { why: 'old' })))
  const app = new Hono()
  app.use(methodOverride({ app, query: '_method' })).route('/m', site.toApp())
  const { action, method } = await jsonOf(app, '/m/form')
  expect([action, method]).toEqual(['/m/doc/4?why=old&_method=DELETE', 'post'])
  expect(await jsonOf(app, action, { method })).toEqual([{ id: 4 }, { why: 'old' }])
})

test('a comma list in the action of a DELETE form arrives item by item', async () => {
  const tags = ['a', 'b,c']
  const site = createApp()
    .delete('remove', '/doc', { query: { tags: 'Str[,]' } }, (c, route) => c.json(route.query))
    .get('form', '/form', (c, route) => c.json(route.formFor('remove', {}, { tags })))
  const app = new Hono()
  app.use(methodOverride({ app, query: '_method' })).route('/', site.toApp())
  const { action, method } = await jsonOf(app, '/form')
  expect(await jsonOf(app, action, { method })).toEqual({ tags })
})
