import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { defineRoutes } from 'uri-for-route'
import { createClient, ResponseError } from 'uri-for-route/client'
import { createApp } from 'uri-for-route/hono'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'

const routes = defineRoutes().get('book', '/book')
const bytes = (text) => new TextEncoder().encode(text)

async function errorOf(options, input = {}) {
  const error = await createClient(routes, options)
    .data('book', input)
    .catch((thrown) => thrown)
  expect(error).toBeInstanceOf(ResponseError)
  return error as ResponseError
}

const errorFor = (type, body) =>
  errorOf({ fetch: () => new Response(body, { status: 500, headers: type ? { 'content-type': type } : {} }) })

afterEach(() => vi.useRealTimers())

test.each([
  ['application/json', '{"error":"gone"}', { error: 'gone' }],
  ['application/problem+json; charset=utf-8', '[1]', [1]],
  ['text/html', '<h1>Bad gateway</h1>', '<h1>Bad gateway</h1>'],
  ['application/xml', '<Error/>', '<Error/>'],
  ['application/json', '<h1>Bad gateway</h1>', undefined],
  ['application/json', '', null],
  ['text/plain', '', ''],
  ['image/png', 'png', undefined],
  [undefined, '', undefined],
])('the data of %s with %j is %j, and the response is unread', async (type, body, data) => {
  const error = await errorFor(type, bytes(body))
  expect([error.data, error.response.bodyUsed, await error.response.text()]).toEqual([data, false, body])
})

test("a route's error has its body, but not for HEAD", async () => {
  const { request } = createApp(routes)
    .handle('book', (c) => c.json({ error: 'gone' }, 404))
    .toApp()
  expect((await errorOf({ fetch: request })).data).toEqual({ error: 'gone' })
  expect((await errorOf({ fetch: request }, { method: 'HEAD' })).data).toBeNull()
})

test('a body that fails, one that was read already, and a partial mock still give the error', async () => {
  const broken = new ReadableStream({ pull: (stream) => stream.error(new Error('reset')) })
  const read = new Response('gone', { status: 404 })
  await read.text()
  const errors = [
    await errorFor('text/plain', broken),
    await errorOf({ fetch: () => read }),
    await errorOf({ fetch: () => ({ ok: false, status: 404 }) }),
  ]
  expect(errors.map(({ data }) => data)).toEqual([undefined, undefined, undefined])
})

test.each(['text/event-stream', 'application/x-ndjson', 'video/mp4'])('a stream of %s is not awaited', async (type) => {
  vi.useFakeTimers()
  expect((await errorFor(type, new ReadableStream())).data).toBeUndefined()
})

test('a body that stalls is given up after a second, and the caller can still read and cancel it', async () => {
  vi.useFakeTimers()
  const cancel = vi.fn()
  const pending = errorFor('text/plain', new ReadableStream({ start: (stream) => stream.enqueue(bytes('a')), cancel }))
  await vi.advanceTimersByTimeAsync(1000)
  const { data, response } = await pending
  const reader = response.body?.getReader()
  expect([data, (await reader?.read())?.value]).toEqual([undefined, bytes('a')])
  await reader?.cancel()
  expect(cancel).toHaveBeenCalledOnce()
})

test('a body that flows without a pause is given up too', async () => {
  const flood = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65_536)) })
  expect((await errorFor('text/plain', flood)).data).toBeUndefined()
})

test('no timer is left to keep the process alive', async () => {
  vi.useFakeTimers()
  expect([(await errorFor('text/plain', 'gone')).data, vi.getTimerCount()]).toEqual(['gone', 0])
})

test('an abort while the body arrives leaves the error with its status', async () => {
  const server = createServer((_, response) => response.writeHead(503, { 'content-type': 'text/plain' }).write('a'))
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const controller = new AbortController()
  const error = await errorOf(
    {
      origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
      fetch: (url, init) => fetch(url, init).finally(() => setTimeout(() => controller.abort())),
    },
    { signal: controller.signal },
  )
  expect([error.response.status, error.data]).toEqual([503, undefined])
})
