// A release of Hono that changes what the adapter relies on is rejected.
import { Hono } from 'hono'
import { HonoBase } from 'hono/hono-base'
import { createApp } from 'uri-for-route/hono'
import { afterEach, expect, test, vi } from 'vitest'
import { errorOf, type Loose } from '../support/loose.js'

const { route }: Loose = HonoBase.prototype
const build = () =>
  createApp()
    .get('home', '/', (c) => c.text(''))
    .toApp()

function changeRoute(change: (outer: Loose, path: string, inner: Loose) => void): void {
  vi.spyOn(HonoBase.prototype as Loose, 'route').mockImplementation(function (this: Loose, ...[path, inner]: Loose) {
    change(this, path, inner)
    return this
  })
}

afterEach(() => vi.restoreAllMocks())

test('route() no longer calls routes.map', () => {
  changeRoute((outer, path, inner) =>
    route.call(outer, path, Object.create(inner, { routes: { value: [...inner.routes] } })),
  )
  expect(errorOf(build).message).toMatch(/does not support this release of Hono.*onError would lose its scope/)
})

test.each<[string, (entry: Loose) => unknown]>([
  ['does not tell its mount', (entry) => Object.assign(entry, { basePath: undefined })],
  ['hides the handlers', (entry) => Object.assign(entry, { handler: () => {} })],
])('an entry that is copied %s', (message, change) => {
  changeRoute((outer, path, inner) => route.call(outer, path, inner).routes.forEach(change))
  expect(errorOf(build).message).toContain(message)
})

test('a wrapper that changes nothing is accepted', async () => {
  changeRoute((outer, path, inner) => route.call(outer, path, inner))
  expect((await new Hono().route('/m', build()).request('/m')).status).toBe(200)
})
