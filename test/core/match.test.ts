import { expectTypeOf } from 'expect-type'
import { defineRoutes } from 'uri-for-route'
import { describe, expect, test } from 'vitest'
import { oneRoute, table } from '../support/loose.js'

test('the first declared route wins, and a failed type tries the next', () => {
  const routes = table().get('id', '/u/:id[Int]').get('name', '/u/:name').get('hidden', '/u/new').get('rest', '/**')
  expect(['/u/1', '/u/new', '/u/1/x'].map((url) => routes.match(url).name)).toEqual(['id', 'name', 'rest'])
})

test('methods: GET answers HEAD, and any answers all', () => {
  const routes = table()
    .get('get', '/')
    .post('post', '/')
    .any('some', '/', { methods: ['PUT'] })
    .any('all', '/')
  expect([undefined, 'HEAD', 'post', 'PUT', 'PURGE'].map((method) => routes.match('/', method).name)).toEqual([
    'get',
    'get',
    'post',
    'some',
    'all',
  ])
})

test('header conditions, from Headers or an object', () => {
  const routes = table()
    .get('curl', '/', { headers: { 'User-Agent': /curl/g, accept: 'text/plain' } })
    .get('other', '/')
  const headers = { 'user-agent': 'curl/8', Accept: 'text/plain' }
  const names = [headers, headers, new Headers(headers), { ...headers, Accept: 'text/html' }, undefined].map(
    (given) => routes.match('/', 'GET', given).name,
  )
  expect(names).toEqual(['curl', 'curl', 'curl', 'other', 'other'])
})

test.each([
  ['/**', '//x', { splat: [['', 'x']] }],
  ['/', 'https://a.test', {}],
  ['/', 'https://a.test?x', {}],
  ['/', '', null],
  ['/:a', 'x', null],
  ['/:a', '/x#y?z', { a: 'x' }],
  ['/:a', '/%2e%2e', null],
  ['/f/**', '/f/a/../b', null],
  ['/abc', '/%61bc', {}],
  ['/a\\:b', '/a%3Ab', null],
  ['/100%', '/100%25', {}],
  ['/:a\\::b', '/x:y%3Az', { a: 'x', b: 'y:z' }],
  ['/:a.:b', '/x%2Ey', { a: 'x', b: 'y' }],
  ['/a/*?', '/a', { splat: [undefined] }],
  ['/p/:id?', '/p/1/', null],
  ['/:lang?', '/', {}],
  ['/r/:year[Int]?/:month?', '/r/may', null],
  ['/:page[Int]?/:name', '/x', { name: 'x' }],
  ['/**/edit/?', '/a/b/edit/', { splat: [['a', 'b']] }],
  ['/:a[Int]', '/-0', { a: 0 }],
  ['/:a[Int]', '/1e3', null],
  ['/:a[Int]', '/%201', null],
  ['/:a[PositiveOrZeroInt]', '/0', { a: 0 }],
  ['/:a[PositiveOrZeroInt]', '/-1', null],
  ['/:a[Num]', '/1e999', null],
  ['/:a[BigInt]', '/9007199254740993', { a: 9007199254740993n }],
  ['/:a[Bool]', '/0', { a: false }],
  ['/:a[Bool]', '/yes', null],
  ['/:a[Uuid]', '/123E4567-e89b-12d3-a456-426614174000', { a: '123E4567-e89b-12d3-a456-426614174000' }],
  ['/:a[Uuid]', '/123e4567e89b12d3a456426614174000', null],
  ['/:a[Slug]', '/a--b', null],
  ['/:a[Date]', '/2024-02-29', { a: '2024-02-29' }],
  ['/:a[Date]', '/2100-02-29', null],
  ['/:a[Date]', '/2024-13-01', null],
])('%s against %s', (spec, url, params) => {
  expect(oneRoute(spec).match(url)?.params ?? null).toStrictEqual(params)
})

describe('a RegExp route', () => {
  test('gives groups as splat and named groups as captures, decoded once', () => {
    const routes = defineRoutes().get('old', /^\/café\/(\d+)(x)?\/(?<rest>.+)$/g)
    const expected = { splat: ['7', undefined, 'a/b%20'], captures: { rest: 'a/b%20' } }
    for (const _ of [1, 2]) expect(routes.match('/caf%C3%A9/7/a%2Fb%2520')?.params).toStrictEqual(expected)
    expectTypeOf(routes.match('/')?.params.captures).toEqualTypeOf<Record<string, string | undefined> | undefined>()
  })

  test('is tested as written, but anchored behind a prefix', () => {
    expect(oneRoute(/v(\d)/).match('/a/v1/b').params.splat).toEqual(['1'])
    for (const regexp of [/\/v(\d)/, /^\/v(\d)/]) {
      const routes = table().prefix('/api/:org', oneRoute(regexp))
      expect(routes.match('/api/a/v1').params).toEqual({ org: 'a', splat: ['1'], captures: {} })
      expect([routes.match('/api/a/x/v1'), routes.match('/v1')]).toEqual([undefined, undefined])
    }
  })
})

test('a URL past 65,536 characters is no match', () => {
  const routes = oneRoute('/**')
  expect(routes.match(`https://a.test${'/a'.repeat(32768)}`).params.splat[0]).toHaveLength(32768)
  expect(routes.match(`${'/a'.repeat(32768)}a`)).toBeUndefined()
})

test('the work of a match is bounded: by a square in the optionals, and by a constant in a shared segment', () => {
  let reads = 0
  const counting = (accepts) => ({ format: String, parse: (text) => (++reads && accepts ? text : undefined) })
  const routes = table({ types: { Any: counting(true), None: counting(false) } })
    .get('optionals', `${Array.from({ length: 40 }, (_, index) => `/:p${index}[Any]?/a`).join('')}/end`)
    .get('shared', '/s/:a[None]-:b[Any]-:c[Any]')
  expect([routes.match('/a'.repeat(60)), routes.match(`/s/${'a-'.repeat(30000)}a`)]).toEqual([undefined, undefined])
  expect(reads).toBeGreaterThan(100)
  expect(reads).toBeLessThan(40 * 40 + 200)
})

test('a match reads only the routes on its path, however many there are', () => {
  let reads = 0
  const definitions = Object.fromEntries(
    Array.from({ length: 2000 }, (_, index) => [`r${index}`, `GET /:lang[Seen]?/page${index}`]),
  )
  const routes = table({ types: { Seen: { format: String, parse: (text) => (++reads ? text : undefined) } } }).add(
    definitions,
  )
  reads = 0
  expect(routes.match('/fr/page1999').name).toBe('r1999')
  expect(reads).toBe(1)
})

test('literal segments of one length and one initial are told apart, from each other and from a value', () => {
  const words = ['page1', 'page2', 'pages', 'päge1']
  const routes = table()
    .add(Object.fromEntries(words.map((word) => [word, `GET /${word}`])))
    .get('other', '/:word')
  const nameAt = (word) => routes.match(`/${word}`).name
  expect(words.map(nameAt)).toEqual(words)
  expect(['p%61ge2', 'p%C3%A4ge1', 'page3', 'p%61ge3'].map(nameAt)).toEqual(['page2', 'päge1', 'other', 'other'])
})
