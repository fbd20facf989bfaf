import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { definitionsOf, githubRoutes } from '../../bench/github.js'
import { findHidden } from '../../dist/cli/analysis/hidden.js'
import { routesOf, stateOf } from '../../dist/table/state.js'
import { SEED, specAndParams } from '../support/arbitraries.js'
import { workspace } from '../support/cli.js'
import { oneRoute, table, unlessRefused } from '../support/loose.js'

const { run, json, manifest } = workspace()
const types = { Sku: { parse: (text) => (/^S\d+$/.test(text) ? text : undefined), format: String } }

/** A table from lines such as `/a` or `POST /a`, named `r0`, `r1` and so on. */
const tableOf = (...lines) =>
  lines.reduce(
    (routes, line, index) =>
      line instanceof RegExp
        ? routes.get(`r${index}`, line)
        : routes.add({ [`r${index}`]: line[0] === '/' ? `GET ${line}` : line }),
    table({ types }),
  )

describe('match', () => {
  const file = manifest(
    tableOf(
      '/user/:id[BigInt]',
      'POST /save',
      '/docs/',
      '/files/**/edit',
      { route: 'GET /find', query: { q: 'Str' } },
      { route: 'GET /bot', headers: { a: 'b' } },
    ).with({ base: '/app' }),
  )

  test('prints the route and its values', () => {
    expect(run('match', file, 'https://a.test/app/user/4?a=b')).toMatchObject({
      status: 0,
      stdout: 'r0 (GET /user/:id[BigInt])\n  params  {"id":"4"}\n  query   {"a":"b"}\n',
    })
    expect([
      json('match', file, '/app/save', '--method', 'post').match.name,
      json('match', file, '/app/bot', '--header', 'A: b').match.name,
    ]).toEqual(['r1', 'r5'])
    expect(run('match', file, '/app/find')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('"q" is missing'),
    })
    expect(run('match', file, '/user/4')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not under the base'),
    })
  })

  test.each([
    ['/user/ada', 'r0', '"ada" does not fit :id[BigInt]'],
    ['/User/1', 'r0', '"User" differs from "user" in letter case'],
    ['/user/%zz', 'r0', '"%zz" has a malformed escape'],
    ['/user', 'r0', 'the URL ends before "/:id[BigInt]"'],
    ['/save', 'r1', 'it answers POST, not GET'],
    ['/docs', 'r2', 'the route has a trailing slash'],
    ['/files/a/b/c/eidt', 'r3', '"eidt" is not "edit"'],
    ['/bot', 'r5', 'it needs the header a: b'],
  ])('explains the miss of %s', (url, name, reason) => {
    const { status, stdout } = run('match', file, `/app${url}`, '--json')
    expect([status, JSON.parse(stdout).nearest[0]]).toMatchObject([1, { name, reason }])
  })
})

describe('check', () => {
  const findings = (routes) => findHidden(routesOf(stateOf(routes)))

  test.each<[unknown[], string[]]>([
    [['/u/:id[Int]', '/u/:name'], []],
    [['/u/new', '/u/:id', '/**'], []],
    [['/u/:id[Int]', '/u/new'], []],
    [['/u/:id[Sku]', '/u/:name'], []],
    [['/u/:id[Int]', '/u/:id[Sku]'], []],
    [['/u/:id[PositiveInt]', '/u/:id[Int]', '/u/:id[Num]'], []],
    [['/u/:id', 'POST /u/new'], []],
    [['/u', 'ANY /u'], []],
    [[{ route: 'GET /u', headers: { a: 'b' } }, '/u'], []],
    [['/u/:name', '/u/:id[Int]'], ['error']],
    [['/u/:name', '/u/:id[Sku]'], ['error']],
    [['/u/:a[Sku]', '/u/:b[Sku]'], ['error']],
    [['/u/:id[Sku]', '/u/S1'], ['error']],
    [['/u/:id[Slug]', '/u/:on[Date]'], ['error']],
    [['/u', 'HEAD /u'], ['error']],
    [['/u', { route: 'GET /u', headers: { a: 'b' } }], ['error']],
    [['/**', '/a/**/b'], ['error']],
    [['/:a?/:b?', '/x/:c'], ['error']],
    [['/u/a', '/u/b', '/u/:x[Enum[a,b]]'], ['error']],
    [['/u/:a', '/u/:a/**', '/u/**'], ['error']],
    [[/^\/u/, '/u/new'], ['error']],
    [[/^\/u/, /^\/u/], ['error']],
    [[/^\/u/, '/u/:id'], ['warning']],
    [['/u/:id/edit', '/u/me/:tab'], ['warning']],
    [['/:x[Enum[a,b]]', '/:y[Enum[c,b]]'], ['warning']],
    [['/u/:id', 'GET,POST /u/new'], ['warning']],
  ])('%j gives %j', (lines, levels) => {
    const routes = tableOf(...lines)
    const found = findings(routes)
    expect(found.map(({ level }) => level)).toEqual(levels)
    for (const { path, method, by } of found) if (path) expect(routes.match(path, method).name).toBe(by.name)
  })

  test('never calls a route unreachable that one of its links reaches', () => {
    let errors = 0
    fc.assert(
      fc.property(fc.array(specAndParams, { minLength: 2, maxLength: 8 }), (entries) => {
        const routes = entries.reduce(
          (all, { spec }, index) => unlessRefused(() => all.get(`${index}`, spec)) ?? all,
          table(),
        )
        for (const { route } of findings(routes).filter(({ level }) => level === 'error')) {
          errors++
          const link = unlessRefused(() => routes.uriForRoute(route.name, entries[Number(route.name)].params))
          if (link) expect(routes.match(link).name).not.toBe(route.name)
        }
      }),
      { seed: SEED, numRuns: 400 },
    )
    expect(errors).toBeGreaterThan(50)
  })

  test("finds GitHub's compare pair, with a URL that proves it, unless that is allowed", () => {
    const routes = table().add(definitionsOf(githubRoutes))
    const file = manifest(routes)
    const errors = json('check', file).filter(({ level }) => level === 'error')
    expect(errors).toMatchObject([{ name: 'repos/compare-commits', hiddenBy: 'repos/compare-commits-with-basehead' }])
    expect(routes.match(errors[0].url).name).toBe(errors[0].hiddenBy)
    expect(oneRoute('/repos/:owner/:repo/compare/:base...:head').match(errors[0].url)).toBeDefined()
    expect([run('check', file).status, run('check', file, '--allow', 'repos/compare-commits').status]).toEqual([1, 0])
  })

  test('raises no alarm for a custom type that a manifest only names', () => {
    expect(json('check', manifest(tableOf('/u/:id[Sku]', '/u/new', '/u/:name')))).toEqual([])
  })
})

describe('diff', () => {
  const query = (keys) => ({ route: 'GET /s', query: keys })

  test.each([
    [['/u/:id[Int]'], ['/u/:id[Int]', '/more']],
    [['/u/:id[PositiveInt]'], ['/u/:n[Int|Enum[me]]']],
    [['/u/:id[Sku]'], ['GET,POST /u/:id/:tab?']],
    [['/u/:x[Enum[a,b]]'], ['/u/:x[Enum[b,c,a]]']],
    [
      ['/u/:id', '/u/new'],
      ['/u/:id', '/other'],
    ],
    [[query({ q: 'Int' })], [query({ q: 'Num?', more: 'Str[]' })]],
  ])('%j to %j passes', (before, after) => {
    expect(run('diff', manifest(tableOf(...before)), manifest(tableOf(...after)))).toMatchObject({
      status: 0,
      stdout: '0 breaks\n',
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
  ])('%j to %j breaks, with a URL that shows it', (...lines) => {
    const [before, after] = lines.map((each) => tableOf(...each))
    const { status, stdout } = run('diff', manifest(before), manifest(after), '--json')
    const [{ name, url, method }, ...others] = JSON.parse(stdout).breaks
    const reaches = (routes) => routes.match(url, method)?.name === name && !routes.match(url, method).issues
    expect([status, others, reaches(before), reaches(after)]).toEqual([1, [], true, false])
  })

  test('a prefix that becomes the base breaks only what changed beneath it', () => {
    const before = manifest(table().prefix('/v2', tableOf('/café/:id', '/u/:id')))
    const breaksTo = (...lines) => json('diff', before, manifest(tableOf(...lines).with({ base: '/v2' }))).breaks
    expect(breaksTo('/café/:id', '/u/:id')).toEqual([])
    expect(breaksTo('/café/:id', '/u/:id[Int]')).toMatchObject([{ name: 'r1', url: '/v2/u/x_1' }])
  })

  test('finds a rename and a moved base, and owns up to a RegExp that it cannot compare', () => {
    expect(json('diff', manifest(oneRoute('/a')), manifest(table().get('b', '/a'))).breaks).toMatchObject([
      { kind: 'removed', name: 'r', now: 'goes to b' },
    ])
    expect(json('diff', manifest(oneRoute('/a')), manifest(oneRoute('/a').with({ base: '/v2' }))).breaks).toMatchObject(
      [{ kind: 'url', url: '/a' }],
    )
    expect(json('diff', manifest(oneRoute(/a/)), manifest(oneRoute(/b/)))).toEqual({ breaks: [], unchecked: ['r'] })
  })
})
