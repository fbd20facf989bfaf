import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { serve } from '@hono/node-server'
import { QueryClient } from '@tanstack/react-query'
import { EventSource } from 'eventsource'
import express from 'express'
import { setupServer } from 'msw/node'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { createMemoryRouter, RouterProvider } from 'react-router'
import { createClient } from 'uri-for-route/client'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { blocksOf, writeRunnable } from '../support/docs.js'
import type { Loose } from '../support/loose.js'

const page = 'docs/how-to/recipes.md'
const blocks = blocksOf(page)
const folder = writeRunnable('recipes', blocks)
const load = (name) => import(join(folder, page, name))

async function expectTableAt(origin) {
  const get = (path, method = 'GET') => fetch(origin + path, { method, redirect: 'manual' })
  expect(await (await get('/de/users/4')).json()).toEqual({ id: 4, locale: 'de' })
  expect(await (await get('/own')).text()).toBe('own')
  const refused = [await get('/users?page=x'), await get('/users/four'), await get('/users/4', 'DELETE')]
  expect(refused.map(({ status }) => status)).toEqual([400, 404, 404])
}

test('Express serves the table beside its own routes', async () => {
  const { app } = await load('express.ts')
  const server = app.get('/own', (_, res) => res.send('own')).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  await expectTableAt(`http://127.0.0.1:${server.address().port}`)
})

test('a path guard of Express misses a spelling that the table takes, as the page warns', async () => {
  const { app } = await load('express.ts')
  const server = express()
    .use('/users', (_, res) => res.sendStatus(403))
    .use(app)
    .listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  const statusOf = async (path) =>
    (await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`)).status
  expect([await statusOf('/users/4'), await statusOf('/%75sers/4')]).toEqual([403, 200])
})

test('Fastify serves the table beside its own routes', async () => {
  const { app } = await load('fastify.ts')
  onTestFinished(() => app.close())
  await expectTableAt(await app.get('/own', () => 'own').listen({ host: '127.0.0.1', port: 0 }))
})

test.each([
  ['/users/4?utm_source=mail&page=2', '/users/4', '/users/4', '/de/users/4'],
  ['/de/users?page=2&utm_source=mail', '/de/users?page=2', '/users?page=2', '/de/users?page=2'],
  ['/users?page=1', '/users', '/users', '/de/users'],
  ['/de?utm_source=mail', '/de', '/', '/de'],
])('%s has the canonical link %s, and the alternates %s and %s', async (url, ...paths) => {
  const [{ routes }, { Head }] = [await load('routes.ts'), await load('head.tsx')]
  const head = renderToString(createElement(Head, { match: routes.match(url) }))
  expect(head.match(/(?<=href=")[^"]*/g)).toEqual(paths.map((path) => `https://example.com${path}`))
})

test('the sitemap lists each page in each locale', async () => {
  const { sitemap } = await load('sitemap.ts')
  const entries = ['/', '/users/4', '/de', '/de/users/4'].map(
    (path) => `<url><loc>https://example.com${path}</loc></url>`,
  )
  expect(`${sitemap([4])}`).toBe(
    `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${entries.join('')}</urlset>`,
  )
})

test("breadcrumbs lead to a page's parents, in its locale", async () => {
  const { breadcrumbs } = await load('breadcrumbs.ts')
  expect(breadcrumbs('/')).toEqual([{ label: 'Home', href: '/' }])
  expect(breadcrumbs('/de/users/4')).toEqual([
    { label: 'Home', href: '/de' },
    { label: 'Users', href: '/de/users' },
    { label: 'Profile', href: '/de/users/4' },
  ])
})

test("React Router shows a tenant's page, and links under its basename", async () => {
  const { Page } = await load('react-router.tsx')
  onTestFinished(() => void vi.unstubAllGlobals())
  function render(origin, url) {
    vi.stubGlobal('location', { origin })
    const router = createMemoryRouter([{ path: '*', Component: Page }], { basename: '/app', initialEntries: [url] })
    return renderToString(createElement(RouterProvider, { router }))
  }
  const acme = 'https://acme.example.com'
  expect(render(acme, '/app/tasks')).toContain(`href="${acme}/app/tasks/1"`)
  expect([
    render(acme, '/app/tasks/4'),
    render(acme, '/app/tasks/four'),
    render('https://example.com', '/app/tasks'),
  ]).toEqual(['<h1>Task 4</h1>', '<h1>Not found</h1>', '<h1>Not found</h1>'])
})

test('TanStack Query gets data, an error with its body, and a key for each route', async () => {
  const [{ server }, { routeQuery }] = [await load('server.ts'), await load('queries.ts')]
  vi.stubGlobal('fetch', server.toApp().request)
  onTestFinished(() => void vi.unstubAllGlobals())
  const client = new QueryClient()
  const ada = routeQuery('user', { params: { id: 4 } })
  expect(await client.fetchQuery(ada)).toEqual({ name: 'Ada' })
  await expect(client.fetchQuery(routeQuery('user', { params: { id: 5 } }))).rejects.toMatchObject({
    response: { status: 404 },
    data: { error: 'gone' },
  })
  await client.invalidateQueries({ queryKey: ['user'] })
  expect(client.getQueryState(ada.queryKey)?.isInvalidated).toBe(true)
})

/** Serves the app on loopback until the test ends, and returns its origin. */
async function listen(app, options = {}) {
  const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', ...options })
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

test('msw mocks one route, and leaves the others to the server', async () => {
  const [{ server }, { mockUser }] = [await load('server.ts'), await load('mocks.ts')]
  const api: Loose = createClient(server.routes, { origin: await listen(server.toApp()) })
  const mocks = setupServer(mockUser)
  mocks.listen()
  onTestFinished(() => mocks.close())
  expect([await api.data('user', { params: { id: 9 } }), await api.data('home')]).toEqual([{ name: 'User 9' }, 'Hello'])
})

test('an EventSource and a WebSocket reach their routes', async () => {
  const { live, follow, join } = await load('live.ts')
  const origin = await listen(live.toApp(), { websocket: { server: new WebSocketServer({ noServer: true }) } })
  const api = createClient(live.routes, { origin })
  vi.stubGlobal('EventSource', EventSource).stubGlobal('WebSocket', WebSocket)
  onTestFinished(() => void vi.unstubAllGlobals())

  const events = follow(api)
  onTestFinished(() => events.close())
  expect((await once(events, 'message'))[0].data).toBe('Hello')

  const socket = join(api)
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')
  socket.send('hello')
  expect(`${(await once(socket, 'message'))[0]}`).toBe('hello')
})

test('no recipe has a cast', () => {
  expect(blocks.filter(([, code]) => /\bas |: any\b|@ts-|\w!/.test(code))).toEqual([])
})
