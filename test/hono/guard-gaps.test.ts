// `admin.*` does not cover the route `admin`, though Hono's `/admin/*` covers `/admin`.
import { createApp } from 'uri-for-route/hono'
import { afterEach, expect, test, vi } from 'vitest'
import type { Loose } from '../support/loose.js'
import { statusOf } from '../support/serve.js'

const guard = (c) => c.text('', 401)
const logger = (_, next) => next()
const page = (c) => c.text('')
const site = (): Loose =>
  (createApp() as Loose)
    .get('admin', '/admin', page)
    .get('admin.users', '/admin/users', page)
    .get('admin.users.new', '/admin/users/new', page)
    .get('shop', '/shop', [guard], page)
    .get('shop.cart', '/shop/cart', page)
    .get('repos', '/repos', page)
    .get('repos/get', '/repos/get', page)

afterEach(() => vi.restoreAllMocks())

function warningsOf(server): string[] {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  server.toApp()
  server.toApp()
  return warn.mock.calls.map(([message]) => message)
}

test('toApp warns once, with the fix, and the reach stays', async () => {
  const server = site().use('admin.*', guard).use('admin.*', logger)
  expect(warningsOf(server)).toEqual([
    'uri-for-route: The guard "admin.*" does not cover the route "admin". To guard it, write use({ only: ["admin", "admin.*"] }, …). If it is public, add except: "admin".',
  ])
  expect([await statusOf(server.toApp(), '/admin'), await statusOf(server.toApp(), '/admin/users')]).toEqual([200, 401])
})

test.each<[string, (server: Loose) => Loose, string[]]>([
  ['a deeper pattern', (server) => server.use('admin.users.*', guard), ['admin.users']],
  [
    'a list, and another separator',
    (server) => server.use({ only: ['admin.*', 'repos/*'] }, guard),
    ['admin', 'repos'],
  ],
  ['another middleware on the route', (server) => server.use('*', logger).use('admin.*', guard), ['admin']],
  ['another route in except', (server) => server.use({ only: 'admin.*', except: 'admin.users' }, guard), ['admin']],
  ['the route in except', (server) => server.use({ only: 'admin.*', except: 'admin' }, guard), []],
  ['the route in only', (server) => server.use({ only: ['admin', 'admin.*'] }, guard), []],
  ['a pattern that covers it', (server) => server.use('admin*', guard), []],
  ['a second guard', (server) => server.use('admin.*', guard).use('admin', guard), []],
  ["the route's own middleware", (server) => server.use('shop.*', guard), []],
  ['the pattern in except', (server) => server.use({ except: 'admin.*' }, guard), []],
])('with %s', (_, guarded, names) => {
  expect(warningsOf(guarded(site())).map((message) => /the route "(.*?)"/.exec(message)?.[1])).toEqual(names)
})

test.each(['users.[id]', 'users.$', '_', 'खाता'])('the name %s may end in any character', (name) => {
  const server = (createApp() as Loose).get(name, '/a', page).get(`${name}.edit`, '/a/edit', page)
  expect(warningsOf(server.use(`${name}.*`, guard))).toEqual([expect.stringContaining(`the route "${name}"`)])
})
