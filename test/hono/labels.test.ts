// What Hono's helpers, and the tools built on them, see of a route.
import { httpInstrumentationMiddleware } from '@hono/otel'
import { prometheus } from '@hono/prometheus'
import { Hono } from 'hono'
import { methodNotAllowed } from 'hono/method-not-allowed'
import { routePath } from 'hono/route'
import { streamText } from 'hono/streaming'
import { describeRoute, generateSpecs } from 'hono-openapi'
import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
import { describe, expect, test } from 'vitest'
import { type Loose, oneRoute, table } from '../support/loose.js'
import { echoApp, jsonOf, statusOf, textOf } from '../support/serve.js'

const orders = defineRoutes().get('order', '/orders/:order-id')

describe.each<[string, (hono: Loose) => unknown]>([
  ['mounted', (hono) => hono.route('/api', echoApp(orders, { app: new Hono().get('/health', (c) => c.text('')) }))],
  ['under basePath', (hono) => echoApp(orders, { app: hono.basePath('/api').get('/health', (c) => c.text('')) })],
])('%s', (_, serve) => {
  const urls = ['/api/orders/1', '/api/health']
  const labels = ['/api/orders/:order-id', '/api/health']

  test('the last matched pattern is the route, and that of a plain route beside it', async () => {
    const app = new Hono().use(async (c) => c.text(routePath(c, -1)))
    serve(app)
    expect(await Promise.all(urls.map((url) => textOf(app, url)))).toEqual(labels)
  })

  // Both read `c.req.routeIndex` after `next()`, which Hono 5 has put back by then, in a plain app too.
  test.runIf(!process.env.HONO_PACKAGE?.includes('5'))('OpenTelemetry and Prometheus have the route', async () => {
    const names: string[] = []
    const span: Loose = new Proxy({}, { get: (_, key) => (name) => key === 'updateName' && names.push(name) })
    const tracer: Loose = { startActiveSpan: (...args) => args.at(-1)(span) }
    const { registerMetrics, printMetrics } = prometheus()
    const app = new Hono().use(httpInstrumentationMiddleware({ tracer }), registerMetrics).get('/metrics', printMetrics)
    serve(app)
    for (const url of urls) await app.request(url)
    expect(names).toEqual(labels.map((label) => `GET ${label}`))
    const metrics = await textOf(app, '/metrics')
    for (const label of labels) expect(metrics).toContain(`route="${label}"`)
  })
})

test.each([
  ['GET', '/u/login', 405],
  ['PUT', '/u/abc', 404],
  ['PUT', '/u/7', 405],
  ['PUT', '/export/5.csv', 405],
  ['PUT', '/export/5', 404],
  ['PUT', '/jobs/1:stop', 404],
  ['PUT', '/docs/a/b.html', 405],
  ['PUT', '/docs/a/b', 404],
])('methodNotAllowed answers %s %s with %i', async (method, url, status) => {
  const routes = table().add({
    user: 'GET /u/:id[Int]',
    login: 'POST /u/login',
    file: 'GET /export/:id.:fmt',
    job: 'POST /jobs/:id\\:cancel',
    page: 'GET /docs/**.html',
  })
  const app = new Hono()
  expect(await statusOf(echoApp(routes, { app: app.use(methodNotAllowed({ app })) }), url, { method })).toBe(status)
})

test.each([
  ['/export/:id.:fmt', '/export/5.csv', { id: '5', fmt: 'csv' }],
  ['/rooms/:room-id[Int]', '/rooms/07', { 'room-id': '07' }],
  ['/files/:id[Int]/*/**', '/files/07/a/b', { id: '07' }],
])('c.req.param() of %s holds in a stream, after the handler has returned', async (spec, url, params) => {
  const app = (createApp(oneRoute(spec)) as Loose)
    .handle('r', (c) =>
      streamText(c, async (stream) => {
        await stream.sleep(2)
        await stream.write(JSON.stringify(c.req.param()))
      }),
    )
    .toApp()
  expect([await jsonOf(app, url), await jsonOf(new Hono().route('/m', app), `/m${url}`)]).toEqual([params, params])
})

test('a path is the one that Hono routes by', async () => {
  const routes = table().get('docs', '/docs/**').get('user', '/user/:id[Int]')
  const getPath = (request) => new URL(request.url).pathname.replace(/^\/(en|fr)\b/, '').toLowerCase()
  const [local, loose] = [{ getPath }, { strict: false }].map((options) => echoApp(routes, { app: new Hono(options) }))
  expect([(await jsonOf(local, '/fr/user/1')).params, (await jsonOf(local, '/USER/1')).params]).toEqual([
    { id: 1 },
    { id: 1 },
  ])
  expect((await jsonOf(loose, '/docs/a/')).params).toEqual({ splat: [['a']] })
})

test('hono-openapi finds what describeRoute says, mounted too', async () => {
  const describe = (summary) => describeRoute({ summary, responses: { 200: { description: 'fine' } } })
  const site = createApp()
    .get('user', '/user/:id[Int]/?', [describe('user')], (c) => c.text(''))
    .post('key', '/keys/:id[Uuid]', [describe('key')], (c) => c.text(''))
  const { paths } = await generateSpecs(new Hono().route('/api', site.toApp()))
  expect(paths).toMatchObject({
    '/api/user/{id}': { get: { summary: 'user' } },
    '/api/keys/{id}': { post: { summary: 'key' } },
  })
  expect(Object.keys(paths)).toHaveLength(2)
})
