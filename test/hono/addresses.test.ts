// Subdomains, translations and moved URLs, served.
import { Hono } from 'hono'
import * as adapter from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { describe, expect, test } from 'vitest'
import { codeOf, errorOf, type Loose, table } from '../support/loose.js'
import { echoApp, jsonOf, statusOf, textOf } from '../support/serve.js'

const { createApp, defineHandlers, linksFor }: Loose = adapter
const base = 'http://localhost:3000'

const tenant = table()
  .get('dashboard', '/')
  .get('invoice', '/invoices/:id[Int]', { was: ['/bills/:id[Int]'] })
const routes = table()
  .subdomain(':tenant', tenant, { name: 'app.' })
  .get('home', '/')
  .get('about', { en: '/about', fr: '/fr/a-propos' })
  .get('user', '/people/:id[Int]', { was: ['/user/:id[Int]', '/about/:id'] })

const locationOf = async (app, url, init?) => {
  const { status, headers } = await app.request(url, init)
  return `${status} ${headers.get('location')}`
}

describe('subdomains', () => {
  const app = new Hono().route('/m', echoApp(routes, { base }))

  test.each([
    ['acme.localhost:3000', 'app.dashboard', 'http://acme.localhost:3000/m'],
    ['ACME.localhost:81', 'app.dashboard', 'http://acme.localhost:3000/m'],
    ['localhost:3000', 'home', `${base}/m`],
    ['www.localhost:3000', 'home', `${base}/m`],
    ['a.b.localhost', 'home', `${base}/m`],
    ['acme.localhost.other.test', 'home', `${base}/m`],
  ])('the host %s is %s', async (host, name, self) => {
    expect(await jsonOf(app, `http://${host}/m`)).toMatchObject({ name, self })
  })

  test("the proxy's host counts only if it is trusted", async () => {
    const nameWith = async (trustProxy) =>
      (await jsonOf(echoApp(routes, { base, trustProxy }), '/', { headers: { 'x-forwarded-host': 'acme.localhost' } }))
        .name
    expect([await nameWith(true), await nameWith(false)]).toEqual(['app.dashboard', 'home'])
  })

  test('a path has an origin if it leads to another host', async () => {
    const links = new Hono()
      .use(async (c) => {
        const { pathForRoute, pathWith } = linksFor(c, routes)
        return c.json([pathForRoute('app.dashboard', 'acme'), pathForRoute('home'), pathWith({ tenant: 'b' })])
      })
      .route('/', echoApp(routes, { base }))
    expect(await jsonOf(links, 'http://acme.localhost:3000/invoices/1')).toEqual([
      '/',
      `${base}/`,
      'http://b.localhost:3000/invoices/1',
    ])
    expect((await jsonOf(links, `${base}/`)).slice(0, 2)).toEqual(['http://acme.localhost:3000/', '/'])
  })

  test('a module, a guard by name and a forward have the tenant', async () => {
    const module = defineHandlers(tenant)
      .handle('dashboard', (c, route) => c.text(`${c.req.param('tenant')} ${route.uriForRoute('invoice', 1)}`))
      .handle('invoice', (_, route) => route.forward('dashboard'))
    const site = createApp(routes, { base })
      .use('app.*', (c, next) => (c.req.param('tenant') === 'shut' ? c.text('', 403) : next()))
      .handleAll(module)
      .handle('home', (c, route) => route.forward('app.dashboard', c.req.query('to')))
      .handle('about', (c) => c.text(''))
      .handle('user', (c) => c.text(''))
      .toApp()
    const page = 'acme http://acme.localhost:3000/invoices/1'
    expect([await textOf(site, 'http://acme.localhost/invoices/2'), await textOf(site, '/?to=acme')]).toEqual([
      page,
      page,
    ])
    expect([await statusOf(site, 'http://shut.localhost/'), await statusOf(site, '/?to=shut')]).toEqual([403, 403])
  })

  test("a signer that knows only the feature's table is refused, since its links would open for any tenant", async () => {
    const signer = createSigner(tenant, { secrets: ['s'.repeat(32)] })
    const hono = new Hono().use(adapter.requireSignature(signer)).onError((error, c) => c.text(error.message, 500))
    const url = `http://acme.localhost${await (signer as Loose).sign('invoice', 1)}`
    expect(await textOf(echoApp(routes, { base, app: hono }), url)).toContain('cannot cover this subdomain')
  })

  test('an app needs a domain for them, and a base on the web', () => {
    expect(errorOf(() => echoApp(routes)).message).toContain('a subdomain needs a base with a domain')
    expect([
      codeOf(() => echoApp(tenant, { base: 'myapp://open' })),
      codeOf(() => echoApp(tenant.with({ base: '/#' }))),
    ]).toEqual(['bad-spec', 'bad-spec'])
  })
})

test("uriWith has the base's origin, and the request's subdomain", async () => {
  const hono = new Hono().use(async (c) => c.text(linksFor(c, routes).uriWith({ page: 2 })))
  const app = echoApp(routes, { base: 'https://example.com', app: hono })
  expect([await textOf(app, 'http://acme.example.com/'), await textOf(app, '/about')]).toEqual([
    'https://acme.example.com/?page=2',
    'https://example.com/about?page=2',
  ])
})

test('each translation is served, with its locale, and pathWith switches it', async () => {
  const app = createApp()
    .get('about', { en: '/about', fr: '/fr/a-propos' }, (c, route) =>
      c.json([c.req.param(), route.pathWith({ locale: 'fr' })]),
    )
    .toApp()
  expect([await jsonOf(app, '/about?a=1'), await jsonOf(app, '/fr/a-propos')]).toEqual([
    [{ locale: 'en' }, '/fr/a-propos?a=1'],
    [{ locale: 'fr' }, '/fr/a-propos'],
  ])
})

test("a translated module under /:locale links in the request's language", async () => {
  const feature = table().get('list', { en: '/projects', fr: '/projets' })
  const site = table()
    .prefix('/:locale', feature)
    .with({ defaults: { locale: 'en' } })
  const module = defineHandlers(feature).handle('list', (c, route) => c.text(route.pathForRoute('list')))
  expect(await textOf(createApp(site).handleAll(module).toApp(), '/fr/projets')).toBe('/fr/projets')
})

describe('a moved URL', () => {
  test('answers 308, under the mount, on its host, and with the query kept', async () => {
    const app = new Hono().route('/m', echoApp(routes, { base }))
    expect([
      await locationOf(app, '/m/user/04?a=b+c&a=%2F'),
      await locationOf(app, 'http://acme.localhost/m/bills/1'),
      await locationOf(app, '/m/about/x'),
      await locationOf(app, '/m/user/4', { method: 'POST' }),
    ]).toEqual([
      `308 ${base}/m/people/4?a=b+c&a=%2F`,
      '308 http://acme.localhost:3000/m/invoices/1',
      '404 null',
      '404 null',
    ])
  })

  test('gives way to a current route that is declared later', async () => {
    const app = echoApp(
      table()
        .get('new', '/new', { was: ['/old'] })
        .get('page', '/:page'),
    )
    expect((await jsonOf(app, '/old')).name).toBe('page')
  })
})

test('under an optional :locale a translation is served with and without it, and its link has it', async () => {
  const routes = table().prefix('/:locale[Enum[en,de]]?', (t) => t.get('faq', { en: '/questions', de: '/fragen' }))
  const app = createApp(routes)
    .handle('faq', (c, route) => c.text(route.pathWith({})))
    .toApp()
  expect([await textOf(app, '/fragen'), await textOf(app, '/de/fragen')]).toEqual(['/de/fragen', '/de/fragen'])
})

test('subdomain points from a map of locales to a map of specs', () => {
  expect(errorOf(() => table().subdomain({ en: '', de: '/de' }, tenant)).message).toContain(
    'give each route a map of specs',
  )
})
