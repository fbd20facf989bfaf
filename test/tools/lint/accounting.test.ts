// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// Every path is checked, listed as unchecked, or known to be no link; and an error needs a reason.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { workspace } from '../../support/cli.js'
import { accountOf, linterIn, writeFiles } from '../../support/lint.js'

const { folder } = workspace()
let projects = 0

const PLAIN = `import { Hono } from 'hono'
const ok = (c) => c.text('')
export default new Hono().get('/', ok).get('/books/:id', ok).get('/api/users', ok).post('/api/users', ok).get('/auth/verify', ok)`

async function open(files, origin: string[] = [], paths: string[] = []) {
  const root = join(folder, `${projects++}`)
  writeFiles(root, { 'package.json': '{}', 'app.ts': PLAIN, ...files })
  return { root, linter: await linterIn(root, ['app.ts', ...paths], origin) }
}

/** The account of all the files. */
async function account(files, origin: string[] = [], paths: string[] = []) {
  const { linter } = await open(files, origin, paths)
  return linter.files().flatMap((file) => accountOf(linter, file))
}

/** One test for each `[file, text, ...account]`, with only that file linted. */
function cases(files, origin: string[], rows: string[][]) {
  let opened: ReturnType<typeof open> | undefined
  test.each(rows)('%s: %s', async (name, text, ...expected) => {
    opened ??= open(files, origin)
    const { root, linter } = await opened
    const file = join(root, name)
    linter.setFile(file, text)
    const found = accountOf(linter, file)
    linter.dropFile(file)
    expect(found).toEqual(expected)
  })
}

describe('a path that nothing takes is listed, wherever it stands', () => {
  cases(
    {},
    [],
    [
      ['a.ts', "configure({ after: '/dead', next: ['/gone'] })", 'stray /dead', 'stray /gone'],
      ['a.ts', 'send({ to, link: `${site}/verify?token=${token}` })', 'stray ${site}/verify'],
      ['a.ts', 'mail(`Hello ${name},\nopen ${site}/verify/${token}.`)', 'stray ${site}/verify/${token}'],
      ['a.ts', "mail('Open ' + site + '/verify/' + token + ' today')", 'stray ${site}/verify/${token}'],
      ['a.ts', 'mail(`https://${host}/verify`)', 'stray https://${host}/verify'],
      ['a.ts', "const text = 'See [the terms](/terms).'", 'stray /terms'],
      ['a.ts', 'const loginPrompt = `<a href="/dead">In</a> <a href="/books/${id}">`', 'stray /dead'],
      ['a.ts', 'const page = "<a href=\\"/\\" data-next=\\"/dead\\">"', 'stray /dead'],
      ['a.ts', "function save(api) { api.post('/dead', body) }", 'stray /dead'],
      ['a.ts', "thing.replace('/dead')", 'stray /dead'],
      ['a.tsx', '<Pager base="/dead" src="/gone.png" />', 'stray /dead', 'stray /gone.png'],
      ['a.ts', "const { next = '/dead' } = options", 'stray /dead'],
      ['a.ts', "new Hono().get('/a', isOn ? (c) => go(c, { next: '/dead' }) : ok)", 'stray /dead'],
      ['a.tsx', '<p>Open {site}/verify/{token} or <b>{done}/{all}</b></p>', 'stray ${site}/verify/${token}'],
      ['a.ts', "c.header('Link', '</dead>; rel=next')", 'stray /dead'],
      ['a.njk', '<p data-next="{% if a %}/dead{% endif %}"></p>', 'stray /dead'],
      ['a.test.ts', "app.request('/dead'); app.request('/api/users')", 'test /dead'],
      ['a.html', '<meta content="0;url=/dead"><img src="/gone.png"><!-- "/old" -->', 'stray /dead', 'stray /gone.png'],
      ['a.html', '<script type="application/json">{"next":"/dead"}</script>', 'stray /dead'],
      ['a.njk', '{% set next = "/dead" %}{# "/old" #}Open {{ site }}/verify', 'stray /dead', 'stray ${site}/verify'],
      ['a.hbs', '{{> pager base="/dead"}}{{!-- "/old" --}}', 'stray /dead'],
      ['a.ejs', "<%- include('pager', { base: '/dead' }) %>", 'stray /dead'],
      ['a.svelte', "<p>{label('/dead')} {label(`/books/${id}`)}</p>", 'stray /dead'],
      ['a.vue', `<template><Pager :base="'/dead'" /></template>`, 'stray /dead'],
    ],
  )
})

describe('a path that is taken, or that is no link, is not listed', () => {
  cases(
    { 'public/logo.png': '' },
    [],
    [
      ['a.tsx', "use('/api/users', `${site}/books/${id}`, '/books/:id', '/api/*', <img src=\"/logo.png\" />)"],
      ['a.ts', "css(`url(\"data:image/svg+xml,%3Csvg%3E%3Cpath d='M0'/%3E%3C/svg%3E\")`, '/%3e%3c/svg%3e')"],
      ['a.ts', "import a from '/abs/a.js'; export * from '/abs/b.js'; require('/abs/c'); import('/abs/d')"],
      [
        'a.ts',
        "import fs from 'node:fs'; import { join } from 'path'; fs.readFileSync('/etc/a'); join(root, '/views')",
      ],
      ['a.ts', "use(`${__dirname}/views`, Bun.file('/tmp/a'), new URL('/src', import.meta.url))"],
      ['a.ts', "path.split('/v1'); path.startsWith('/admin'); path.replace('/old', '')"],
      ['a.ts', "new Hono().use('/admin/*', guard).route('/more', more).get('/other', list)"],
      ['a.ts', "export function add(parent) { parent.get('/verify', verify); parent.get('/:id', show) }"],
      ['a.ts', "interface Paths { '/dead': 1 }; use('and/or', `${done}/${all}`, '1/2', 'https://other.test/a')"],
      ['a.ts', "use('/dead') // uri-for-route-ignore"],
    ],
  )

  test('a link is told of once, where it is used', async () => {
    const files = {
      'paths.ts': "export const API = '/api'\nexport const DEAD = '/dead'",
      'use.tsx': 'import { API, DEAD } from \'./paths\'\nfetch(`${API}/users`); <a href={DEAD} />; <a href="/gone" />',
      'view.njk': '<a href="/lost/{{ id }}"></a><a href="{{ \'/lost\' }}"></a>',
    }
    expect(await account(files)).toEqual(
      ['DEAD', '/gone', '/lost/{{ id }}', '/lost'].map((text) => `unknown-path ${text}`),
    )
  })

  test('an unchecked link has its place and a message', async () => {
    const { root, linter } = await open({ 'a.ts': "\nuse('/dead')" })
    const file = join(root, 'a.ts')
    const message = '"/dead" is not checked, as no route takes it, and it may not be a link to this app'
    expect(linter.reportOf(file).unchecked).toEqual([
      { file, line: 2, column: 5, start: 6, end: 11, text: '/dead', reason: 'stray', message },
    ])
  })
})

describe("a framework's own way to write a link", () => {
  const inertia = "import { router, useForm } from '@inertiajs/react'\n"
  cases(
    {},
    [],
    [
      ['a.svelte', "<script>const href = '/dead'</script><a {href}>a</a>", 'unknown-path href'],
      ['a.svelte', '<script>export let href</script><a { href }>a</a>', 'computed href'],
      ['a.vue', "<script setup>const href = '/dead'</script><template><a :href>a</a></template>", 'unknown-path href'],
      ['a.vue', "<script setup>const href = '/books/1'</script><template><a v-bind:href /></template>"],
      ['a.astro', "---\nconst action = '/dead'\n---\n<form {action}></form>", 'unknown-path action'],
      [
        'a.astro',
        "---\nconst action = '/books/1', method = 'post'\n---\n<form {action} {method}></form>",
        'wrong-method action',
      ],
      ['a.ts', `${inertia}router.post('/dead')`, 'unknown-path /dead'],
      [
        'a.ts',
        `${inertia}router.post('/api/users', user); router.delete('/books/1', options)`,
        'wrong-method /books/1',
      ],
      ['a.ts', `${inertia}const form = useForm({}); form.put('/dead')`, 'unknown-path /dead'],
      ['a.ts', `${inertia}const { post } = useForm({}); post('/dead')`, 'unknown-path /dead'],
    ],
  )
})

describe("a URL on one of the app's origins", () => {
  cases(
    {},
    ['https://shop.test', 'http://localhost:3000/'],
    [
      ['a.html', '<link rel="canonical" href="https://shop.test/dead">', 'unknown-path https://shop.test/dead'],
      ['a.html', '<meta content="http://SHOP.test/dead">', 'unknown-path http://SHOP.test/dead'],
      ['a.html', '<a href="https://shop.test"></a><a href="https://shop.test.example/dead"></a>'],
      ['a.html', '<form method="post" action="//shop.test/books/1">', 'wrong-method //shop.test/books/1'],
      ['a.ts', 'mail(`Open https://shop.test/verify/${token}.`)', 'unknown-path https://shop.test/verify/${token}'],
      ['a.ts', "const SITE = 'https://shop.test'; mail(`${SITE}/dead`)", 'unknown-path ${SITE}/dead'],
      ['a.ts', "const SITE = 'https://other.test'; mail(`${SITE}/dead`)"],
      ['a.ts', "configure('https://shop.test/api')", 'stray https://shop.test/api'],
      ['a.ts', "const example = 'https://shop.test/dead'", 'stray https://shop.test/dead'],
    ],
  )

  test.each(['shop.test', 'https://shop.test/app', 'ftp://shop.test'])('%s is no origin', async (origin) => {
    await expect(open({}, [origin])).rejects.toThrow(
      `an origin with no path, such as https://example.com, not "${origin}"`,
    )
  })
})

const served = (rest, options = '') => `import { Hono } from 'hono'
import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
const ok = (c) => c.text('')
const site = createApp(${options}).get('account.show', '/account', ok).get('book', '/books/:id', ok).toApp()
${rest}`

describe('with a table', () => {
  const app = served('export default site', "defineRoutes().with({ base: 'https://shop.test/app' })")
  cases(
    { 'app.ts': app },
    [],
    [
      ['a.html', '<a href="https://shop.test/app/dead"></a>', 'unknown-path https://shop.test/app/dead'],
      ['a.html', '<a href="https://shop.test/app/account"></a>'],
      [
        'a.html',
        '<a href="https://shop.test/blog/post"></a><a href="https://shop.test/"></a><a href="https://shop.test/apple"></a>',
      ],
      ['a.ts', 'use(`${site}/account`, `${site}/app/account`, `${site}/dead`)', 'stray ${site}/dead'],
      ['a.ts', "app.get('/account', (context) => context.redirect('account.show'))", 'unknown-path account.show'],
      ['a.ts', "const show = (c) => c.redirect('book')", 'hand-written book'],
      ['a.ts', "const leave = (given) => given.redirect('account.show')", 'relative account.show'],
      ['a.html', '<a href="account.show"></a>', 'unknown-path account.show'],
    ],
  )

  test("a route's name in place of a URL is told the call to use", async () => {
    const { root, linter } = await open({ 'app.ts': app, 'a.ts': "const show = (c) => c.redirect('account.show')" })
    expect(linter.findingsOf(join(root, 'a.ts'))[0].message).toBe(
      `"account.show" is the name of a route, but redirect takes a URL; use route.redirect('account.show')`,
    )
  })

  test.each(["new Hono().route('/:lang', site)", "new Hono().basePath('/shops/:shop').route('/', site)"])(
    'a link takes the params of %s from the request',
    async (outer) => {
      const calls = ["'account.show'", "'book', { id: 1 }", "'book', 1", "'book', {}"]
      const { root, linter } = await open({
        'app.ts': served(`export default ${outer}`),
        'a.njk': calls.map((args) => `{{ pathForRoute(${args}) }}`).join('\n'),
      })
      expect(linter.findingsOf(join(root, 'a.njk'))).toMatchObject([
        { line: 4, message: expect.stringContaining('the parameter id is missing') },
      ])
    },
  )
})

describe('in a package with pages or a server of its own, an error needs a first segment that the table has', () => {
  const links = '<><a href="/prices" /><a href="/api/dead" /></>; fetch(\'/other\')'

  test('a framework', async () => {
    const files = { 'site/package.json': '{ "dependencies": { "next": "15" } }', 'site/nav.tsx': links }
    expect(await account(files)).toEqual(['unknown-path /api/dead', 'pages /prices', 'server /other'])
  })

  test('a client-side router, which responds to no request', async () => {
    const files = { 'web/package.json': '{ "dependencies": { "vue-router": "4" } }', 'web/nav.tsx': links }
    expect(await account(files)).toEqual(['unknown-path /api/dead', 'unknown-path /other', 'pages /prices'])
  })

  test("the app's own pages are checked beside such a package", async () => {
    const files = {
      'site/package.json': '{ "dependencies": { "next": "15" } }',
      'site/app/news/page.tsx': '',
      'view.html': '<a href="/dead"></a>',
    }
    expect(await account(files)).toEqual(['unknown-path /dead'])
  })

  test("a framework's routes count when they are not linted", async () => {
    const files = { 'app/api/news/route.ts': '', 'a.ts': "fetch('/api/news'); fetch('/api/dead')" }
    expect(await account(files, [], ['a.ts'])).toEqual(['unknown-path /api/dead'])
  })
})

describe('static files', () => {
  const page = { 'a.tsx': '<><a href="/a.pdf" /><a href="/b.pdf" /></>', 'web/files/a.pdf': '' }

  test.each([
    "path.join(__dirname, 'web', 'files')",
    "path.resolve(web, './files')",
    '`${import.meta.dirname}/web/files`',
    "web + '/files'",
    "fileURLToPath(new URL('./web/files', import.meta.url))",
  ])('publicDir: %s', async (code) => {
    const config = `import path from 'node:path'\nconst web = path.join(__dirname, 'web')\nexport default { publicDir: ${code} }`
    expect(await account({ ...page, 'vite.config.ts': config }, [], ['a.tsx'])).toEqual(['unknown-path /b.pdf'])
  })

  test("Vite's base", async () => {
    const files = {
      'vite.config.ts': "export default { base: '/ui/' }",
      'index.html': '<a href="/ui/"></a><a href="/ui/a.pdf"></a><a href="/ui/b.pdf"></a>',
      'public/a.pdf': '',
    }
    expect(await account(files)).toEqual(['unknown-path /ui/b.pdf'])
  })

  test('_redirects', async () => {
    const files = {
      'wrangler.toml': '[assets]\ndirectory = "www"',
      'www/_redirects': '# /dead\n/old /books/1 301\r\n/blog/:year/* https://blog.test/:splat\n/* /404.html 404',
      'a.html': '<a href="/old"></a><a href="/blog/2020/a"></a><a href="/dead"></a>',
    }
    expect(await account(files)).toEqual(['unknown-path /dead', 'middleware /old', 'middleware /blog/2020/a'])
  })
})

test('a route after an early return excuses only the links under its own mount', async () => {
  const app = `import { Hono } from 'hono'
function make() {
  const sub = new Hono()
  if (!process.env.NOT_SET) return sub
  return sub.get('/:a/:b', (c) => c.text(''))
}
const relay = make()
export default new Hono().route('/relay', relay).get('/', (c) => c.html('<a href="/relay/a/b"></a><a href="/x/y/z"></a>'))`
  expect(await account({ 'app.ts': app })).toEqual(['unknown-path /x/y/z', 'conditional /relay/a/b'])
})

describe('unknown-param', () => {
  const appWith = (code) => ({
    'app.ts': `import { Hono } from 'hono'\nconst app = new Hono()\n${code}\nexport default app`,
  })

  test.each([
    ["app.get('/a/:id', (c) => c.text(c.req.param('id') + c.req.param('ids')))", "'ids'"],
    ["app.get('/a/:id', (c) => { const { id, slug } = c.req.param(); return c.text(id + slug) })", 'slug'],
    ["app.get('/a', ({ req, text }) => text(req.param().id))", 'id'],
    ["app.route('/:lang', new Hono().get('/:id{[0-9]+}', (c) => c.text(c.req.param('lang') + c.req.param('id'))))"],
    ["const show = (c) => c.text(c.req.param('id'))\napp.get('/a', show).get('/a/:id', show)"],
    ["const show = (c) => c.text(c.req.param('id'))\napp.get('/a', show).get('/a/:id', (c) => show(c))"],
    ["app.use('*', async (c, next) => { await next(); log(c.req.param('id')) }).get('/a', (c) => c.text(''))"],
    ["app.get('/a', (c) => c.json(others.map((c) => c.req.param('id'))))"],
  ])('%s', async (code, ...reads) => {
    expect(await account(appWith(code))).toEqual(reads.map((read) => `unknown-param ${read}`))
  })

  test("in the handler of a table's route", async () => {
    const app = `import { Hono } from 'hono'
import { createApp } from 'uri-for-route/hono'
const site = createApp().get('book', '/books/:id', (c) => c.json([c.req.param('lang'), c.req.param('id'), c.req.param('isbn')]))
export default new Hono().route('/:lang', site.toApp())`
    expect(await account({ 'app.ts': app })).toEqual(["unknown-param 'isbn'"])
  })

  test('not for the locale or the params of a subdomain', async () => {
    const app = `import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
const table = defineRoutes().subdomain(':shop', (t) => t.get('a', { en: '/a', de: '/b' }))
export default createApp(table, { base: 'https://shop.test' }).handle('a', (c) => c.json([c.req.param('locale'), c.req.param('shop'), c.req.param('id')])).toApp()`
    expect(await account({ 'app.ts': app })).toEqual(["unknown-param 'id'"])
  })

  test('it stands at the read, in the file of the handler', async () => {
    const { root, linter } = await open({
      ...appWith("import { show } from './show'\napp.get('/users/:userId', show)"),
      'show.ts': "export const show = (c) =>\n  c.text(c.req.param('userid'))",
    })
    const message = 'GET /users/:userId has no parameter "userid", which its handler reads; did you mean `userId`?'
    expect(linter.findingsOf(join(root, 'show.ts'))).toMatchObject([{ line: 2, level: 'warning', message }])
  })
})

test('a framework serves its pages, though the API has most of their paths too', async () => {
  const files = {
    'app.ts': PLAIN.replace("get('/', ok)", "get('/books', ok).get('/books/new', ok)"),
    'web/package.json': '{ "dependencies": { "astro": "5" } }',
    'web/src/pages/books/index.astro': '<a href="/books/new"></a><a href="/books/1"></a><a href="/books/1/edit"></a>',
    'web/src/pages/books/new.astro': '<a href="/books/1/gone"></a>',
    'web/src/pages/books/[id]/edit.astro': '',
  }
  expect(await account(files)).toEqual(['pages /books/1/edit', 'unknown-path /books/1/gone'])
})

describe('a path that the table has only under another prefix than its neighbours is listed', () => {
  const client = "import axios from 'axios'\nconst api = axios.create({ baseURL: process.env.API_URL })"
  cases(
    {},
    [],
    [
      ['a.ts', `${client}\napi.get('/books/1'); api.get('/auth/verify'); api.get('/users')`, 'base /users'],
      ['a.ts', `${client}\napi.get('/books/1'); api.get('/auth/verify'); api.get('/api/users')`],
      [
        'a.ts',
        "const get = (path) => fetch(`${BASE}${path}`)\nget('/books/1'); get('/auth/verify'); get('/users')",
        'computed ${BASE}${path}',
        'base ${BASE}/users',
      ],
      ['a.ts', "const pages = [{ url: '/books/1' }, { url: '/auth/verify' }, { url: '/users' }]", 'base /users'],
    ],
  )
})

describe("a dead path in a host's settings is listed", () => {
  cases(
    {},
    [],
    [
      [
        'vercel.json',
        '{ "crons": [{ "path": "/dead", "schedule": "*/5 * * * *" }, { "path": "/api/users" }] }',
        'stray /dead',
      ],
      ['vercel.json', '{ "$schema": "https://openapi.vercel.sh/vercel.json", "rewrites": [{ "source": "/(.*)" }] }'],
      ['fly.toml', "# path = '/old'\n[[http_service.checks]]\npath = '/dead'", 'stray /dead'],
    ],
  )
})

test('an unchecked link names the constant that it came from', async () => {
  const { root, linter } = await open({
    'urls.ts': "\nexport const next = 'step/two'",
    'a.tsx': "import { next } from './urls'\nexport default <a href={next} />",
  })
  expect(linter.reportOf(join(root, 'a.tsx')).unchecked).toMatchObject([
    { message: '"step/two" (from urls.ts:2) is not checked, as it is relative to its page' },
  ])
})

describe('a link is listed once for each text that it may have', () => {
  cases(
    {},
    [],
    [
      [
        'a.tsx',
        "const to = () => { if (a) return 'x/1'; return b ? 'x/1' : 'x/2' }; <a href={to()} />",
        'relative x/1',
        'relative x/2',
      ],
      ['a.tsx', '<><a href="x/1" /><a href="x/1" /></>', 'relative x/1', 'relative x/1'],
    ],
  )
})

describe("a wrapper's default method", () => {
  const wrapper = (method) => `export const send = (path, options = {}) => fetch(path, { method: ${method} })`
  const using = (name, call) => `import { send } from './${name}'; ${call}`
  cases(
    {
      'or.ts': wrapper("options.method || 'GET'"),
      'nullish.ts': wrapper("options.verb ?? 'POST'"),
      'plain.ts': "export const send = (path, method) => fetch(path, { method: method || 'POST' })",
    },
    [],
    [
      ['a.ts', using('or', "send('/books/1', { method: 'PUT' })"), 'wrong-method /books/1'],
      ['a.ts', using('or', "send('/books/1'); send('/books/1', { cache }); send('/api/users', { method: 'POST' })")],
      ['a.ts', using('nullish', "send('/books/1')"), 'wrong-method /books/1'],
      ['a.ts', using('nullish', "send('/books/1', { verb: 'GET' }); send('/books/1', options)")],
      ['a.ts', using('nullish', "send('/books/1', { verb }); send('/books/1', { ...rest })")],
      ['a.ts', using('plain', "send('/books/1')"), 'wrong-method /books/1'],
      ['a.ts', using('plain', "send('/books/1', 'GET'); send('/books/1', method)")],
      ['a.ts', "export const load = (options = {}) => fetch('/books/1', { method: options.method || 'POST' })"],
    ],
  )
})

describe('a string is read as a script if it gives an element a path', () => {
  cases(
    {},
    [],
    [
      [
        'a.ts',
        "export const helpers = `form.action = '/books/' + id + '/delete'`",
        "unknown-path /books/' + id + '/delete",
      ],
      ['a.ts', "export const helpers = `link.href = '/books/' + id`"],
      ['a.ts', "export const helpers = `link.href = '/books/' + id; keep('/dead')`", 'stray /dead'],
      ['a.ts', "export const hint = `Write form.action = '/dead' there`", 'stray /dead'],
    ],
  )
})
