// What a server receives for each kind of body and header.
import { createClient } from 'uri-for-route/client'
import { createApp } from 'uri-for-route/hono'
import { describe, expect, test, vi } from 'vitest'
import type { Loose } from '../support/loose.js'

const URLENCODED = 'application/x-www-form-urlencoded'
const MULTIPART = expect.stringMatching(/^multipart\/form-data; boundary=\S+$/)

const fields = async (c) => c.json([c.req.header('content-type'), await c.req.parseBody({ all: true })])
const server = createApp()
  .post('text', '/text', async (c) => c.json([c.req.header('content-type'), await c.req.text()]))
  .post('form', '/form', fields)
  .post('token', '/token', { headers: { 'Content-Type': URLENCODED } }, fields)
  .get('headers', '/headers', (c) => c.json(c.req.header()))

const { request } = server.toApp()
const clientWith = (headers?): Loose => createClient(server.routes, { fetch: request, headers })
const labelled = (type) => ({ 'content-type': type })

describe('headers', () => {
  test.each([
    [() => ({ a: undefined, b: null }), undefined, {}],
    [{ a: '1', b: '2' }, { A: undefined, B: null }, { a: '1' }],
    [new Headers({ a: '1' }), new Headers({ a: '' }), { a: '' }],
    [{ a: '0' }, ['1', '2'].map((value) => ['a', value]), { a: '1, 2' }],
  ])('of the client and of a call (%#)', async (shared, headers, received) => {
    expect(await clientWith(shared).data('headers', { headers })).toEqual(received)
  })
})

describe('json', () => {
  test.each([
    ['application/vnd.api+json', undefined, 'application/vnd.api+json'],
    ['application/json; charset=utf-8', undefined, 'application/json; charset=utf-8'],
    ['text/plain', undefined, 'application/json'],
    ['application/vnd.api+json', 'application/merge-patch+json', 'application/merge-patch+json'],
  ])('with %s on the client and %s on the call is sent as %s', async (shared, own, type) => {
    expect(await clientWith(labelled(shared)).data('text', { json: 1, headers: labelled(own) })).toEqual([type, '1'])
  })

  const cycle: Loose = {}
  cycle.self = cycle
  test.each([
    ['FormData', new FormData()],
    ['URLSearchParams', new URLSearchParams('a=1')],
    ['Map', new Map([[1, 2]])],
    ['Set', { tags: new Set('a') }],
    ['Blob', [new Blob(['a'])]],
    ['Promise', Promise.resolve(1)],
    ['BigInt', { id: 1n }],
    ['circular', cycle],
    ['=>', () => 1],
  ])('is rejected where JSON would lose it: %s', async (word, json) => {
    const error = { name: 'RouteError', code: 'bad-param', message: expect.stringContaining(word) }
    await expect(clientWith().request('text', { json })).rejects.toMatchObject(error)
  })

  test('may hold an instance of a class, and whatever has toJSON', async () => {
    class Row {
      id = 1
    }
    const json = [new Row(), {}, new URL('http://localhost'), new Date(0)]
    expect((await clientWith().data('text', { json }))[1]).toBe(JSON.stringify(json))
  })
})

describe('a form', () => {
  const form = { a: 'é &=+', tag: [1, 2], at: new Date(0) }
  const received = { a: 'é &=+', tag: ['1', '2'], at: '1970-01-01T00:00:00.000Z' }

  test.each([
    ['form', URLENCODED, URLENCODED],
    ['form', `${URLENCODED}; charset=UTF-8`, `${URLENCODED}; charset=UTF-8`],
    ['token', undefined, URLENCODED],
    ['form', 'multipart/form-data', MULTIPART],
    ['form', 'Multipart/Form-Data; boundary="a guess"', MULTIPART],
  ])('to %s, labelled %s, keeps its fields', async (name, label, type) => {
    expect(await clientWith().data(name, { form, headers: labelled(label) })).toEqual([type, received])
  })
})

describe('body', () => {
  test.each([
    ['a string', 'a', 'text/csv', 'a'],
    ['an empty string', '', 'text/csv', ''],
    ['bytes', new Uint8Array([97]), 'text/csv', 'a'],
    ['a stream', new Blob(['a']).stream(), 'text/csv', 'a'],
    ['a Blob', new Blob(['a'], { type: 'image/png' }), 'image/png', 'a'],
    ['URLSearchParams', new URLSearchParams('a=1'), `${URLENCODED};charset=UTF-8`, 'a=1'],
    ['FormData', new FormData(), MULTIPART, expect.any(String)],
  ])("sends %s, under its own type or else the client's", async (_, body, type, text) => {
    expect(await clientWith(labelled('text/csv')).data('text', { body })).toEqual([type, text])
  })

  test('encodes a FormData as the route asks', async () => {
    const body = new FormData()
    body.append('a', '1')
    expect(await clientWith().data('token', { body })).toEqual([URLENCODED, { a: '1' }])
  })
})

test("init reaches fetch, and its headers join the client's", async () => {
  const fetch = vi.fn()
  const { signal } = new AbortController()
  const init = { credentials: 'include', next: { revalidate: 60 }, signal, body: 'raw' }
  const api: Loose = createClient(server.routes, { fetch, headers: { a: 'client' } })
  await api.request('text', { init: { ...init, headers: { b: 'init', c: 'init' } }, headers: { c: 'call' } })
  const [[, sent]] = fetch.mock.calls
  expect(sent).toMatchObject({ ...init, method: 'POST' })
  expect(Object.fromEntries(sent.headers)).toEqual({ a: 'client', b: 'init', c: 'call' })
})
