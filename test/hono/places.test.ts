// Where the links of a table point, when it is not the very table that is served.
import { Hono } from 'hono'
import * as adapter from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { describe, expect, test } from 'vitest'
import { codeOf, type Loose, table } from '../support/loose.js'
import { jsonOf, textOf } from '../support/serve.js'

const { createApp, defineHandlers, linksFor, matchFor, requireSignature, signerFor }: Loose = adapter
const base = 'https://example.com'
const secrets = ['s'.repeat(32)]

/** An app in which every route responds with what `respond` gives. */
function serve(routes, respond, options?) {
  const server = createApp(routes, options)
  for (const { name } of routes.list()) server.handle(name, async (c, route) => c.json(await respond(c, route)))
  return server.toApp()
}

describe('the Host header does not choose the origin', () => {
  const authTable = () => table().get('forgot', '/forgot').get('reset', '/reset')
  const resetLinks = (auth) => async (c) => [
    linksFor(c, auth).uriForRoute('reset'),
    (await signerFor(c, createSigner(auth, { secrets })).sign('reset')).split('?')[0],
  ]
  const twice = (link) => [link, link]

  test.each<[string, (auth: Loose) => Loose]>([
    ['was made from it by with', (auth) => auth.with({ base })],
    ['merges it', (auth) => table().get('home', '/').merge(auth).with({ base })],
    ['has subdomains too', (auth) => table().subdomain('api', table().get('a', '/a')).merge(auth).with({ base })],
  ])('where the served table has a base, and %s', async (_, serving) => {
    const auth = authTable()
    const app = serve(serving(auth), resetLinks(auth))
    expect(await jsonOf(app, 'http://other.test/forgot')).toEqual(twice(`${base}/reset`))
  })

  test('where only the merged table has one', async () => {
    const auth = authTable().with({ base })
    const app = new Hono().route('/m', serve(table().merge(auth), resetLinks(auth)))
    expect(await jsonOf(app, 'http://other.test/m/forgot')).toEqual(twice(`${base}/m/reset`))
  })

  test('on a 404 page, of whichever app serves the table', async () => {
    const auth = authTable()
    const respond = async (c) => c.json(await resetLinks(auth)(c))
    const apps = [base, undefined].map((each) => serve(auth.with({ base: each }), () => []).notFound(respond))
    expect(await Promise.all(apps.map((app) => jsonOf(app, 'http://other.test/none')))).toEqual([
      twice(`${base}/reset`),
      twice('http://other.test/reset'),
    ])
  })

  test('outside the mount of an app with no address, inside one whose table has a base', async () => {
    const auth = authTable()
    const app = serve(table().get('a', '/a').with({ base }), resetLinks(auth))
    serve(auth, () => [])
    expect(await jsonOf(app, 'http://other.test/a')).toEqual(twice(`${base}/reset`))
  })

  test('for a table that nothing serves, inside an app that has a base', async () => {
    const app = serve(table().get('a', '/a').with({ base }), resetLinks(authTable()))
    expect(await jsonOf(app, 'http://other.test/a')).toEqual(twice(`${base}/reset`))
  })
})

describe('outside the mount of a table that two apps serve', () => {
  const secondBase = 'https://b.example'
  const linksOf = (routes) => async (c) => {
    const { uriForRoute, pathForRoute } = linksFor(c, routes)
    const { sign } = signerFor(c, createSigner(routes, { secrets }))
    const linkOf = async (write) => (await write('a')).split('?')[0]
    return Promise.all([uriForRoute, sign, pathForRoute].map((write) => linkOf(write).catch(({ code }) => code)))
  }
  const outside = (app, routes) =>
    jsonOf(
      app.notFound(async (c) => c.json(await linksOf(routes)(c))),
      '/none',
    )

  test.each<[string, (routes: Loose) => Loose, object, string[]]>([
    ['the same settings', (routes) => routes, { base }, [`${base}/en/a`, `${base}/en/a`, '/en/a']],
    ['another origin', (routes) => routes, { base: secondBase }, ['bad-spec', 'bad-spec', '/en/a']],
    ['no origin', (routes) => routes, {}, ['bad-spec', 'bad-spec', '/en/a']],
    ['another origin and path', (routes) => routes, { base: `${secondBase}/v2` }, Array(3).fill('bad-spec')],
    ['a subdomain', (routes) => table().subdomain('s', routes), { base }, Array(3).fill('bad-spec')],
  ])('where the other has %s, the order that they were built in plays no part', async (_, other, options, links) => {
    for (const isLast of [true, false]) {
      const routes = table()
        .get('a', '/:l/a')
        .with({ defaults: { l: 'en' } })
      if (!isLast) serve(other(routes), () => [], options)
      const app = new Hono().route(
        '/m',
        serve(routes, () => [], { base }),
      )
      if (isLast) serve(other(routes), () => [], options)
      expect(await outside(app, routes)).toEqual(links)
    }
  })

  test.each<[string, (routes: Loose) => Loose, object, string]>([
    ['another path', (routes) => routes, { base: `${base}/v2` }, '/v2/en/a'],
    ['a prefix', (routes) => table().prefix('/p', routes), { base }, '/p/en/a'],
    ['other defaults', (routes) => routes.with({ defaults: { l: 'fr' } }), { base }, '/fr/a'],
    ['a prefix that needs a value', (routes) => table().prefix('/:p', routes), { base }, ''],
  ])('on one origin, where the other has %s, the last that was built counts', async (_, other, options, path) => {
    const routes = table()
      .get('a', '/:l/a')
      .with({ defaults: { l: 'en' } })
    serve(routes, () => [], { base })
    serve(other(routes), () => [], options)
    const links = path ? [base + path, base + path, path] : Array(3).fill('missing-param')
    expect(await outside(new Hono(), routes)).toEqual(links)
    serve(routes, () => [], { base })
    expect(await outside(new Hono(), routes)).toEqual([`${base}/en/a`, `${base}/en/a`, '/en/a'])
  })

  test.each<[string, string, (routes: Loose) => Loose]>([
    ['its own router', '/v1/a', (routes) => serve(routes, () => [], { base, app: new Hono().basePath('/v1') })],
    [
      'the origin of the app around the request',
      '/a',
      (routes) =>
        serve(table(), () => [], { base }).route(
          '/m',
          serve(routes, () => [], { base }),
        ),
    ],
  ])('an app is told by %s', async (_, path, build) => {
    const routes = table().get('a', '/a')
    const app = build(routes)
    serve(routes, () => [], { base: secondBase })
    expect(await outside(app, routes)).toEqual([base + path, base + path, path])
  })

  test("a table's own base says which is meant, with the slash of its mount", async () => {
    const routes = table().get('a', '/')
    const own = routes.with({ base: `${base}/m/` })
    const app = new Hono().route(
      '/m/',
      serve(own, () => []),
    )
    serve(routes.with({ base: secondBase }), () => [])
    expect(await outside(app, own)).toEqual([`${base}/m/`, `${base}/m/`, '/m/'])
  })
})

test('another app that has the same Request does not change the links, even while it runs', async () => {
  const routes = table().get('a', '/a')
  const link = (c) => linksFor(c, routes).uriForRoute('a')
  const [first, second] = [base, 'https://b.example'].map((each) => serve(routes, () => [], { base: each }))
  second.notFound(async (c) => c.text(await Promise.resolve(c).then(link)))
  first.notFound(async (c) => {
    const theirs = second.fetch(c.req.raw)
    return c.json([link(c), await (await theirs).text(), link(c)])
  })
  expect(await jsonOf(first, '/none')).toEqual([`${base}/a`, 'https://b.example/a', `${base}/a`])
})

test('a table that is made from the served one keeps the base and defaults that it was given', async () => {
  const routes = table()
    .get('a', '/:locale/a')
    .with({ base, defaults: { locale: 'en' } })
  const mirror = routes.with({ base: 'https://mirror.test/x', defaults: { locale: 'de' } })
  const app = serve(routes, (c) => linksFor(c, mirror).uriForRoute('a'))
  expect(await jsonOf(app, '/fr/a')).toBe('https://mirror.test/x/de/a')
})

describe('under a prefix', () => {
  const notes = table().get('list', '').get('show', '/:id[Int]')
  const tags = table().get('tags', '/tags')

  test.each([5, { id: 5 }])("a row's key team, here %j, does not fill the prefix", async (team) => {
    const row = { id: 1, team }
    const respond = (c, route) => c.json([route.pathForRoute('show', row), route.isCurrent('show', row)])
    const module = defineHandlers(notes).handle('list', respond).handle('show', respond)
    const app = createApp(table().prefix('/:team/notes', notes)).handleAll(module).toApp()
    expect(await jsonOf(app, '/red/notes/1')).toEqual(['/red/notes/1', true])
  })

  test('nor does it where the request has no value for the prefix', async () => {
    const routes = table().get('home', '/').prefix('/:team/notes', notes)
    const app = serve(routes, (c) => codeOf(() => linksFor(c, notes).pathForRoute('show', { id: 1, team: 5 })))
    expect(await jsonOf(app, '/')).toBe('missing-param')
  })

  test('a table that is also merged follows the request, and so does its neighbour', async () => {
    const site = table().prefix('/notes', notes).merge(tags)
    const routes = table().merge(site).prefix('/:lang', site, { name: 'l.' })
    const app = serve(routes, (c) => [
      ...[notes, site, routes].map((each) => linksFor(c, each).pathForRoute('list')),
      ...[notes, site, routes].map((each) => matchFor(c, each)?.name),
      linksFor(c, site).isCurrent('t*'),
      linksFor(c, notes).isCurrent('list'),
    ])
    expect(await jsonOf(app, '/fr/tags')).toEqual([
      '/fr/notes',
      '/fr/notes',
      '/notes',
      null,
      'tags',
      'l.tags',
      true,
      false,
    ])
    expect(await jsonOf(app, '/notes')).toEqual(['/notes', '/notes', '/notes', 'list', 'list', 'list', false, true])
  })

  test('a module can give a route and its copy a handler each', async () => {
    const routes = table().merge(tags).prefix('/:lang', tags, { name: 'l.' })
    const named = (c, route) => c.json(route.name)
    const app = createApp(routes)
      .handleAll(defineHandlers(routes).handle('tags', named).handle('l.tags', named))
      .toApp()
    expect([await jsonOf(app, '/tags'), await jsonOf(app, '/fr/tags')]).toEqual(['tags', 'l.tags'])
  })
})

describe('several apps', () => {
  const first = table().get('home', '/')
  const [shop, blog] = [first.get('cart', '/cart'), first.get('post', '/post')]

  test('tables that share their first route each have their own place', async () => {
    const respond = (c) => [linksFor(c, shop).pathForRoute('home'), linksFor(c, blog).pathForRoute('post')]
    const app = new Hono().route('/', serve(shop, respond)).route('/blog', serve(blog, respond))
    expect(await jsonOf(app, '/blog/post')).toEqual(['/', '/blog/post'])
  })

  test('a table of all their routes links to each where it is served', async () => {
    const [one, two] = [table().get('one', '/one'), table().get('two', '/two')]
    const all = one.merge(two)
    const respond = (c) => {
      const { pathForRoute, isCurrent } = linksFor(c, all)
      return [pathForRoute('one'), pathForRoute('two'), isCurrent('one'), isCurrent('two')]
    }
    const app = new Hono()
      .route('/a', serve(one, respond))
      .route('/', serve(two, respond, { app: new Hono().basePath('/b') }))
    expect(await jsonOf(app, '/a/one')).toEqual(['/a/one', '/b/two', true, false])
  })
})

test("a forward's page links to its own host in full, since the browser is on another", async () => {
  const tenant = table().get('demo', '/demo').get('page', '/page').post('save', '/save')
  const app = createApp(table().subdomain(':tenant', tenant), { base })
    .handle('demo', (_, route) => route.forward('page', 'demo'))
    .handle('page', (c, route) => c.json([route.formFor('save', 'demo').action, route.pathForRoute('page', 'acme')]))
    .handle('save', (c) => c.text(''))
    .toApp()
  expect(await jsonOf(app, 'https://acme.example.com/demo')).toEqual(['https://demo.example.com/save', '/page'])
})

test("requireSignature on an outer app knows the mount, and takes a feature's signer under a fixed subdomain", async () => {
  const files = table().get('start', '/start').get('file', '/file')
  const signer = createSigner(files, { secrets })
  const site = serve(table().subdomain('cdn', files), (c) => signerFor(c, signer).sign('file'), { base })
  const app = new Hono().use('/m/file', requireSignature(signer)).route('/m', site)
  const link = await jsonOf(app, 'https://cdn.example.com/m/start')
  const statusOf = async (url) => (await app.request(url)).status
  expect([await statusOf(link), await statusOf(`${link}&a=1`)]).toEqual([200, 403])
})

test("outside a table's mount, its base gives the path, and the app around the request gives the origin", async () => {
  const [blog, shop] = [table().get('blog', '/'), table().get('shop', '/').with({ base: '/shop' })]
  const respond = (c) => [
    linksFor(c, blog.with({ base: '/blog' })).uriForRoute('blog'),
    linksFor(c, shop).uriForRoute('shop'),
  ]
  const app = serve(table().get('home', '/'), respond, { base })
    .route('/blog', serve(blog, respond))
    .route('/shop', serve(table().merge(shop), respond))
  expect(await jsonOf(app, 'http://other.test/')).toEqual([`${base}/blog`, `${base}/shop`])
})

test('from outside, two apps whose defaults are different objects are told apart', async () => {
  const keyOf = (text) => Object.assign(Object.create(null), { text })
  const types = { Key: { parse: keyOf, format: ({ text }) => text } }
  const routes = table({ types }).get('page', '/:key[Key]')
  const build = (text) =>
    createApp(routes.with({ defaults: { key: keyOf(text) } }))
      .handle('page', (c) => c.text(''))
      .toApp()
  const outer = new Hono()
    .route('/m', build('a'))
    .get('/', (c) => c.text(linksFor(c, routes).pathForRoute('page')))
    .onError((error, c) => c.text(error.message))
  expect(await textOf(outer, '/')).toBe('/a')
  build('b')
  expect(await textOf(outer, '/')).toBe('/b')
})
