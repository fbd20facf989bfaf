import { expect, test } from 'vitest'
import { codeOf, errorOf, table } from '../support/loose.js'

const routes = table()
  .subdomain(':tenant', (on) => on.get('inbox', '/inbox'))
  .prefix({ en: '', de: '/de' }, (t) =>
    t.get('posts', '/posts', { query: { page: 'PositiveInt=1', tag: 'Slug?' }, lenient: true, was: ['/blog/:tag'] }),
  )
  .get('search', '/search', { query: { q: 'Str', page: 'Int?' } })
  .get('user', '/user/:id[Int]/:tab?')
  .get('file', '/files/**')
  .get('legacy', /^\/old/)
  .with({ base: 'https://a.test/app', defaults: { locale: 'en', tab: 'profile', tag: 'news' } })

test.each([
  ['/app/de/posts?page=abc&tag=tea', { page: 2, locale: 'en' }, '/app/posts?page=2&tag=tea'],
  ['/app/de/posts?page=3&tag=tea&utm_source=x', { page: 1, tag: undefined }, '/app/de/posts?tag=tea'],
  ['/app/posts?page=3&tag=tea', { tag: null }, '/app/posts?page=3'],
  ['/app/blog/tea', {}, '/app/posts?tag=tea'],
  ['/app/user/4?a=1&a=2', { id: 5, b: '&' }, '/app/user/5?a=1&a=2&b=%26'],
  ['/app/user/4/posts', { tab: null }, '/app/user/4'],
  ['/app/files/a/b', { splat: [['c d']] }, '/app/files/c%20d'],
  ['/app/search?q=a', { locale: 'de' }, '/app/search?q=a'],
  ['/app/search?q=a&page=x', {}, '/app/search?q=a'],
  ['/app/search?page=x', { q: 'b' }, '/app/search?q=b'],
  ['https://acme.a.test/app/inbox', { tenant: 'beta' }, 'https://beta.a.test/app/inbox'],
])('%s with %j is %s', (url, changes, path) => {
  const { pathWith, match } = routes
  expect(pathWith(match(url), changes)).toBe(path)
})

test('it leaves the match as it was', () => {
  const match = routes.match('/app/user/4?a=1')
  routes.pathWith(match, { id: 5, a: null })
  expect(match).toEqual({ name: 'user', params: { id: 4 }, query: { a: '1' } })
})

test('it rejects what a link would, and what is no match', () => {
  const posts = routes.match('/app/posts')
  expect(errorOf(() => routes.pathWith(posts, { pgae: 2 })).message).toContain('"pgae" is not declared')
  expect(codeOf(() => routes.pathWith(posts, { locale: 'fr' }))).toBe('bad-param')
  expect(codeOf(() => routes.pathWith(posts, new URLSearchParams()))).toBe('bad-param')
  expect(codeOf(() => routes.pathWith(routes.match('/app/old'), {}))).toBe('regexp-route')
  expect(codeOf(() => routes.pathWith({ ...posts, name: 'other' }, {}))).toBe('unknown-route')
  expect(errorOf(() => routes.pathWith(undefined, {})).message).toBe('pathWith takes a match, not undefined')
})
