import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { definitionsOf, githubRoutes } from '../../bench/github.js'
import { inMatchOrder } from '../../dist/spec/addresses.js'
import { routesOf, stateOf } from '../../dist/table/state.js'
import { findHidden, indexHidden } from '../../dist/tools/analysis/hidden.js'
import { SEED, specAndParams } from '../support/arbitraries.js'
import { workspace } from '../support/cli.js'
import { tableOf } from '../support/lines.js'
import { oneRoute, table, unlessRefused } from '../support/loose.js'

const { run, json, manifest } = workspace()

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
    ['/save', 'r1', 'it accepts POST, not GET'],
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
    [['/f/:a.e1', '/f/:a.e2', '/f/**.e3', '/f/x:a.e4'], []],
    [['/f/:a.gz', '/f/:a.tar.gz'], ['error']],
    [['/**.gz', '/f/:a.tar.gz'], ['error']],
    [['/:l?/f/:a', '/f/x.:b'], ['error']],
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

  test('refuses more routes of one shape than it can compare', () => {
    const routes = table().add(
      Object.fromEntries(Array.from({ length: 3001 }, (_, at) => [`r${at}`, `GET /:a.e${at}`])),
    )
    expect(() => findings(routes)).toThrow('over 3000 routes have the same literal segments')
  })

  test('raises no alarm for a custom type that a manifest only names', () => {
    expect(json('check', manifest(tableOf('/u/:id[Sku]', '/u/new', '/u/:name')))).toEqual([])
  })
})

test('the findings for some addresses are those that the whole table gives for them', () => {
  const segment = fc.constantFrom('a', 'b', ':#', ':#[Int]')
  const spec = fc
    .tuple(fc.array(segment, { minLength: 1, maxLength: 2 }), fc.constantFrom('', '', '/**'))
    .map(([parts, end]) => parts.map((part, index) => `/${part.replace('#', `p${index}`)}`).join('') + end)
  const levels = new Set()
  fc.assert(
    fc.property(fc.uniqueArray(fc.tuple(spec, fc.boolean()), { selector: ([each]) => each }), (rows) => {
      const routes = routesOf(stateOf(tableOf(...rows.map(([each]) => each))))
      const wanted = inMatchOrder(routes).filter((_, index) => rows[index][1])
      const found = indexHidden(routes)([...wanted.toReversed(), ...wanted])
      expect(found).toEqual(findHidden(routes).filter(({ route }) => wanted.includes(route)))
      for (const { level } of found) levels.add(level)
    }),
    { seed: SEED },
  )
  expect(levels).toEqual(new Set(['error', 'warning']))
})
