import { validator } from 'hono/validator'
import { defineRoutes, fromManifest, RouteError } from 'uri-for-route'
import { createClient, ResponseError } from 'uri-for-route/client'
import { createApp } from 'uri-for-route/hono'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { bundle, CORE } from '../../bench/speed/size.js'
import type { Loose } from '../support/loose.js'

const URLENCODED = 'application/x-www-form-urlencoded'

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
  .any('probed', '/probed', { methods: ['HEAD', 'GET'] }, (c) => c.text(c.req.method))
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
    ['probed', {}, 'GET'],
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
    ['upload', { body: 'a', json: 1 }, 'bad-param', 'not both'],
    ['upload', { body: { a: 1 } }, 'bad-param', 'give json'],
    ['upload', { body: [1] }, 'bad-param', 'give json'],
    ['show', { params: { slug: 'a' }, body: '' }, 'bad-param', 'GET takes no body'],
    ['some', { init: { method: 'PUT' } }, 'bad-param', 'give GET, PATCH'],
    ['upload', { form: { at: new Date(Number.NaN) } }, 'bad-param', '"at"'],
    ['upload', { form: { a: new Blob() }, headers: { 'content-type': URLENCODED } }, 'bad-param', URLENCODED],
    ['upload', { form: {}, headers: { 'content-type': 'application/json' } }, 'bad-param', 'application/json'],
    ['upload', { param: {} }, 'bad-spec', '"param" is not an option'],
  ])('refuses %s with %j, and sends nothing', async (name, input, code, words) => {
    const fetch = vi.fn()
    const sent = createClient<Api>(routes, { fetch }).request(name as 'all', input as object)
    await expect(sent).rejects.toMatchObject({ code, message: expect.stringContaining(words) })
    await expect(sent).rejects.toBeInstanceOf(RouteError)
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

  test('leaves a subclass of its error its own data', () => {
    class Detailed extends (ResponseError as Loose) {
      get data() {
        return 'own'
      }
    }
    expect(new (Detailed as Loose)('', new Response()).data).toBe('own')
  })

  test('gives null for no body', async () => {
    expect(await api.data('some', { method: 'HEAD' })).toBeNull()
    expect(await api.data('remove', { params: { slug: 'a' } })).toBeNull()
    expect(await api.data('show', { params: { slug: 'a' }, method: 'HEAD' })).toBeNull()
  })

  test.each([
    ['application/problem+json; charset=utf-8', '[1]', [1]],
    ['application/x-ndjson; charset=utf-8', '1\n2', '1\n2'],
    ['text/plain', '[1]', '[1]'],
    ['text/plain', '', ''],
    ['image/svg+xml', '<svg/>', '<svg/>'],
    ['application/yaml', 'a: é', 'a: é'],
    ['application/yaml', '', ''],
    ['application/x-ndjson', '1\n2', '1\n2'],
    ['application/x-pem-file', 'key', 'key'],
    ['application/x-tar', 'a\0', expect.any(Blob)],
    ['application/pdf; charset=utf-8', '%PDF', expect.any(Blob)],
    ['application/octet-stream', 'a', expect.any(Blob)],
    ['image/png', 'png', expect.any(Blob)],
    ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'zip', expect.any(Blob)],
  ])('reads %s', async (type, body, parsed) => {
    expect(await api.data('typed', { query: { type, body } })).toEqual(parsed)
  })
})

describe('the charset of a response', () => {
  test.each([
    ['text/csv; charset=windows-1252', [0x80, 0xe9], '€é'],
    ['text/plain;CHARSET="utf-16le"', [0xe9, 0], 'é'],
    ['application/yaml; charset=shift_jis', [0x82, 0xa0], 'あ'],
    ['text/plain; charset=unheard-of', [0xc3, 0xa9], 'é'],
    ['text/plain', [0xef, 0xbb, 0xbf, 0x61, 0xc3], 'a\ufffd'],
    [undefined, [0x61], expect.any(Blob)],
  ])('%s decodes %j', async (type, bytes, text) => {
    const fetch = () => new Response(new Uint8Array(bytes), { headers: type ? { 'content-type': type } : {} })
    expect(await createClient<Api>(routes, { fetch }).data('all')).toEqual(text)
  })
})

test('isError tells an error of one route from any other', async () => {
  const error = await api.data('show', { params: { slug: 'gone' } }).catch((thrown) => thrown)
  expect([api.isError(error, 'show'), api.isError(error, 'save')]).toEqual([true, false])
  for (const other of [null, new TypeError(), { route: 'show' }]) expect(api.isError(other, 'show')).toBe(false)
})

test('url returns what a request would go to', () => {
  const { url } = createClient<Api>(routes.with({ base: '/v1' }), { origin: 'wss://example.com/' })
  expect(url('show', { params: { slug: 'a b' }, query: { page: 2 } })).toBe('wss://example.com/v1/books/a%20b?page=2')
  expect(() => url('all', { json: 1 } as never)).toThrow('"json" is not an option')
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

  test.each([
    { origin: 'https://example.com', base: '/v1' },
    { origin: 'https://example.com/v1' },
    { origin: 'example.com' },
    { base: '//example.com' },
    { base: 'https://user@example.com' },
    { base: '/v1?key=1' },
  ])('rejects %j in both forms', (options) => {
    const error = expect.objectContaining({ code: 'bad-spec' })
    expect(() => createClient(routes, options)).toThrow(error)
    expect(() => createClient<Api>(options)).toThrow(error)
  })

  test('rejects a name where there is no table, and a table that is missing', async () => {
    await expect(createClient<Api>().data('all' as never)).rejects.toMatchObject({ code: 'unknown-route' })
    expect(() => createClient(undefined as never, {})).toThrow('is not a route table')
  })

  test('adds at most 2.5 kB to a table, and imports no Hono', () => {
    const { bytes, inputs } = bundle(`${CORE}\nexport * from 'uri-for-route/client'`)
    expect(bytes - bundle(CORE).bytes).toBeLessThanOrEqual(2450)
    expect(inputs.filter((path) => !path.startsWith('dist/') || path.includes('hono'))).toEqual(['<stdin>'])
  })
})
