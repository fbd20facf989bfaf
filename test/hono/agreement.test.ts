// Hono and `match` give the same answer, under each router.
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { Hono } from 'hono'
import { Hono as Quick } from 'hono/quick'
import { LinearRouter } from 'hono/router/linear-router'
import { PatternRouter } from 'hono/router/pattern-router'
import { RegExpRouter } from 'hono/router/reg-exp-router'
import { TrieRouter } from 'hono/router/trie-router'
import { Hono as Tiny } from 'hono/tiny'
import { createApp } from 'uri-for-route/hono'
import { describe, expect, test } from 'vitest'
import { definitionsOf, githubRoutes, paramsOf } from '../../bench/github.js'
import { addressing, anyPath, SEED, specAndParams } from '../support/arbitraries.js'
import { matchCases } from '../support/cases.js'
import { type Loose, oneRoute, table, unlessRefused } from '../support/loose.js'
import { matrix } from '../support/matrix.js'
import { echoApp, jsonOf, plain, statusOf } from '../support/serve.js'

test('the Hono under test is the one that the project names', async () => {
  const folder = new URL(`../../node_modules/${process.env.HONO_PACKAGE}/`, import.meta.url)
  const { exports } = JSON.parse(readFileSync(new URL('package.json', folder), 'utf8'))
  const entry = exports['.'].import ?? exports['.'].default ?? exports['.']
  expect(echoApp(oneRoute('/'))).toBeInstanceOf((await import(new URL(entry, folder).href)).Hono)
})

const apps = {
  default: (routes) => echoApp(routes),
  quick: (routes) => echoApp(routes, { app: new Quick() }),
  TrieRouter: (routes) => echoApp(routes, { app: new Hono({ router: new TrieRouter() }) }),
  LinearRouter: (routes) => echoApp(routes, { app: new Hono({ router: new LinearRouter() }) }),
  PatternRouter: (routes) => echoApp(routes, { app: new Hono({ router: new PatternRouter() }) }),
  RegExpRouter: (routes) => echoApp(routes, { app: new Hono({ router: new RegExpRouter() }) }),
  'mounted under hono/tiny': (routes) => new Tiny().route('/', echoApp(routes)),
}

async function answerOf(app, url) {
  let response = await app.request(url)
  if (response.status === 308) response = await app.request(response.headers.get('location'))
  if (response.status === 404) return undefined
  const { name, params } = await response.json()
  return { name, params }
}

describe.each(Object.entries(apps))('%s', (router, serve) => {
  // On its own, RegExpRouter refuses a literal beside a parameter, which a second route or an inner optional brings.
  const isSupported = (spec) => router !== 'RegExpRouter' || !/\?\//.test(spec)

  test.each(matchCases.filter(({ spec }) => isSupported(spec)))('$spec against $url', async ({ spec, url, params }) => {
    expect((await answerOf(serve(oneRoute(spec)), url))?.params ?? null).toEqual(params)
  })

  test('generated tables', async () => {
    let hits = 0
    const tables = fc.array(
      specAndParams.filter(({ spec }) => isSupported(spec)),
      { minLength: 1, maxLength: router === 'RegExpRouter' ? 1 : 5 },
    )
    await fc.assert(
      fc.asyncProperty(tables, fc.array(anyPath, { maxLength: 4 }), async (entries, paths) => {
        let routes = table()
        const urls = [...paths]
        for (const [index, { spec, params }] of entries.entries()) {
          routes = unlessRefused(() => routes.get(`r${index}`, spec)) ?? routes
          urls.push(unlessRefused(() => routes.uriForRoute(`r${index}`, params)) ?? '/')
        }
        const app = serve(routes)
        for (const url of urls) {
          const match = routes.match(url)
          if (match) hits++
          expect([url, await answerOf(app, `http://localhost${url}`)]).toEqual([
            url,
            match && plain({ name: match.name, params: match.params }),
          ])
        }
      }),
      { seed: SEED, numRuns: matrix ? 2000 : 150 },
    )
    expect(hits).toBeGreaterThan(60)
  })
})

test('generated addresses are served as they match, behind their guard, and no host moves a link', async () => {
  const statuses = { 200: 0, 308: 0, 404: 0 }
  const hosts = fc.constantFrom('a.test', 'www.a.test', 'ACME.a.test:81', 'api.a.test', 'acme.a.test.other.test')
  await fc.assert(
    fc.asyncProperty(
      specAndParams,
      addressing,
      hosts,
      fc.constantFrom('', '/m'),
      async ({ spec, params }, more, host, mount) => {
        const { subdomain, starts, asPrefix, oldStart, tenant, locale } = more
        const routes = unlessRefused(() => {
          const options = oldStart && { was: [oldStart + spec] }
          const specs = starts ? { en: starts.en + spec, fr: starts.fr + spec } : spec
          const inner = starts && asPrefix ? table().prefix(starts, oneRoute(spec, options)) : oneRoute(specs, options)
          return (subdomain ? table().subdomain(subdomain, inner) : inner).with({ base: `https://a.test${mount}` })
        })
        const link = routes && unlessRefused(() => routes.uriForRoute('r', { ...params, tenant, locale }))
        if (!link) return
        const site = (createApp(routes) as Loose)
          .use('r', (c, next) => {
            c.set('guarded', true)
            return next()
          })
          .handle('r', (c, route) => c.json(plain([c.get('guarded'), route.params, route.uriFor('/x')])))
        const app = new Hono().route(mount || '/', site.toApp())
        const own = new URL(link)
        const old = oldStart && unlessRefused(() => oneRoute(oldStart + spec).pathForRoute('r', params))
        const paths = [own.pathname.replace(/^\/m\/$/, mount || '$&'), ...(old ? [mount + old] : [])]

        for (const url of paths.flatMap((path) => [`https://${own.host}${path}`, `https://${host}${path}`])) {
          const match = routes.match(url)
          const response = await app.request(url)
          statuses[response.status]++
          if (response.status === 308) {
            const { hostname, href } = new URL(response.headers.get('location') as string)
            expect([/(^|\.)a\.test$/.test(hostname), routes.match(href)?.params]).toEqual([true, match.params])
          } else if (match && !match.moved) {
            expect(await response.json()).toEqual(plain([true, match.params, `https://a.test${mount}/x`]))
          } else {
            // An old URL has no answer only where no link can hold its values.
            const current = match && unlessRefused(() => routes.uriForRoute('r', match.params))
            expect([url, response.status, current]).toEqual([url, 404, undefined])
          }
        }
      },
    ),
    { seed: SEED, numRuns: matrix ? 4000 : 400 },
  )
  expect(Math.min(...Object.values(statuses))).toBeGreaterThan(40)
})

test('each of the 1,234 GitHub routes gets its own link back, with awkward values', async () => {
  const routes = table().add(definitionsOf(githubRoutes))
  const app = echoApp(routes)
  const awkward = ['a/b', 'x y+z', '100%', '%2F', 'é😀', 'it\'s "(1)"!*', '?#&=', '..a', 'a\\b', ':id', 'a\nb', '{x}']
  let count = 0
  const hidden: string[][] = []
  for (const { name, method, spec } of githubRoutes) {
    const params = Object.fromEntries(
      paramsOf(spec).map(({ name, type, choices }) => [
        name,
        choices?.at(-1) ?? (type ? ++count : awkward[++count % awkward.length]),
      ]),
    )
    const self = `http://localhost${routes.uriForRoute(name, params)}`
    const answer = await jsonOf(app, self, { method })
    if (answer.name === name) expect(answer).toEqual({ name, params, self })
    else hidden.push([name, answer.name])
  }
  expect(githubRoutes).toHaveLength(1234)
  expect(hidden).toEqual([['repos/compare-commits', 'repos/compare-commits-with-basehead']])
})

test('thousands of misses do not overflow the stack', async () => {
  const definitions = Object.fromEntries(
    Array.from({ length: 6000 }, (_, index) => [`r${index}`, `GET /:name.x${index}`]),
  )
  const app = echoApp(table().add(definitions), { app: new Hono({ router: new TrieRouter() }) })
  expect([(await jsonOf(app, '/a.x5999')).name, await statusOf(app, '/a')]).toEqual(['r5999', 404])
})
