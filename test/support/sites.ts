// Generated sites, each with one feature in several places, and a browser that reaches them through a proxy.
import fc from 'fast-check'
import { Hono } from 'hono'
import * as adapter from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { expect } from 'vitest'
import { type Loose, table } from './loose.js'

const { createApp, defineHandlers, linksFor, matchFor, requireSignature, signerFor }: Loose = adapter

// Each way to put the feature into the served table, with the start of its URLs and the values that these have.
const PLACES = {
  'api.': { put: (t, f) => t.subdomain('api', f, { name: 'api.' }), host: 'api.', path: '', values: {} },
  'app.': {
    put: (t, f) => t.subdomain(':tenant', (sub) => sub.prefix('/in', f), { name: 'app.' }),
    host: 'acme.',
    path: '/in',
    values: { tenant: 'acme' },
  },
  '': { put: (t, f) => t.merge(f), host: '', path: '', values: {} },
  'team.': {
    put: (t, f) => t.prefix('/t/:team', f, { name: 'team.' }),
    host: '',
    path: '/t/a%20b',
    values: { team: 'a b' },
  },
  'l.': {
    put: (t, f) => t.prefix('/l/:locale', f, { name: 'l.' }),
    host: '',
    path: '/l/fr',
    values: { locale: 'fr' },
  },
  'map.': {
    put: (t, f) => t.prefix({ en: '/e', fr: '/f/r' }, f, { name: 'map.' }),
    host: '',
    path: '/f/r',
    values: { locale: 'fr' },
  },
  'o.n.': {
    put: (t, f) => t.prefix('/o/:org[Int]', (org) => org.prefix('/n', f, { name: 'n.' }), { name: 'o.' }),
    host: '',
    path: '/o/7/n',
    values: { org: 7 },
  },
}

// A row has more keys than a link needs, and some are named as the params of the prefixes are.
const ROW = { id: 1, team: { id: 5 }, tenant: 'other', org: 9 }

const MOUNTS = { '': '', '/m': '/m', '/m/': '/m', '/:shop': '/s1' }

export const sitePlan = fc
  .record({
    places: fc.subarray(Object.keys(PLACES), { minLength: 1, maxLength: 3 }),
    at: fc.nat(5),
    mount: fc.constantFrom(...Object.keys(MOUNTS)),
    basePath: fc.constantFrom('', '', '/b'),
    address: fc.constantFrom('none', 'table', 'app', 'trustProxy'),
    strips: fc.constantFrom('', '/v2'),
    featureBase: fc.constantFrom('', '/elsewhere'),
    hasModules: fc.boolean(),
    lenient: fc.boolean(),
    secondApp: fc.constantFrom('', 'built before', 'built after', 'asked first'),
    way: fc.constantFrom('direct', 'passed to', 'after passing', 'forwarded to'),
  })
  .map((plan) => {
    const hasHosts = plan.places.some((name) => PLACES[name].host)
    const isFixed = plan.address === 'table' || plan.address === 'app'
    const address = hasHosts && !isFixed ? 'app' : plan.address
    const at = plan.places[plan.at % plan.places.length]
    return { ...plan, at, address, hasHosts, strips: address === 'none' ? '' : plan.strips }
  })

function tablesOf(plan, root) {
  const first = table().get('root', '')
  const links = first.get('show', '/show/:id[Int]', { query: { tab: 'Str?' }, lenient: plan.lenient })
  const feature = links.get('about', { en: '/about', fr: '/a-propos' }).get('page', '/page')
  const withSettings = feature.with({ base: plan.featureBase || undefined, defaults: { tab: 'feature' } })
  let bare = table().get('passer', '/**')
  bare = plan.way === 'passed to' ? bare : table()
  bare = bare.get('door', '/door')
  for (const name of plan.places) bare = PLACES[name].put(bare, withSettings)
  bare = bare.get('last', '/**')
  const defaults = { tab: 'served' }
  const served = bare.with({ base: plan.address === 'table' ? `https://example.com${root}` : undefined, defaults })
  return { feature, withSettings, links, bare, served, sibling: first.get('unserved', '/unserved') }
}

/** Gives the URL that a browser asks for, the browser, and what each link on that page should reach. */
export function buildSite(plan) {
  const root = plan.strips + MOUNTS[plan.mount] + plan.basePath
  const { feature, withSettings, links, bare, served, sibling } = tablesOf(plan, root)
  const { host, path, values } = PLACES[plan.at]
  const secrets = ['s'.repeat(32)]
  const wanted = [
    { name: 'root', given: undefined, params: values, query: {} },
    { name: 'show', given: ROW, params: { ...values, id: 1 }, query: { tab: 'served' } },
    { name: 'about', given: { locale: 'en' }, params: { ...values, locale: 'en' }, query: {} },
  ]

  /** One link, asked for in every way that there is. */
  async function linksTo(c, route, { name, given, params }) {
    const asking = [feature, withSettings, links, sibling]
      .filter((each) => each.list().some((row) => row.name === name))
      .map((each): Loose => [each, name, given])
    asking.push(...[served, bare].map((each) => [each, plan.at + name, params]))
    const all: Loose[] = asking.map(([each, ...call]) => [linksFor(c, each), ...call])
    all.push([c.get('early'), name, given], plan.hasModules ? [route, name, given] : [route, plan.at + name, params])
    // A signature cannot cover the values of a mount, nor those of a host that its table lacks.
    const signable = asking.filter(([each]) => plan.mount !== '/:shop' && (plan.at !== 'app.' || each === served))
    return {
      uris: all.map(([functions, ...call]) => functions.uriForRoute(...call)),
      paths: all.map(([functions, ...call]) => functions.pathForRoute(...call)),
      signed: await Promise.all(
        signable.map(([each, ...call]) => signerFor(c, createSigner(each, { secrets })).sign(...call)),
      ),
    }
  }

  async function page(c, route) {
    if (plan.way === 'after passing') await route.pass()
    const found: unknown[] = []
    for (const link of wanted) found.push(await linksTo(c, route, link))
    c.res = Response.json(found)
    return c.res
  }
  const echo = (c, { params, query }) => c.json({ name: matchFor(c, served).name, params, query })
  const checkSignature = requireSignature(createSigner(served, { secrets }))
  const handlers = { root: echo, show: echo, about: echo, page }

  // Another app serves the same table at another address, and may be handed the very same Request.
  function buildSecond() {
    const other = createApp(served, { base: 'https://second.test/else' })
    for (const { name } of served.list()) other.handle(name, (c) => c.text(linksFor(c, served).uriFor('/')))
    return other.toApp()
  }
  const second = plan.secondApp === 'built before' || plan.secondApp === 'asked first' ? buildSecond() : undefined
  const hono = plan.basePath ? new Hono().basePath(plan.basePath) : new Hono()
  if (plan.secondApp === 'asked first') {
    hono.use(async (c, next) => {
      await second.fetch(c.req.raw)
      expect(linksFor(c, served).uriFor('/')).not.toContain('second.test')
      await next()
    })
  }

  const server = createApp(served, {
    app: hono,
    base: plan.address === 'app' ? `https://example.com${plan.strips}` : undefined,
    trustProxy: plan.address === 'trustProxy',
  })
    .use('*', (c, next) => (c.req.query('signature') ? checkSignature(c, next) : next()))
    .use('*', (c, next) => {
      // The first route that runs makes these, and a later one uses them.
      if (!c.get('early')) c.set('early', linksFor(c, feature))
      return next()
    })
    .handle('door', (_, route) => route.forward(`${plan.at}page`, values))
    .handle('last', (c) => c.text('no route', 404))
  if (plan.way === 'passed to') server.handle('passer', (_, route) => route.pass())
  let module = defineHandlers(feature)
  for (const [name, handler] of Object.entries(handlers)) {
    if (plan.hasModules) module = module.handle(name, handler)
    else for (const place of plan.places) server.handle(place + name, handler)
  }
  const site = server.handleAll(module).toApp()
  if (plan.secondApp === 'built after') buildSecond()
  const app = plan.mount ? new Hono().route(plan.mount, site) : site

  async function browse(href): Promise<Response> {
    const url = new URL(href)
    if (!url.hostname.endsWith('example.com') || !url.pathname.startsWith(plan.strips))
      throw new Error(`${href} is lost`)
    const headers = { 'x-forwarded-host': url.host, 'x-forwarded-proto': 'https', 'x-forwarded-prefix': plan.strips }
    // Where the app has an address of its own, the proxy hides the public one as far as the routes allow.
    const hidden = plan.hasHosts ? `http://${url.host}:8080` : 'http://backend'
    const origin = plan.address === 'none' ? url.origin : hidden
    return app.request(origin + (url.pathname.slice(plan.strips.length) || '/') + url.search, { headers })
  }

  const doorHost = plan.hasHosts ? 'visitor.' : ''
  const start =
    plan.way === 'forwarded to'
      ? `https://${doorHost}example.com${root}/door`
      : `https://${host}example.com${root}${path}/page`
  return { start, browse, wanted: wanted.map(({ name, params, query }) => ({ name: plan.at + name, params, query })) }
}
