import { join } from 'node:path'
import { Validator } from '@seriousme/openapi-schema-validator'
import { describe, expect, test } from 'vitest'
import { check } from '../../dist/cli/commands/check.js'
import { diff } from '../../dist/cli/commands/diff.js'
import { exportTable } from '../../dist/cli/commands/export.js'
import { list } from '../../dist/cli/commands/list.js'
import { match } from '../../dist/cli/commands/match.js'
import { openapi } from '../../dist/cli/commands/openapi.js'
import { workspace } from '../support/cli.js'
import { table } from '../support/loose.js'

const { folder, manifest, load } = workspace()
const base = 'https://example.org:8443'
const types = { Sku: { parse: (text) => (/^s\d+$/.test(text) ? text : undefined), format: String } }

/** Runs a command in this process. A table among the operands is written as a manifest. */
const call = (command, operands, flags = {}) =>
  command.run(
    operands.map((each) => (typeof each === 'string' ? each : join(folder, manifest(each)))),
    flags,
  )

/** A table from rows of a spec and its options, named `r0`, `r1` and so on. `on` is a subdomain. */
const tableOf = (...rows) =>
  rows
    .map((row) => (Array.isArray(row) ? row : [row]))
    .reduce((routes, [spec, { on, ...options } = {}], index) => {
      const declare = (group) => group.get(`r${index}`, spec, options)
      return on ? routes.subdomain(on, declare) : declare(routes)
    }, table({ types }))
    .with({ base })

const site = tableOf(
  ['/', { on: ':tenant' }],
  [{ en: '/about', fr: '/fr/a-propos' }, { was: ['/info'] }],
  ['/people/:id[Int]', { was: ['/user/:id[Int]'], query: { ids: 'Int[,]' } }],
  ['/status', { on: ':region[Enum[eu,us]].api' }],
)

test('list has a row for each address', async () => {
  const { lines, json } = await call(list, [site])
  expect(lines.slice(1, 5)).toEqual([
    'GET      r0    /, subdomain :tenant',
    'GET      r1    /about, locale en',
    'GET      r1    /fr/a-propos, locale fr',
    'GET      r1    /info, old spec',
  ])
  expect(json).toEqual(site.list())
})

describe('match', () => {
  test('names the domain that a subdomain must be under', async () => {
    const { notes } = await call(match, [site, 'http://acme.localhost:3000/'])
    expect(notes).toEqual([expect.stringContaining('ends in .example.org')])
  })

  test.each([
    ['https://acme.example.org/', 'r0 (GET /, subdomain :tenant)', '{"tenant":"acme"}'],
    ['/fr/a-propos', 'r1 (GET /fr/a-propos, locale fr)', '{"locale":"fr"}'],
    ['/user/4?ids=1,2', 'r2 (GET /user/:id[Int], old spec)', 'moved   to /people/4?ids=1,2'],
    ['https://example.org/', 'r0 (GET /, subdomain :tenant)', 'the URL has no subdomain'],
    ['https://asia.api.example.org/status', 'r3 (GET /status', 'the subdomain "asia.api" does not fit'],
    ['/fr/a-propo', 'locale fr', '"a-propo" is not "a-propos"'],
  ])('%s', async (url, ...said) => {
    const { lines } = await call(match, [site, url])
    for (const text of said) expect(lines.slice(0, 4).join('\n')).toContain(text)
  })

  test('takes the host from a header, and says when the base has no domain', async () => {
    const flags = { header: ['Host: acme.example.org'] }
    expect((await call(match, [site, '/'], flags)).json.match.name).toBe('r0')
    expect((await call(match, [site.with({ base: '' }), '/'], flags)).notes[0]).toContain('has no domain')
  })

  test.each([
    ['/#', '#/people/4'],
    ['/app/#', 'https://a.test/app/#/people/4'],
    ['myapp://open', 'myapp://open/people/4'],
  ])('under the base %s, %s', async (other, url) => {
    expect((await call(match, [site.with({ base: other }), url])).json.match.params).toEqual({ id: 4 })
  })
})

// biome-ignore format: one case a line
test.each([
  [[['/', { on: 'a' }], ['/', { on: 'b' }], ['/', { on: ':t' }], '/'], []],
  [[['/:page', { on: 'api' }], '/about'], []],
  [[['/', { on: ':t[Slug]' }], ['/', { on: ':t' }]], []],
  [[['/', { on: ':t[Sku]' }], ['/', { on: ':t' }]], []],
  [[['/a', { was: ['/old/:page?'] }], '/old/b'], []],
  [['/', ['/', { on: ':t' }]], ['error']],
  [[['/', { on: ':t' }], ['/', { on: 'api' }]], ['error']],
  [[['/', { on: ':t' }], ['/', { on: ':t[Sku]' }]], ['error']],
  [[['/a', { on: ':t' }], ['/:page', { on: 'api' }]], ['warning']],
  [['/a', ['/:page', { on: ':t' }]], ['warning']],
  [['/fr/:page', { en: '/about', fr: '/fr/a-propos' }], ['error']],
  [[['/new', { was: ['/old'] }], '/:page'], ['error']],
  [[['/a/:x', { was: ['/old/:x'] }], ['/b/:x', { was: ['/old/:x'] }]], ['error']],
])('check of %j gives %j', async (rows, levels) => {
  const routes = tableOf(...rows)
  const { json } = await call(check, [routes])
  expect(json.map(({ level }) => level)).toEqual(levels)
  for (const { url, hiddenBy } of json) expect(routes.match(url).name).toBe(hiddenBy)
})

describe('diff', () => {
  // biome-ignore format: one case a line
  test.each([
    ['/user/:id[Int]', ['/people/:id[Int]', { was: ['/user/:id[Int]'] }]],
    ['/s/:q', ['/search', { query: { q: 'Str' }, was: ['/s/:q'] }]],
    ['/t/:tenant[Slug]', ['/', { on: ':tenant', was: ['/t/:tenant'] }]],
    [{ en: '/a', fr: '/b' }, { de: '/c', fr: '/b', en: '/a' }],
    [['/', { on: ':t[Enum[a,b]]' }], ['/', { on: ':t' }]],
  ])('%j to %j keeps every URL and call', async (before, after) => {
    expect((await call(diff, [tableOf(before), tableOf(after)])).json.breaks).toEqual([])
  })

  // biome-ignore format: one case a line
  test.each([
    [['/new', { was: ['/old'] }], '/new', 'GET /old now has no route'],
    [['/', { on: ':t', was: ['/t/:t'] }], ['/', { on: ':t' }], 'GET /t/x--1 now has no route'],
    ['/u/:id', ['/p/:id[Int]', { was: ['/u/:id'] }], 'GET /u/x_1 now has no route'],
    ['/u/:a/:b', ['/p/:a/:b', { was: ['/u/:b/:a'] }], 'for :a'],
    [{ en: '/a', fr: '/b' }, { en: '/a', fr: '/c' }, 'GET /b now has no route'],
    [{ en: '/a', fr: '/b' }, { en: '/b', fr: '/a' }, 'GET /a now gives "fr" for :locale, not "en"'],
    [{ en: '/a', fr: '/b' }, [{ en: '/a', fr: '/c' }, { was: ['/b'] }], 'GET /b now gives "en" for :locale, not "fr"'],
    ['/', ['/', { on: 'api' }], 'GET / now has no route'],
    [['/', { on: 'api' }], ['/', { on: 'v2' }], 'GET https://api.example.org:8443/ now has no route'],
    [['/', { on: ':t' }], ['/', { on: ':t[Slug]' }], 'GET https://x--1.example.org:8443/ now has no route'],
    [['/', { on: ':t[Sku]' }], ['/', { on: ':t[Int]' }], 'GET https://any--sku.example.org:8443/ now has no route'],
    [['/', { on: ':a.:b' }], ['/', { on: ':b.:a' }], 'for :a'],
    ['/about', { en: '/about', fr: '/a-propos' }, 'changed r0: :locale is now required'],
    [['/', { on: 'www' }], ['/', { on: ':t[Enum[www,eu]]' }], 'changed r0: :t is now required'],
    ['/a/b', '/a/:id', 'changed r0: :id is now required'],
    [['/', { on: ':t' }], ['/', { on: ':org' }], ':t is now :org'],
  ])('%j to %j breaks', async (before, after, line) => {
    const { lines } = await call(diff, [tableOf(before), tableOf(after)])
    expect(lines).toEqual([expect.stringContaining(line), '1 break'])
  })

  test('finds a new subdomain that takes a tenant, and a move to a hash router', async () => {
    const tenants = tableOf(['/', { on: ':t' }])
    const crowded = table()
      .subdomain('api', (group) => group.get('api', '/'))
      .merge(tenants)
    expect((await call(diff, [tenants, crowded])).json.breaks).toMatchObject([{ now: 'goes to api' }])
    const [plain, hashed] = ['', '/#'].map((other) => tableOf('/a').with({ base: other }))
    expect((await call(diff, [plain, hashed])).json.breaks).toMatchObject([{ url: '/a' }])
    expect((await call(diff, [hashed, plain])).json.breaks).toMatchObject([{ url: '/#/a' }])
    expect((await call(diff, [hashed, tableOf('/a/?').with({ base: '/#' })])).json.breaks).toEqual([])
  })
})

describe('openapi', () => {
  test('writes each address, and names what a server cannot hold', async () => {
    const { lines, notes } = await call(openapi, [site.get('home', '/')])
    const document = JSON.parse(lines[0])
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
    expect(document.paths).toMatchObject({
      '/': { get: { servers: [{ url: 'https://{tenant}.example.org:8443' }] } },
      '/status': { get: { servers: [{ variables: { region: { default: 'eu', enum: ['eu', 'us'] } } }] } },
      '/about': { get: { operationId: 'r1' } },
      '/fr/a-propos': { get: { operationId: 'r1_fr' } },
      '/people/{id}': { get: { parameters: [{ name: 'id' }, { name: 'ids', explode: false }] } },
      '/user/{id}': { get: { operationId: 'r2_was', deprecated: true } },
    })
    expect(notes).toEqual([expect.stringMatching(/^skipped home: .* by host/), expect.stringMatching(/^loosened r0: /)])
  })

  test('writes the locale of a prefix as text', async () => {
    const routes = table().prefix('/:locale', (group) => group.get('r', { en: '/contact', fr: '/contact' }))
    expect(Object.keys((await call(openapi, [routes])).json.paths)).toEqual(['/en/contact', '/fr/contact'])
  })

  test.each(['myapp://open', '/#'])('has no server for the base %s', async (other) => {
    const { json, notes } = await call(openapi, [site.with({ base: other })])
    expect([json.servers, notes.map((note) => note.split(': ')[0])]).toEqual([
      undefined,
      ['skipped r0', 'skipped r3', `skipped ${other}`],
    ])
  })
})

test('an exported module has every address', async () => {
  const routes = site
    .prefix('/:locale', (group) => group.get('contact', { fr: '/nous', en: '/us' }))
    .subdomain(':shop', (group) => group.get('cart', '/cart', { was: ['/s/:shop'] }).get('raw', /^\/raw/))
  await call(exportTable, [routes], { out: join(folder, 'exported.js') })
  expect((await load('exported.js')).toManifest()).toEqual(routes.toManifest())
})
