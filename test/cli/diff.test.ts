import { join } from 'node:path'
import { expect, test } from 'vitest'
import { diff } from '../../dist/cli/commands/diff.js'
import { workspace } from '../support/cli.js'
import { tableOf } from '../support/lines.js'
import { oneRoute, table } from '../support/loose.js'

const { folder, run, manifest } = workspace()

/** Runs the command in this process. */
const compare = (before, after) => diff.run([join(folder, manifest(before)), join(folder, manifest(after))], {})
const breaksOf = async (before, after) => Object((await compare(before, after)).json).breaks
const query = (keys) => ({ route: 'GET /s', query: keys })

test.each([
  [['/u/:id[Int]'], ['/u/:id[Int]', '/more']],
  [['/u/:id[PositiveInt]'], ['/u/:id[Int|Enum[me]]']],
  [['/u/:id[Sku]'], ['GET,POST /u/:id/:tab?']],
  [['/u/:x[Enum[a,b]]'], ['/u/:x[Enum[b,c,a]]']],
  [
    ['/u/:id', '/u/new'],
    ['/u/:id', '/other'],
  ],
  [['/:a[Bool]/:b[Num]/*'], ['/:a/:b/**']],
  [[query({ q: 'Int', t: 'Int[,]' })], ['/s']],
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
    ['/x', '/u/:name'],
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
  ['/u/:id', '/u/:key', 'changed r0: :id is now :key, which breaks its callers and no URL'],
  ['/u/*', '/u/:key', 'changed r0: splat[0] is now :key'],
  ['/u/:x[Enum[a]]', '/u/a', 'changed r0: :x is gone'],
])('%j to %j keeps the route, but not its values', async (before, after, line) => {
  expect(await compare(tableOf(before), tableOf(after))).toMatchObject({
    hasFindings: true,
    lines: [expect.stringContaining(line), '1 break'],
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
])('owns up to %s becoming %j, which it cannot try', async (before, after) => {
  expect((await compare(tableOf(before), tableOf(after))).json).toEqual({ breaks: [], unchecked: ['r0'] })
})
