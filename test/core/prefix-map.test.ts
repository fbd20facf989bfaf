import { fromManifest } from 'uri-for-route'
import { expect, test } from 'vitest'
import { codeOf, errorOf, oneRoute, table } from '../support/loose.js'

const locales = { en: '', de: '/de' }
const routes = table()
  .prefix(locales, (t) =>
    t
      .get('home', '')
      .get('post', '/posts/:id[Int]', { was: ['/blog/:id'] })
      .get('pricing', { en: '/pricing', de: '/preise' })
      .get('imprint', { de: '/impressum' })
      .get('page', '/**'),
  )
  .with({ defaults: { locale: 'en' } })

test.each([
  ['home', { locale: 'en' }, '/'],
  ['home', { locale: 'de' }, '/de'],
  ['post', { locale: 'en', id: 4 }, '/posts/4'],
  ['post', { locale: 'de', id: 4 }, '/de/posts/4'],
  ['pricing', { locale: 'en' }, '/pricing'],
  ['pricing', { locale: 'de' }, '/de/preise'],
  ['imprint', { locale: 'de' }, '/de/impressum'],
  ['page', { locale: 'en', splat: [['a', 'b']] }, '/a/b'],
  ['page', { locale: 'de', splat: [['a', 'b']] }, '/de/a/b'],
])('%s with %j is %s', (name, params, path) => {
  expect(routes.pathForRoute(name, params)).toBe(path)
  expect(routes.match(path)).toEqual({ name, params, query: {} })
})

test('a route with a map of its own has only those locales', () => {
  expect(codeOf(() => routes.pathForRoute('imprint'))).toBe('bad-param')
  expect([routes.match('/impressum').name, routes.match('/de/pricing').name]).toEqual(['page', 'page'])
})

test("a value cannot pose as another locale's prefix", () => {
  expect(errorOf(() => routes.pathForRoute('page', [['de', 'a']])).message).toContain('would lead to the locale de')
})

const three = { ...locales, fr: '/fr' }
const sortKeys = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value
const anyPage = table().prefix(three, oneRoute('/**'))

test.each([
  ['a manifest with sorted keys', '', fromManifest(JSON.stringify(anyPage.toManifest(), sortKeys))],
  ['an old spec', '', table().prefix(three, oneRoute('/**', { was: ['/old/**'] }))],
  ['a map of its own', '', table().prefix(three, oneRoute({ en: '/**', fr: '/**' }))],
  ['an outer prefix', '/app', table().prefix('/app', anyPage)],
  ['a map of specs alone', '', oneRoute({ en: '/**', fr: '/fr/**' })],
])('a prefix wins over a wildcard, with %s', (_, start, pages) => {
  expect(pages.match(`${start}/fr/a`).params).toEqual({ locale: 'fr', splat: [['a']] })
  expect(pages.pathForRoute('r', { locale: 'fr', splat: [['a']] })).toBe(`${start}/fr/a`)
  expect(pages.list()[0].spec).toBe(`${start}/**`)
})

test('an old spec leads to the first locale of the map', () => {
  const moved = table().prefix(locales, oneRoute('/:page?', { was: ['/old/page/:page?'] }))
  expect(moved.match('/old/page/a')).toMatchObject({ params: { locale: 'en', page: 'a' }, moved: true })
})

test('a map goes with params, names, other prefixes and subdomains', () => {
  const shops = table()
    .subdomain(':tenant', (on) =>
      on.prefix('/v1', (v1) =>
        v1.prefix({ en: 'shop/:shop/', de: '/laden/:shop' }, oneRoute('cart'), { name: 'shop.' }),
      ),
    )
    .with({ base: 'https://a.test/app' })
  const params = { tenant: 'acme', shop: 'tea', locale: 'de' }
  expect(shops.uriForRoute('shop.r', params)).toBe('https://acme.a.test/app/v1/laden/tea/cart')
  expect(shops.match('https://acme.a.test/app/v1/shop/tea/cart').params).toEqual({ ...params, locale: 'en' })
})

test('one map goes under another', () => {
  const nested = table().prefix(locales, (t) => t.prefix({ en: '/shop', de: '/laden' }, oneRoute('/:id')))
  expect(nested.list()[0].translations).toEqual({ en: '/shop/:id', de: '/de/laden/:id' })
})

test.each([
  [{}, table(), 'needs at least one locale'],
  [{ 'de,at': '/de' }, table(), 'is not letters'],
  [{ en: '', de: 4 }, table(), 'the de spec must be a string'],
  [{ en: '/:shop', de: '/de' }, table(), 'differs from the others'],
  [/de/, table(), 'a prefix is a string, or a map of strings'],
  [locales, oneRoute({ en: '/a', fr: '/b' }), 'the prefix lacks the locale fr'],
  [locales, oneRoute({ constructor: '/a' }), 'the prefix lacks the locale constructor'],
  [locales, oneRoute(/a/), 'a RegExp route cannot be translated'],
  [locales, oneRoute('/', { query: { locale: 'Str' } }), 'locale is used twice'],
])('the prefix %o is rejected (%#)', (prefix, group, sentence) => {
  expect(errorOf(() => table().prefix(prefix, group)).message).toContain(sentence)
})
