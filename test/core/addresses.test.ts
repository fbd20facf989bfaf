import { describe, expect, test } from 'vitest'
import { movedLink } from '../../dist/link/moved.js'
import { routeNamed, stateOf } from '../../dist/table/state.js'
import { codeOf, errorOf, oneRoute, table } from '../support/loose.js'

const under = (labels, spec: string | RegExp = '/', options?) => table().subdomain(labels, oneRoute(spec, options))

describe('a subdomain', () => {
  const unplaced = table()
    .subdomain('api', (api) => api.subdomain(':region[Enum[eu,us]]', (t) => t.get('status', '/')))
    .subdomain(':tenant', (t) => t.get('home', '/').get('user', '/user/:id[Int]'), { name: 'app.' })
    .get('home', '/')
  const routes = unplaced.with({ base: 'https://example.com' })

  test('links are absolute from every function', () => {
    expect(routes.uriForRoute('app.user', { tenant: 'acme', id: 4 }, { a: 1 })).toBe(
      'https://acme.example.com/user/4?a=1',
    )
    expect(routes.pathForRoute('app.home', 'acme')).toBe('https://acme.example.com/')
    expect(routes.linkTo({ name: 'status', params: { region: 'eu' } })).toBe('https://eu.api.example.com/')
    expect(routes.formFor('app.home', { tenant: 'acme' }).action).toBe('https://acme.example.com/')
    expect(routes.with({ defaults: { tenant: 'acme' } }).pathForRoute('app.user', 4)).toBe(
      'https://acme.example.com/user/4',
    )
    expect(routes.pathForRoute('home')).toBe('/')
    expect(codeOf(() => routes.uriForRoute('app.user', { id: 4 }))).toBe('missing-param')
  })

  test('the domain comes from the base, and the port is written once', () => {
    const local = routes.with({ base: 'http://localhost:3000/app' })
    expect(local.uriForRoute('app.home', 'acme')).toBe('http://acme.localhost:3000/app/')
    expect(local.match('http://acme.localhost:3000/app/')?.params).toEqual({ tenant: 'acme' })
    expect(local.match('https://acme.example.com/app/')?.name).toBe('home')
  })

  test.each(['', '/app', 'http://127.0.0.1:3000', 'http://[::1]', 'myapp://open'])(
    'the base %j has no domain',
    (base) => {
      expect(errorOf(() => unplaced.with({ base }).pathForRoute('app.home', 'acme')).message).toContain(
        'needs a base with a domain',
      )
    },
  )

  test.each([
    ['https://ACME.Example.com:8443/', { tenant: 'acme' }],
    ['https://acme.example.com./', { tenant: 'acme' }],
    ['https://us.api.example.com', { region: 'us' }],
    ['https://example.com/', {}],
    ['https://www.example.com/', {}],
    ['https://a.b.example.com/', {}],
    ['https://acmeexample.com/', {}],
    ['https://acme.example.com.other.test/', {}],
    ['https://acme.example.com@other.test/', {}],
    ['https://%61.example.com/', {}],
    ['/', {}],
  ])('%s gives %o', (url, params) => {
    expect(routes.match(url)?.params).toEqual(params)
  })

  test('for a path, the host is that of the header', () => {
    expect(routes.match('/user/4', 'GET', { host: 'acme.example.com:80' })?.params).toEqual({ tenant: 'acme', id: 4 })
    expect(routes.match('https://example.com/user/4', 'GET', new Headers({ host: 'acme.example.com' }))).toBeUndefined()
  })

  test.each(['Acme', 'a.b', 'other.test/', 'a@b', 'a:1', '-a', 'a_b', 'é', '', 'www', 'xn--a', 'a'.repeat(64)])(
    '%j is no tenant, with escaping on or off',
    (tenant) => {
      expect(codeOf(() => routes.uriForRoute('app.home', { tenant }))).toBe('bad-param')
      expect(codeOf(() => routes.uriForRoute('app.home', { tenant }, {}, { escape: false }))).toBe('bad-param')
    },
  )

  test('www can be asked for', () => {
    for (const labels of ['www', ':site[Enum[www,m]]']) {
      const site = under(labels).with({ base: 'https://example.com' })
      expect(site.match(site.uriForRoute('r', { site: 'www' }))?.name).toBe('r')
    }
  })

  test('isCurrent compares its values', () => {
    const url = 'https://acme.example.com/user/4'
    expect(['acme', 'other'].map((tenant) => routes.isCurrent(url, 'app.*', { tenant }))).toEqual([true, false])
  })

  test.each(['', 'API', 'a.', '.a', 'a..b', 'a/b', '*', ':a?', 'a-:b', ':a.:a', 'a_b', undefined])(
    '%j is no subdomain',
    (labels) => {
      expect(codeOf(() => table().subdomain(labels, table()))).toBe('bad-spec')
    },
  )

  test('a name stands once in host, path and query', () => {
    for (const declare of [
      () => under(':a', '/:a'),
      () => under(':a', '/', { query: { a: 'Str' } }),
      () => table().prefix('/:a', under(':a')),
    ]) {
      expect(errorOf(declare).message).toContain('the parameter a is used twice')
    }
  })

  test('it outlasts prefix and merge, and may hold a RegExp route', () => {
    const site = table()
      .merge(table().prefix('/v1', under(':a', /\/x(\d)/)))
      .with({ base: 'https://a.test' })
    expect(site.match('https://b.a.test/v1/x1')?.params).toEqual({ a: 'b', splat: ['1'], captures: {} })
    expect(site.match('https://a.test/v1/x1')).toBeUndefined()
  })
})

describe('a map of specs', () => {
  const post = { en: '/:year[Int]/post/:slug', fr: '/fr/article/:slug/:year[Int]' }
  const routes = oneRoute(post)

  test('the locale picks the spec, and takes a default', () => {
    const params = { year: 2024, slug: 'a' }
    expect(routes.uriForRoute('r', { ...params, locale: 'en' })).toBe('/2024/post/a')
    expect(routes.with({ defaults: { locale: 'fr' } }).uriForRoute('r', params)).toBe('/fr/article/a/2024')
    expect(routes.match('/fr/article/a/2024')).toStrictEqual({
      name: 'r',
      params: { ...params, locale: 'fr' },
      query: {},
    })
    expect(codeOf(() => routes.uriForRoute('r', params))).toBe('missing-param')
    expect(errorOf(() => routes.uriForRoute('r', { ...params, locale: 'de' })).message).toContain('give one of en, fr')
    expect(['en', 'fr'].map((locale) => routes.isCurrent('/2024/post/a', 'r', { locale }))).toEqual([true, false])
  })

  test('add takes one too', () => {
    const added = table().add({ r: { route: { en: `GET ${post.en}`, fr: `GET ${post.fr}` } } })
    expect(added.list()).toEqual([{ name: 'r', methods: ['GET'], spec: post.en, translations: post }])
    expect(codeOf(() => table().add({ r: { route: { en: 'GET /a', fr: 'POST /b' } } }))).toBe('bad-spec')
  })

  test('the :locale of a prefix or subdomain is the same value', () => {
    const about = oneRoute({ en: '/about', fr: '/a-propos' })
    const prefixed = table().prefix('/:locale', about)
    expect(prefixed.uriForRoute('r', 'fr')).toBe('/fr/a-propos')
    expect(['/en/about', '/fr/about', '/de/about'].map((url) => prefixed.match(url)?.params.locale)).toEqual([
      'en',
      undefined,
      undefined,
    ])
    const hosted = table().subdomain(':locale', about).with({ base: 'https://a.test' })
    expect(hosted.uriForRoute('r', 'fr')).toBe('https://fr.a.test/a-propos')
    expect(hosted.match('https://en.a.test/a-propos')).toBeUndefined()
    expect(errorOf(() => table().prefix('/:locale[Enum[en,de]]', about)).message).toContain('rejects the locale fr')
  })

  test('a link that would lead to another locale is refused', () => {
    const contact = oneRoute({ en: '/contact', fr: '/contact' })
    expect(errorOf(() => contact.uriForRoute('r', 'fr')).message).toContain('would lead to the locale en')
    expect(table().prefix('/:locale', contact).uriForRoute('r', 'fr')).toBe('/fr/contact')
  })

  test.each([
    [{}],
    [{ 'e n': '/a' }],
    [{ en: '/a', fr: /b/ }],
    [{ en: '/:a', fr: '/:b' }],
    [{ en: '/:a', fr: '/x/:a[Int]' }],
    [{ en: '/:a', fr: '/x/:a?' }],
    [{ en: '/*/**', fr: '/**/*' }],
    [{ en: '/a' }, { query: { locale: 'Str' } }],
  ])('%o is refused', (specs, options?) => {
    expect(codeOf(() => oneRoute(specs, options))).toBe('bad-spec')
  })
})

describe('an old spec', () => {
  const redirect = (routes, url) => {
    const match = routes.match(url)
    return movedLink(routeNamed(stateOf(routes), match.name), '', match, new URL(url, 'https://a.test').search)
  }

  test('matches as moved, after every current route, and is never linked to', () => {
    const routes = oneRoute('/people/:id', { was: ['/user/:id'] }).get('me', '/user/me')
    expect(routes.match('/user/4')).toStrictEqual({ name: 'r', params: { id: '4' }, query: {}, moved: true })
    expect(routes.match('/people/4')).not.toHaveProperty('moved')
    expect(routes.match('/user/me')?.name).toBe('me')
    expect(routes.match('/user/4', 'POST')).toBeUndefined()
    expect(routes.uriForRoute('r', 4)).toBe('/people/4')
  })

  test('its values are those of the route, and the redirect keeps the query', () => {
    const routes = table().add({ r: { route: 'GET /people/:id[Int]/*?', was: ['/user/:id/:slug'] } })
    expect(routes.match('/user/04/ada')?.params).toStrictEqual({ id: 4, splat: [undefined] })
    expect(routes.match('/user/x/ada')).toBeUndefined()
    expect(redirect(routes, '/user/04/ada?a=b+c&a=%2C&flag')).toBe('/people/4?a=b+c&a=%2C&flag')
  })

  test('a value that is now a query key moves there', () => {
    const routes = oneRoute('/search', { query: { q: 'Str', page: 'Int?' }, was: ['/search/:q'] })
    expect(routes.match('/search/a%26b?page=2')).toEqual({
      name: 'r',
      params: {},
      query: { q: 'a&b', page: 2 },
      moved: true,
    })
    expect(redirect(routes, '/search/a%26b?page=2')).toBe('/search?page=2&q=a%26b')
  })

  test('there is no redirect for values that the route cannot hold', () => {
    expect(redirect(oneRoute('/:a.:b', { was: ['/old/:a/:b'] }), '/old/a/tar.gz')).toBeUndefined()
  })

  test('a prefix leaves it alone, but may need more of it', () => {
    const inner = oneRoute('/a', { was: ['/old'] })
    expect(redirect(table().prefix('/v2', inner), '/old')).toBe('/v2/a')
    expect(errorOf(() => table().prefix('/:org', inner)).message).toContain('the old spec /old lacks the parameter org')
  })

  test('it keeps the subdomain, unless it has its values', () => {
    const routes = under(':tenant', '/', { was: ['/home', '/t/:tenant'] }).with({ base: 'https://a.test' })
    const urls = ['https://b.a.test/home', 'https://a.test/home', 'https://a.test/t/b', 'https://a.test/t/B']
    expect(urls.map((url) => routes.match(url)?.params.tenant)).toEqual(['b', undefined, 'b', undefined])
  })

  test('it leads to its own :locale, or else to the first', () => {
    const routes = oneRoute({ en: '/about', fr: '/a-propos' }, { was: ['/info', '/:locale/info'] })
    expect(['/info', '/fr/info'].map((url) => redirect(routes, url))).toEqual(['/about', '/a-propos'])
    expect(routes.match('/de/info')).toBeUndefined()
  })

  test.each([
    ['/:id', ['/old']],
    ['/:id', ['/old/:id?']],
    ['/**', ['/old/*']],
    ['/a', ['/{b}']],
    ['/a', '/old'],
    [/a/, ['/old']],
  ])('%s cannot have been %o', (spec, was) => {
    expect(codeOf(() => oneRoute(spec, { was }))).toBe('bad-spec')
  })
})

describe('a base', () => {
  test.each([
    ['myapp://open', 'myapp://open/user/4?a=1#top'],
    ['capacitor://localhost/app/', 'capacitor://localhost/app/user/4?a=1#top'],
    ['/#', '/#/user/4?a=1#top'],
    ['/#/', '/#/user/4?a=1#top'],
    ['https://a.test/app/#/admin', 'https://a.test/app/#/admin/user/4?a=1#top'],
    ['file:///app/index.html#', 'file:///app/index.html#/user/4?a=1#top'],
  ])('%s gives and matches %s', (base, link) => {
    const routes = oneRoute('/user/:id[Int]').with({ base })
    expect(routes.uriForRoute('r', 4, { a: 1 }, { hash: 'top' })).toBe(link)
    expect(routes.match(new URL(link, 'https://a.test'))).toEqual({ name: 'r', params: { id: 4 }, query: { a: '1' } })
  })

  test('a hash router reads the fragment of its own page alone', () => {
    const routes = table().get('home', '/').get('a', '/a').with({ base: '/app/#' })
    const urls = ['/app/', '/app#/a', '/app/?utm=x#/a', '#/a', '/app/a', '/other/#/a', '/app/#a']
    expect(urls.map((url) => routes.match(url)?.name)).toEqual(['home', 'a', 'a', 'a', undefined, undefined, undefined])
    expect(codeOf(() => routes.formFor('a'))).toBe('bad-spec')
  })

  test.each([
    'javascript://a',
    'JavaScript://a/%0A',
    'data://a',
    'myapp:open',
    'localhost:3000',
    'myapp://a@b',
    '/#a',
    '/#//a',
    '/#/a#',
    '/?a#',
  ])('%s is refused', (base) => {
    expect(codeOf(() => table().with({ base }))).toBe('bad-spec')
  })
})

test("a hash router's first load is at the root, and a deep link to another host is not", () => {
  const [hashed, deep] = ['/app/#', 'myapp://open'].map((base) => oneRoute('/').with({ base }))
  expect([hashed.match('')?.name, deep.match('myapp://open')?.name, deep.match('myapp://about')]).toEqual([
    'r',
    'r',
    undefined,
  ])
})
