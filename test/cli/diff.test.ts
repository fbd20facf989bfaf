import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { diff } from '../../dist/cli/commands/diff.js'
import { moduleOf, workspace } from '../support/cli.js'
import { tableOf } from '../support/lines.js'
import { oneRoute, table } from '../support/loose.js'

const { folder, write, run, manifest } = workspace()

/** Runs the command in this process. */
const compare = (before, after) => diff.run([join(folder, manifest(before)), join(folder, manifest(after))], {})
const breaksOf = async (before, after) => Object((await compare(before, after)).json).breaks
const query = (keys) => ({ route: 'GET /s', query: keys })

test.each([
  [['/u/:id[Int]'], ['/u/:id[Int]', '/more']],
  [['/u/:id[PositiveInt]'], ['/u/:id[Int|Enum[me]]']],
  [['/u/:id[Sku]'], ['GET,POST /u/:id']],
  [['/u/:x[Enum[a,b]]'], ['/u/:x[Enum[b,c,a]]']],
  [
    ['/u/:id', '/u/new'],
    ['/u/:id', '/other'],
  ],
  [['/:a[Bool]/:b[Num]/*'], ['/:a/:b/**']],
  [['/u/:a/:b'], ['/u/:a/:b/:tab?']],
  [[query({ q: 'Int', b: 'Bool?', s: 'Str?', t: 'Int[]' })], ['/s']],
  [[query({ t: 'Int[]', s: 'Sku[]' })], [query({ t: 'Int[,]', s: 'Sku[,]' })]],
  [[query({ q: 'Bool?' })], [query({ q: 'Str[]' })]],
  [[query({ q: 'Int' })], [query({ q: 'Num?', more: 'Str[]' })]],
])('%j to %j passes', async (before, after) => {
  expect(await compare(tableOf(...before), tableOf(...after))).toMatchObject({
    hasFindings: false,
    lines: ['0 breaks'],
  })
})

test.each([
  [['/a', '/b'], ['/a']],
  [['/a'], ['/b']],
  [['/u/:id'], ['/u/:id[Slug]']],
  [['/u/:id[PositiveOrZeroInt]'], ['/u/:id[PositiveInt]']],
  [['/u/:x[Enum[a,b,c]]'], ['/u/:x[Enum[a,c]]']],
  [['/u/:id?'], ['/u/:id']],
  [['/u/?'], ['/u']],
  [['/f/**'], ['/f/*']],
  [['ANY /a'], ['GET,POST /a']],
  [['/a'], [{ route: 'GET /a', headers: { a: 'b' } }]],
  [
    ['/:a[Enum[x]]', '/u/:name'],
    ['/:a[Enum[x,u]]/:b[Int]?', '/u/:name'],
  ],
  [['/s'], [query({ q: 'Str' })]],
  [[{ route: 'GET /:x[Enum[a,b]]', query: { q: 'Str' } }], [{ route: 'GET /:x[Enum[a]]', query: { q: 'Str' } }]],
  [[query({ q: 'Str', n: 'Str?' })], [query({ q: 'Str', n: 'Int?' })]],
  [[query({ tag: 'Str[]' })], [query({ tag: 'Str?' })]],
  [[query({ ids: 'Int[,]' })], [query({ ids: 'Int[]' })]],
])('%j to %j breaks, with a URL that shows it', async (...lines) => {
  const [before, after] = lines.map((each) => tableOf(...each))
  const [{ name, url, method }, ...others] = await breaksOf(before, after)
  const reaches = (routes) => routes.match(url, method)?.name === name && !routes.match(url, method).issues
  expect([others, reaches(before), reaches(after)]).toEqual([[], true, false])
})

test.each([
  ['/u/:a/:b', '/u/:b/:a', 'GET /u/Z~9/x_1 now gives "x_1" for :a, not "Z~9"'],
  ['/u/:a[Sku]/:b[Sku]', '/u/:b[Sku]/:a[Sku]', 'now gives "~Sku~" for :a, not "~Sku~2"'],
  ['/:a/:b/:c/:d[Int]/:e[Int]', '/:a/:b/:c/:e[Int]/:d[Int]', 'for :d'],
  ['/f/:name.json', '/f/:name', 'now gives "x_1.json" for :name, not "x_1"'],
  [query({ q: 'Str?', n: 'Int?' }), query({ q: 'Str?' }), 'GET /s?n=-7301 now loses the query key "n"'],
  [query({ tag: 'Str[]' }), query({ tags: 'Str[]' }), 'now loses the query key "tag"'],
  [query({ q: 'Str' }), query({}), 'now loses the query key "q"'],
  [query({ t: 'Str[,]' }), query({ t: 'Str[]' }), 'GET /s?t=x_1,x_1 now gives "x_1,x_1" for the query key "t"'],
  [query({ t: 'Str[]' }), query({ t: 'Str[,]' }), 'GET /s?t=a,b now gives ["a", "b"] for the query key "t", not "a,b"'],
  [query({ t: 'Str?' }), query({ t: 'Str[,]' }), 'GET /s?t=a,b now gives ["a", "b"]'],
  [query({ t: 'Int[,]' }), '/s', 'now gives "-7301,-7301" for the query key "t"'],
  ['/u/:id', '/u/:key', 'changed r0: :id is now :key, which breaks its callers and no URL'],
  ['/u/*', '/u/:key', 'changed r0: splat[0] is now :key'],
  ['/u/:x[Enum[a]]', '/u/a', 'changed r0: :x is gone'],
])('%j to %j keeps the route, but not its values', async (before, after, line) => {
  expect(await compare(tableOf(before), tableOf(after))).toMatchObject({
    hasFindings: true,
    lines: [expect.stringContaining(line), '1 break'],
  })
})

const translated = table().get('r', { en: '/a', fr: '/fr/a' })
const withDefault = (routes) => routes.with({ defaults: { locale: 'en' } })
const inQuery = (locale) => table().get('r', '/a', { query: { locale } })

test.each([
  [':locale is now required', oneRoute('/a'), translated],
  [':locale has lost its default', withDefault(translated), translated],
  [':locale has lost its default', withDefault(oneRoute('/:locale/a')), oneRoute('/:locale/a')],
  ['the query key "locale" has lost its default', withDefault(inQuery('Str')), inQuery('Str')],
  ['the query key "locale" has lost its default', withDefault(inQuery('Str?')), inQuery('Str?')],
  [undefined, oneRoute('/a'), withDefault(translated)],
  [undefined, translated, withDefault(translated)],
])('%#: what a call must give: %s', async (now, before, after) => {
  expect(await breaksOf(before, after)).toEqual(now ? [{ kind: 'param', name: 'r', method: null, url: null, now }] : [])
})

describe('a module with more tables', () => {
  const source = (name, more) => join(folder, write(name, `${moduleOf(".get('a', '/a')")}${more}`))
  const uploads = (spec) => `export const uploadRoutes = defineRoutes().post('up', '${spec}')`
  const old = source('old.ts', uploads('/up'))

  test.each([
    ['same.ts', uploads('/up'), ['0 breaks']],
    ['moved.ts', uploads('/new'), ['broken up in uploadRoutes: POST /up now has no route', '1 break']],
    ['gone.ts', '', ['removed up in uploadRoutes: POST /up now has no route', '1 break']],
  ])('has each compared, with %s', async (name, more, lines) => {
    expect((await diff.run([old, source(name, more)], {})).lines).toEqual(lines)
  })

  test('names those that a manifest has nothing for', async () => {
    expect(await diff.run([join(folder, manifest(table().get('a', '/a'))), old], {})).toMatchObject({
      json: { breaks: [], uncompared: ['uploadRoutes'] },
      lines: [expect.stringContaining('--export uploadRoutes'), '0 breaks'],
    })
  })
})

test('a prefix that becomes the base breaks only what changed beneath it', async () => {
  const before = table().prefix('/v2', tableOf('/café/:id', '/u/:id'))
  const breaksTo = (...lines) => breaksOf(before, tableOf(...lines).with({ base: '/v2' }))
  expect(await breaksTo('/café/:id', '/u/:id')).toEqual([])
  expect(await breaksTo('/café/:id', '/u/:id[Int]')).toMatchObject([{ name: 'r1', url: '/v2/u/x_1' }])
})

test.each([
  ['', '/v2', ['/a']],
  ['https://a.test', 'https://b.test', ['https://a.test/a']],
  ['https://a.test', 'https://a.test:8443', ['https://a.test/a']],
  ['', 'https://a.test', []],
  ['https://a.test/v2', '/v2', []],
])('the base %j becoming %j breaks %j', async (before, after, urls) => {
  const breaks = await breaksOf(oneRoute('/a').with({ base: before }), oneRoute('/a').with({ base: after }))
  expect(breaks.map(({ url }) => url)).toEqual(urls)
})

test('a renamed route exits 1', () => {
  expect(run('diff', manifest(oneRoute('/a')), manifest(table().get('b', '/a')))).toMatchObject({
    status: 1,
    stdout: 'removed r: GET /a now goes to b\n1 break\n',
  })
})

test.each([
  [/a/, /b/],
  ['/s', query({ q: 'Str?' })],
  ['/u/:id', '/u/:id/:tab?'],
])('owns up to %s becoming %j, which it cannot try', async (before, after) => {
  expect((await compare(tableOf(before), tableOf(after))).json).toEqual({ breaks: [], unchecked: ['r0'] })
})
