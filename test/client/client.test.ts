import { validator } from 'hono/validator'
import { defineRoutes, fromManifest } from 'uri-for-route'
import { createClient, ResponseError } from 'uri-for-route/client'
import { createApp } from 'uri-for-route/hono'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { bundle, CORE } from '../../bench/speed/size.js'

const anything = validator('json', (value) => value as unknown)

const server = createApp()
  .get('show', '/books/:slug', { query: { page: 'Int?' } }, (c, { params, query }) =>
    params.slug === 'gone' ? c.json({ error: 'gone' }, 404) : c.json({ ...params, ...query, at: new Date(0) }, 200),
  )
  .put('save', '/books/:slug', [anything], (c) => c.json({ got: c.req.valid('json') }, 200))
  .post('upload', '/upload', async (c) => {
    const entries = [...(await c.req.formData())]
    return c.json(
      await Promise.all(entries.map(async ([k, v]) => [k, v instanceof File ? [v.name, await v.text()] : v])),
    )
  })
  .any('some', '/some', { methods: ['GET', 'PATCH'] }, (c) => c.text(c.req.method))
  .any('all', '/all', (c) => c.text(c.req.method))
  .get('headers', '/headers', { headers: { 'x-version': '2' } }, (c) => c.json(c.req.header()))
  .delete('remove', '/books/:slug', (c) => c.body(null, 204))
  .get('typed', '/typed', (c) => c.body(c.req.query('body') ?? '', 200, { 'content-type': `${c.req.query('type')}` }))
type Api = typeof server

const { routes } = server
const app = server.toApp()
const api = createClient<Api>(routes, { fetch: app.request })

afterEach(() => vi.unstubAllGlobals())

describe('request', () => {
  test('gives the real response of the named route, whatever its status', async () => {
    const response = await api.request('show', { params: { slug: 'a/b' }, query: { page: 2 } })
    expect(response).toBeInstanceOf(Response)
    expect(await response.json()).toEqual({ slug: 'a/b', page: 2, at: '1970-01-01T00:00:00.000Z' })
    expect((await api.request('show', { params: { slug: 'gone' } })).status).toBe(404)
  })

  test.each([{ a: [1] }, null, false, 0, ''])('sends %j as JSON', async (json) => {
    expect(await api.data('save', { params: { slug: 'a' }, json })).toEqual({ got: json })
  })

  test('sends a form with its files and lists, under a type that fetch writes', async () => {
    const client = createClient<Api>(routes, { fetch: app.request, headers: { 'content-type': 'application/json' } })
    const form = { file: new File(['text'], 'a.txt'), tag: ['a', 'b'], n: 0, none: undefined, nil: null }
    expect(await client.data('upload', { form })).toEqual([
      ['file', ['a.txt', 'text']],
      ['tag', 'a'],
      ['tag', 'b'],
      ['n', '0'],
    ])
  })

  test.each([
    ['some', {}, 'GET'],
    ['some', { json: 1 }, 'PATCH'],
    ['some', { method: 'PATCH' }, 'PATCH'],
    ['some', { method: 'patch' }, 'PATCH'],
    ['all', {}, 'GET'],
    ['all', { form: {} }, 'POST'],
    ['all', { method: 'PURGE' }, 'PURGE'],
  ])('calls %s with %j as %s', async (name, input, method) => {
    expect(await api.data(name as 'all', input)).toBe(method)
  })

  test('puts the headers of a call over those of the route and the client, which it asks each time', async () => {
    let count = 0
    const headers = async () => ({ a: `${++count}`, b: 'client', 'x-version': '1' })
    const { data } = createClient<Api>(routes, { fetch: app.request, headers })
    expect(await data('headers')).toEqual({ a: '1', b: 'client', 'x-version': '2' })
    expect(await data('headers', { headers: [['B', 'call']] })).toEqual({ a: '2', b: 'call', 'x-version': '2' })
  })

  test.each([
    ['shwo', {}, 'unknown-route', 'did you mean `show`'],
    ['show', {}, 'missing-param', 'slug'],
    ['show', { params: { slug: 'a' }, json: {} }, 'bad-param', 'GET takes no body'],
    ['some', { method: 'PUT' }, 'bad-param', 'give GET, PATCH'],
    ['upload', { json: 1, form: {} }, 'bad-param', 'not both'],
    ['upload', { form: { a: { b: 1 } } }, 'bad-param', '"a" cannot be an object'],
    ['upload', { form: new FormData() }, 'bad-param', 'plain object'],
    ['upload', { body: 'a' }, 'bad-spec', '"body" is not an option'],
  ])('refuses %s with %j, and sends nothing', async (name, input, code, words) => {
    const fetch = vi.fn()
    const sent = createClient<Api>(routes, { fetch }).request(name as 'all', input as object)
    await expect(sent).rejects.toMatchObject({ code, message: expect.stringContaining(words) })
    expect(fetch).not.toHaveBeenCalled()
  })
})

describe('data', () => {
  test('throws an answer that is not 2xx, with its body unread', async () => {
    const error = await api.data('show', { params: { slug: 'gone' } }).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(ResponseError)
    expect(error.message).toBe('Route "show" answered 404')
    expect(await error.response.json()).toEqual({ error: 'gone' })
  })

  test('throws what is an instance of the class of any copy of the package, and of no subclass', async () => {
    const error = await api.data('show', { params: { slug: 'gone' } }).catch((thrown) => thrown)
    const { code } = bundle("export { ResponseError } from 'uri-for-route/client'")
    const copy = await import(`data:text/javascript,${encodeURIComponent(code)}`)
    class Gone extends ResponseError {}
    expect([error instanceof copy.ResponseError, error instanceof Gone]).toEqual([true, false])
    expect([new Gone('', error.response) instanceof Gone, new Error() instanceof ResponseError]).toEqual([true, false])
  })

  test('gives null for no body', async () => {
    expect(await api.data('remove', { params: { slug: 'a' } })).toBeNull()
    expect(await api.data('show', { params: { slug: 'a' }, method: 'HEAD' })).toBeNull()
  })

  test.each([
    ['application/problem+json; charset=utf-8', '[1]', [1]],
    ['application/x-ndjson; charset=utf-8', '1\n2', '1\n2'],
    ['text/plain', '[1]', '[1]'],
    ['text/plain', '', ''],
    ['image/svg+xml', '<svg/>', '<svg/>'],
    ['image/png', 'png', expect.any(Blob)],
    ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'zip', expect.any(Blob)],
  ])('reads %s', async (type, body, parsed) => {
    expect(await api.data('typed', { query: { type, body } })).toEqual(parsed)
  })
})

describe('createClient', () => {
  test.each([
    [routes, undefined, '/all'],
    [routes, 'https://example.com/v1/', 'https://example.com/v1/all'],
    [routes.with({ base: 'https://example.com/own' }), undefined, 'https://example.com/own/all'],
    [routes.with({ base: 'https://example.com/own' }), '/other', '/other/all'],
    [fromManifest(JSON.stringify(routes.toManifest({ only: 'all' }))), '/v1', '/v1/all'],
  ])('links as its table does (%#), through the global fetch of the moment', async (table, base, url) => {
    const client = createClient<Api>(table, { base })
    const fetch = vi.fn(async () => new Response())
    vi.stubGlobal('fetch', fetch)
    const { signal } = new AbortController()
    await client.request('all', { signal })
    expect(fetch).toHaveBeenCalledExactlyOnceWith(url, expect.objectContaining({ method: 'GET', signal }))
    expect(fetch.mock.contexts).toEqual([undefined])
  })

  test('follows subdomains and translations', async () => {
    const site = defineRoutes().subdomain(':tenant', (t) => t.get('about', { en: '/about', fr: '/a-propos' }))
    const fetch = vi.fn(async (url) => new Response(url))
    const { data } = createClient(site, { base: 'https://example.com', fetch })
    expect(await data('about', { params: { tenant: 'acme', locale: 'fr' } })).toBe('https://acme.example.com/a-propos')
  })

  test('refuses what is no table, and a misspelt option', () => {
    expect(() => createClient(server as never)).toThrow('is not a route table')
    expect(() => createClient(defineRoutes(), { baseUrl: '/' } as never)).toThrow('"baseUrl" is not an option')
  })

  test('adds at most 1 kB to a table, and imports no Hono', () => {
    const { bytes, inputs } = bundle(`${CORE}\nexport * from 'uri-for-route/client'`)
    expect(bytes - bundle(CORE).bytes).toBeLessThanOrEqual(1000)
    expect(inputs.filter((path) => !path.startsWith('dist/') || path.includes('hono'))).toEqual(['<stdin>'])
  })
})
