// Each list of samples has an item for each row of its preset, in the same order.
import { defineRoutes } from 'uri-for-route'
import { describe, expect, test } from 'vitest'
import { ASSIGNMENTS, ATTRIBUTES, CALLS, PROPERTIES } from '../../../dist/tools/presets/link-kinds.js'
import { verdictsAgainst } from '../../support/lint.js'

const verdictsOf = verdictsAgainst(defineRoutes().any('one', '/one').any('two', '/two').get('nested', '/api/three'))

/** A guess is checked only among links that match, so each sample is written for two live paths and a dead one. */
async function deadLinksIn(sample) {
  const text = ['/one', '/two', '/dead'].map((path) => sample.replace('@', path)).join(';\n')
  const verdicts = await verdictsOf({ 'a.js': text })
  return verdicts.filter((verdict) => verdict === 'unknown-path').length
}

describe.each([
  [
    'attributes',
    ATTRIBUTES,
    [
      '<a href="@" />',
      '<form action="@" />',
      '<iframe src="@" />',
      '<p data-sse-connect="@" />',
      '<button formAction="@" />',
      '<p data-hx-patch="@" />',
      '<p hx-push-url="@" />',
      '<Link to="@" />',
      '<a routerLink="@" />',
      '<Card backTo="@" />',
      '<p data-save-url="@" />',
    ],
  ],
  [
    'calls',
    CALLS,
    [
      "globalThis.fetch('@')",
      "new WebSocket('@')",
      "window.open('@')",
      "navigator.sendBeacon('@')",
      "xhr.open('GET', '@')",
      "form.setAttribute('action', '@')",
      "res.redirect(301, '@')",
      "headers.set('HX-Location', '@')",
      "headers.append('HX-Replace-Url', '@')",
      "permanentRedirect('@')",
      "router.navigateByUrl('@')",
      "router.visit('@')",
      "history.pushState(null, '', '@')",
      "client.send('GET', '@')",
      "await client.$get('@')",
      "client.query('@')",
      "useSWR('@')",
      "setLocation('@')",
    ],
  ],
  [
    'assignments',
    ASSIGNMENTS,
    ["top.location = '@'", "a.formAction = '@'", "a['hx-get'] = '@'", "a.href = '@'", "a.src = '@'"],
  ],
  [
    'properties',
    PROPERTIES,
    [
      "use({ 'HX-Redirect': '@' })",
      "use({ 'hx-post': '@' })",
      "use({ Location: '@' })",
      "use({ returnTo: '@' })",
      "use({ url: '@', method: 'POST' })",
      "use({ callbackUrl: '@' })",
      "use({ path: '@', label })",
    ],
  ],
])('%s', (_, rows, samples) => {
  test('each row has a sample', () => expect(samples).toHaveLength(rows.length))
  test.each(samples)('%s', async (sample) => expect(await deadLinksIn(sample)).toBe(1))
})

test.each([
  ...['axios', 'redaxios', 'ky', 'superagent', 'jquery'].map((name) => `import a from '${name}'; a.get('/dead')`),
  "import { ofetch } from 'ofetch'; ofetch('/dead')",
  "const a = require('axios').default; a.get('/dead')",
  "$.get('/dead')",
  "$fetch('/dead')",
  "useFetch('/dead')",
])('a library needs no other link to be checked: %s', async (text) => {
  expect(await verdictsOf({ 'a.js': text })).toEqual(['unknown-path'])
})

test.each(['baseURL', 'baseUrl', 'prefixUrl'])('%s gives a client its base', async (key) => {
  expect(await verdictsOf({ 'a.js': `axios.create({ ${key}: '/api' }).get('/one')` })).toEqual(['unknown-path'])
})

test("a library's base may be set in another file", async () => {
  const files = { 'setup.js': "axios.defaults.baseURL = '/api'", 'a.js': "axios.get('/three')" }
  expect(await verdictsOf(files)).toEqual([])
})

test.each(['component', 'components', 'Component', 'element', 'lazy', 'loadComponent', 'getParentRoute'])(
  'an object with a path and %s declares a page',
  async (key) => {
    expect(await verdictsOf({ 'a.js': `use({ path: '/page', ${key} }); navigate('/page')` })).toEqual(['pages'])
  },
)

test.each([
  'pages/shop/[id].vue',
  'src/pages/shop/[id].astro',
  'app/(site)/shop/[id]/page.tsx',
  'src/routes/shop/[id]/+page.svelte',
  'pages/shop/@id/+Page.tsx',
  'app/routes/_site.shop.$id.tsx',
])('%s is a page', async (file) => {
  expect(await verdictsOf({ [file]: '', 'a.html': '<a href="/shop/4"><a href="/dead">' })).toEqual([
    'unknown-path',
    'pages',
  ])
})

test.each([
  'app/(server)/api/shop/[id]/route.ts',
  'src/pages/api/shop/[id]/index.ts',
  'functions/api/shop/[[rest]].js',
  'src/routes/api/shop/[id]/+server.ts',
])('%s is a route, unless it hands its requests to Hono', async (file) => {
  const link = { 'a.js': "fetch('/api/shop/4')" }
  expect(await verdictsOf({ [file]: '// Not Hono.', ...link })).toEqual([])
  expect(await verdictsOf({ [file]: "import { handle } from 'hono/vercel'", ...link })).toEqual(['unknown-path'])
})

test('a file that takes every path of the API is where the app is mounted', async () => {
  expect(await verdictsOf({ 'app/api/[...all]/route.ts': '', 'a.js': "fetch('/api/dead')" })).toEqual(['unknown-path'])
})

test.each([
  ['axios that is reached through something else', "Vue.axios.defaults.baseURL = '/v1'; axios.get('/three')", 'stray'],
  ["RTK Query with a query of the app's own", "createApi({ baseQuery: own }); build.query({ query: () => '/dead' })"],
])('the base of %s is not known', async (_, text, ...others) => {
  expect(await verdictsOf({ 'a.js': text })).toEqual(['base', ...others])
})
