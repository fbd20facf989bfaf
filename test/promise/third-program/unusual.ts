// Rarer set-ups: two versions of one table, routers and apps of the user's own, binary bodies, and a slashed base.
import assert from 'node:assert/strict'
import { Hono } from 'hono'
import { TrieRouter } from 'hono/router/trie-router'
import { defineRoutes } from 'uri-for-route'
import { createClient } from 'uri-for-route/client'
import { createApp, linksFor } from 'uri-for-route/hono'
import { equal } from '../program/expect.js'

const textOf = async (app: Pick<Hono, 'request'>, url: string) => (await app.request(url)).text()
const tableOf = () => defineRoutes().get('home', '/').get('page', '/page')
const serving = (routes: ReturnType<typeof tableOf>, app = new Hono()) =>
  createApp(routes, { app })
    .handle('home', (c) => c.text('home', 200))
    .handle('page', (c) => c.text('page', 200))

const versioned = tableOf()
const versions = new Hono().notFound((c) => c.text(linksFor(c, versioned).pathForRoute('page'), 404))
for (const base of ['/v1', '/v2']) versions.route(base, serving(versioned.with({ base })).toApp())
equal([await textOf(versions, '/none'), await textOf(versions, '/v2/page')], ['/v2/page', 'page'])

for (const isWarm of [false, true]) {
  const traced = serving(tableOf()).toApp()
  if (isWarm) await traced.request('/')
  const match = traced.router.match.bind(traced.router)
  const paths: string[] = []
  traced.router.match = (method, path) => {
    paths.push(path)
    return match(method, path)
  }
  equal([await textOf(traced, '/page'), await textOf(traced, '/'), paths[0]], ['page', 'home', '/page'])
}

class FrozenRouter<T> extends TrieRouter<T> {
  override match(method: string, path: string) {
    const result = super.match(method, path)
    Object.freeze(result)
    return result
  }
}
const frozenTable = tableOf()
const frozen = serving(frozenTable, new Hono({ router: new FrozenRouter() }))
  .toApp()
  .notFound((c) => c.text(linksFor(c, frozenTable).pathForRoute('page'), 404))
equal([await textOf(frozen, '/page'), await textOf(frozen, '/none')], ['page', '/page'])

class Service extends Hono {
  readonly title: string
  constructor(settings: { title: string }) {
    super()
    this.title = settings.title.toUpperCase()
  }
  override basePath(path: string): never {
    return Object.assign(new Service(this), super.basePath(path)) as never
  }
}
const service = serving(tableOf(), new Service({ title: 'shop' }))
  .onError((_, c) => c.text('', 500))
  .toApp()
equal([await textOf(service, '/page'), await textOf(new Hono().route('/m', service), '/m/page')], ['page', 'page'])

class PluginError extends TypeError {}
const thrown = new PluginError('render is not a function')
const render = (..._given: unknown[]): Response => {
  throw thrown
}
const plugins = createApp()
  .get('page', '/', (c, route) => render(c, route))
  .onError((error, c) => c.text(`${error === thrown}`, 500))
equal(await textOf(plugins.toApp(), '/'), 'true')

const bytes = new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0, 0xff])
const word = ['utf-8', 'iso-8859-1', 'binary'].map((charset) => `application/msword; charset=${charset}`)
for (const type of ['application/postscript', ...word]) {
  const fetch = () => new Response(bytes, { headers: { 'content-type': type } })
  const body: unknown = await createClient(tableOf(), { fetch }).data('home' as never)
  assert(body instanceof Blob, type)
  equal(new Uint8Array(await body.arrayBuffer()), bytes)
}

const slashed = serving(tableOf().with({ base: '/api/' }))
const api = createClient<typeof slashed>(slashed.routes, { fetch: new Hono().route('/api', slashed.toApp()).request })
equal(
  [await api.data('home'), await api.data('home', { query: { q: "it's" } }), await api.data('page')],
  ['home', 'home', 'page'],
)
