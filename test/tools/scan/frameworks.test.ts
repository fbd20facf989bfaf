// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { defineRoutes } from 'uri-for-route'
import { describe, expect, test } from 'vitest'
import { lintCases, project } from '../../support/lint.js'

const manifestOf = (routes) => JSON.stringify(routes.toManifest())

const pages = defineRoutes().add({
  home: 'GET /',
  books: 'GET /books',
  book: 'GET /books/:id[Int]',
  about: 'GET /about',
  logout: 'POST /logout',
  find: { route: 'GET /find', query: { q: 'Str' } },
})
const api = defineRoutes().add({
  users: 'GET /api/users',
  user: 'GET /api/users/:id',
  drop: 'DELETE /api/users/:id',
  tags: 'GET /api/tags',
  login: 'POST /api/login',
  profile: 'GET /api/profiles/:name',
})
const files = { 'routes.json': manifestOf(pages.merge(api)) }
const args = ['routes.json']

const NOPE = 'error no route takes "/nope"'
const BOKOS = 'error no route takes "/bokos/${'
const API_NOPE = 'error no route takes "/api/nope"'
const FINE = 'warning'
const times = (count, finding) => Array(count).fill(finding)

describe('templates', () => {
  lintCases(files, args, [
    ['hbs', '{{#each all}}<a href="/bokos/{{id}}">{{else}}<a href="/nope">{{/each}}', BOKOS, NOPE],
    ['mustache', '{{^all}}<a href="/bokos/{{{id}}}"><a href="/books/{{& id }}">{{/all}}', BOKOS, '{ id: +id }'],
    ['handlebars', '{{!-- }} <a href="/x"> --}}{{! <a href="/x"> }}\\{{ <a href="/nope">', NOPE],
    ['hbs', '<a {{#if (eq a ">")}}class="on"{{/if}} href="/books/{{~slug a "}}"~}}">', '{ id: … }'],
    ['hbs', '{{> button href="/nope" title="/x"}}', NOPE],
    ['hbs', `<a href="{{pathForRoute 'bok' id}}">{{> a url=(pathForRoute "book" id=4)}}`, 'no route is named "bok"'],
    ['hbs', `<a href="{{pathForRoute 'logout'}}">`, '<a> sends GET'],
    ['hbs', '<form method="post" action="/api/users/1">{{> fields}}</form>'],
    ['hbs', '<p hx-get="/bokos/{id}"><p hx-delete="/books/{id}"><p hx-get="/books/{id}">', BOKOS, 'sends DELETE', FINE],
    ['njk', "{{ button({ href: '/nope', text: '/x' }) }}{{ ui.link(href='/bokos/' + id) }}", NOPE, BOKOS],
    [
      'njk',
      "{% macro a(text, href) %}{% endmacro %}{{ a('/x', '/nope') }}{{ nav({ items: [{ href: '/nope' }] }) }}",
      NOPE,
      NOPE,
    ],
    ['ejs', "<%- include('button', { href: '/nope' }) %><% const to = '/nope' %><a href=\"<%= to %>\">", NOPE, NOPE],
    ['html', `<p onclick="location.href = '/nope'" onblur='fetch("/nope")' onfocus="'/x' +">`, NOPE, NOPE],
  ])
})

describe('client-side routers', () => {
  lintCases(files, args, [
    [
      'jsx',
      '<><Link to="/nope" /><ui.NavLink to={`/bokos/${id}`} /><Navigate to={{ pathname: "/nope" }} /></>',
      NOPE,
      BOKOS,
      NOPE,
    ],
    ['jsx', '<><Link to="/logout" /><fetcher.Form action="/nope" /></>', '<Link> sends GET', NOPE],
    [
      'jsx',
      '<><Link to="/books/$id" /><Link to="/bokos/$id" /><Link to="/books/" /><Link to="/find" search={s} /></>',
      FINE,
      BOKOS,
      FINE,
    ],
    ['jsx', '<><Link to="edit" /><Link to=".." /><Link to="https://a.test/x" /><p to="/x" /></>'],
    [
      'js',
      "navigate('/nope'); navigate({ to: '/nope' }); goto('/nope'); navigateTo('/nope'); navigate(-1)",
      ...times(4, NOPE),
    ],
    [
      'js',
      "this.$router.push({ path: '/nope' }); useRouter().replace('/nope'); history.push('/nope')",
      ...times(3, NOPE),
    ],
    ['js', "router.push({ name: 'x' }); list.push('/x'); text.replace('/x', ''); page.goto('/x')"],
    ['js', "location.assign('/nope'); window.location.replace('/nope'); window.open('/nope')", ...times(3, NOPE)],
    ['js', "const location = parse(a); location.replace('/x', ''); location.href = '/x'"],
    [
      'vue',
      '<template><RouterLink to="/nope" /><nuxt-link :to="`/bokos/${id}`" /><Teleport to="body" /></template>',
      NOPE,
      BOKOS,
    ],
    ['vue', `<template><a v-bind:href="'/bokos/' + id" @click="$router.push('/nope')" /></template>`, BOKOS, NOPE],
    ['svelte', "<a href={`/bokos/${id}`} on:click={() => goto('/nope')}>", BOKOS, NOPE],
    ['astro', '<a href={`/bokos/${id}`}>', BOKOS],
    [
      'svelte',
      '<form method="POST" action="/about" use:enhance></form><form action="/logout" use:mine>',
      'sends POST',
      FINE,
    ],
    ['test.jsx', "render(<Link to='/x' />); axios.get('/x'); fetch('/nope')", NOPE],
  ])
})

describe('redirects', () => {
  lintCases(files, args, [
    ['js', "redirectWithToast('/nope', toast); sendRedirect(event, '/nope'); isRedirect('/x')", NOPE, NOPE],
    [
      'js',
      "authenticate('local', { failureRedirect: '/nope' }); signIn({ redirectTo: '/nope', redirect: 'manual' })",
      NOPE,
      NOPE,
    ],
    ['js', "c.header('HX-Redirect', '/nope'); res.setHeader('Location', '/nope'); c.header('Link', '/x')", NOPE, NOPE],
    ['js', "new Response(null, { headers: { 'hx-redirect': '/logout' } })", 'sends GET'],
    ['js', "Response.redirect(new URL('/nope', request.url)); fetch(new URL('/x', other))", NOPE],
    ['js', "const url = new URL('/find', location.origin); url.searchParams.set('q', q); fetch(url)", FINE],
  ])
})

describe('constants', () => {
  const paths = `export const NOPE = '/nope', BOOKS = '/books'
    export enum Page { Gone = '/nope' }
    export default Object.freeze({ book: { edit: (id) => \`/bokos/\${id}\`, show: (key) => \`\${BOOKS}/\${key}\` } })`
  lintCases(
    {
      ...files,
      'package.json': '{}',
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@app/*": ["./src/*"] } } }',
      'src/paths.ts': paths,
    },
    args,
    [
      ['jsx', "import { NOPE } from './src/paths.js'\n;<a href={NOPE} />", `${NOPE} (from src/paths.ts:1)`],
      [
        'ts',
        "import * as all from '@app/paths'\nimport { Page } from '@/paths'\nfetch(all.NOPE); fetch(Page.Gone)",
        NOPE,
        NOPE,
      ],
      [
        'js',
        "import paths from './src/paths'\nfetch(paths.book.edit(a)); fetch(paths.book.show(4))",
        BOKOS,
        '{ id: … }',
      ],
      [
        'js',
        "const { BOOKS } = require('./src/paths')\nfetch(`${BOOKS}/${id}`); fetch(BOOKS + '/a/b')",
        'Number(id)',
        '"/books/a/b"',
      ],
      [
        'jsx',
        "const menu = [{ href: '/about' }, { href: '/nope' }]; menu.map(({ href }) => <a href={href} />)",
        FINE,
        NOPE,
      ],
      ['js', "function to(a) { if (a) return '/logout'; return '/about' }; fetch(to(0))", FINE, FINE],
      ['js', "for (const path of ['/nope']) fetch(path)", NOPE],
      [
        'vue',
        `<template><a v-for="a in all" :href="a.u" /></template><script setup>const all = [{ u: '/nope' }]</script>`,
        NOPE,
      ],
      ['svelte', "<script>const a = '/nope', b = '/x'</script><a href={a}>{#each all as b}<a href={b}>{/each}", NOPE],
      ['astro', "---\nconst to = '/nope'\n---\n<a href={to}>", NOPE],
      ['jsx', "export const menu = [{ to: '/about' }, { to: '/books' }, { to: '/nope' }]", FINE, FINE, NOPE],
      ['js', "guard([{ url: '/x/:id' }, { url: '/about' }, { url: '/books' }, { route: '/x' }])", FINE, FINE],
      ['js', "copy([{ to: '/tmp' }, { to: '/var' }, { to: '/about' }])"],
      ['js', "let a = '/x'; a += b; fetch(a); const c = { d: '/x' }; c.d = e; fetch(c.d); fetch({ f: '/x', ...g }.f)"],
      ['js', "const a = '/x'; function f(a) { fetch(a) }; try {} catch (a) { fetch(a) }"],
      ['js', 'const a = b, b = a, c = `/${c}`, d = () => d() + d(); fetch(a); fetch(c); fetch(d())'],
      ['js', "const params = { id: 'x' }; fix(params); pathForRoute('book', params)"],
    ],
  )
})

describe('request libraries', () => {
  const client = "import axios from 'axios'\nexport const v1 = axios.create({ baseURL: '/api/' })"
  lintCases({ ...files, 'client.js': client }, args, [
    [
      'js',
      "import http from 'axios'\nhttp.get('/nope'); http({ url: '/api/tags', method: 'put' })",
      NOPE,
      'http sends PUT',
    ],
    [
      'js',
      "import ky from 'ky'\nky.post('/api/tags', data); ky('nope', { prefixUrl: '/api' })",
      'ky.post sends POST',
      API_NOPE,
    ],
    ['js', "$.ajax({ url: '/api/tags', type: 'POST' }); $.getJSON('/nope', (data) => {})", 'sends POST', NOPE],
    [
      'js',
      "xhr.open('PUT', '/api/tags'); htmx.ajax('GET', '/nope'); new EventSource('/nope')",
      'sends PUT',
      NOPE,
      NOPE,
    ],
    ['js', "import { v1 } from './client.js'\nv1.get('/users'); v1.get('nope'); v1.delete(`/users/${id}`)", API_NOPE],
    ['js', "axios.get('/find', { params }); fetch('/about', { type: 'json' })", FINE, FINE],
    ['js', "import { v1 } from './client.js'\nv1.post('/nope', data)", API_NOPE],
    ['js', "export const load = ({ fetch }) => fetch('/nope')", NOPE],
    ['js', "cache.get('/x'); cookies.delete('/x'); request.get('Accept')"],
  ])
})

describe('RTK Query', () => {
  lintCases({ ...files, 'api.js': "createApi({ baseQuery: fetchBaseQuery({ baseUrl: '/api' }) })" }, args, [
    ['js', "build.query({ query: () => 'nope' }); build.query({ query: (id) => `/users/${id}` })", API_NOPE],
    ['js', "build.mutation({ query(body) { return { url: '/tags', method: 'POST', body } } })", 'mutation sends POST'],
  ])
})

describe('a base URL that the source does not give', () => {
  const wrapper = (calls) => `const api = makeClient()\n${calls}`
  const front = (paths) => `const root = getRoot()\n${paths.map((path) => `fetch(\`\${root}${path}\`)`).join('\n')}`
  lintCases(files, args, [
    ['js', wrapper("await api.get('/users'); await api.get('/tags'); await api.get('/nope')"), API_NOPE],
    ['js', wrapper("await api.get('users'); await api.put('tags'); await api.get('profiles', name)"), 'sends PUT'],
    ['js', front(['/users', '/tags', '/nope']), API_NOPE],
    ['js', front(['/users', '/tags', '/about', '/logo.png'])],
    // Another service, which has a few paths in common with this one.
    ['js', front(['/users', '/repos'])],
    ['js', front(['/users', '/tags', '/repos', '/orgs', '/gists'])],
    ['js', ['users', 'tags', 'nope'].map((path) => `fetch('http://localhost:3000/api/${path}')`).join('\n'), API_NOPE],
    ['ejs', '<a href="<%= site %>/about"><a href="<%= site %>/books"><a href="<%= site %>/nope">', NOPE],
  ])

  test('is counted on standard error', () => {
    const { stderr } = project({ ...files, 'a.js': front(['/repos']) }).run('lint', ...args)
    expect(stderr).toMatch(/^Not checked, as their base URL .*: 1 link\n1 file, 0 links checked/)
  })
})

describe('a table under a base', () => {
  lintCases({ 'routes.json': manifestOf(pages.with({ base: '/app' })) }, args, [
    ['jsx', '<><Link to="/about" /><Link to="/app/about" /><Link to="/nope" /></>', FINE, 'no route takes "/app/nope"'],
    ['js', "const v1 = axios.create({ baseURL: '/app' }); v1.get('/books'); v1.get('/nope')", '"/app/nope"'],
    // The table is mounted under the client's base, or a proxy strips it.
    ['js', "const v2 = axios.create({ baseURL: '/v2' }); v2.get('/books'); v2.get('/about')"],
  ])
})

describe('an app whose pages and API are two tables', () => {
  const { run } = project({
    'pages.json': manifestOf(pages),
    'api.json': manifestOf(api),
    'router.jsx': '<Routes><Route path="/about" /><Route path="/books"><Route path=":id" /></Route></Routes>',
    'good.jsx': "<Link to='/about' />; fetch('/api/tags'); location.assign('/books')",
    'bad.jsx': "<Link to='/nope' />; fetch('/api/nope')",
  })
  const errors = (...given) => run('lint', ...given).stdout.match(/(?<= error ).*/g)

  test('is linted once for each', () => {
    expect(errors('pages.json', '--ignore', '/api/*')).toEqual(['no route takes "/nope"'])
    expect(errors('api.json', 'good.jsx', 'bad.jsx', '--ignore', '!/api/*')).toEqual(['no route takes "/api/nope"'])
  })

  test('has no error for its pages if only the API is given, and says what was not checked', () => {
    const { stdout, stderr } = run('lint', 'api.json')
    expect(stdout.match(/(?<= error ).*/g)).toEqual(['no route takes "/api/nope"'])
    expect(stderr).toContain("Not checked, as the table does not have the client-side router's pages: 3 links")
  })
})

test('a page that shares its path with the API does not make the table that of the pages', () => {
  const { json } = project({
    'routes.json': manifestOf(defineRoutes().get('project', '/project')),
    'a.jsx':
      "const LOGIN = '/login'\n;<><Route path='/project' /><Route path={LOGIN} /><Link to='/login' /><Link to='/project' /><Link to='/project/1' /></>",
  })
  expect(json('lint', ...args)).toEqual([])
})

test.each([
  ['in the table', pages, ['/nope', '/gone']],
  ['elsewhere', api, ['/gone']],
])('pages that are files are %s, however few links work', (_, routes, dead) => {
  const { json } = project({
    'routes.json': manifestOf(routes),
    'src/routes/(site)/about/+page.svelte': `<script>goto('/nope')</script><a href="/gone">`,
    'src/routes/books/[id]/+page.svelte': '<a href="/books/{id}">',
  })
  const errors = json('lint', ...args).filter(({ level }) => level === 'error')
  expect(errors.map(({ message }) => message)).toEqual(dead.map((path) => `no route takes "${path}"`))
})

test('a plain Hono app has its dead links and wrong methods reported, and nothing else', () => {
  const { run } = project({
    'app.js': `import { Hono } from 'hono'
      const show = (c) => c.html('<a href="/books/1"><a href="/nope"><a href="/api/save">')
      const api = new Hono().get('/list', show).post('/save', show)
      api.get('/idle', show)
      api.on('PUT', ['/idle'], show)
      export default new Hono().use('/books/*', (c, next) => next()).get('/books/:id', show).route('/api', api)`,
  })
  const { stdout, stderr } = run('lint', 'app.js', '--unused')
  expect(stdout.match(/(?<= )(error|warning) .*/g)).toEqual([
    NOPE,
    expect.stringContaining('error <a> sends GET'),
    ...['GET /api/list', 'POST /api/save', 'GET /api/idle', 'PUT /api/idle'].map((route) =>
      expect.stringContaining(route),
    ),
  ])
  expect(stderr).toContain('3 links checked')
})
