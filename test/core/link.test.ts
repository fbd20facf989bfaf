import { expect, test } from 'vitest'
import { codeOf, errorOf, oneRoute, table } from '../support/loose.js'

const link = (spec, ...args) => oneRoute(spec).uriForRoute('r', ...args)

test('a message names the route, the spec, the value and the mend', () => {
  const routes = table().get('view_user', '/user/:id[Int]').get('view_post', '/post')
  expect(errorOf(() => routes.uriForRoute('view_user', { id: 'four' })).message).toBe(
    'Route "view_user" (/user/:id[Int]): the parameter id cannot be "four"; give Int',
  )
  expect(errorOf(() => routes.uriForRoute('veiw_user')).message).toBe(
    'no route is named "veiw_user"; did you mean `view_user`?',
  )
  expect(errorOf(() => routes.uriForRoute('zzz')).message).toBe('no route is named "zzz"')
})

test.each([
  ['/:a', { a: 10n }, '/10'],
  ['/:a[BigInt]', { a: -(2n ** 70n) }, '/-1180591620717411303424'],
  ['/:a[Bool]', false, '/false'],
  ['/:a[Num]', 1e21, '/1e%2B21'],
  ['/:a[Int]', -0, '/0'],
  ['/:id[Int]-:slug', { id: 12, slug: 'my-first-post' }, '/12-my-first-post'],
  ['/:from[Date]-:to[Date]', { from: '2024-01-01', to: '2024-02-29' }, '/2024-01-01-2024-02-29'],
  ['/:a\\::b', { a: 'x', b: 'y:z' }, '/x:y%3Az'],
  ['/a/*?', [], '/a'],
  ['/a/*?', undefined, '/a'],
  ['/f/**', [['a', '', 'b']], '/f/a//b'],
  ['/a/:x?/b/:y?', { y: 1 }, '/a/b/1'],
])('%s with %o gives %s', (spec, params, expected) => {
  expect(link(spec, params)).toBe(expected)
})

test.each([
  ['/:a', { a: Number.NaN }, 'bad-param'],
  ['/:a', { a: true }, 'bad-param'],
  ['/:a', { a: Symbol('x') }, 'bad-param'],
  ['/:a', { a: Object.create(null) }, 'bad-param'],
  ['/:a', { a: ['x'] }, 'bad-param'],
  ['/:a?', { a: '' }, 'bad-param'],
  ['/:a[Int]', { a: '4' }, 'bad-param'],
  ['/:a[Int]', { a: 2 ** 53 }, 'bad-param'],
  ['/:a[Str]', { a: 4 }, 'bad-param'],
  ['/:a[Int|Str]', { a: '4' }, 'bad-param'],
  ['/:a[Date]', { a: '2023-02-29' }, 'bad-param'],
  ['/:a?.', {}, 'bad-param'],
  ['/:a?/x/:b?', { b: 'x' }, 'bad-param'],
  ['/f/**', [['a', '..']], 'bad-param'],
  ['/f/**', [['a', undefined]], 'bad-param'],
  ['/f/**?', [['']], 'bad-param'],
  ['/:a/:b', 1, 'bad-param'],
  ['/', 1, 'bad-param'],
  ['/f/**', [[]], 'missing-param'],
  ['/:toString', {}, 'missing-param'],
  ['/*', ['a', 'b'], 'splat-arity'],
  ['/*', { splat: 'a' }, 'splat-arity'],
  ['/:a', ['x'], 'splat-arity'],
  [/x/, {}, 'regexp-route'],
])('%s with %o throws %s', (spec, params, code) => {
  expect(codeOf(() => link(spec, params))).toBe(code)
})

test('reads the getters of a model', () => {
  class User {
    get id() {
      return 4
    }
  }
  expect(link('/user/:id', new User())).toBe('/user/4')
})

test('refuses a link that match would refuse for its length', () => {
  expect(oneRoute('/:a').match(link('/:a', 'x'.repeat(65535)))).toBeDefined()
  expect(codeOf(() => link('/:a', 'x'.repeat(65536)))).toBe('limit')
})

test('with escaping off, neither query nor hash can split a header', () => {
  expect(codeOf(() => link('/', {}, { a: 'x\r\ny' }, { escape: false }))).toBe('bad-query')
  expect(codeOf(() => link('/', {}, {}, { escape: false, hash: 'x\ny' }))).toBe('bad-param')
})

test('uriFor escapes a path once, and keeps it under the base', () => {
  const { uriFor } = table().with({ base: '/app' })
  expect(['/a%20b c', '100%', "/it's?#", '/@me', '', '/\\x'].map((path) => uriFor(path))).toEqual([
    '/app/a%20b%20c',
    '/app/100%25',
    '/app/it%27s%3F%23',
    '/app/@me',
    '/app/',
    '/app/%5Cx',
  ])
  for (const path of ['//other.test', '/a/../..', '/%2e%2E/x', '\ud83d', undefined])
    expect(codeOf(() => uriFor(path))).toBe('bad-param')
})

test.each([
  ['page=2&zoom=50', '#page=2&zoom=50'],
  ['#top', '#top'],
  ['#', ''],
  [':~:text=a%20b', '#:~:text=a%20b'],
  [`100% it's "<é>" [#]`, '#100%25%20it%27s%20%22%3C%C3%A9%3E%22%20%5B%23%5D'],
])('the hash %s is written as %s', (hash, written) => {
  expect(link('/', {}, {}, { hash })).toBe(`/${written}`)
})

test('a Date object gets the mend', () => {
  const on = new Date(0)
  expect(errorOf(() => link('/:on[Date]', { on })).message).toContain('a Date object; give the day as text')
  expect(errorOf(() => oneRoute('/', { query: { on: 'Date?' } }).uriForRoute('r', { on })).message).toContain(
    'toISOString',
  )
})

test('a union with BigInt takes a small bigint', () => {
  expect(link('/:a[Int|BigInt]', 5n)).toBe('/5')
  expect(codeOf(() => link('/:a[Int]', 5n))).toBe('bad-param')
  expect(codeOf(() => link('/:a[Str|BigInt]', 5n))).toBe('bad-param')
})

test('a name cannot run into a letter that it cannot hold', () => {
  for (const spec of ['/informes/:año', '/:año'.normalize('NFD'), '/:имя']) {
    expect(errorOf(() => oneRoute(spec)).message).toContain(':a[Str]ño')
  }
  expect(link('/:a[Str]ño', 'x')).toBe('/x%C3%B1o')
  expect(link('/:year年', 2024)).toBe('/2024%E5%B9%B4')
})
