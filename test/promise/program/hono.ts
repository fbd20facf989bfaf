import { sValidator } from '@hono/standard-validator'
import { type Context, Hono, type MiddlewareHandler } from 'hono'
import { createMiddleware } from 'hono/factory'
import { HTTPException } from 'hono/http-exception'
import { defineRoutes, type Route, type RouteTable } from 'uri-for-route'
import { createApp, type Links, linksFor, type RouteHandler, setLinkDefaults } from 'uri-for-route/hono'
import { z } from 'zod'
import { equal, exactly } from './expect.js'

type Env = { Bindings: { greeting: string }; Variables: { user: string } }

const users = defineRoutes().get('user', '/user/:id[Int]').post('rename', '/user/:id[Int]')
const routes = users
  .get('help', '/help/:locale')
  .get('search', '/search', { query: { page: 'Int' } })
  .get('moved', '/moved')
  .any('alias', '/alias')
  .get('first', '/twice')
  .get('second', '/twice')
  .with({ defaults: { locale: 'en' } })

// Typed by a part of the table.
export const showUser: RouteHandler<typeof users, 'user', Env> = (c, route) => {
  const { name, params, query, uriForRoute, pathForRoute, linkTo, uriFor, isCurrent } = route
  return c.json({
    name: exactly<'user'>()(name),
    params: exactly<{ id: number }>()(params),
    query,
    raw: c.req.param('id'),
    user: exactly<string>()(c.var.user),
    greeting: c.env.greeting,
    links: [uriForRoute(name, params), pathForRoute(name, 1), linkTo({ name, params, hash: 'a' }), uriFor('/a.css')],
    current: [isCurrent('user', params), isCurrent('rename')],
  })
}

type Rename = { in: { json: { name: string } }; out: { json: { name: string } } }
export const rename: RouteHandler<typeof routes, 'rename', Env, Rename> = (c) => c.text(c.req.valid('json').name)
export const moved: RouteHandler<typeof routes, 'moved'> = (c, { redirect }) =>
  c.req.query('for') ? redirect('user', 1, { a: 1 }, { status: 301, hash: 'top' }) : redirect('user', { id: 1 })

const stamp = createMiddleware<{ Variables: { stamp: number } }>(async (c, next) => {
  c.set('stamp', 7)
  await next()
})
const validName = sValidator('json', z.object({ name: z.string() }))
const untyped: MiddlewareHandler = (_, next) => next()

const hono = new Hono<Env>()
  .use(async (c, next) => {
    c.set('user', 'ada')
    if (c.req.query('fr')) setLinkDefaults(c, routes, { locale: 'fr' })
    await next()
  })
  .onError((error, c) => (error instanceof HTTPException ? c.json([error.cause], error.status) : c.text('', 500)))

export const site: Hono<Env> = createApp(routes, { app: hono })
  .handle('user', showUser)
  .handle('rename', [validName], rename)
  .handle('help', (c, route) => c.text(route.pathForRoute('help')))
  .handle('search', [stamp, untyped, (c, next) => (c.var.user ? next() : c.notFound())], (c, { query }) =>
    c.json(exactly<number>()(c.var.stamp) + exactly<number>()(query.page)),
  )
  .handle('moved', moved)
  .handle('alias', (c, { forward }) =>
    c.req.method === 'PUT' ? forward('rename', 1, {}, { method: 'POST' }) : forward('search', { page: 1 }),
  )
  .handle('first', (_, { pass }) => exactly<Promise<Response>>()(pass()))
  .handle('second', async (c) => c.text('second'))
  .toApp()

const app = new Hono().route('/admin', site)
const ask = async (path: string, init?: RequestInit) => app.request(`/admin${path}`, init, { greeting: 'hello' })
const textOf = async (path: string, init?: RequestInit) => (await ask(path, init)).text()
const asJson = { body: '{"name":"Grace"}', headers: { 'content-type': 'application/json' } }

equal(await (await ask('/user/4?tab=a')).json(), {
  name: 'user',
  params: { id: 4 },
  query: { tab: 'a' },
  raw: '4',
  user: 'ada',
  greeting: 'hello',
  links: [
    'http://localhost/admin/user/4',
    '/admin/user/1',
    'http://localhost/admin/user/4#a',
    'http://localhost/admin/a.css',
  ],
  current: [true, false],
})
equal((await ask('/user/four')).status, 404)
equal(await textOf('/user/4', { method: 'POST', ...asJson }), 'Grace')
equal([await textOf('/help/de'), await textOf('/help/de?fr=1')], ['/admin/help/en', '/admin/help/fr'])
equal(await textOf('/search?page=2'), '9')
equal([await textOf('/alias'), await textOf('/alias', { method: 'PUT', ...asJson })], ['8', 'Grace'])
equal(await textOf('/twice'), 'second')

const refused = await ask('/search?page=two')
const [cause] = (await refused.json()) as [{ code: string; issues: { key: string }[] }]
equal([refused.status, cause.code, cause.issues.map(({ key }) => key)], [400, 'bad-query', ['page']])

const redirectOf = ({ status, headers }: Response) => [status, headers.get('location')]
equal(redirectOf(await ask('/moved')), [302, 'http://localhost/admin/user/1'])
equal(redirectOf(await ask('/moved?for=good')), [301, 'http://localhost/admin/user/1?a=1#top'])

type Home = Route<'home', '/home'>
const home: RouteTable<Home> = defineRoutes().get('home', '/home')
const proxied = {
  'x-forwarded-proto': 'https',
  'x-forwarded-host': 'example.com',
  'x-forwarded-port': '8443',
  'x-forwarded-prefix': '/v1',
}

async function selfLink(options: { base?: string; trustProxy?: boolean }, headers: Record<string, string>) {
  const served = createApp(home, options).handle('home', (c, route) => c.text(route.uriForRoute('home')))
  return (await served.toApp().request('/home', { headers })).text()
}
equal(await selfLink({}, proxied), 'http://localhost/home')
equal(await selfLink({ base: 'https://example.org/v2' }, proxied), 'https://example.org/v2/home')
equal(await selfLink({ trustProxy: true }, proxied), 'https://example.com:8443/v1/home')
equal(await selfLink({ trustProxy: true }, { forwarded: 'proto=https;host=example.com' }), 'https://example.com/home')

export const linksOf = (c: Context): Links<Home> => linksFor(c, home)
export const render = ({ pathForRoute, isCurrent }: Links<Home, unknown, never>) => [
  pathForRoute('home'),
  isCurrent('home'),
]
// A stand-in, as a user would write one to render a template outside a request.
export const standIn: Links<Home> = {
  uriForRoute: home.uriForRoute,
  pathForRoute: home.pathForRoute,
  linkTo: home.linkTo,
  uriFor: home.uriFor,
  isCurrent: () => false,
}
equal(render(standIn), ['/home', false])

const pages = createApp(home)
  .handle('home', (c, route) => c.json([render(route), render(linksOf(c))]))
  .toApp()
  .get('/mail', (c) =>
    c.json([
      linksFor(c, home, { base: 'https://example.org' }).uriForRoute('home'),
      linksFor(c, home, { trustProxy: true }).uriFor('/a'),
    ]),
  )
equal(await (await pages.request('/home')).json(), [
  ['/home', true],
  ['/home', true],
])
equal(await (await pages.request('/mail', { headers: proxied })).json(), [
  'https://example.org/home',
  'https://example.com:8443/v1/a',
])
