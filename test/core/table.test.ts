import { expectTypeOf } from 'expect-type'
import { defineRoutes } from 'uri-for-route'
import { describe, expect, test } from 'vitest'
import { codeOf, errorOf, oneRoute, table } from '../support/loose.js'

describe('the builder', () => {
  test('lists routes in order, with their methods', () => {
    const routes = defineRoutes()
      .get('a', 'a')
      .post('b', '/b')
      .put('c', '/c')
      .patch('d', '/d')
      .delete('e', '/e')
      .del('f', '/f')
      .options('g', '/g')
      .any('h', '/h')
      .any('i', '/i', { methods: ['get', 'PROPFIND'] })
      .add({ j: 'GET,POST /j', k: { route: 'ANY /k', query: { q: 'Str' } } })
    expect(routes.list().map(({ name, methods, spec }) => `${name} ${methods} ${spec}`)).toEqual([
      'a GET /a',
      'b POST /b',
      'c PUT /c',
      'd PATCH /d',
      'e DELETE /e',
      'f DELETE /f',
      'g OPTIONS /g',
      'h ANY /h',
      'i GET,PROPFIND /i',
      'j GET,POST /j',
      'k ANY /k',
    ])
    expectTypeOf(routes.list()[0].name).toEqualTypeOf<'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j' | 'k'>()
  })

  test('leaves a table as it was when others branch off it, or fail to', () => {
    const root = table().get('a', '/a')
    expect(root.match('/b')).toBeUndefined()
    const left = root.get('b', '/b')
    const right = root.get('b', '/other')
    expect(codeOf(() => left.add({ c: 'GET /c', a: 'GET /a' }))).toBe('duplicate-name')
    expect([left.uriForRoute('b'), right.uriForRoute('b'), left.get('c', '/d').uriForRoute('c')]).toEqual([
      '/b',
      '/other',
      '/d',
    ])
    expect([root.match('/b'), left.match('/c'), left.match('/b').name]).toEqual([undefined, undefined, 'b'])
    expect(codeOf(() => root.uriForRoute('b'))).toBe('unknown-route')
  })

  test.each([
    ['another method', (routes) => routes.post('r', '/b')],
    ['add', (routes) => routes.add({ r: 'PUT /b' })],
    ['merge', (routes) => routes.merge(oneRoute('/b'))],
    ['prefix', (routes) => routes.prefix('/b', oneRoute('/b'))],
  ])('refuses a name used twice, through %s', (_, declare) => {
    expect(errorOf(() => declare(oneRoute('/a')))).toMatchObject({
      code: 'duplicate-name',
      message: expect.stringContaining('the route name r is used twice'),
    })
  })

  test.each([
    () => table().get('/a', '/a'),
    () => table().get('a'),
    () => table().get(undefined, '/a'),
    () => table().add({ a: '/a' }),
    () => table().add({ a: 'GTE /a' }),
    () => table().add({ a: null }),
    () => table().any('a', '/a', { methods: [] }),
    () => table().any('a', '/a', { methods: 'GET' }),
    () => table().get('a', '/a', { headers: { 'a b': 'x' } }),
    () => table().get('a', '/a', { headers: { a: 1 } }),
    () => table().get('a', '/a/:__proto__'),
    () => table().get('a', '/a/:id?tab=1'),
    () => table().get('a', '/a', { qeury: {} }),
    () => table().get('a', '/a', { methods: ['PUT'] }),
    () => table().get('a', '/a', () => 'a handler'),
    () => table().add({ a: { route: 'GET /a', qeury: {} } }),
    () => table().with({ bsae: '/a' }),
    () => table().with('/a'),
    () => oneRoute('/').toManifest({ exclude: 'r' }),
    () => table().prefix('/a', table(), { nmae: 'a.' }),
    () => table().merge({}),
    () => table().prefix('/a', () => {}),
    () => table().prefix('/{a}', table()),
    () => table().prefix('/:id', oneRoute('/:id')),
    () => table().prefix('/**', oneRoute(/x/)),
  ])('refuses a bad declaration: %s', (declare) => {
    expect(codeOf(declare)).toBe('bad-spec')
  })

  test('takes names that objects have too', () => {
    const routes = table().get('__proto__', '/p').get('constructor', '/c')
    expect([routes.uriForRoute('__proto__'), routes.uriForRoute('constructor')]).toEqual(['/p', '/c'])
    expect(codeOf(() => routes.uriForRoute('toString'))).toBe('unknown-route')
  })

  test('holds a spec to 2,048 characters', () => {
    expect(oneRoute(`/${'a'.repeat(2047)}`).list()).toHaveLength(1)
    expect(codeOf(() => oneRoute(`/${'a'.repeat(2048)}`))).toBe('limit')
  })
})

describe('prefix', () => {
  const routes = defineRoutes().prefix(
    '/org/:org',
    (org) =>
      org
        .get('index', '')
        .get('slash', '/')
        .prefix('repo/:id[Int]/', (repo) => repo.get('file', 'tree/**'), { name: 'repo.' }),
    { name: 'org.' },
  )

  test('nests, with parameters and names', () => {
    expect(routes.list().map(({ spec }) => spec)).toEqual([
      '/org/:org',
      '/org/:org/',
      '/org/:org/repo/:id[Int]/tree/**',
    ])
    expect(routes.uriForRoute('org.repo.file', { org: 'a', id: 1, splat: [['x', 'y']] })).toBe('/org/a/repo/1/tree/x/y')
    const match = routes.match('/org/a/repo/1/tree/x')
    expect(match?.params).toEqual({ org: 'a', id: 1, splat: [['x']] })
    if (match?.name === 'org.repo.file')
      expectTypeOf(match.params).toEqualTypeOf<{ org: string; id: number; splat: [string[]] }>()
  })

  test('of / changes nothing', () => {
    expect(table().prefix('/', oneRoute('/a')).uriForRoute('r')).toBe('/a')
  })
})

describe('with a base', () => {
  const routes = defineRoutes().get('home', '/').get('user', '/user/:id[Int]')

  test('links and matches under it', () => {
    const { uriForRoute, pathForRoute, uriFor, linkTo, match } = routes.with({ base: 'https://example.com/café/' })
    expect(uriForRoute('user', 1)).toBe('https://example.com/caf%C3%A9/user/1')
    expect(pathForRoute('home')).toBe('/caf%C3%A9/')
    expect(uriFor('a b.css', { v: 2 })).toBe('https://example.com/caf%C3%A9/a%20b.css?v=2')
    expect(linkTo({ name: 'user', params: { id: 1 }, query: { a: 1 }, hash: 'top' })).toBe(
      'https://example.com/caf%C3%A9/user/1?a=1#top',
    )
    const names = ['/café/user/1', 'http://other.test/caf%c3%a9', '/café/', '/user/1', '/cafés/user/1'].map(
      (url) => match(url)?.name,
    )
    expect(names).toEqual(['user', 'home', 'home', undefined, undefined])
    expect(routes.uriForRoute('home')).toBe('/')
  })

  test.each([
    'example.com',
    '//example.com',
    '/\\example.com',
    '/a?b',
    '/a#b',
    '/%zz',
    'javascript:alert(1)',
    'https://me:pw@example.com',
    'https://example.com//x',
  ])('refuses %s', (base) => {
    expect(codeOf(() => routes.with({ base }))).toBe('bad-spec')
  })
})

describe('defaults', () => {
  const routes = defineRoutes()
    .get('about', '/about')
    .get('post', '/:locale[Enum[en,fr]]/post/:id[Int]')
    .get('help', '/help/:locale?')
    .get('feed', '/feed', { query: { locale: 'Str' } })
    .with({ defaults: { locale: 'fr' } })

  test('fill a parameter, and give way to a value', () => {
    expect(routes.uriForRoute('post', { id: 1 })).toBe('/fr/post/1')
    expect(routes.uriForRoute('post', { id: 1, locale: undefined })).toBe('/fr/post/1')
    expect(routes.uriForRoute('post', { id: 1, locale: 'en' })).toBe('/en/post/1')
    expect([routes.uriForRoute('help'), routes.uriForRoute('help', { locale: null })]).toEqual(['/help/fr', '/help'])
  })

  test('reach only the routes that declare the key', () => {
    expect([routes.uriForRoute('about'), routes.uriForRoute('feed')]).toEqual(['/about', '/feed?locale=fr'])
  })

  test('survive a later base and route', () => {
    expect(routes.with({ base: '/app' }).get('more', '/more/:locale').uriForRoute('more')).toBe('/app/more/fr')
  })
})

describe('isCurrent', () => {
  const routes = defineRoutes()
    .get('home', '/')
    .get('admin.index', '/admin')
    .get('admin.user', '/admin/user/:id[Int]/:tab?')
    .get('search', '/search', { query: { q: 'Str?' } })
  const { isCurrent } = routes

  test('takes a name or a prefix', () => {
    expect([isCurrent('/?a=1', 'home'), isCurrent('/admin/user/1', 'admin.*'), isCurrent('/admin', '*')]).toEqual([
      true,
      true,
      true,
    ])
    expect([isCurrent('/admin', 'home'), isCurrent('/', 'admin.*'), isCurrent('/nowhere', '*')]).toEqual([
      false,
      false,
      false,
    ])
  })

  test('compares the params that are given', () => {
    expect(isCurrent('/admin/user/07/posts', 'admin.user', { id: 7 })).toBe(true)
    expect(isCurrent('/admin/user/7/2', 'admin.*', { tab: 2 })).toBe(true)
    expect(isCurrent('/search?q=a', 'search', { q: 'a' })).toBe(true)
    expect(isCurrent('/admin/user/7', 'admin.user', { id: 8 })).toBe(false)
    expect(isCurrent('/admin/user/7', 'admin.user', { tab: 'posts' })).toBe(false)
    expect(isCurrent('/admin', 'admin.*', { id: 7 })).toBe(false)
    expect(isCurrent('/search?q=a', 'search', { q: 'b' })).toBe(false)
  })

  test('compares params under an open query, and those of a RegExp route', () => {
    expect(oneRoute('/:id').isCurrent('/1?id=2', 'r', 1)).toBe(true)
    const legacy = table().prefix('/:org', oneRoute(/\/old/))
    expect([legacy.isCurrent('/a/old', 'r', { org: 'a' }), legacy.isCurrent('/a/old', 'r', { org: 'b' })]).toEqual([
      true,
      false,
    ])
  })

  test('refuses what no route is called', () => {
    expect([
      codeOf(() => oneRoute('/').isCurrent('/', 'x')),
      codeOf(() => oneRoute('/').isCurrent('/', 'x.*')),
    ]).toEqual(['unknown-route', 'unknown-route'])
  })
})
