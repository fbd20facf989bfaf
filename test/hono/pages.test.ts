// Lenient queries and maps of prefixes, together with the adapter's other features.
import { Hono } from 'hono'
import { createApp, defineHandlers, linksFor, matchFor, requireSignature } from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { expect, test } from 'vitest'
import { type Loose, oneRoute, table } from '../support/loose.js'

const query = { page: 'PositiveInt=1', ids: 'Int[]' }
const blog = table()
  .get('list', '/posts', { query, lenient: true, was: ['/blog/:page'] })
  .get('find', '/find', { query: { q: 'Int' }, lenient: true })
  .get('latest', '/latest')
  .get('about', { en: '/about', de: '/ueber' })
  .with({ defaults: { locale: 'en' } })
const routes = table().prefix({ en: '', de: '/de' }, blog, { name: 'blog.' })

const handlers = (defineHandlers(blog) as Loose)
  .handle('list', (c, route) =>
    c.json({
      query: route.query,
      next: route.pathWith({ page: route.query.page + 1 }),
      ofTable: routes.pathWith(matchFor(c, routes), { page: route.query.page + 1 }),
      links: [
        route.pathForRoute('latest'),
        route.pathForRoute('about'),
        (linksFor(c, blog) as Loose).pathForRoute('about'),
      ],
      english: route.pathForRoute('about', { locale: 'en' }),
    }),
  )
  .handle('find', (c, route) => c.json(route.query))
  .handle('latest', (_, route) => route.forward('list', {}, { page: 7 }))
  .handle('about', (_, route) => route.redirect('list'))
const app = new Hono().route('/site', (createApp(routes) as Loose).handleAll(handlers).toApp())
const get = async (path): Promise<Loose> => (await app.request(path)).json()

test('a handler gets a stale query repaired, and its links leave the bad values out', async () => {
  expect(await get('/site/de/posts?page=0&ids=1&ids=x')).toMatchObject({
    query: { page: 1, ids: [1] },
    next: '/site/de/posts?page=2&ids=1',
    ofTable: '/de/posts?page=2&ids=1',
  })
})

test('a required key is still a 400', async () => {
  expect((await app.request('/site/find?q=x')).status).toBe(400)
  expect(await get('/site/find?q=x&q=4')).toEqual({ q: 4 })
})

test("a module under a map follows the request's locale, unless a link names another", async () => {
  expect(await get('/site/de/posts')).toMatchObject({
    links: ['/site/de/latest', '/site/de/ueber', '/site/de/ueber'],
    english: '/site/about',
  })
  expect((await get('/site/posts')).links).toEqual(['/site/latest', '/site/about', '/site/about'])
})

test('so do its forwards and redirects', async () => {
  expect((await get('/site/de/latest')).next).toBe('/site/de/posts?page=8')
  expect((await app.request('/site/de/ueber')).headers.get('location')).toBe('http://localhost/site/de/posts')
})

test("under a plain prefix, a module's translated route keeps its default", async () => {
  const plain = (createApp(table().prefix('/x', blog)) as Loose).handleAll(
    (defineHandlers(blog) as Loose).handle('about', (c, route) => c.text(route.pathForRoute('about'))),
  )
  for (const name of ['list', 'find', 'latest']) plain.handle(name, (c) => c.text(''))
  expect(await (await plain.toApp().request('/x/ueber')).text()).toBe('/x/about')
})

test('a route keeps the locale of the request only if it has that locale', async () => {
  const legal = table()
    .get('imprint', { de: '/impressum' })
    .get('terms', { en: '/terms' })
    .with({ defaults: { locale: 'en' } })
  const links = (c, route) => c.json([route.pathForRoute('imprint'), route.pathForRoute('terms')])
  const site = (createApp(table().prefix({ en: '', de: '/de' }, legal)) as Loose)
    .handleAll((defineHandlers(legal) as Loose).handle('imprint', links).handle('terms', links))
    .toApp()
  expect(await (await site.request('/de/impressum')).json()).toEqual(['/de/impressum', '/terms'])
})

test('an old URL with an invalid value is redirected to a page that opens', async () => {
  const location = (await app.request('/site/blog/3?ids=x')).headers.get('location')
  expect((await get(location)).query).toEqual({ page: 3, ids: [] })
})

test('requireSignature rejects a signed value that a lenient route would drop', async () => {
  const secrets = ['s'.repeat(32)]
  const before: Loose = createSigner(oneRoute('/', { query: { user: 'Str?' } }), { secrets })
  const now = oneRoute('/', { query: { user: 'Int?' }, lenient: true })
  const guarded = (createApp(now) as Loose)
    .handle('r', [requireSignature(createSigner(now, { secrets }))], (c, route) => c.json(route.query))
    .toApp()
  const statusFor = async (user) => (await guarded.request(await before.sign('r', {}, { user }))).status
  expect([await statusFor('4'), await statusFor('ada')]).toEqual([200, 403])
})
