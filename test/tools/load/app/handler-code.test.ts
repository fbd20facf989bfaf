// What the functions of an app show, with no module to load: each is made from its text.
import fc from 'fast-check'
import { Hono } from 'hono'
import { describe, expect, test } from 'vitest'
import { routesOf } from '../../../../dist/table/state.js'
import { notFoundHandlers } from '../../../../dist/tools/load/app/origins.js'
import { readApp } from '../../../../dist/tools/load/app/read.js'
import { pathsBesideApp } from '../../../../dist/tools/load/module/beside-app.js'
import { restyled } from '../../../support/restyle.js'

const functionOf = (text) => new Function(`return (${text}\n)`)()
const newApp = () => new Hono().get('/api/users', (c) => c.text(''))

const describePaths = (paths) => paths.map(({ pattern, isStatic }) => (isStatic ? 'files' : pattern)).join(' ')

/** Each case must also hold with comments in the code, and in any layout. */
function cases(read, rows) {
  test.each<[string, string]>(rows)('%s', (text, expected) => {
    expect(read(text)).toBe(expected)
    const holds = (seed) => read(restyled('a.js', `(${text})`, seed)) === expected
    fc.assert(fc.property(fc.integer(), holds), { seed: 31, numRuns: 10, endOnFailure: true })
  })
}

describe('middleware after the last route serves', () =>
  cases(
    (text) => describePaths(readApp(newApp().use(functionOf(text)) as never).middlewarePaths),
    [
      ['async (c, next) => { await next() }', ''],
      ['(c, n) => n().catch(report)', ''],
      ['async (c, next) => { c.set("ids", list.map((a) => { return a.id })); return await next() }', ''],
      ['async (c, next) => { await next(); return {} }', ''],
      ["(c, next) => (c.env.user ? next() : c.text('', 401))", ''],
      ['(c, next) => { if (a) return new Response(null, { status: 204 }); return next() }', ''],
      ['async (c, next) => { try { await next() } catch ({ message }) { return report(message) } }', ''],
      ["(c, next) => { if (a) return b ? page(c) : c.text('', 404); return next() }", '/*'],
      ['async (c, next) => { await next(); c.res = page(c) }', '/*'],
      ['(c, next) => render(c, next)', '/*'],
      ['({ async a(c, next) { await next(); return page(c) } }).a', '/*'],
      ['((c, next) => next()).bind(null)', '/*'],
      ['(c, next) => c.env.ASSETS.fetch(c.req.raw) ?? next()', 'files'],
      ['(c, next) => serveStatic({})(c, next)', 'files'],
      ['(c, next) => getAssetFromKV(c, next)', 'files'],
      ["(c, next) => send(c, 'dist/index.html', next)", 'files'],
      ["async (c, next) => { if (url.pathname === '/ws' || '/live' == path) upgrade(c); await next() }", '/ws /live'],
      ["async (c, next) => { if (c.req.path.startsWith('/docs') || name === '/a') send(c); await next() }", '/docs*'],
      ["async (c, next) => { if (c.req.path.startsWith('/api')) log(c); await next() }", ''],
    ],
  ))

describe('the handler of notFound serves', () =>
  cases(
    (text) => {
      const app = newApp()
      notFoundHandlers.set(app.routes, functionOf(text))
      return describePaths(readApp(app as never).middlewarePaths)
    },
    [
      ["(c) => c.text('fetch(it) yourself', 404)", ''],
      ["(c) => c.env['ASSETS'].fetch(c.req.url)", 'files'],
      ['(c) => (0, helper.proxy)(old + c.req.path)', '/*'],
      ['(c) => pages(c.req.raw)', '/*'],
    ],
  ))

describe('on a wildcard before a route, a function is', () =>
  cases(
    (text) => {
      const app = new Hono().get('/a/*', functionOf(text)).get('/a/b', (c) => c.text(''))
      const { state, remarks } = readApp(app as never)
      return `${remarks.some((remark) => remark.startsWith('guessed')) ? 'guessed ' : ''}${routesOf(state).length > 1 ? 'a route' : 'middleware'}`
    },
    [
      ['(c) => c.json({ ...c.env })', 'a route'],
      ['(c, next) => c.json({ next: c.env.next })', 'a route'],
      ['({ text }, next) => text("")', 'a route'],
      ['function (c) { return c.json({ arguments: c.arguments }) }', 'a route'],
      ['(c, next) => next()', 'middleware'],
      ['(...all) => inner(...all)', 'guessed middleware'],
      ['function (c, next) { return inner.apply(this, arguments) }', 'guessed middleware'],
    ],
  ))

function besideApp({ source = '', fetch = undefined, packages = [] as string[] }) {
  const module = {
    file: 'a.ts',
    source,
    exports: { default: { fetch } },
    packages,
    conditionalCalls: { calls: [], mounts: [] },
  }
  return describePaths(pathsBesideApp({ ...module, recording: { besideApp: [] } } as never, newApp() as never))
}

describe("a Worker's own fetch serves", () =>
  cases(
    (text) => besideApp({ fetch: functionOf(text) }),
    [
      ['(request, env) => (env.a ? app.fetch(request) : app.fetch(request, env))', ''],
      ['(request) => (isApi(request.url) ? app.fetch(request) : pages(request))', 'files'],
      ['(request, env) => env.ASSETS.fetch(request)', 'files'],
    ],
  ))

describe('the entry file serves', () =>
  cases(
    (source) => besideApp({ source }),
    [
      ["serve((request) => (url.pathname === '/ws' ? upgrade(request) : app.fetch(request)))", '/ws'],
      ['serve(app)', ''],
    ],
  ))

test.each([
  '@fedify/hono',
  '@hono/oidc-auth',
  '@cloudflare/workers-oauth-provider',
  'hono-agents',
  'hono-party',
  'remix-hono/handler',
  'react-router-hono-server/node',
  'vike',
  'vike-server/hono',
])('%s serves pages of its own', (name) => {
  expect(besideApp({ packages: [name] })).toBe('files')
  expect(besideApp({ packages: [`not-${name}`] })).toBe('')
})
