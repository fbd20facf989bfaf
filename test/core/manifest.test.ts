import { readFileSync } from 'node:fs'
import { expectTypeOf } from 'expect-type'
import { defineRoutes, fromManifest, type RouteName, stringifyManifest } from 'uri-for-route'
import { expect, test } from 'vitest'
import { codeOf, errorOf, type Loose, table } from '../support/loose.js'

const types = {
  Day: { parse: (text: string) => new Date(text), format: (day: Date) => day.toISOString().slice(0, 10) },
}

const routes = defineRoutes({ types })
  .get('home', '/')
  .get('post', '/:locale/post/:id[Int]', { query: { page: 'Int?' } })
  .get('day', '/day/:on[Day]/:shard[BigInt]')
  .any('hook', '/hook', { methods: ['POST', 'PUT'], headers: { 'user-agent': /^bot/i, 'x-kind': 'push' } })
  .prefix('/admin', (admin) => admin.get('users', '/users/:secret').get('old', /^\/old\/(\d+)$/), { name: 'admin.' })
  .with({
    base: 'https://example.com/app',
    defaults: { locale: 'fr', on: new Date('2024-01-02'), shard: 7n, secret: 'hush' },
  })

test.each([
  ['a new manifest', JSON.stringify(routes.toManifest())],
  ['the stored version 1', readFileSync(new URL('../fixtures/manifest-v1.json', import.meta.url), 'utf8')],
])('%s opens whole', (_, json) => {
  const loaded = fromManifest<typeof routes>(json, { types })
  expect(loaded.list()).toEqual(routes.list())
  expect(loaded.uriForRoute('post', { id: 1, page: 2 })).toBe('https://example.com/app/fr/post/1?page=2')
  expect(loaded.uriForRoute('day')).toBe('https://example.com/app/day/2024-01-02/7')
  expect(loaded.match('/app/admin/old/3')?.params).toEqual({ splat: ['3'], captures: {} })
  expect(loaded.match('/app/hook', 'PUT', { 'user-agent': 'Bot/1', 'x-kind': 'push' })?.name).toBe('hook')
  expect(loaded.match('/app/hook', 'PUT', { 'user-agent': 'Bot/1' })).toBeUndefined()
  expect(loaded.toManifest()).toEqual(routes.toManifest())
  expectTypeOf(loaded).toEqualTypeOf(routes)
})

const addressed = table()
  .subdomain(':tenant', (t) => t.get('list', '/list', { query: { ids: 'Int[,]' } }))
  .prefix('/:locale', (t) => t.get('about', { fr: '/a-propos', en: '/about' }))
  .get('user', '/people/:id[Int]', { was: ['/user/:id'] })
  .get('home', '/')
  .with({ base: 'https://example.com/#', defaults: { locale: 'en', tenant: 'acme' } })

test.each([
  ['a new manifest', JSON.stringify(addressed.toManifest())],
  ['the stored version 2', readFileSync(new URL('../fixtures/manifest-v2.json', import.meta.url), 'utf8')],
])('%s with several addresses opens whole', (_, json) => {
  const loaded: Loose = fromManifest(json)
  expect(loaded.list()).toEqual(addressed.list())
  expect(loaded.uriForRoute('list', { ids: [1, 2] })).toBe('https://acme.example.com/#/list?ids=1,2')
  expect(loaded.pathForRoute('about')).toBe('/#/en/about')
  expect(loaded.match('/#/user/4')).toEqual({ name: 'user', params: { id: 4 }, query: {}, moved: true })
  expect(loaded.toManifest()).toEqual(JSON.parse(json))
})

test('a manifest is version 2 only for what version 1 cannot hold', () => {
  const onTheWeb = addressed.with({ base: 'https://example.com' })
  expect(['list', 'about', 'user', 'home'].map((only) => onTheWeb.toManifest({ only }).version)).toEqual([2, 2, 2, 1])
  expect(['/#', 'myapp://open', '/a'].map((base) => table().with({ base }).toManifest().version)).toEqual([2, 2, 1])
  expect(
    table()
      .get('a', '/', { query: { ids: 'Int[,]' } })
      .toManifest().version,
  ).toBe(2)
})

test('a stored spec with text right behind a name still opens', () => {
  const stored = { version: 1, base: '', defaults: {}, routes: [{ name: 'r', methods: ['GET'], spec: '/:año' }] }
  expect(table().prefix('/a', fromManifest(stored)).uriForRoute('r', { a: 1 })).toBe('/a/1%C3%B1o')
})

test('a route that is left out is in neither the JSON nor its type, and nor is its default', () => {
  const manifest = routes.toManifest({ except: ['admin.*', 'day'] })
  expect(manifest.routes.map(({ name }) => name)).toEqual(['home', 'post', 'hook'])
  expect(JSON.stringify(manifest)).not.toMatch(/admin|hush|shard/)
  const loaded = fromManifest<typeof manifest>(manifest)
  expectTypeOf<RouteName<typeof loaded>>().toEqualTypeOf<'home' | 'post' | 'hook'>()

  const some = routes.toManifest({ only: 'admin.*', except: 'admin.old' })
  expect(some.routes.map(({ name }) => name)).toEqual(['admin.users'])
  expectTypeOf<RouteName<typeof some>>().toEqualTypeOf<'admin.users'>()
})

test.each([{ only: ['home', 'hmoe'] }, { except: 'admn.*' }, { except: 'admin.' }, { only: '' }, { only: [] }])(
  'a filter that matches nothing is an error: %o',
  (filter) => {
    expect(codeOf(() => (routes as Loose).toManifest(filter))).toBe('unknown-route')
  },
)

test('stringifyManifest gives JSON that cannot end a script', () => {
  const manifest = table().get('</script><!--\u2028&', '/<script>').toManifest()
  expect(stringifyManifest(manifest)).not.toMatch(/[<>&\u2028]/)
  expect(JSON.parse(stringifyManifest(manifest))).toEqual(manifest)
})

const good = table().get('a', '/a').toManifest()
const withRoute = (changes) => ({ ...good, routes: [{ ...good.routes[0], ...changes }] })

test.each([
  ['{', 'JSON'],
  [null, 'must be an object'],
  [{}, 'version must be 1'],
  [{ ...good, version: 5 }, 'version 5 is newer'],
  [{ ...good, routes: {} }, 'routes must be a list'],
  [{ ...good, base: '//other.test' }, 'the base cannot be'],
  [{ ...good, routes: [...good.routes, ...good.routes] }, 'used twice'],
  [{ ...good, defaults: { a: { text: 'x' } } }, 'defaults.a'],
  [withRoute({ spec: 1 }), 'routes[0].spec must be a string'],
  [withRoute({ spec: '/:' }), 'a colon needs a name'],
  [withRoute({ methods: [] }), 'methods'],
  [withRoute({ regexp: { source: '(', flags: '' } }), 'Invalid regular expression'],
  [withRoute({ query: { q: 1 } }), 'routes[0].query.q'],
  [routes.toManifest(), '[Day] is not a type'],
])('a bad manifest names its cause: %#', (json, cause) => {
  expect(errorOf(() => fromManifest(json))).toMatchObject({
    code: 'bad-manifest',
    message: expect.stringContaining(cause),
  })
})
