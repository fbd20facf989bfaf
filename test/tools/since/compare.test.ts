// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { withComparison } from '../../../dist/cli/lint/since.js'
import { createLinter } from '../../../dist/tools/lint/linter.js'
import { loadTables } from '../../../dist/tools/load/load.js'
import { findSources } from '../../../dist/tools/scan/sources.js'
import { moduleOf } from '../../support/cli.js'
import { honoApp, repository } from '../../support/project.js'

/** The findings and doubts in `files` and in the new app, as `file:line rule`, and their messages. */
async function since(before, after, files, more = {}) {
  const { folder: root, install } = repository({
    'old/app.ts': before,
    'new/app.ts': after,
    'package.json': '{}',
    ...inNew(files),
  })
  install()
  const tableFile = join(root, 'new/app.ts')
  const [old, loaded] = [await loadTables(join(root, 'old/app.ts'), undefined), await loadTables(tableFile, undefined)]
  const settings = { root: join(root, 'new'), tableFile, ignore: [], public: [], ...more }
  const linter = createLinter(loaded, settings)
  const sources = findSources(['.'], settings.root)
  for (const file of sources.linted) linter.setFile(file)
  const job = { label: 'OLD', linter, settings, unread: sources.unread, withConfigs: true }
  const { reports, doubts } = withComparison(sources.linted.map(linter.reportOf), old, job)
  const found = [
    ...reports.flatMap(({ findings }) => findings),
    ...doubts.map((doubt) => ({ ...doubt, rule: 'doubt' })),
  ].filter(({ rule }) => rule !== 'hand-written')
  return {
    places: found.map(({ file, line, rule }) => `${file.slice(settings.root.length + 1)}:${line} ${rule}`),
    messages: found.map(({ message }) => message),
  }
}
const inNew = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`new/${name}`, text]))
const withLine = (app, line) => app.replace('export default', `${line}\nexport default`)

const BEFORE = honoApp('/', '/pay/thanks', '/staff', '/posts/new', '/posts/:id', '/posts/:id/edit', '/kept')
const AFTER = honoApp('/', '/posts/new', '/kept')

describe('each line that led to a route is broken, once', () => {
  const lines = {
    'a.tsx': [
      'const a = { success: `${site}/pay/thanks?id=${id}` }',
      "pager({ baseUrl: '/staff' })",
      "mail('Thanks.\\n/pay/thanks has more.')",
      "mail('See https://shop.example/pay/thanks.')",
      'mail(`See http://localhost:${port}/staff`)',
      "keep('/posts/' + post.id + '/edit')",
      "keep(origin + '/posts/' + post.id)",
      "keep('/posts/:id/edit')",
      "keep('/posts/{id}')",
      "keep('/posts/42')",
      'keep(`/staff${query}`)',
      "keep('/kept?next=/staff')",
      "fetch('/staff')",
      'const b = <a href="/staff">Staff</a>',
      'const c = <Pager base="/staff" />',
      'const d = <p>Go to /staff now</p>',
      'keep(`[Staff](/staff)`)',
      `keep('{"url":"\\/staff"}')`,
    ],
    'b.ejs': [
      '<a href="/posts/<%= post.id %>/edit">Edit</a>',
      '<div data-x="<%= site %>/pay/thanks"></div>',
      "<%- include('pager', { base: '/staff' }) %>",
      "<% const to = '/posts/' + post.id + '/edit' %>",
      "<script>keep('/posts/' + id + '/edit')</script>",
      '<meta http-equiv="refresh" content="0; url=/staff">',
    ],
    'c.njk': ['<i data-x="/posts/{{ post.id }}/edit"></i>', "{% set to = '/posts/' ~ post.id ~ '/edit' %}"],
    'd.svelte': ['<X to="/posts/{post.id}/edit" />', '<X y={`${site}/staff`} />', "<X y={{ z: '/staff' }} />"],
    'e.vue': ['<template><X :y="`/posts/${post.id}/edit`" /></template>'],
    'f.pug': ['a(href="/staff") Staff'],
    'wrangler.toml': ['THANKS = "https://shop.example/pay/thanks"'],
  }
  test.each(Object.entries(lines))('%s', async (name, texts) => {
    const { places } = await since(BEFORE, AFTER, { [name]: texts.join('\n') })
    expect(places).toEqual(texts.map((_, index) => `${name}:${index + 1} broken`))
  })
})

test('text that led to no route, or is no string, is left alone', async () => {
  const files = {
    'a.ts': `import a from './staff'
// '/staff'
const b = [/staff/, '@/staff', '../staff', 'our/staff', '/staffing', '/x/staff', '</staff>', '/kept', '/staff/*']
const c = \`/x/\${id}/staff\`
const d = '/staff' // uri-for-route-ignore
type E = '/staff'
other.get('/staff', (c) => c.text(''))
other.get('/staff', auth, showStaff).post('/pay/thanks', pages.thanks)`,
    'b.html': '<!-- <a href="/staff"> -->\n<script>\n// /staff\n</script>\n<staff></staff>',
    'wrangler.toml': '# /staff',
  }
  expect((await since(BEFORE, AFTER, files)).places).toEqual([])
})

test('the message names the old route, and the new one if the name lives on', async () => {
  const table = (spec, options = '{}') => moduleOf(`.get('thanks', '${spec}', ${options})`)
  const files = { 'a.ts': "keep('/pay/thanks')" }
  expect((await since(table('/pay/thanks'), table('/done'), files)).messages).toEqual([
    '"/pay/thanks" led to thanks (GET /pay/thanks) in OLD, and now no route takes it; thanks is now GET /done',
  ])
  const moved = table('/done', "{ was: ['/pay/thanks'] }")
  expect((await since(table('/pay/thanks'), moved, files)).places).toEqual([])
  expect((await since(moved, table('/done'), files)).places).toEqual(['a.ts:1 broken'])
})

test('a catch-all does not count on either side', async () => {
  const files = { 'a.html': '<a href="/staff"></a>\n<i data-x="/other"></i>\n<i data-x="/docs/intro"></i>' }
  const { places, messages } = await since(
    honoApp('/staff', '/docs/intro', '/docs/*', '/*'),
    honoApp('/docs/*', '/*'),
    files,
  )
  expect(places).toEqual(['a.html:1 broken', 'a.html:3 broken'])
  for (const message of messages) expect(message).toContain('now only a catch-all takes it')
  expect((await since(honoApp('/a', '/*'), honoApp('/a'), files)).places.join()).not.toContain('broken')
})

test('a path that is left to a wider route is a doubt', async () => {
  const files = { 'a.html': '<a href="/archive"></a>\n<i data-x="/archive"></i>\n<a href="/about"></a>' }
  const before = honoApp('/archive', '/:slug')
  const { places, messages } = await since(before, honoApp('/:slug'), files)
  expect(places).toEqual(['a.html:1 doubt', 'a.html:2 doubt'])
  expect(messages[0]).toBe(
    '"/archive" led to GET /archive in OLD, and is not checked, as only the wider route /:slug takes it now',
  )
  expect((await since(before, honoApp('/archive', '/:page'), files)).places).toEqual([])
})

test('a method that went away breaks the links that send it', async () => {
  const before = withLine(honoApp('/login', '/feed'), "app.post('/login', (c) => c.text(''))")
  const after = withLine(honoApp('/login'), "app.post('/feed', (c) => c.text(''))")
  const files = {
    'a.html':
      '<a href="/login"></a>\n<form method="post" action="/login"></form>\n<i data-x="/login"></i>\n<i data-x="/feed"></i>',
  }
  const { places, messages } = await since(before, after, files)
  expect(places).toEqual(['a.html:2 broken', 'a.html:4 broken', 'a.html:3 doubt'])
  expect(messages[0]).toBe('"/login" led to POST /login in OLD, and now its path takes only GET')
})

test('under a new mount, links break and declarations do not', async () => {
  const after = `import { Hono } from 'hono'
const show = (c) => c.text('')
const TEAM = '/team'
const api = new Hono().get('/staff', show).get(TEAM, show).get('/posts/:id', (c) => c.redirect('/staff'))
for (const { path } of [{ path: '/kept' }]) api.get(path, show)
export default new Hono().route('/api', api)`
  const { places } = await since(honoApp('/staff', '/team', '/posts/:id', '/kept'), after, {})
  expect(places).toEqual(['app.ts:4 broken', 'app.ts:5 doubt'])
})

test("a client's base and a table's base are taken into account", async () => {
  const client =
    "import axios from 'axios'\nconst api = axios.create({ baseURL: '/api' })\napi.get('/a')\napi.get('/b')"
  expect((await since(honoApp('/api/a', '/api/b', '/b'), honoApp('/api/b'), { 'a.ts': client })).places).toEqual([
    'a.ts:3 broken',
  ])
  const table = (base) => moduleOf(`.get('staff', '/staff').with({ base: '${base}' })`)
  const files = { 'a.ts': "keep('/v1/staff')\nkeep(`${root}/staff`)\nkeep('/v2/staff')" }
  expect((await since(table('/v1'), table('/v2'), files)).places).toEqual(['a.ts:1 broken'])
})

test("a full URL counts on the app's own hosts, and on the route's subdomain", async () => {
  const files = { 'a.ts': "keep('https://shop.example/staff')\nkeep('https://other.example/staff')" }
  expect((await since(BEFORE, AFTER, files, { origin: ['https://shop.example'] })).places).toEqual(['a.ts:1 broken'])
  const table = (label) =>
    moduleOf(`.subdomain('${label}', (t) => t.get('staff', '/staff')).with({ base: 'https://shop.example' })`)
  const hosts = {
    'a.ts': "keep('https://admin.shop.example/staff')\nkeep('https://hr.shop.example/staff')\nkeep('/staff')",
  }
  expect((await since(table('admin'), table('hr'), hosts)).places).toEqual(['a.ts:1 broken'])
})

test('a path that is ignored, or is a file now, is not broken', async () => {
  const files = { 'a.ts': "keep('/staff')\nkeep('/pay/thanks')", 'public/staff.html': '' }
  expect((await since(BEFORE, AFTER, files, { ignore: ['/pay/*'] })).places).toEqual([])
})

test('a partial table gives a doubt on the new side, and a warning on the old', async () => {
  const partial = `import pay from 'not-installed'\n${withLine(AFTER, "app.route('/pay', pay)")}`
  const files = { 'a.ts': "keep('/staff')\nkeep('/pay/thanks')" }
  expect((await since(BEFORE, partial, files)).places).toEqual(['a.ts:1 broken', 'a.ts:2 doubt'])
  expect((await since(partial, AFTER, files)).places).toEqual(['app.ts:1 partial'])
})

test('a route that takes any text, and a hole that may be a word, give doubts', async () => {
  expect((await since(honoApp('/:slug'), honoApp('/a/b'), { 'a.ts': "keep('/tmp')" })).places).toEqual(['a.ts:1 doubt'])
  expect((await since(BEFORE, AFTER, { 'a.ts': 'keep(`/posts/${action}`)' })).places).toEqual(['a.ts:1 doubt'])
})

test("a constant or a client's base that only begins working links is not broken", async () => {
  const files = {
    'a.ts': "const STAFF = '/staff'\nfetch(`${STAFF}/list`)",
    'b.ts': "import axios from 'axios'\naxios.create({ baseURL: '/staff' }).get('/list')",
    'c.ts': "const HUB = 'https://other.example'\nfetch(`${HUB}/staff`)",
  }
  const settings = { origin: ['https://shop.example'] }
  expect((await since(honoApp('/staff', '/staff/list'), honoApp('/staff/list'), files, settings)).places).toEqual([])
})

test('a path that middleware now redirects is a doubt', async () => {
  const after = `import { trimTrailingSlash } from 'hono/trailing-slash'\n${withLine(honoApp('/staff'), 'app.use(trimTrailingSlash())')}`
  expect((await since(honoApp('/staff/'), after, { 'a.ts': "keep('/staff/')" })).places).toEqual(['a.ts:1 doubt'])
})

test('a sign such as @ is literal text enough', async () => {
  const { places } = await since(honoApp('/:handle{@[^/]+}'), honoApp('/a'), { 'a.ts': 'keep(`/@${name}`)' })
  expect(places).toEqual(['a.ts:1 broken'])
})

describe('where a route has gone, and middleware is on its path', () => {
  const guard = "app.use('/staff/*', guard)"
  const appWith = (paths, ...lines) =>
    honoApp(...paths).replace('new Hono()', ['new Hono()', 'const guard = (c, next) => next()', ...lines].join('\n'))
  test.each([
    ['a guard that was left behind does not respond', [guard], [guard], 'broken'],
    ['new middleware may', [], [guard], 'doubt'],
    ['so may a second one', [guard], [guard, guard], 'doubt'],
    ['so may a mount in its place', [guard], ["app.mount('/staff', () => new Response())"], 'doubt'],
  ])('%s', async (_, before, after, rule) => {
    const files = { 'a.ts': 'keep(`${base}/staff`)' }
    const { places } = await since(appWith(['/', '/staff'], ...before), appWith(['/'], ...after), files)
    expect(places.filter((place) => place.startsWith('a.ts'))).toEqual([`a.ts:1 ${rule}`])
    expect(places).not.toContainEqual(expect.stringMatching(/^app\.ts.*broken/))
  })
})

test("shell scripts, mobile apps and a host's settings are compared", async () => {
  const { places } = await since(BEFORE, AFTER, {
    'a.sh':
      'curl localhost:8787/staff\ncurl "$URL/staff"\ncurl "${URL}/posts/$id"\ncd /staff # $URL/staff\ncurl $URL/kept',
    'b.dart': "uri.replace(path: '/pay/thanks');\nGoRoute(path: '/staff');\n// '/pay/thanks'",
    'c.swift': 'URL(string: "\\(base)/posts/\\(id)/edit")',
    'vercel.json': '{ "crons": [{ "path": "/staff" }] }',
  })
  const lines = ['a.sh:1', 'a.sh:2', 'a.sh:3', 'b.dart:1', 'c.swift:1', 'vercel.json:1']
  expect(places.sort()).toEqual(lines.map((line) => `${line} broken`))
})

test('a link on the main host is broken once its route has moved to a subdomain', async () => {
  const [before, after] = [".get('dash', '/dash')", ".subdomain('admin', (t) => t.get('dash', '/dash'))"].map((chain) =>
    moduleOf(`${chain}.with({ base: 'https://shop.example' })`),
  )
  const { places } = await since(before, after, { 'a.html': '<a href="https://shop.example/dash"></a>' })
  expect(places).toEqual(['a.html:1 broken'])
})

test('a locale that a map of prefixes loses breaks its links, and a lenient query breaks none', async () => {
  const under = (map, lenient) =>
    moduleOf(`.prefix(${map}, (t) => t.get('posts', '/posts', { query: { page: 'Int?' }, lenient: ${lenient} }))`)
  const { places, messages } = await since(
    under("{ en: '', de: '/de' }", false),
    under("{ en: '', de: '/at' }", true),
    {
      'a.html': '<a href="/de/posts?page=abc">\n<a href="/posts?page=abc">',
    },
  )
  expect(places).toEqual(['a.html:1 broken', 'a.html:2 ignored-value'])
  expect(messages[0]).toContain('posts is now GET /at/posts, locale de')
})
