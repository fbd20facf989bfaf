import { sValidator } from '@hono/standard-validator'
import { type Context, Hono, type Next } from 'hono'
import { hc } from 'hono/client'
import { cors } from 'hono/cors'
import { createFactory, createMiddleware } from 'hono/factory'
import { testClient } from 'hono/testing'
import { validator } from 'hono/validator'
import { expectType } from 'tsd'
import {
  type AnyRouteTable,
  defineRoutes,
  type QueryKey,
  type Route,
  type RouteName,
  type RouteTable,
} from 'uri-for-route'
import type { ClientData } from 'uri-for-route/client'
import {
  createApp,
  defineHandlers,
  linksFor,
  matchFor,
  type PageLinks,
  type RouteApp,
  type RouteHandler,
  signerFor,
} from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { z } from 'zod'

type User = { Variables: { user: string } }
const signedIn = createMiddleware<User>((_, next) => next())
const Title = z.object({ title: z.string() })

const routes = defineRoutes()
  .get('home', '/')
  .get('admin.list', '/admin/:lang/:tab?', { query: { page: 'Int?', tag: 'Str[]' } })
  .post('admin.save', '/admin/:id[Int]')

// A guard's variables reach the handlers that it covers, and no others.
createApp(routes)
  .use('admin.*', signedIn, (c, next) => (c.get('user').length ? next() : c.text('', 401)))
  .use('admin.save', (c, next) => c.get('user').length && next())
  .use('*', cors())
  .handle('admin.list', (c) => c.text(c.get('user')))
  .handle('admin.save', [(c, next) => c.get('user').length && next()], (c) => c.text(c.get('user')))
  .get('admin.more', '/more', (c) => c.text(c.get('user')))
  // @ts-expect-error no guard covers it
  .handle('home', (c) => c.text(c.get('user')))

// In a module, middleware is for the handlers after it.
const home = defineHandlers(routes).handle('home', (_, route) => route.forward('admin.list', { lang: 'en' }))
const admin = defineHandlers(routes)
  .handle('admin.list', (c, route) => c.json({ self: route.pathForRoute('admin.save', 1) }, 200))
  .use(signedIn)
  .handle('admin.save', (c, route) => (c.get('user') ? c.json({ ok: true }, 201) : route.redirect('home')))
// @ts-expect-error the middleware comes later
defineHandlers(routes).handle('home', (c) => c.text(c.get('user')))

createApp(routes).handleAll(home, admin)
createApp(routes).handleAll(...[home, admin])
createApp(routes)
  .handle('home', (c) => c.text(''))
  .get('ping', '/ping', (c) => c.text(''))
  .handleAll(admin)
createApp()
  .get('ping', '/ping', (c) => c.text(''))
  .handleAll()
// @ts-expect-error home has no handler
createApp(routes).handleAll(admin)
// @ts-expect-error a table is no module
createApp(routes).handleAll(home, admin, routes)
// @ts-expect-error nothing has
createApp(routes).handleAll()

// What a module needs comes from the app, or from a guard.
const needy = defineHandlers(routes)
  .withEnv<User>()
  .handle('admin.list', (c) => c.text(c.get('user')))
  .handle('admin.save', (c) => c.text(c.get('user')))
createApp(routes, { app: new Hono<User>() }).handleAll(home, needy)
createApp(routes).use('admin.*', signedIn).handleAll(home, needy)
// @ts-expect-error the guard leaves one out
createApp(routes).use('admin.list', signedIn).handleAll(home, needy)

const mixed = defineHandlers(routes)
  .handle('home', (c) => c.text(''))
  .withEnv<User>()
  .handle('admin.list', (c) => c.text(c.get('user')))
  .handle('admin.save', (c) => c.text(c.get('user')))
createApp(routes).use('admin.*', signedIn).handleAll(mixed)

// A feature's own table, under a prefix.
const feature = defineRoutes().get('list', '').get('show', '/:id[Int]')
const books = defineHandlers(feature)
  .handle('list', (c, route) => c.json({ first: route.pathForRoute('show', 1) }, 200))
  .handle('show', (c, route) => c.json({ book: route.params.id }, 200))
const twice = defineRoutes().prefix('/v1', feature, { name: 'v1.' }).prefix('/:org/v2', feature, { name: 'v2.' })
const shelf = createApp(twice).handleAll(books)
expectType<{ book: number }>({} as ClientData<typeof shelf, 'v2.show'>)

const nested = defineRoutes().prefix('/:org/books', feature, { name: 'books.' })
const inOrg = defineHandlers(nested)
  .handle('books.list', (c, { params }) => c.text(params.org))
  .handle('books.show', (c, { params }) => c.text(params.org + params.id))
createApp(routes.merge(nested)).handleAll(home, admin, inOrg)
// @ts-expect-error nothing before it sets the variable that it reads
createApp(routes).use('admin.*', (c, next) => c.var.user && next())

const alike = defineRoutes().get('list', '').get('show', '/:id[Int]')
const films = defineHandlers(alike)
  .handle('list', (c) => c.text(''))
  .handle('show', (c) => c.json({ film: 1 }, 200))
const both = defineRoutes().prefix('/books', feature, { name: 'books.' }).prefix('/films', alike, { name: 'films.' })
createApp(both).handleAll(books, films)
const shop = createApp(both).handleAll(books.under('books.'), films.under('films.'))
expectType<{ film: number }>({} as ClientData<typeof shop, 'films.show'>)
// @ts-expect-error films has no handlers
createApp(both).handleAll(books.under('books.'))

// Middleware written in place sees what stands before it in the list, even a call written in place.
const save: RouteHandler<typeof routes, 'admin.save', User, { out: { json: { title: string } } }> = (c) => c.text('')
const some = createFactory().createHandlers(cors(), signedIn)
const list = [cors(), signedIn]
createApp(routes)
  .handle(
    'admin.save',
    [
      (_, next) => next(),
      createMiddleware<User>((_, next) => next()),
      sValidator('json', Title),
      (c, next) => {
        expectType<{ title: string }>(c.req.valid('json'))
        expectType<string>(c.get('user'))
        // @ts-expect-error that validator comes later
        c.req.valid('form')
        return next()
      },
      validator('form', () => ({ n: 1 })),
    ],
    (c) => c.json([c.req.valid('json').title, c.req.valid('form').n]),
  )
  .handle('admin.save', [signedIn, sValidator('json', Title), (_, next) => next()], save)
  .handle('admin.save', list, (c) => c.text(c.get('user')))
  .handle('admin.save', [...list, (c, next) => c.req.path && next()], (c) => c.text(c.get('user')))
  .handle('admin.save', [...some], (c) => c.text(''))
  .handle('admin.save', [], (c) => c.text(''))
  .post('a', '/a', [sValidator('json', Title), (c, next) => c.req.valid('json').title && next()], (c) =>
    c.text(c.req.valid('json').title),
  )
  .post(
    'b',
    '/b',
    { query: { n: 'Int' } },
    [sValidator('json', Title), (c, next) => c.req.valid('json').title && next()],
    (c, route) => c.text(c.req.valid('json').title.repeat(route.query.n)),
  )

// `pathWith` and `formFor`.
defineHandlers(routes)
  .handle('admin.list', (c, route) => {
    route.pathWith({ lang: 'fr', tab: null, page: null, tag: ['a'] })
    // @ts-expect-error a required param cannot be removed
    route.pathWith({ lang: null })
    route.uriWith({ page: 2 })
    // @ts-expect-error no such key
    route.uriWith({ pgae: 2 })
    expectType<'get' | 'post'>(route.formFor('admin.save', 1).method)
    const links: PageLinks<RoutesIn<typeof routes>> = route
    return c.text(links.pathWith({ any: 1 }) + linksFor(c, routes).pathWith({ page: 2 }))
  })
  .handle('admin.save', (c, route) => {
    // @ts-expect-error a param keeps its type beside an open query
    route.pathWith({ id: 'one' })
    return c.text(route.pathWith({ id: 2, sort: 'new', old: null }))
  })
type RoutesIn<Table> = Table extends RouteTable<infer Routes> ? Routes : never

new Hono().use(async (c) => {
  const match = matchFor(c, routes)
  if (match?.name === 'admin.save') expectType<number>(match.params.id)
  expectType<string | undefined>(match?.spec)
  const { sign } = signerFor(c, createSigner(routes, { secrets: [] }))
  expectType<string>(await sign('admin.save', 1, {}, { expiresIn: 1 }))
  // @ts-expect-error the checks of a link stay
  sign('admin.save')
})

createApp().get('find', '/find', { query: { q: 'Str' } }, (c, route) => c.json(route.formFor('find')))

// A route declared in place takes translations and old specs.
const moved = createApp()
  .get('about', { en: '/about', fr: '/fr/a-propos' }, (c, route) => {
    expectType<'en' | 'fr'>(route.params.locale)
    return c.text(route.pathWith({ locale: 'fr' }))
  })
  .get('user', '/people/:id[Int]', { was: ['/user/:id[Int]'] }, (c, route) => c.json(route.params.id, 200))
  .get('team', { en: '/team', fr: '/equipe' }, { was: ['/us'] }, [cors()], (c, route) => c.text(route.params.locale))
expectType<number>({} as ClientData<typeof moved, 'user'>)
// @ts-expect-error the old spec lacks the id
createApp().get('user', '/people/:id', { was: ['/user'] }, (c) => c.text(''))

const site = defineRoutes().subdomain(':tenant', feature, { name: 'app.' })
const tenants = createApp(site).handleAll(books)
expectType<{ book: number }>({} as ClientData<typeof tenants, 'app.show'>)

// An app passes to and from a type that knows less of it.
let growing = createApp(routes).handle('home', (c) => c.text('a'))
growing = growing.handle('admin.save', (c) => c.text('b')).use('admin.*', signedIn)
const plain: RouteApp<Route<'a', '/a'>> = createApp().get('a', '/a', (c) => c.text(''))
export const queried: RouteApp<Route<'q', '/q', QueryKey<'n', 'Int'>>> = createApp().get(
  'q',
  '/q',
  { query: { n: 'Int' } },
  [cors()],
  (c) => c.text(''),
)
const { handle } = plain
handle('a', (c, route) => c.text(route.name))
const hono: Hono<User> = createApp(routes, { app: new Hono<User>().basePath('/v1') })
  .handleAll(home, admin)
  .toApp()
hono.request('/')

const serve = <Table extends AnyRouteTable>(table: Table) => createApp(table)
const served = serve(routes)
expectType<'home' | 'admin.list' | 'admin.save'>({} as RouteName<typeof served.routes>)

// `hc` knows the routes that Hono can spell, beside those of the app that they are added to.
const owner = async (c: Context<User>, next: Next) => (c.get('user') ? next() : c.json({ why: 'no' }, 403))
const legacy = new Hono().basePath('/api').get('/old', (c) => c.json({ old: true }, 200))
const app = createApp(routes, { app: legacy })
  .use('admin.list', owner)
  .put('note', '/notes/:id[Int]', [sValidator('json', Title)], (c) => c.json({ at: new Date() }, 200))
  .get('file', '/files/:name.:type', (c) => c.text(''))
  .handleAll(home, admin)
  .toApp()

export async function throughHc() {
  const { api } = hc<typeof app>('/')
  expectType<{ old: true }>(await (await api.old.$get()).json())
  const note = await testClient(app).api.notes[':id'].$put({ param: { id: '1' }, json: { title: '' } })
  if (note.status === 200) expectType<{ at: string }>(await note.json())
  const listed = await api.admin[':lang'][':tab?'].$get({ param: { lang: 'en', tab: undefined }, query: { page: '2' } })
  if (listed.status === 403) expectType<{ why: string }>(await listed.json())
  await api.$get()
  const mounted = testClient(new Hono().route('/outer', app))
  await mounted.outer.api.notes[':id'].$put({ param: { id: '1' }, json: { title: '' } })
  // @ts-expect-error the body is missing
  api.notes[':id'].$put({ param: { id: '1' } })
  // @ts-expect-error the route is for PUT
  api.notes[':id'].$get({ param: { id: '1' } })
  // @ts-expect-error Hono cannot spell two params in a segment
  api.files
}
