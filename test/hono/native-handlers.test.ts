// Handlers that are written as Hono middleware, and apps under a router that we cannot see.

import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { routePath } from 'hono/route'
import { RegExpRouter } from 'hono/router/reg-exp-router'
import { Hono as Tiny } from 'hono/tiny'
import { defineWebSocketHelper } from 'hono/ws'
import nunjucks from 'nunjucks'
import { createApp } from 'uri-for-route/hono'
import { expect, test } from 'vitest'
import type { Loose } from '../support/loose.js'
import { jsonOf, statusOf, textOf } from '../support/serve.js'

const later = (c) => c.text('later')

test('serveStatic serves a file, and passes where there is none', async () => {
  const server = (createApp() as Loose).get('files', '/:file', serveStatic({ root: '.' })).get('later', '/:page', later)
  const app = server.toApp()
  expect(await textOf(app, '/LICENSE')).toContain('MIT')
  expect([await textOf(app, '/none'), await statusOf(app, '/a/b')]).toEqual(['later', 404])
})

test('upgradeWebSocket upgrades, and a plain request gets 404', async () => {
  const upgradeWebSocket = defineWebSocketHelper((c) => (c.req.header('upgrade') ? c.text('upgraded') : undefined))
  const site = (createApp() as Loose)
    .get(
      'ws',
      '/ws',
      upgradeWebSocket(() => ({})),
    )
    .toApp()
  for (const app of [site, new Hono().route('/', site)]) {
    expect(await textOf(app, '/ws', { headers: { upgrade: 'websocket' } })).toBe('upgraded')
    expect(await statusOf(app, '/ws')).toBe(404)
  }
})

test('next is found under a minified name, and route stays a plain object for all other handlers', async () => {
  const inner = (_, n) => n()
  const app = (createApp() as Loose)
    .get('calls', '/a', inner)
    .get('wraps', '/a', (c, next) => inner(c, next))
    .get('later', '/a', later)
    .get('plain', '/b', (c, route) => c.json([typeof route, route.pathForRoute('plain')]))
    .get('both', '/c/:id', (c, next) => c.json([next.name, { ...next }.params, next]))
    .toApp()
  expect([await textOf(app, '/a'), await jsonOf(app, '/b')]).toEqual(['later', ['object', '/b']])
  expect(await jsonOf(app, '/c/1')).toEqual(['both', { id: '1' }, { name: 'both', params: { id: '1' }, query: {} }])
})

// As text, so that no compiler renames what a minifier would leave in the way.
const fromText = (text) => new Function(`const page = (c, route) => c.text(typeof route); return ${text}`)()

test.each([
  '(c, route) => page(c, route)',
  '(a,b)=>([].sort((a,b)=>a-b),page(a,b))',
  '(a,b)=>([()=>1].map(b=>b()),page(a,b))',
  '(a,b)=>([[()=>1]].map(([b],c)=>b()),[].map(function({x:b}){b()}),page(a,b))',
  '(a,b)=>{for(const b of[])b();return page(a,b)}',
  '(a,b)=>{if(a){const{b}={b(){}};b()}return page(a,b)}',
  '(a,b)=>{try{}catch(b){b()}return page(a,b)}',
  '(a,b)=>{(()=>{b();function b(){}})();return page(a,b)}',
  '(a,b)=>(({b(){}}).b(),page(a,b))',
  '(a,b)=>/* b() */(["b()",`b()`,/b()/],page(a,b)) // b()',
  '(a,b)=>(()=>page)()(a,b)',
  '(a,b)=>((()=>{const f=()=>b(),b=()=>1;f()})(),page(a,b))',
  '(a,b)=>((function(){if(a){var x=1,b=()=>x}b()})(),page(a,b))',
  '(a,b)=>((()=>{const f=()=>b(),{b}={b(){}};f()})(),page(a,b))',
  '(a,b)=>{for(const b of[])if(!b)a;else b();return page(a,b)}',
  '(a,b)=>(class{#b(){}static b(){}c(b){b(),this.#b()}},page(a,b))',
  '(a,b)=>(()=>{function*b(){}b()},page(a,b))',
  '(a,b)=>{const éb=()=>1;return éb(),page(a,b)}',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the text of a template
  '(a,b)=>(`${a?`b()`:"}"} b()`,page(a,b))',
  '(a,b)=>(()=>{return/b()/},page(a,b))',
  '(a,b)=>{const getContent=()=>page;return getContent(a.req.routeIndex)(a,b)}',
  'async(a,b)=>{await(()=>{})(a,b);return await page(a,b)}',
  '({show(a,b){return[].map(b=>b()),page(a,b)}}).show',
  '(a,{...b})=>page(a,b)',
  '(...args)=>page(...args)',
  'page.bind(null)',
])('the handler %s gets a plain object', async (text) => {
  expect(await textOf((createApp() as Loose).get('r', '/', fromText(text)).toApp(), '/')).toBe('object')
})

test.each([
  '(a,b)=>b()',
  'async function(a,b){if([].some(b=>b))return;await b()}',
  "(a,b)=>{if(!a){const b=1;page(a,b)}return!/['(]/,b()}",
  '(a,b)=>a?Promise.resolve().then(()=>b()):page(a,b)',
  '({req},/* next */ b)=>!req?page(req,b):b()',
  '(a,b)=>{const f=b=>b;return f(b())}',
  'async(a,b)=>{for(const b of[]){b()}if(await b()){}}',
  'async function(a,b){const f=(a,b)=>b();await f(a,b)}',
])('the handler %s gets next', async (text) => {
  const app = (createApp() as Loose).get('r', '/', fromText(text)).get('later', '/', later).toApp()
  expect(await textOf(app, '/')).toBe('later')
})

test('a template engine can be given route itself', async () => {
  const page = (c, route) => c.html(nunjucks.renderString('{{ pathForRoute(name) }}', route))
  expect(await textOf((createApp() as Loose).get('r', '/a', (c, route) => page(c, route)).toApp(), '/a')).toBe('/a')
})

const files = serveStatic({ root: '.' })
const atOnce = (_, next) => next()

test.each<[string, Loose]>([
  ['bound', files.bind(null)],
  ['behind rest arguments', (...args: [Loose, Loose]) => files(...args)],
  ['behind other names', (a, b) => atOnce(a, b)],
])('middleware that is %s gets an error, which names the form that works', async (_, middleware) => {
  const app = (createApp() as Loose)
    .get('last', '/last', middleware)
    .get('listed', '/listed', [middleware], (_, route) => route.pass())
    .get('later', '/:page', later)
    .onError((error, c) => c.text(error.message, 500))
    .toApp()
  expect(await textOf(app, '/last')).toContain('[middleware], (c, route) => route.pass()')
  expect(await textOf(app, '/listed')).toBe('later')
})

test.each([
  [['/u/:user-id', '/u/:user-id/:post-id'], { '/u/a': 200, '/u/a/b': 200, '/u/a/b/c': 404 }],
  [['/u/:user-id/posts/:post-id?'], { '/u/a/posts': 200, '/u/a/posts/b': 200, '/u/a': 404 }],
  [['/u/:user-id?/:post-id?'], { '/u': 200, '/u/a': 200, '/u/a/b': 200, '/u/a/b/c': 404 }],
  [['/u/:user-id/**'], { '/u/a/b/c': 200, '/u/a': 404 }],
  [['/u/:user-id/'], { '/u/a/': 200, '/u/a/b': 404 }],
])('the specs %j are served under an outer app with any router', async (specs, statuses) => {
  const server: Loose = createApp()
  for (const spec of specs) server.get(`r${spec}`, spec, later)
  for (const outer of [new Tiny(), new Hono(), new Hono({ router: new RegExpRouter() })]) {
    const app = outer.route('/m', server.toApp())
    for (const [path, status] of Object.entries(statuses)) {
      expect([path, await statusOf(app, `/m${path}`)]).toEqual([path, status])
    }
  }
})

test.each([Tiny, Hono])('a hyphen in a name is served under a mount, once and behind its guard', async (Outer) => {
  let guarded = 0
  const site = (createApp() as Loose)
    .use('*', (_, next) => ++guarded && next())
    .get('user', '/u/:user-id', { was: ['/old/:user-id'] }, (c, { params }) => c.json([params, c.req.param()]))
    .get('room', '/r/:room-id[Int]', (_, route) => route.forward('user', 'host'))
    .toApp()
  // Under hono/tiny, `:room` and `:room-id` would be one name.
  const mount = Outer === Tiny ? 'shop' : 'room'
  const app = new Outer().route(`/:${mount}`, site)
  for (const id of ['ada', 'a-id']) {
    expect(await jsonOf(app, `/m/u/${id}`)).toEqual([{ 'user-id': id }, { [mount]: 'm', 'user-id': id }])
  }
  expect([guarded, await statusOf(app, '/m/old/ada'), await statusOf(app, '/m/r/x')]).toEqual([2, 308, 404])
  expect((await jsonOf(new Outer().route('/m', site), '/m/r/4'))[0]).toEqual({ 'user-id': 'host' })
})

test('under hono/tiny, the label has an underscore for the hyphen', async () => {
  const site = (createApp() as Loose).get('user', '/u/:user-id', (c) => c.json([routePath(c), routePath(c, -1)]))
  expect(await jsonOf(new Tiny().route('/m', site.toApp()), '/m/u/ada')).toEqual(['/m/u/:user_id', '/m/u/:user_id'])
})

test.runIf(process.env.HONO_PACKAGE?.startsWith('hono-5'))(
  "Hono 5's defineHandler responds and validates",
  async () => {
    const { defineHandler } = await import(`${process.env.HONO_PACKAGE}/handler`)
    const setsUser = (c, next) => {
      c.set('user', 'ada')
      return next()
    }
    const save = defineHandler({ json: (value, c) => (value.title ? value : c.text('', 400)) })((_, { json }) => json)
    const app = (createApp() as Loose)
      .get(
        'own',
        '/own',
        defineHandler(setsUser, (c) => ({ user: c.var.user })),
      )
      .post('save', '/save', [save], save)
      .toApp()
    const post = (body) =>
      app.request('/save', { method: 'POST', body, headers: { 'content-type': 'application/json' } })
    expect(await (await app.request('/own')).json()).toEqual({ user: 'ada' })
    expect([await (await post('{"title":"a"}')).json(), (await post('{}')).status]).toEqual([{ title: 'a' }, 400])
  },
)
