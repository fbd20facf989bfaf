import { type Env as AnyEnv, Hono, type MiddlewareHandler } from 'hono'
import { createMiddleware } from 'hono/factory'
import { validator } from 'hono/validator'
import { expectType } from 'tsd'
import { defineRoutes, type RouteName } from 'uri-for-route'
import { createApp, linksFor, type RouteHandler } from 'uri-for-route/hono'

type Env = { Variables: { user: string } }
const users = defineRoutes().get('user', '/user/:id[Int]/:tab?', { query: { page: 'Int?' } })
const routes = defineRoutes().get('home', '/').merge(users)

// As they would stand in files of their own: one typed by the whole table, one by a part of it.
const home: RouteHandler<typeof routes, 'home', Env> = (c, route) =>
  route.redirect('user', { id: 1, tab: c.get('user') })
const user: RouteHandler<typeof users, 'user'> = (c, route) => {
  expectType<'user'>(route.name)
  expectType<{ id: number; tab?: string }>(route.params)
  expectType<{ page?: number }>(route.query)
  expectType<string>(c.req.param('id'))
  expectType<string | undefined>(c.req.param('tab'))
  return c.json({ self: route.uriForRoute('user', route.params, route.query) })
}

export const ofTheWhole: RouteHandler<typeof routes, 'user'> = user

const title = validator('json', () => ({ title: 'a' }))

const app = createApp(routes, { app: new Hono<Env>().basePath('/v1') })
  .handle('home', home)
  .handle('user', user)
  .get('ping', '/ping/:n[Int]', (c, route) =>
    c.text(route.uriForRoute('ping', route.params.n) + route.uriForRoute('home')),
  )
  .post('save', '/save', [title, (c, next) => (c.get('user').length ? next() : c.text('', 401))], (c) => {
    expectType<{ title: string }>(c.req.valid('json'))
    expectType<string>(c.get('user'))
    return c.text('')
  })
  .get('find', '/find', { query: { q: 'Str' } }, (c, route) => c.text(route.query.q))
  .any('all', '/all', { methods: ['PUT'], query: { n: 'Int' } }, [title], (c, route) =>
    c.json([route.query.n + 1, c.req.valid('json').title]),
  )

declare const name: RouteName<typeof app.routes>
expectType<'home' | 'user' | 'ping' | 'save' | 'find' | 'all'>(name)
expectType<Hono<Env>>(app.toApp())

const signedIn = createMiddleware<Env>((_, next) => next())
const save: RouteHandler<typeof routes, 'home', Env, { out: { json: { title: string } } }> = (c) =>
  c.text(c.req.valid('json').title)
createApp(routes).handle('home', [signedIn, title], save).handle('user', [title], user)
// @ts-expect-error no validator gives the handler its input
createApp(routes).handle('home', [signedIn], save)

// @ts-expect-error the handler of another route
createApp(routes).handle('home', user)
// @ts-expect-error the handler needs an Env that the app lacks
createApp(routes).handle('home', home)
// @ts-expect-error the handler links to a route that the table lacks
createApp(defineRoutes().get('home', '/'), { app: new Hono<Env>() }).handle('home', home)
// @ts-expect-error a later route is not known yet
createApp().get('a', '/a', (_, route) => route.redirect('b'))

// @ts-expect-error linksFor keeps the checks
new Hono<Env>().get('/', (c) => c.text(linksFor(c, routes).uriForRoute('user', { id: 'four' })))

// A handler may come through a wrapper or a choice, and any argument may be generic.
declare const same: <Given>(handler: Given) => Given
declare const timed: <C, R>(handler: (c: C, route: R) => Response) => (c: C, route: R) => Promise<Response>
createApp(routes)
  .handle(
    'user',
    same((c, route) => c.text(route.params.id.toFixed())),
  )
  .handle(
    'user',
    [title],
    same((c, route) => c.text(c.req.valid('json').title + route.params.id.toFixed())),
  )
  .handle('user', [title, (_, next) => next()], JSON.parse(''))
  .handle('user', name === 'home' ? (c) => c.text('') : (c) => c.json(1))
  .post(
    'wrapped',
    '/w',
    [title],
    same((c) => c.text(c.req.valid('json').title)),
  )
  .get(
    'timed',
    '/t',
    { query: { n: 'Int' } },
    timed((c, route) => c.text(route.query.n.toFixed())),
  )
  .get(
    'lenient',
    '/l',
    { query: { n: 'Int=1' }, lenient: true },
    timed((c, route) => c.text(route.query.n.toFixed())),
  )

export const generic = <Own extends AnyEnv, List extends MiddlewareHandler[], Value>(
  host: Hono<Own>,
  list: List,
  value: Value,
): Hono<Own> =>
  createApp(users, { app: host })
    .handle('user', list, (c) => c.json({ value }))
    .toApp()

export const genericParts = <Guard extends MiddlewareHandler, Result extends Response>(
  guard: Guard,
  handler: () => Result,
) =>
  createApp(routes)
    .use('user', guard)
    .handle('home', handler)
    .handle('user', [guard], handler)
    .get('a', '/a', handler)
    .get('b', '/b', [guard], handler)
    .toApp()

const pages = defineRoutes().get('home', '/').get('user', '/user/:id')
const either: RouteHandler<typeof pages, 'home' | 'user'> = (c, route) => c.text(route.name)
createApp(pages).handle('home', either).handle('user', either)
