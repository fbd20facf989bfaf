// No spelling of a URL leads past a guard.
import { Hono } from 'hono'
import { appendTrailingSlash } from 'hono/trailing-slash'
import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
import { describe, expect, test } from 'vitest'
import { codeOf, errorOf, type Loose, oneRoute } from '../support/loose.js'
import { echoApp, statusOf, textOf } from '../support/serve.js'

const deny = async (c) => c.text('', 401)

describe('a guard by path', () => {
  test.each([
    ['/reports/:year?', '/reports/:year?', '/reports/'],
    ['/r/:y[Int]?/:m[Int]?', '/r/:y?/:m?', '/r/2024/'],
    ['/:lang?/help/:topic?', '/help/:topic?', '/help/'],
  ])('on %s, at %s, is not passed by %s', async (spec, guard, url) => {
    const app = echoApp(oneRoute(spec), { app: new Hono().use(guard, deny) })
    const { status, headers } = await app.request(url)
    expect([status, headers.get('location')]).toEqual([308, `http://localhost${url.slice(0, -1)}`])
    expect(await statusOf(app, headers.get('location'))).toBe(401)
  })

  test("on a mount is not passed by its root's slash, unless the spec says /?", async () => {
    const under = (spec) => new Hono().use('/admin', deny).route('/admin', echoApp(oneRoute(spec)))
    expect([await statusOf(under('/'), '/admin/'), await statusOf(under('/?'), '/admin/')]).toEqual([308, 200])
    expect(await statusOf(under('/'), '/admin/', { method: 'POST' })).toBe(404)
  })
})

test('a handler never runs without its middleware, though a type changes its mind', async () => {
  let reads = 0
  const Flaky = { parse: (text: string) => (++reads % 2 ? text : undefined), format: String }
  const app = createApp(defineRoutes({ types: { Flaky } }).get('r', '/:a[Flaky]'))
    .handle('r', [deny], (c) => c.text('secret'))
    .toApp()
  expect([await statusOf(app, '/a'), await statusOf(app, '/a')].sort()).toEqual([401, 404])
})

test('the 308 does not chase the 301 of appendTrailingSlash', async () => {
  const app = echoApp(oneRoute('/docs/:page?'), { app: new Hono().use(appendTrailingSlash({ alwaysRedirect: true })) })
  expect([await statusOf(app, '/docs'), await statusOf(app, '/docs/')]).toEqual([301, 404])
})

describe('a guard by name', () => {
  const routes = defineRoutes()
    .get('lobby', '/staff/:page')
    .get('door', '/door')
    .prefix('/staff', (staff) => staff.any('users', '/users/?').get('stats', '/stats/:year?'), { name: 'admin.' })
    .get('administer', '/administer')

  function serve(guard) {
    const named = (c, route) => c.text(route.name)
    return (createApp(routes) as Loose)
      .handle('admin.users', [guard('own')], named)
      .use('admin.*', guard('first'), guard('second'))
      .use('admin.stats', guard('third'))
      .handle('lobby', (c, route) => (route.params.page === 'lobby' ? c.text('lobby') : route.pass()))
      .handle('door', (_, route) => route.forward('admin.stats'))
      .handle('admin.stats', named)
      .handle('administer', named)
      .toApp()
  }

  test.each([
    ['GET', '/staff/users', ['first', 'second', 'own']],
    ['DELETE', '/staff/users/', ['first', 'second', 'own']],
    ['HEAD', '/%73taff/stats/1', ['first', 'second', 'third']],
    ['GET', '/door', ['first', 'second', 'third']],
    ['GET', '/staff/lobby', []],
    ['GET', '/administer', []],
  ])('%s %s runs %j', async (method, url, expected) => {
    const ran: string[] = []
    const app = serve((label) => (_c, next) => ran.push(label) && next())
    expect([await statusOf(app, url, { method }), ran]).toEqual([200, expected])
  })

  test('stops a forward and a pass, and leaves a 404 alone', async () => {
    const app = serve(() => deny)
    const statuses = await Promise.all(['/door', '/staff/users', '/staff/a/b'].map((url) => statusOf(app, url)))
    expect([statuses, await textOf(app, '/staff/lobby')]).toEqual([[401, 401, 404], 'lobby'])
  })

  test('refuses a pattern that fits nothing, a path, no middleware, and a call too late', () => {
    const app = (): Loose => createApp(routes)
    const inline = (names) => (createApp() as Loose).use(names, deny).get('admin.a', '/', deny).toApp()
    for (const names of ['amdin.*', { only: ['admin.*', 'amdin.*'] }, { except: 'admin.b' }, { only: [] }])
      expect(codeOf(() => inline(names))).toBe('unknown-route')
    for (const names of [{ exept: 'admin.a' }, { except: '/login' }, { only: [1] }, ['admin.a'], undefined])
      expect(codeOf(() => inline(names))).toBe('bad-spec')
    expect(errorOf(() => app().use('/staff/*', deny)).message).toContain('takes a route name')
    expect([codeOf(() => app().use(deny)), codeOf(() => app().use('admin.*'))]).toEqual(['bad-spec', 'missing-handler'])
    const done: Loose = createApp().get('a', '/', (c) => c.text(''))
    done.toApp()
    expect(codeOf(() => done.use('a', deny))).toBe('missing-handler')
  })
})

describe('guards with only and except', () => {
  const names = ['public.home', 'auth.login', 'auth.logout', 'admin.help', 'admin.ban']
  const ok = (c) => c.text('')

  async function closedBy(filter) {
    const server = (createApp() as Loose).use(filter, (c) => c.text('', 401))
    for (const name of names) server.get(name, `/${name}`, ok)
    const app = new Hono().route('/m', server.toApp())
    const statuses = await Promise.all(names.map((name) => statusOf(app, `/m/${name}`)))
    return names.filter((_, index) => statuses[index] === 401)
  }

  test.each([
    [{ except: ['public.*', 'auth.login'] }, ['auth.logout', 'admin.help', 'admin.ban']],
    [{ only: 'admin.*', except: 'admin.help' }, ['admin.ban']],
    [{ only: ['auth.logout', 'admin.ban'] }, ['auth.logout', 'admin.ban']],
    [{}, names],
    ['admin.*', ['admin.help', 'admin.ban']],
  ])('%j, given before the routes, closes %j', async (filter, closed) => {
    expect(await closedBy(filter)).toEqual(closed)
  })

  test('an open route cannot forward or pass to a closed one', async () => {
    const app = (createApp() as Loose)
      .use({ except: 'public.*' }, (c) => c.text('', 401))
      .get('public.passes', '/secret', (_, route) => route.pass())
      .get('secret', '/secret', ok)
      .get('public.forwards', '/door', (_, route) => route.forward('secret'))
      .toApp()
    expect([await statusOf(app, '/secret'), await statusOf(app, '/door')]).toEqual([401, 401])
  })
})

test('onError handles the errors of guards, handlers, queries and forwards, mounted too', async () => {
  const broken = () => Promise.reject(new Error('down'))
  const server = (createApp() as Loose)
    .onError((_, c) => c.text('replaced', 500))
    .use('guarded', broken)
    .get('guarded', '/guarded', broken)
    .get('thrown', '/thrown', broken)
    .get('query', '/query', { query: { n: 'Int' } }, broken)
    .get('forward', '/forward', (_, route) => route.forward('thrown'))
    .onError((_, c) => c.text('', 418))
  for (const app of [server.toApp(), new Hono().route('/', server.toApp())]) {
    for (const url of ['/guarded', '/thrown', '/query', '/forward']) expect(await statusOf(app, url)).toBe(418)
  }
  expect([codeOf(() => server.onError(broken)), codeOf(() => (createApp() as Loose).onError())]).toEqual([
    'missing-handler',
    'missing-handler',
  ])
})
