// What each command makes of lenient queries and of a map as a prefix.
import { join } from 'node:path'
import { Validator } from '@seriousme/openapi-schema-validator'
import { createClient } from 'uri-for-route/client'
import { toOpenAPI } from 'uri-for-route/openapi'
import { describe, expect, test } from 'vitest'
import { check } from '../../dist/cli/commands/check.js'
import { diff } from '../../dist/cli/commands/diff.js'
import { exportTable } from '../../dist/cli/commands/export.js'
import { importTable } from '../../dist/cli/commands/import.js'
import { list } from '../../dist/cli/commands/list.js'
import { match } from '../../dist/cli/commands/match.js'
import { routeNamed, stateOf } from '../../dist/table/state.js'
import { underMount } from '../../dist/tools/load/app/mount.js'
import { workspace } from '../support/cli.js'
import { type Loose, oneRoute, table } from '../support/loose.js'

const { folder, write, read, manifest, load } = workspace()

/** Runs a command in this process. A table among the operands is written as a manifest. */
const call = (command, operands, flags = {}): Promise<Loose> =>
  command.run(
    operands.map((each) => (typeof each === 'string' ? each : join(folder, manifest(each)))),
    flags,
  )

const locales = { en: '', de: '/de' }
const query = { page: 'PositiveInt=1', tag: 'Slug?' }
const siteWith = (lenient) =>
  table()
    .prefix(locales, (t) =>
      t.get('posts', '/posts', { query, lenient, was: ['/blog'] }).get('pricing', { en: '/pricing', de: '/preise' }),
    )
    .get('find', '/find', { query: { q: 'Int', n: 'Int?' }, lenient })
    .with({ defaults: { locale: 'en' } })
const site = siteWith(true)

test('list and a mount keep lenient', async () => {
  expect((await call(list, [site])).json.map(({ lenient }) => lenient)).toEqual([true, undefined, true])
  expect(underMount(routeNamed(stateOf(site), 'posts'), '/site')).toMatchObject({
    lenient: true,
    translations: { en: '/site/posts', de: '/site/de/posts' },
  })
})

test('match names the values that are ignored, which are no findings', async () => {
  const { lines, json, hasFindings } = await call(match, [site, '/de/posts?page=abc&tag=tea'])
  expect(lines.slice(2)).toEqual([
    '  query   {"page":1,"tag":"tea"}',
    '  ignored the query key "page" cannot be "abc"; give PositiveInt',
  ])
  expect([json.ignored.length, hasFindings]).toEqual([1, false])
  expect(await call(match, [site, '/find?q=x'])).toMatchObject({ hasFindings: true, json: { ignored: [] } })
})

describe('export', () => {
  const whole = site
    .subdomain(':tenant', (on) => on.prefix(locales, oneRoute('/**', { query, lenient: true })))
    .get('raw', /^\/raw/, { query, lenient: true })

  test('a module holds the same table', async () => {
    await call(exportTable, [whole], { out: join(folder, 'whole.js') })
    const exported = await load('whole.js')
    expect(JSON.stringify(exported.toManifest())).toBe(JSON.stringify(whole.toManifest()))
  })

  test.each(['checked.ts', 'checked.json'])('%s is stale once a route is no longer lenient', async (name) => {
    const out = join(folder, name)
    await call(exportTable, [site], { out })
    expect(read(name)).toContain('"lenient": true')
    const isStale = async (routes) => (await call(exportTable, [routes], { out, check: true })).hasFindings
    expect([await isStale(site), await isStale(siteWith(false))]).toEqual([false, true])
  })

  test('client constants follow the locale, and their links stay strict', async () => {
    await call(exportTable, [site], { out: join(folder, 'constants.js'), client: true })
    const { posts } = await import(join(folder, 'constants.js'))
    const client = (createClient as Loose)({ origin: 'https://a.test' })
    expect(client.url(posts, { params: { locale: 'de' }, query: { page: 2 } })).toBe('https://a.test/de/posts?page=2')
    expect(client.url(posts)).toBe('https://a.test/posts')
    expect(() => client.url(posts, { query: { page: 0 } })).toThrow('page')
  })
})

describe('diff', () => {
  const strict = (keys) => oneRoute('/s', { query: keys })
  const lenient = (keys) => oneRoute('/s', { query: keys, lenient: true })
  const linesOf = async (before, after) => (await call(diff, [before, after])).lines.slice(0, -1)

  test.each([
    [siteWith(false), site],
    [strict({ a: 'Int', b: 'Bool[,]' }), lenient({ a: 'Int', b: 'Bool[,]' })],
    [lenient({ a: 'Int?' }), lenient({ a: 'Str?' })],
    [lenient({ a: 'Int?' }), oneRoute('/s')],
    // No value is invalid for these.
    [lenient({ a: 'Str[]', b: 'Str' }), strict({ a: 'Str[]', b: 'Str' })],
    [
      oneRoute('/s'),
      table()
        .prefix(locales, oneRoute('/s'))
        .with({ defaults: { locale: 'en' } }),
    ],
  ])('change %# breaks nothing', async (before, after) => {
    expect(await linesOf(before, after)).toEqual([])
  })

  test.each([{ a: 'Int=1' }, { a: 'Str?' }, { a: 'Int' }, { a: 'Enum[abc][,]' }, { a: 'Str[]', b: 'Bool?' }])(
    '%j rejects a URL that opened, once it is strict',
    async (keys) => {
      const [{ url, now }] = (await call(diff, [lenient(keys), strict(keys)])).json.breaks
      expect(now).toMatch(/^is rejected: .* no longer lenient/)
      expect([lenient(keys).match(url).issues, strict(keys).match(url).issues?.length]).toEqual([undefined, 1])
    },
  )

  test.each([
    [
      'Int=1',
      'PositiveInt=1',
      '?a=-7301 now opens, but ignores a value of the query key "a", and so gives "1", not "-7301"',
    ],
    ['Int?', 'PositiveInt?', 'and so gives nothing, not "-7301"'],
    ['Int[]', 'PositiveInt[]', 'ignores a value'],
    ['Int', 'PositiveInt', 'now is rejected'],
  ])('a lenient key that goes from %s to %s is a break', async (before, after, words) => {
    expect(await linesOf(lenient({ a: before }), lenient({ a: after }))).toEqual([expect.stringContaining(words)])
  })

  test('a locale that a map loses is a break', async () => {
    const under = (prefix) => table().prefix(prefix, oneRoute('/s'))
    expect(await linesOf(under(locales), under({ en: '' }))).toEqual(['broken r: GET /de/s now has no route'])
  })
})

describe('check', () => {
  const under = (declare, prefix: object = locales) => table().prefix(prefix, declare)
  const adviceOn = async (routes) => (await call(check, [routes])).json.map(({ advice }) => advice)

  test.each([
    site,
    under((t) => t.get('home', '').get('page', '/:slug')),
    under((t) => t.get('home', '').get('page', '/**')),
    under(oneRoute('/:page?')),
    table().prefix('/site', under(oneRoute('/:a/:b?'))),
    under(oneRoute('/:page?', { was: ['/old/page/of/:page?'] }), { de: '/de', en: '' }),
  ])('table %# is clean', async (routes) => {
    expect(await adviceOn(routes)).toEqual([])
  })

  test("a value takes another route's prefix", async () => {
    const { lines } = await call(check, [under((t) => t.get('page', '/:slug').get('home', ''))])
    expect(lines.slice(0, -1)).toEqual([
      'error: home (GET /de, locale de) can never be reached',
      '  GET /de goes to page (GET /:slug, locale en)',
      '  In the locale "en", "de" is also a value for the :slug of page. Declare home before page.',
    ])
  })

  test.each([
    (t) => t.get('edit', '/:slug/edit').get('page', '/:slug'),
    (t) => t.get('page', '/:slug').get('edit', '/:slug/edit'),
  ])('where no order helps, it suggests a type (%#)', async (declare) => {
    expect(await adviceOn(under(declare))).toEqual([
      expect.stringContaining('the :slug of edit. Give it a type that rejects "de"'),
    ])
  })

  test("a wildcard takes its route's old URLs", async () => {
    expect(await adviceOn(under(oneRoute('/**', { was: ['/old/**'] })))).toEqual([
      expect.stringMatching(/^Its "en" address takes its old URLs/),
    ])
    expect(await adviceOn(under(oneRoute('/:page?', { was: ['/old/page/:page?'] })))).toEqual([])
  })

  test('one translation is a special case of an earlier one', async () => {
    expect(await adviceOn(oneRoute({ en: '/:a/:b', de: '/:a/x-:b' }))).toEqual([
      'Put "de" before "en" in its map of locales.',
    ])
  })
})

test('check warns of an old spec that names one locale and leads to another', async () => {
  const movedFrom = (...was) => table().prefix(locales, oneRoute('/film/:id', { was }))
  const fixed = '/:locale[Enum[de]]/kino/:id'
  expect((await call(check, [movedFrom('/de/kino/:id', '/en/movie/:id', '/movie/:id')])).json).toEqual([
    { level: 'warning', rule: 'old-locale', name: 'r', message: expect.stringContaining(`write "${fixed}"`) },
  ])
  expect((await call(check, [movedFrom(fixed)])).json).toEqual([])
  expect(movedFrom(fixed).match('/de/kino/1').params.locale).toBe('de')
})

describe('OpenAPI', () => {
  const document: Loose = toOpenAPI(site)

  test('a map of prefixes is written as translations are, and a lenient route has no 400', async () => {
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
    const translated = oneRoute({ en: '/s', de: '/de/s' })
    expect(toOpenAPI(table().prefix(locales, oneRoute('/s')))).toEqual(toOpenAPI(translated))
    expect(Object.keys(document.paths['/de/posts'].get.responses)).toEqual(['default'])
  })

  test("a route's name goes to its first locale, though another is tried first", () => {
    const { paths }: Loose = toOpenAPI(table().prefix(locales, oneRoute('/:page?')))
    expect([paths['/{page}'], paths['/']].map(({ get }) => get.operationId)).toContain('r')
  })

  test('a document from an earlier table does not keep a route lenient', () => {
    expect(JSON.stringify(toOpenAPI(siteWith(false), { document }))).not.toContain('lenient')
    expect(JSON.stringify(toOpenAPI(siteWith(false)))).not.toContain('x-uri-for-route')
  })

  test('import keeps lenient, and says what it does not keep', async () => {
    const file = join(folder, write('openapi.json', JSON.stringify(document)))
    const { lines } = await call(importTable, [file], { out: join(folder, 'imported.js') })
    expect((await load('imported.js')).match('/find?q=1&n=x')).toEqual({ name: 'find', params: {}, query: { q: 1 } })
    expect(lines).toEqual(
      expect.arrayContaining([
        'loosened GET /posts: the query key page loses its default, 1',
        'loosened GET /posts: the query key tag takes any string, not just its pattern',
      ]),
    )
  })
})
