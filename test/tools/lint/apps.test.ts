// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { describe, expect, test } from 'vitest'
import { lintCases, project } from '../../support/lint.js'

const appWith = (lines) => `import { Hono } from 'hono'
const app = new Hono()
const ok = (c) => c.text('ok')
app.get('/', ok).get('/api/users', ok).post('/api/users', ok).put('/api/users/:id', ok).post('/login', ok)
${lines}
export default app`

const DEAD = 'error no route takes "/dead'
const API_DEAD = 'error no route takes "/api/dead"'

describe('a plain Hono app', () => {
  const files = {
    'app.ts': appWith(`import { serveStatic } from '@hono/node-server/serve-static'
app.use('/files/*', serveStatic({ root: './web' }))
import { trimTrailingSlash } from 'hono/trailing-slash'
app.use(trimTrailingSlash())
app.get('/:key{[0-9a-z]{6}}', ok)`),
    'package.json': '{ "scripts": { "css": "tailwindcss -o public/built.css" } }',
    '.gitignore': 'public/ignored.css',
    'vite.config.js': "export default { publicDir: 'icons', server: { proxy: { '/v1': { target, rewrite } } } }",
    'wrangler.toml': '[assets]\ndirectory = "./site"',
    'public/favicon.svg': '',
    'icons/a.png': '',
    'site/about-us.html': '',
    'src/site.css': '',
    'web/files/a.pdf': '',
    'app/api/session/[id]/route.ts': 'export const GET = () => new Response()',
    'api.ts': `const BASE = '/api'
async function request(path, options = {}) { return fetch(BASE + path, { ...options, headers: {} }) }
export const api = { list: (path) => request(path), save: (path) => request(path, { method: 'PUT' }) }
export class Service { send(verb = 'GET', path) { return fetch(path, { method: verb }) } }`,
  }

  describe('static files, patterns, strings and wrappers', () =>
    lintCases(
      files,
      ['app.ts'],
      [
        ['html', '<link href="/favicon.svg"><link href="/a.png"><link href="/src/site.css"><a href="/about-us">'],
        ['html', '<a href="/files/a.pdf"><link href="/built.css"><link href="/ignored.css"><script src="/main.js">'],
        ['html', '<link href="/favicon.png"><a href="/files/b.pdf">', '--public, or skip it with --ignore', '--public'],
        ['html', '<form method="post" action="/about-us"></form>', 'error no route takes "/about-us"'],
        ['html', '<a href="/abc123"><a href="/top">', 'error no route takes "/top"'],
        ['html', '<img src="/dead/{{ id }}">', DEAD],
        ['html', `<div x-data="{ load() { return fetch('/dead') } }">`, DEAD],
        ['astro', '<a href=`/dead/${id}` title="`"><a href=`/api/users`>', DEAD],
        ['js', "fetch('/api/session/4')"],
        ['js', "form.action = '/dead'; form.action = '/login'; state.action = 'save'", DEAD],
        ['js', "attributes['hx-put'] = '/dead'; const more = { 'hx-get': '/dead/1' }", DEAD, DEAD],
        ['js', "let url = '/dead'; if (page) url += `?page=${page}`; fetch(url)", DEAD],
        ['js', "let url = '/api'; url += '/users'; url += '?all'; fetch(url)"],
        ['js', "api.request('GET', '/users'); api.request('PUT', '/users/4'); api.request('GET', '/dead')", API_DEAD],
        ['js', "client.get('/users', filter); client.post('/users', body); client.put('/users/4', body)"],
        ['js', "fetch('/v1/api/users'); fetch('/api/users/'); location.href = '/cdn-cgi/access/logout'"],
        ['js', 'fetch(`${import.meta.env.VITE_BACKEND_URL}/api/dead`)', '/api/dead"'],
        ['js', 'fetch(`${env.OLLAMA_URL}/api/users`); fetch(`${env.OLLAMA_URL}/api/tags`)'],
        ['js', "link.setAttribute('href', '/dead')", DEAD],
        ['js', 'export const page = (id) => `<main><a href="/dead/${id}">x</a></main>`', DEAD],
        ['js', `list.innerHTML = '<a class="a" ' + 'href="/dead/' + id + '">x</a>'`, DEAD],
        ['js', String.raw`row = "<a\n href=\"/dead\">x</a><a href=\"/api/users\">"`, DEAD],
        ['js', 'page = `<script>fetch(\\`/api/users/\\${id}\\`, { method: "POST" })</script>`', 'fetch sends POST'],
        ['js', 'page = `<script>el.innerHTML = \\`<a href="/dead/\\${a}/${b}">\\`</script>`', DEAD],
        ['js', "export const script = `button.onclick = () => fetch('/dead')`", DEAD],
        ['jsx', `<a onclick="location.href = '/dead'" />`, DEAD],
        ['jsx', "<script dangerouslySetInnerHTML={{ __html: `fetch('/dead')` }} />", DEAD],
        ['jsx', `<pre>{'<a href="/dead">'}</pre>; const example = "fetch('/dead')"; page.includes('<a href="/dead">')`],
        [
          'jsx',
          `<form method="post" action={id ? \`/api/users/\${id}\` : '/api/users'}>{id && <input name="_method" value="PUT" />}</form>`,
        ],
        ['js', "const get = (url) => fetch(url); get('/api/dead'); get('/api/users')", API_DEAD],
        ['js', "import { api } from './api.js'; api.list('/users'); api.list('/dead')", API_DEAD],
        ['js', "import { api } from './api.js'; api.save(`/users/${id}`); api.save('/users')", 'fetch sends PUT'],
        ['js', "import { Service } from './api.js'; new Service().send('DELETE', '/login')", 'fetch sends DELETE'],
        [
          'js',
          "class A { load(path) { return fetch(`/api/${path}`) } get(p) { return this.load(p) } all() { return this.get('dead') } }",
          API_DEAD,
        ],
        ['js', "const load = (path) => fetch(path[0] === 'h' ? path : '/api' + path); load('/users')"],
        ['js', "const load = (path) => fetch(`https://other.test${path}`); load('/dead')"],
        ['js', "const read = (path) => { fetch('/api/users'); return cache[path] }; read('/dead')"],
        ['js', 'const A = import.meta.env.VITE_API_URL; fetch(`${A}/api/users`); fetch(`${A}/api/dead`)', '/api/dead"'],
      ],
    ))
})

test('a link that only a catch-all takes is a warning, and is not counted as checked', () => {
  const { run } = project({
    'app.ts': appWith("app.get('/docs/*', ok).all('/api/*', ok).get('/*', ok)"),
    'a.js':
      "fetch('/api/users'); fetch('/docs/a'); fetch('/dead'); fetch('/api/dead'); fetch('/dead', { method: 'PUT' })",
  })
  const { stdout, stderr } = run('lint', 'app.ts', 'a.js', '--json')
  expect(JSON.parse(stdout).map(({ rule }) => rule)).toEqual(['catch-all', 'catch-all', 'unknown-path'])
  expect(stderr).toContain('Not checked, as only a catch-all takes them: 2 links\n1 file, 3 links checked, 1 error')
})

test('a partial table is a warning, and a link that the missing part may take is not checked', () => {
  const { run } = project({
    'package.json': '{ "uri-for-route": { "file": "app.ts", "ignore": ["/proxy/*"] } }',
    'app.ts': appWith("import admin from 'not-installed'\napp.route('/admin', admin)"),
    'a.html': '<a href="/admin/users"><a href="/proxy/a"><a href="/dead"><a href="{{ url }}">',
  })
  const { stdout, stderr } = run('lint', '--json')
  expect(JSON.parse(stdout)).toMatchObject([
    { file: 'app.ts', line: 6, rule: 'partial', level: 'warning' },
    { file: 'a.html', rule: 'unknown-path' },
  ])
  expect(stderr).toContain('Not checked, as the part of the app that was not read may take them: 1 link')
  expect(stderr).toContain('Not checked, as their path or name is computed: 1 link')
})

test('a static folder that is not built yet hides files and pages, but no request', () => {
  const { json } = project({
    'app.ts': appWith("import { serveStatic } from 'hono/bun'\napp.use('/*', serveStatic({ root: './out' }))"),
    'a.html': `<link href="/a.css"><a href="/about"><script>fetch('/api/dead')</script>`,
  })
  expect(json('lint', 'app.ts').map(({ rule }) => rule)).toEqual(['catch-all', 'unknown-path'])
})

test("a single-page app's shell may take any GET, but no other request", () => {
  const { json } = project({
    'app.ts': appWith("import { serveStatic } from 'hono/bun'\napp.get('*', serveStatic({ path: './index.html' }))"),
    'a.js': "fetch('/api/dead'); fetch('/api/dead', { method: 'POST' })",
  })
  expect(json('lint', 'app.ts').map(({ rule }) => rule)).toEqual(['catch-all', 'unknown-path'])
})
