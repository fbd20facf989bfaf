// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// Each case is a pair of programs that differ only in a name, so it fails if its guess is removed.
import { defineRoutes } from 'uri-for-route'
import { expect, test } from 'vitest'
import { verdictsAgainst } from '../../support/lint.js'

const verdictsOf = verdictsAgainst(
  defineRoutes().get('one', '/one').get('two', '/two').get('posts', '/users/:id/posts'),
)

const isError = async (files) => (await verdictsOf(files)).some((verdict) => verdict.startsWith('unknown-'))

const LINK = `'<a href="/dead">'`
const LONG = 'work(a, b, c);'.repeat(20)

const eachName = (rows): [string, string][] =>
  rows.flatMap(([code, names]) => names.split(' ').map((name) => [name, code]))

test.each(
  eachName([
    [`const @ = ${LINK}`, 'example sample snippet usage prompt placeholder markdown code'],
    [`use({ @: ${LINK} }, <p @=${LINK} />)`, 'example'],
    [
      `a.@(${LINK})`,
      'includes startsWith endsWith indexOf split match test log warn error info text replace replaceAll',
    ],
    [`new @(${LINK})`, 'RegExp TypeError escapeHtml highlight'],
    [
      "const api = @(); await api.get('/one'); await api.get('/two'); await api.get('/dead')",
      'Router createApp express fastify',
    ],
    ["const api = new @(); await api.get('/one'); await api.get('/two'); await api.get('/dead')", 'OpenAPIHono Elysia'],
  ]),
)('the name %s keeps a link from being an error in %s', async (name, code) => {
  expect(await isError({ 'a.js': code.replaceAll('@', 'other') })).toBe(true)
  expect(await isError({ 'a.js': code.replaceAll('@', name) })).toBe(false)
})

test.each([
  ...['test', 'spec', 'stories', 'cy'].map((kind) => `a.${kind}.js`),
  ...['__tests__', '__mocks__', 'test', 'tests', 'e2e', 'cypress', 'vendor'].map((folder) => `${folder}/a.js`),
])('the strings of %s are no pages', async (file) => {
  expect(await isError({ [file]: `use(${LINK})` })).toBe(false)
})

test('nor are those of a library that begins with its licence', async () => {
  expect(await isError({ 'a.js': `/* v1 */ use(${LINK})` })).toBe(true)
  expect(await isError({ 'a.js': `/*! v1 */ use(${LINK})` })).toBe(false)
})

test.each(
  eachName([
    [
      "await @.get('/one'); await @.get('/two'); await @.get('/dead')",
      'api myAxios http client request fetcher agent service instance backend swr',
    ],
    [`const b = (url) => fetch(url), @ = b; function a(url) { ${LONG} @(url) } a('/dead')`, 'sendIt callIt toApi open'],
    ["export const show = (@, route) => route.redirect('dead')", 'c'],
    ["export const show = (c, @) => @.redirect('dead')", 'route'],
    ['fetch(`/users/${@}`)', 'id uuid slug user.id userId String(userID)'],
    ["fetch(new URL('/dead', @))", 'req.url request.nextUrl location.href url.origin event.url'],
    ["fetch(@.origin + '/one/dead')", 'location url'],
    [
      'fetch(`${env.@}/one/dead`)',
      'VITE_APP_URL NEXT_PUBLIC_SITE_URL NUXT_PUBLIC_APP_URL VITE_API_BASE_URL EXPO_PUBLIC_SERVER_URL REACT_APP_BACKEND',
    ],
  ]),
)('the name %s has a link checked in %s', async (name, code) => {
  expect(await isError({ 'a.js': code.replaceAll('@', 'other') })).toBe(false)
  expect(await isError({ 'a.js': code.replaceAll('@', name) })).toBe(true)
})

test.each([
  ['import.meta.env.ROOT', ''],
  ['this.$root', ''],
  ['root', 'const { root } = useSettings();'],
  ['root', "import { root } from 'settings';"],
])('%s is one base in every file', async (base, before) => {
  const calling = (path) => `${before} fetch(${base} + '${path}')`
  expect(await isError({ 'a.js': calling('/one'), 'b.js': calling('/two'), 'c.js': calling('/dead') })).toBe(true)
})
