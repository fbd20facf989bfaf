import fc from 'fast-check'
import { createSigner } from 'uri-for-route/signed'
import { expect, test } from 'vitest'
import { matchRoute, matchValues } from '../../dist/match/route.js'
import { routesOf, stateOf } from '../../dist/table/state.js'
import {
  addressing,
  anyPath,
  awkwardText,
  partOf,
  queryKeys,
  queryPairs,
  SEED,
  specAndParams,
  specLikeText,
} from '../support/arbitraries.js'
import { type Loose, oneRoute, table, unlessRefused } from '../support/loose.js'
import { matrix } from '../support/matrix.js'

const share = matrix ? 1 : 0.25
const runs = (numRuns) => ({ seed: SEED, numRuns: Math.ceil(numRuns * share) })

/** The params as a match gives them: an untyped value as its text, and no key for an absent one. */
function asMatched(routes, params) {
  const [{ slots }] = routesOf(stateOf(routes))
  const expected: Record<string, unknown> & { splat?: unknown[] } = {}
  for (const { name, splat, type } of slots) {
    const text = (value) =>
      type.text || value === undefined ? value : Array.isArray(value) ? value.map(String) : String(value)
    if (splat >= 0) expected.splat = [...(expected.splat ?? []), text(params.splat[splat])]
    else if (params[name] !== undefined) expected[name] = text(params[name])
  }
  return expected
}

test('the law: a link is refused, or it stays under the base and matches with the same values', () => {
  let links = 0
  fc.assert(
    fc.property(specAndParams, fc.constantFrom('', '/app', 'https://a.test/é'), ({ spec, params }, base) => {
      const routes = unlessRefused(() => oneRoute(spec).with({ base }))
      const link = routes && unlessRefused(() => routes.uriForRoute('r', params))
      if (!link) return
      links++
      const url = new URL(link, 'https://a.test')
      expect(link).toMatch(/^[!-~]+$/)
      expect(url.href.startsWith(new URL(`${base}/`, 'https://a.test').href)).toBe(true)
      expect(routes.match(url.href)?.params).toStrictEqual(asMatched(routes, params))
    }),
    runs(6000),
  )
  expect(links).toBeGreaterThan(3000 * share)
})

test('the law holds for every address, and no value leaves the domain', () => {
  const counts = { links: 0, moved: 0 }
  const bases = fc.constantFrom('https://a.test', 'http://localhost:3000/é', 'https://a.test/app/#', 'myapp://open')
  fc.assert(
    fc.property(specAndParams, addressing, bases, ({ spec, params }, more, base) => {
      const { subdomain, starts, asPrefix, oldStart, tenant, locale } = more
      const specs = starts ? { en: starts.en + spec, fr: starts.fr + spec } : spec
      const routes = unlessRefused(() => {
        const options = oldStart && { was: [oldStart + spec] }
        const inner = starts && asPrefix ? table().prefix(starts, oneRoute(spec, options)) : oneRoute(specs, options)
        return (subdomain ? table().subdomain(subdomain, inner) : inner).with({ base })
      })
      const link = routes && unlessRefused(() => routes.uriForRoute('r', { ...params, tenant, locale }))
      if (!link) return
      counts.links++
      const [url, { host, protocol }] = [new URL(link), new URL(base)]
      expect([url.protocol, url.host.split('.').slice(subdomain?.split('.').length).join('.')]).toEqual([
        protocol,
        host,
      ])
      expect(routes.match(url.href)).toStrictEqual({
        name: 'r',
        params: {
          ...asMatched(oneRoute(spec), params),
          ...(subdomain?.includes(':tenant') && { tenant: `${tenant}` }),
          ...((starts || subdomain?.includes(':locale')) && { locale }),
        },
        query: {},
      })
      expect(routes.pathWith(routes.match(url.href), {})).toBe(routes.pathForRoute('r', { ...params, tenant, locale }))

      const old =
        oldStart &&
        unlessRefused(() =>
          oneRoute(oldStart + spec)
            .with({ base })
            .pathForRoute('r', params),
        )
      const found = old && routes.match(`${protocol}//${url.host}${old}`)
      if (old) expect(found).toBeDefined()
      if (!found?.moved) return
      counts.moved++
      expect(found.params).toMatchObject(asMatched(oneRoute(spec), params))
    }),
    runs(2500),
  )
  expect(counts.links).toBeGreaterThan(700 * share)
  expect(counts.moved).toBeGreaterThan(300 * share)
})

test('a path that is read in place fits just when a search finds its values', () => {
  let hits = 0
  fc.assert(
    fc.property(specAndParams, fc.array(anyPath), ({ spec, params }, paths) => {
      const routes = unlessRefused(() => oneRoute(spec))
      if (!routes) return
      const [route] = routesOf(stateOf(routes))
      const link = unlessRefused(() => routes.uriForRoute('r', params)) ?? '/'
      for (const path of [...paths, link, `${link}/`, `${link}//`, `${link}/a`]) {
        const values = matchValues(route, path)
        const found: Loose = matchRoute(route, path)
        if (found) hits++
        expect(found && route.slots.map(({ name, splat }) => (splat < 0 ? found[name] : found.splat[splat]))).toEqual(
          values,
        )
      }
    }),
    runs(1500),
  )
  expect(hits).toBeGreaterThan(1000 * share)
})

/** The query as a match gives it: an absent key has its default, and an empty optional is absent. */
const asMatchedQuery = (keys) =>
  Object.fromEntries(
    Object.entries<Loose>(keys).map(([key, { declared, given, absent }]) => [
      key,
      given === '' && declared === 'Str?' ? undefined : (given ?? absent),
    ]),
  )

test('the law holds for a declared query, and a page has one URL with or without its defaults', () => {
  const counts = { links: 0, omitted: 0 }
  fc.assert(
    fc.property(queryKeys, fc.boolean(), (keys, lenient) => {
      const routes = unlessRefused(() => oneRoute('/', { query: partOf(keys, 'declared'), lenient }))
      const link = routes && unlessRefused(() => routes.uriForRoute('r', {}, partOf(keys, 'given')))
      if (!link) return
      counts.links++
      const { query } = routes.match(new URL(link, 'https://a.test'))
      expect(query).toEqual(asMatchedQuery(keys))
      for (const [key, { given, absent }] of Object.entries<Loose>(keys)) {
        if (absent === undefined || given !== absent) continue
        counts.omitted++
        expect(link).toBe(routes.uriForRoute('r', {}, { ...partOf(keys, 'given'), [key]: undefined }))
      }
    }),
    runs(3000),
  )
  expect(counts.links).toBeGreaterThan(1200 * share)
  expect(counts.omitted).toBeGreaterThan(200 * share)
})

test('a lenient route reads a valid query as a strict one does, and any other as a page that has a link', () => {
  const counts = { valid: 0, repaired: 0, missing: 0 }
  fc.assert(
    fc.property(queryKeys, queryPairs, (keys, pairs) => {
      const query = partOf(keys, 'declared')
      const strict = unlessRefused(() => oneRoute('/', { query }))
      if (!strict) return
      const lenient = oneRoute('/', { query, lenient: true })
      const url = `/?${new URLSearchParams(pairs)}`
      const [strictly, leniently] = [strict.match(url), lenient.match(url)]
      if (leniently.issues) {
        counts.missing++
        for (const { key } of leniently.issues) expect(query[key]).not.toMatch(/=|\?$|\[,?\]$/)
      } else if (strictly.issues) {
        counts.repaired++
        expect(strict.match(lenient.pathWith(leniently, {}))).toEqual(leniently)
      } else {
        counts.valid++
        expect(leniently).toEqual(strictly)
      }
    }),
    runs(3000),
  )
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(150 * share)
})

test('whatever becomes of its defaults, a signed link opens with the values that were signed, or not at all', async () => {
  const counts = { opened: 0, rejected: 0 }
  const declared = fc.constantFrom('Str', 'Str?', 'Str=', 'Str=a', 'Str=b', 'Enum[a,b]=a')
  const signerOf = (a, b, lenient): Loose =>
    createSigner(oneRoute('/', { query: { a, b }, lenient }), { secrets: ['s'.repeat(32)] })
  const [pair, value] = [fc.tuple(declared, declared, fc.boolean()), fc.constantFrom(undefined, '', 'a', 'b', 'c')]
  await fc.assert(
    fc.asyncProperty(pair, pair, fc.record({ a: value, b: value }), async (olds, news, query) => {
      const before = signerOf(...olds)
      const link = await before.sign('r', {}, query).catch(() => undefined)
      if (!link) return
      const [signed, verdict] = [(await before.verify(link)).match.query, await signerOf(...news).verify(link)]
      counts[verdict.ok ? 'opened' : 'rejected']++
      for (const [key, now] of Object.entries(verdict.match?.query ?? {})) expect(now).toBe(signed[key] ?? '')
    }),
    runs(600),
  )
  expect(Math.min(counts.opened, counts.rejected)).toBeGreaterThan(60 * share)
})

test('a list with commas is refused, or comes back as it was given', () => {
  const routes = oneRoute('/', { query: { a: 'Str[,]' } })
  fc.assert(
    fc.property(fc.array(fc.oneof(awkwardText, fc.constantFrom(',', 'a,b', '='))), (a) => {
      const link = unlessRefused(() => routes.uriForRoute('r', { a }))
      expect(link ? routes.match(link).query.a : ['']).toEqual(a)
    }),
    runs(500),
  )
})

test('with escaping off, a link still stays under the base', () => {
  const routes = table().get('one', '/:a').get('two', '/:a/:b').get('many', '/**').with({ base: 'https://a.test/app' })
  const text = fc
    .array(fc.constantFrom('.', '%2e', '%2E', '/', '\\', ' ', '\t', '?', '#', 'x'), { maxLength: 4 })
    .map((parts) => parts.join(''))
  fc.assert(
    fc.property(text, text, (a, b) => {
      const builders = [
        () => routes.uriForRoute('one', { a }, {}, { escape: false }),
        () => routes.uriForRoute('two', { a, b }, {}, { escape: false }),
        () => routes.uriForRoute('many', [[a, b]], {}, { escape: false }),
        () => routes.uriFor(a + b, {}, { escape: false }),
        () => routes.uriFor(a + b),
      ]
      for (const link of builders.map(unlessRefused))
        if (link) expect(new URL(link).href).toMatch(/^https:\/\/a\.test\/app\//)
    }),
    runs(3000),
  )
})

test('an open query comes back as it was given', () => {
  const routes = oneRoute('/')
  fc.assert(
    fc.property(fc.dictionary(awkwardText, awkwardText, { noNullPrototype: true }), (query) => {
      expect(routes.match(new URL(routes.uriForRoute('r', {}, query), 'https://a.test')).query).toEqual(query)
    }),
    runs(500),
  )
})

test('the index finds what a plain first-wins scan finds', () => {
  let hits = 0
  const entry = fc.tuple(specAndParams, fc.constantFrom('get', 'get', 'post', 'any'))
  fc.assert(
    fc.property(
      fc.array(entry, { minLength: 4, maxLength: 14 }),
      fc.array(anyPath, { minLength: 10 }),
      (entries, paths) => {
        let routes = table()
        for (const [index, [{ spec, params }, verb]] of entries.entries()) {
          routes = unlessRefused(() => routes[verb](`r${index}`, spec)) ?? routes
          paths.push(unlessRefused(() => routes.uriForRoute(`r${index}`, params)) ?? '/')
        }
        const candidates = routesOf(stateOf(routes)).filter(({ methods }) => methods[0] !== 'POST')
        for (const path of paths) {
          const scanned = candidates
            .map((route) => ({ name: route.name, params: matchRoute(route, path), query: {} }))
            .find(({ params }) => params)
          if (scanned) hits++
          expect(routes.match(path)).toStrictEqual(scanned)
        }
      },
    ),
    runs(500),
  )
  expect(hits).toBeGreaterThan(2000 * share)
})

test('in a shared segment, untyped values split as a greedy RegExp splits them', () => {
  const routes = oneRoute('/x:a-:b?.:c')
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom('x', '-', '.', 'y'), maxLength: 10 }), (text) => {
      const groups = /^x(?<a>.+)-(?<b>.+)?\.(?<c>.+)$/.exec(text)?.groups
      expect(routes.match(`/${text}`)?.params).toEqual(groups && { ...groups })
    }),
    runs(3000),
  )
})

const anyText = fc.oneof(
  specLikeText,
  fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)) }),
  fc.constant('/\ud83d'),
)

test('the spec parser throws nothing but RouteError', () => {
  fc.assert(
    fc.property(anyText, (spec) => {
      expect(() => unlessRefused(() => oneRoute(spec))).not.toThrow()
    }),
    runs(5000),
  )
})

test('match throws nothing', () => {
  const urls = fc
    .array(fc.oneof(anyText, anyPath, awkwardText, fc.constant('http://')), { maxLength: 3 })
    .map((parts) => parts.join(''))
  fc.assert(
    fc.property(specAndParams, urls, ({ spec }, url) => {
      const routes = (unlessRefused(() => oneRoute(spec, { query: { q: 'Date?' } })) ?? table()).get(
        'rest',
        /(.)(?<b>.)?/,
      )
      expect(() => [routes.match(url), routes.match(`/${url}`), routes.with({ base: '/a' }).match(url)]).not.toThrow()
    }),
    runs(3000),
  )
})
