// Holds link functions to `pathForRoute`: the same link, or an error with the same code.
import { join } from 'node:path'
import fc from 'fast-check'
import { RouteError } from 'uri-for-route'
import { expect, test } from 'vitest'
import { routesOf, stateOf } from '../../dist/table/state.js'
import { functionsText } from '../../dist/tools/generate/functions/file.js'
import { needsTable } from '../../dist/tools/generate/functions/needs-table.js'
import { builtInTypes } from '../../dist/values/built-in.js'
import { awkwardText, partOf, queryKeys, SEED, specAndParams } from '../support/arbitraries.js'
import { workspace } from '../support/cli.js'
import { type Loose, table, unlessRefused } from '../support/loose.js'
import { matrix } from '../support/matrix.js'

const { folder, write } = workspace()
const scale = matrix ? 8 : 1
let files = 0

async function functionsOf(routes): Promise<Loose> {
  const state = stateOf(routes)
  const name = write(`links${files++}.mjs`, functionsText(routesOf(state), state, { isTypeScript: false }))
  return import(join(folder, name))
}

function outcome(link) {
  try {
    return link()
  } catch (error) {
    if (!(error instanceof RouteError)) throw error
    return `refused: ${error.code}`
  }
}

/** Checks calls of `[name, params, query, options]`, and counts each kind of outcome. */
async function compare(routes, calls: fc.Arbitrary<Loose>, numRuns) {
  const functions = await functionsOf(routes)
  const counts: Record<string, number> = {}
  fc.assert(
    fc.property(calls, ([name, ...args]) => {
      const wanted = outcome(() => routes.pathForRoute(name, ...args))
      const kind = /^refused: (.*)/.exec(wanted)?.[1] ?? 'link'
      counts[kind] = (counts[kind] ?? 0) + 1
      const given = outcome(() => functions[name](...args))
      if (given !== wanted) expect(given, JSON.stringify(routes.toManifest({ only: name }))).toBe(wanted)
    }),
    { seed: SEED, numRuns: numRuns * scale },
  )
  return counts
}

const often = (usual, ...rare): fc.Arbitrary<Loose> =>
  fc.oneof({ weight: 4 * rare.length, arbitrary: usual }, ...rare.map((arbitrary) => ({ weight: 1, arbitrary })))

const oddValue = fc.constantFrom<unknown>(
  ...[undefined, null, '', '.', '..', '%2e', '\ud83d', 'a', 'me', 'on', '1', 'true', 'a,b'],
  ...[0, -0, 1, -1, 1.5, 1e21, 2 ** 53, Number.NaN, 7n, 1n, 10n ** 20n, true, false],
  ...['2024-02-29', '2023-02-29', '123e4567-e89b-12d3-a456-426614174000'],
  ...[[], [''], ['a'], [1, null], [['a']], ['', 'a'], {}, () => 1, Symbol.iterator],
)
const anyValue = fc.oneof(oddValue, awkwardText)

const hash = fc.oneof(
  awkwardText,
  fc.string(),
  fc.constantFrom<unknown>('#top', '##', '#', 'a=1&b[]=%41%4', '\ud83d', 0, 5),
)
const options = often(fc.constant(undefined), fc.record({ hash, escape: fc.boolean() }, { requiredKeys: [] }))

/** The values as own keys, as getters of a class, or inherited. */
const anyHolder = (values) =>
  values.chain((given) => {
    class Holder {
      method() {}
    }
    for (const key of Object.keys(given)) Object.defineProperty(Holder.prototype, key, { get: () => given[key] })
    return fc.constantFrom(given, given, given, new Holder(), Object.create(given))
  })

const badQuery = fc.constantFrom<unknown>(null, 'a=1', 0, ['a'], new Map(), new URLSearchParams('a=1'))

test.each([[{}], [{ base: 'https://a.test/é', defaults: { p0: 1, p1: 'a' } }]])(
  'generated specs, with %j',
  async (settings) => {
    let routes = table()
    const cases: Loose[] = []
    for (const [index, { spec, params }] of fc.sample(specAndParams, { seed: SEED, numRuns: 400 * scale }).entries()) {
      const next = unlessRefused(() => routes.get(`r${index}`, spec))
      if (next) cases.push([`r${index}`, params])
      routes = next ?? routes
    }
    const changed = (params) =>
      fc.oneof(
        fc.constant(params),
        fc.constant(params.splat ?? params.p0),
        fc.tuple(fc.constantFrom('p0', 'p1', 'splat'), anyValue).map(([key, value]) => ({ ...params, [key]: value })),
        often(
          fc.constant(params),
          anyValue,
          anyValue.map((value) => ({ ...params, splat: [value, ...(params.splat ?? []).slice(1)] })),
        ),
      )
    const query = often(
      fc.constant(undefined),
      anyHolder(fc.dictionary(awkwardText, anyValue, { maxKeys: 2 })),
      badQuery,
    )
    const calls = fc
      .constantFrom(...cases)
      .chain(([name, params]) => fc.tuple(fc.constant(name), changed(params), query, options))
    const counts = await compare(routes.with(settings), calls, 4000)
    for (const kind of ['link', 'bad-param', 'missing-param', 'splat-arity', 'bad-query'])
      expect(counts[kind]).toBeGreaterThan(50)
    // The package agrees with itself, so most routes must be the helpers' work.
    expect(routesOf(stateOf(routes)).filter((route) => !needsTable(route, undefined)).length).toBeGreaterThan(
      cases.length / 2,
    )
  },
)

const TYPES = [
  ...Object.keys(builtInTypes),
  'Enum[a,me]',
  'Bool|Int',
  'Int|Str',
  'Num|BigInt',
  'Int|BigInt',
  'Bool|BigInt',
  'Bool|Enum[on]',
]

test('every type, in a path and in each form of query key', async () => {
  let routes = table()
  for (const [index, type] of TYPES.entries()) {
    routes = routes.get(`path${index}`, `/:a[${type}]`)
    for (const [form, mark] of ['', '?', '[]', '[,]'].entries()) {
      routes = routes.get(`query${index}x${form}`, '/', { query: { a: type + mark } })
    }
  }
  const values = fc.record({ a: often(oddValue, fc.array(oddValue, { maxLength: 2 })) })
  const names = fc.constantFrom(...routes.list().map(({ name }) => name))
  const counts = await compare(routes, fc.tuple(names, values), 6000)
  expect(counts.link).toBeGreaterThan(600)
})

test('a declared query, from the params, the query and the defaults', async () => {
  const query = { q: 'Str', page: 'Int?', 2: 'Str?', constructor: 'Str?', 'a b': 'Str[]', ids: 'Str[,]' }
  const routes = table()
    .get('search', '/search/:id?', { query })
    .get('bare', '/bare', { query: {} })
    .with({ defaults: { page: 3, ids: ['x', 'y'] } })
  const value = often(fc.constantFrom<unknown>('a', 'b,c', undefined, null), anyValue)
  const keys = often(fc.constantFrom('q', ...Object.keys(query)), fc.constantFrom('id', 'stray'))
  const values = often(anyHolder(fc.dictionary(keys, value, { maxKeys: 3 })), fc.constant(undefined), badQuery)
  const counts = await compare(
    routes,
    fc.tuple(often(fc.constant('search'), fc.constant('bare')), values, values, options),
    3000,
  )
  expect(Math.min(counts.link, counts['bad-query'])).toBeGreaterThan(300)
})

test('generated queries, strict and lenient, with defaults of their own and of the table', async () => {
  let routes = table()
  const cases: Loose[] = []
  for (const [index, keys] of fc.sample(queryKeys, { seed: SEED, numRuns: 150 * scale }).entries()) {
    const next = unlessRefused(() =>
      routes.get(`r${index}`, '/', { query: partOf(keys, 'declared'), lenient: index % 2 === 1 }),
    )
    if (next) cases.push([`r${index}`, keys])
    routes = next ?? routes
  }
  const calls = fc.constantFrom(...cases).chain(([name, keys]) => {
    const odd = fc.dictionary(fc.constantFrom(...Object.keys(keys)), fc.oneof(fc.constant(''), anyValue))
    const values = fc.oneof(fc.constantFrom(partOf(keys, 'given'), partOf(keys, 'absent'), undefined), odd)
    return fc.tuple(fc.constant(name), values, values, options)
  })
  const counts = await compare(routes.with({ defaults: { page: 1 } }), calls, 2000)
  expect(Math.min(counts.link, counts['bad-query'])).toBeGreaterThan(300)
})

const TRANSLATIONS = [
  { en: '/about' },
  { en: '/about', fr: '/fr/a-propos' },
  { en: '/same', fr: '/same' },
  { en: '/a/:id', fr: '/:id/a' },
  { en: '/a/:id?', fr: '/a/b/:id?', de: '/de/:id?' },
  { en: '/:id/x', fr: '/:id/x/y' },
  { en: '/:locale/a/*', fr: '/:locale/a/*' },
]

test.each([
  [{ base: 'http://localhost:3000/app' }],
  [{ base: `https://${'long.'.repeat(45)}test/#`, defaults: { tenant: 'acme', locale: 'en' } }],
  [{ base: 'http://127.0.0.1' }],
])('subdomains, translations and old specs %#', async (settings) => {
  const group = (empty) =>
    TRANSLATIONS.reduce(
      (all, specs, index) => all.get(`T${index}`, specs),
      empty.get('Moved', '/:id', { was: ['/old/:id'] }),
    )
  let routes = table().prefix('/', group, { name: 'bare' })
  for (const [index, spec] of ['api', ':tenant', ':tenant[Int|Enum[www]].api.:region'].entries()) {
    routes = routes.subdomain(spec, group, { name: `host${index}` })
  }
  routes = routes.subdomain(':locale', (empty) => empty.get('byHost', TRANSLATIONS[2])).with(settings)
  const label = often(
    fc.constantFrom<unknown>('a', 'b', 7, 'www'),
    fc.constantFrom('A', 'a.b', '-a', 'xn--a', 'xn--9ca', 'a'.repeat(63), 'a'.repeat(64)),
    anyValue,
  )
  const locale = often(fc.constantFrom('en', 'fr', 'de'), anyValue)
  const params = often(fc.record({ tenant: label, region: label, id: label, locale, splat: fc.tuple(label) }), locale)
  const calls = fc.tuple(
    fc.constantFrom(...routes.list().map(({ name }) => name)),
    params,
    fc.constantFrom(undefined, { a: 1 }),
    often(fc.constant(undefined), fc.constant({ hash: 'top' })),
  )
  const counts = await compare(routes, calls, 2000)
  expect(Math.min(counts.link, counts['bad-param'])).toBeGreaterThan(150)
})

const PREFIXES = [
  { en: '', de: '/de' },
  { de: '/de/', en: '/' },
  { en: '/en', de: '/de', fr: '' },
  { en: '/shop/:shop', de: '/:shop/laden' },
  { en: '', de: '' },
]

test.each([[{}], [{ base: 'https://a.test/app', defaults: { locale: 'en' } }]])(
  'generated specs under a map of prefixes, with %j',
  async (settings) => {
    let routes = table()
    const cases: Loose[] = []
    const samples = fc.sample(fc.tuple(specAndParams, fc.constantFrom(...PREFIXES), fc.boolean()), {
      seed: SEED,
      numRuns: 150 * scale,
    })
    for (const [index, [{ spec, params }, prefix, hasMap]] of samples.entries()) {
      const declare = (group) => group.get(`r${index}`, hasMap ? { de: spec, en: spec } : spec)
      const next = unlessRefused(() => routes.prefix(prefix, declare))
      if (next) cases.push([`r${index}`, params])
      routes = next ?? routes
    }
    const locale = often(fc.constantFrom('en', 'de', 'fr', undefined), anyValue)
    // A value may spell another locale's prefix.
    const changes = fc.constantFrom({}, {}, { p0: 'de' }, { splat: ['de'] }, { splat: [['de', 'a']] })
    const calls = fc
      .tuple(fc.constantFrom(...cases), locale, changes, fc.constantFrom('shop', 'tea'))
      .map(([[name, params], locale, changed, shop]) => [name, { ...params, ...changed, locale, shop }])
    const counts = await compare(routes.with(settings), calls, 2000)
    expect(Math.min(counts.link, counts['bad-param'])).toBeGreaterThan(200)
    const direct = routesOf(stateOf(routes)).filter((route) => !needsTable(route, undefined))
    expect(direct.length).toBeGreaterThan(cases.length / 10)
  },
)

test('the limit counts the base', async () => {
  const routes = table().get('r', '/:a').with({ base: '/app' })
  const calls = fc.integer({ min: 65529, max: 65534 }).map((length) => ['r', 'a'.repeat(length)])
  expect(Object.keys(await compare(routes, calls, 20)).sort()).toEqual(['limit', 'link'])
})
