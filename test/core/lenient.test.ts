import { readFileSync } from 'node:fs'
import { fromManifest } from 'uri-for-route'
import { createSigner } from 'uri-for-route/signed'
import { expect, test } from 'vitest'
import { codeOf, errorOf, type Loose, oneRoute, table } from '../support/loose.js'

const query = { page: 'PositiveInt=1', tag: 'Slug?', ids: 'Int[]', sizes: 'Int[,]', on: 'Bool?' }
const posts = oneRoute('/', { query, lenient: true })
const none = { page: 1, ids: [], sizes: [] }

test.each([
  ['page=abc&tag=tea', { tag: 'tea' }],
  ['page=0&tag=Not+A+Slug', {}],
  ['page=2&page=3', {}],
  ['page=x&page=3', { page: 3 }],
  ['ids=1&ids=x&ids[]=3', { ids: [1, 3] }],
  ['sizes=1,x,,3', { sizes: [1, 3] }],
  ['sizes=1%2Cx', { sizes: [1] }],
  ['on=on&on=maybe', { on: true }],
  ['page=%zz', {}],
])('a lenient route reads %s', (search, values) => {
  expect(posts.match(`/?${search}`)).toStrictEqual({ name: 'r', params: {}, query: { ...none, ...values } })
})

test('only a required key is an issue, and it says what was wrong', () => {
  const search = oneRoute('/', { query: { id: 'Int', page: 'Int=1' }, lenient: true })
  expect(search.match('/?page=x').issues).toEqual([{ key: 'id', message: 'the query key "id" is missing' }])
  expect(search.match('/?id=x').issues).toEqual([{ key: 'id', message: expect.stringContaining('cannot be "x"') }])
  expect(search.match('/?id=x&id=2&page=x').query).toEqual({ id: 2, page: 1 })
})

test('a link to a lenient route is strict', () => {
  expect(codeOf(() => posts.pathForRoute('r', {}, { page: 0 }))).toBe('bad-query')
  expect(codeOf(() => posts.pathWith(posts.match('/'), { ids: ['x'] }))).toBe('bad-query')
})

test('it holds in add, in a group, at an old spec and for isCurrent', () => {
  const group = table().add({ a: { route: 'GET /a', query, lenient: true, was: ['/old/:tag'] } })
  const routes = table()
    .subdomain('www2', (on) => on.prefix({ en: '', de: '/de' }, group))
    .with({ base: 'https://a.test' })
  expect(routes.match('https://www2.a.test/de/a?page=x').query).toEqual(none)
  expect(routes.match('https://www2.a.test/old/tea?page=x')).toMatchObject({
    query: { page: 1, tag: 'tea' },
    moved: true,
  })
  expect(routes.isCurrent('https://www2.a.test/a?page=x', 'a', { page: 1 })).toBe(true)
})

test.each([{ lenient: true }, { query: {}, lenient: true }, { query, lenient: 'yes' }])('%j is rejected', (options) => {
  expect(errorOf(() => oneRoute('/', options)).message).toContain('lenient is true or false')
})

test('a signed link whose value the route would now drop is not valid', async () => {
  const signerOf = (declared, lenient): Loose =>
    createSigner(oneRoute('/', { query: declared, lenient }), { secrets: ['s'.repeat(32)] })
  const before = signerOf({ user: 'Str?', ids: 'Str[,]' }, false)
  const after = signerOf({ user: 'Int?', ids: 'Int[,]' }, true)
  const verdictFor = async (values) => after.verify(await before.sign('r', {}, values))
  expect(await verdictFor({ user: '4', ids: ['1'] })).toMatchObject({
    ok: true,
    match: { query: { user: 4, ids: [1] } },
  })
  expect(await verdictFor({ user: 'ada' })).toEqual({ ok: false, reason: 'invalid' })
  expect(await verdictFor({ ids: ['1', 'x'] })).toEqual({ ok: false, reason: 'invalid' })
  expect(await after.verify(`${await after.sign('r', {}, {})}&user=x`)).toEqual({ ok: false, reason: 'invalid' })
})

const stored = table()
  .prefix({ en: '', de: '/de' }, (t) =>
    t
      .get('posts', '/posts', { query: { page: 'PositiveInt=1', ids: 'Int[,]' }, lenient: true, was: ['/blog/:page'] })
      .get('pricing', { en: '/pricing', de: '/preise' }),
  )
  .get('search', '/search', { query: { page: 'PositiveInt=1' }, lenient: false })
  .with({ base: 'https://example.com', defaults: { locale: 'en' } })

test.each([
  ['a new manifest', () => JSON.stringify(stored.toManifest())],
  ['the stored version 4', () => readFileSync(new URL('../fixtures/manifest-v4.json', import.meta.url), 'utf8')],
])('%s keeps a route lenient', (_, text) => {
  const routes: Loose = fromManifest(text())
  expect(routes.match('/de/posts?page=x&ids=1,x')).toEqual({
    name: 'posts',
    params: { locale: 'de' },
    query: { page: 1, ids: [1] },
  })
  expect(routes.match('/search?page=x').issues).toHaveLength(1)
  expect(routes.uriForRoute('pricing', { locale: 'de' })).toBe('https://example.com/de/preise')
  expect(routes.toManifest()).toEqual(JSON.parse(text()))
})

test('only a manifest that has a lenient route is version 4', () => {
  expect(['posts', 'search', 'pricing'].map((only) => stored.toManifest({ only }).version)).toEqual([4, 3, 2])
  expect(stored.toManifest({ only: 'search' }).routes[0]).not.toHaveProperty('lenient')
})
