// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { defineRoutes } from 'uri-for-route'
import { describe } from 'vitest'
import { moduleOf } from '../../support/cli.js'
import { lintCases } from '../../support/lint.js'

const manifestOf = (routes) => JSON.stringify(routes.toManifest())

const files = {
  'routes.json': manifestOf(
    defineRoutes()
      .add({
        home: 'GET /',
        user: 'GET /user/:id[Int]',
        'user.save': 'PUT /user/:id[Int]',
        'user.ban': 'POST /user/:id[Int]/ban',
        'note.new': 'GET /notes/new',
        note: 'GET /notes/:slug',
        logout: 'POST /logout',
        provider: 'GET /auth/:provider',
        login: 'POST /auth/login',
        card: 'GET /card/:id[Int].:format',
        docs: 'GET /docs/**',
        stats: 'GET /api/v1/stats',
        search: { route: 'GET /search', query: { q: 'Str?', page: 'Int?' } },
      })
      .get('legacy', /^\/old\/\d+$/),
  ),
  'public/app.css': '',
  'public/img/a b.png': '',
}
const args = ['routes.json', '--public', 'public', '--ignore', '/static/*']

const NOPE = 'error no route takes "/nope"'
const USER = "use pathForRoute('user', { id: Number(id) })"
const USER_IN_BRACES = "use pathForRoute('user', { id: +id })"

describe('where a path stands', () => {
  lintCases(files, args, [
    ['html', '<A HREF=/nope>', NOPE],
    ['htm', '<form action="/nope"><button formaction="/nope">', NOPE, NOPE],
    ['html', '<p hx-get="/nope"><p data-hx-delete=\'/nope\'>', NOPE, NOPE],
    ['html', '<script>fetch("/nope")</script><script type="text/plain">fetch("/nope")</script>', NOPE],
    [
      'js',
      "fetch('/nope'); window.fetch('/nope'); c.redirect('/nope'); res.redirect(301, '/nope')",
      NOPE,
      NOPE,
      NOPE,
      NOPE,
    ],
    ['jsx', "<><a href='/nope' /><Link href={ok ? '/nope' : url} /></>", NOPE, NOPE],
    ['ts', 'html`<a href="/user/${id}">${all.map(() => html`<a href="/nope">`)}`', USER, NOPE],
    ['js', 'c.html(\'<a href="/nope">\')', NOPE],
    ['ejs', '<a href="/user/<%= id %>">', USER],
    ['eta', '<a href="<%= `/user/${id}` %>">', USER],
    ['njk', '<a href="/user/{{ id }}"><a href="{{- \'/user/\' ~ id }}">', USER_IN_BRACES, USER_IN_BRACES],
    ['njk', '<a {% if a %}href="/nope"{% endif %}>', NOPE],
    ['js', "fetch('/user/' + encodeURIComponent(id))", USER],
    ['vue', '<template><a :href="x">{{ a <b }}</a><a href="/nope"></template>', NOPE],
    [
      'svelte',
      '{#if a < b}<a on:click={() => a > "}"} href="/nope">{/if}<a href="/user/{id}"><a href={url}>',
      NOPE,
      USER,
    ],
    [
      'astro',
      '---\nconst example = \'<a href="/x">\'\n---\n{all.map((x) => <a href="/nope" />)}{/* <a href="/x"> */}',
      NOPE,
    ],
  ])
})

describe('what is no path, or not certain', () => {
  lintCases(files, args, [
    [
      'html',
      '<a href="//cdn.test/x"><a href="https://a.test/x"><a href="x"><a href="#x"><a href="mailto:a"><a href="">',
    ],
    ['html', '<!-- <a href="/nope"> --><textarea><a href="/nope"></textarea>&lt;a href="/nope"&gt;<p title="/nope">'],
    ['html', '<base href="https://cdn.test/"><a href="/nope">'],
    ['html', '<a href="/x/<?= $id ?>"><a href="/x/${id}"><a href="/%BASE%/x">'],
    ['ejs', '<a href="<%= base %>/nope"><a href="/<% if (a) { %>user/1<% } else { %>search<% } %>">'],
    ['js', "const a = '/nope'; log('<a href=\"/nope\">'); cache.fetch('/nope'); fetch(b); // fetch('/nope')"],
    ['js', "import fetch from './with-base.js'\nfetch('/nope')"],
    // A library that probes the browser writes links that nobody follows.
    ['js', '/*! A library */ probe.innerHTML = "<a href=\'/nope\'>x</a>"'],
    // Tags that are not Nunjucks's hide nothing, as long as no link is in them.
    ['html', '{% if !a || b %}<a href="/nope">{% endif %}', NOPE],
    ['html', '{{#each all}}<a href="/user/{{id}}">{{/each}}', USER_IN_BRACES],
    ['html', '<link href="/app.css"><a href="/img/a%20b.png?v=1"><a href="/static/a/b.js"><a href="/old/4">'],
    ['ejs', '<a href="/img/<%= name %>.png"><a href="/static/<%= name %>">'],
    ['html', '<link href="/ap.css">', 'no route takes "/ap.css"'],
  ])
})

describe('holes', () => {
  lintCases(files, args, [
    ['js', 'fetch(`/user/${id}/nope`)', 'error no route takes "/user/${id}/nope"'],
    ['js', 'fetch(`/usr/${id}`); fetch(`/user/me/${tab}`); fetch(`/user/x${id}`)', 'error', 'error', 'error'],
    ['js', 'fetch(`/api/${version}/stats`); fetch(`/api/${rest}`); fetch(`/${path}`); fetch(`/old/${id}`)'],
    ['js', 'fetch(`/card/${id}.json`)', "pathForRoute('card', { id: Number(id), format: 'json' })"],
    ['js', 'fetch(`/docs/a/${page}`)', "pathForRoute('docs', [['a', …]])"],
    ['js', 'fetch(`/notes/n-${id}`)', "pathForRoute('note', { slug: 'n-' + id })"],
    // A hole that writes the query is no part of the last value.
    ['js', 'fetch(`/notes/new${query}`)', "pathForRoute('note.new', {}, …)"],
    [
      'ejs',
      "<a href=\"/notes/<%= slug %><%= all ? '?all=1' : '' %>\">",
      "pathForRoute('note', { slug: String(slug) }, …)",
    ],
    ['js', "fetch(`/search?q=${q}${more ? '&page=2' : ''}`)", "pathForRoute('search', {}, …)"],
    // A tag inside a string of a script is one hole.
    [
      'ejs',
      "<script>fetch('/user/<%= user.id %>')</script>",
      '"/user/${…}" is written by hand; use pathForRoute(\'user\', { id: … })',
    ],
  ])
})

describe('the call that replaces a path', () => {
  lintCases(files, args, [
    ['html', '<a href="/">', 'warning "/" is written by hand; use pathForRoute(\'home\')'],
    ['html', '<a href=" /a/../user/07 ">', "pathForRoute('user', { id: 7 })"],
    ['html', '<a href="/search?q=a+b&amp;page=2#top">', "('search', {}, { q: 'a b', page: 2 }, { hash: 'top' })"],
    ['html', '<a href="/search?sort=up">', "and declare sort in the route's query"],
    ['html', '<a href="/user/4/">', 'error no route takes "/user/4/"; user (/user/:id[Int]) has no trailing slash'],
    ['html', '<a href="/user/four">', 'error no route takes'],
  ])
})

describe('methods', () => {
  const SAVE = "('user.save', { id: 1 })"
  const post = (inside) => `<form method="post" action="/user/1">${inside}</form>`
  lintCases(files, args, [
    ['html', '<a href="/logout">', 'error <a> sends GET, but logout (/logout) accepts POST'],
    ['eta', '<a href="<%= it.pathForRoute(\'logout\') %>">', 'error <a> sends GET, but logout'],
    ['njk', '<a href="{{ uriForRoute(\'logout\') | safe }}">', 'error <a> sends GET, but logout'],
    ['tsx', "<form action={pathForRoute('logout')} />", 'error <form> sends GET, but logout'],
    ['jsx', "<form method='post' action={pathForRoute('home')} />", 'error <form> sends POST, but home'],
    ['html', post(''), 'sends POST, but user (/user/:id[Int]) accepts GET, and user.save (/user/:id[Int]) accepts PUT'],
    ['html', '<form method="delete" action="/logout">', 'sends GET'],
    ['html', '<p hx-put="/logout">', 'error hx-put sends PUT'],
    [
      'js',
      "fetch('/logout'); fetch('/logout', { method: 'post' }); fetch('/logout', init)",
      'sends GET',
      'warning',
      'warning',
    ],
    ['html', '<form method="post" action="/user/1?_method=PUT">', `use formFor${SAVE}`],
    ['html', post('<input type="hidden" name="_method" value="put">'), SAVE],
    ['html', post('<input name="_method" value="DELETE">'), 'sends DELETE'],
    ['html', `${post('')}<input name="_method" value="PUT">`, 'sends POST'],
    ['jsx', "<form method='post' action={pathForRoute('user.save', 1, { _method: 'PUT' })} />"],
    ['ejs', post('<input name="_method" value="<%= verb %>">')],
    ['ejs', post("<%- include('fields') %>")],
    ['ejs', post('<p><%= title %></p>'), 'sends POST'],
    ['jsx', "<form method='post' action={pathForRoute('user.save', 1)}><Fields /></form>"],
    [
      'jsx',
      "<><form {...rest} action={pathForRoute('logout')} /><form method={m} action={pathForRoute('logout')} /></>",
    ],
    ['jsx', "<><form onSubmit={send} action={pathForRoute('logout')} /><Link href={pathForRoute('logout')} /></>"],
    ['html', '<form action="/logout"><button formmethod="post">', "pathForRoute('logout')"],
    ['html', '<form method="post"><button formaction="/search">', 'sends POST, but search'],
    [
      'html',
      '<a href="/logout" data-method="post"><a href="/logout" hx-post="/logout">',
      'warning',
      'warning',
      'warning',
    ],
    ['njk', '<form {% if a %}method="post"{% endif %} action="/logout">', 'warning'],
    ['vue', '<template><form :method="m" action="/logout"></form></template>', 'warning'],
    ['ejs', '<form method="post" action="/auth/<%= step %>">'],
  ])
})

describe('a base', () => {
  lintCases(
    {
      'routes.json': manifestOf(
        defineRoutes().get('home', '/').get('about', '/about').with({ base: 'https://a.test/app' }),
      ),
    },
    ['routes.json'],
    [
      ['html', '<a href="/app/about"><a href="/app">', "pathForRoute('about')", "pathForRoute('home')"],
      ['html', '<a href="/about">', 'error no route takes "/about"; it lacks the base, /app'],
      ['ejs', '<a href="/<%= mount %>/about">'],
    ],
  )
})

describe("a hash router's base", () => {
  lintCases(
    { 'routes.json': manifestOf(defineRoutes().get('about', '/about').with({ base: '/#' })) },
    ['routes.json'],
    [
      ['html', '<a href="/#/about"><a href="#/nope">', "pathForRoute('about')", 'no route takes "#/nope"'],
      ['html', '<a href="/api/on-the-server"><a href="#top">'],
    ],
  )
})

describe('subdomains, translations and moved URLs', () => {
  const table = moduleOf(`
    .subdomain(':tenant', (t) => t.get('dashboard', '/').get('bills', '/bills'), { name: 'app.' })
    .get('home', '/')
    .get('about', { en: '/about', fr: '/fr/a-propos' })
    .get('post', { en: '/post/:id[Int]', fr: '/billet/:id[Int]' }, { was: ['/p/:id[Int]/:slug'] })
    .get('user', '/people/:id[Int]', { was: ['/user/:id[Int]'] })
    .post('join', '/join', { was: ['/signup'] })
    .with({ base: 'https://example.com' })`)
  const own = (call) => `import { routes } from './routes.js'\nroutes.${call}`
  lintCases(
    { 'routes.ts': table },
    ['routes.ts'],
    [
      [
        'js',
        "pathForRoute('about', 'fr'); pathForRoute('post', { locale, id }); pathForRoute('app.bills', { tenant })",
      ],
      ['js', "pathForRoute('about')", 'the parameter locale is missing'],
      ['js', own("pathForRoute('post', { id })"), 'the parameter locale is missing'],
      ['js', "pathForRoute('post', { id, locale: 'de' })", 'the parameter locale cannot be "de"; give Enum[en,fr]'],
      ['js', "pathForRoute('user', { id, locale: 'en' })", 'there is no parameter "locale"'],
      ['js', own("uriForRoute('app.bills')"), 'the parameter tenant is missing'],
      ['js', "uriForRoute('app.bills', { tenant: 'evil.test/' })", 'the parameter tenant cannot be'],
      ['html', '<a href="/fr/a-propos">', "is written by hand; use pathForRoute('about', { locale: 'fr' })"],
      ['ejs', '<a href="/billet/<%= id %>">', "pathForRoute('post', { locale: 'fr', id: Number(id) })"],
      ['html', '<a href="/fr/about">', 'error no route takes'],
      [
        'html',
        '<a href="/user/4?tab=a">',
        "warning \"/user/4\" has moved; use pathForRoute('user', { id: 4 }, { tab: 'a' })",
      ],
      [
        'ejs',
        '<a href="/p/<%= id %>/<%= slug %>#<%= part %>">',
        "('post', { locale: 'en', id: Number(id) }, {}, { hash: … })",
      ],
      ['html', '<a href="/signup">', 'error <a> sends GET, but join'],
      ['html', '<a href="/bills">', "use pathForRoute('app.bills', { tenant: … })"],
      ['html', '<a href="/">', "use pathForRoute('app.dashboard', { tenant: … }) or pathForRoute('home')"],
    ],
  )
})

describe('a table with nested routes and a required query', () => {
  const routes = defineRoutes().add({
    book: 'GET /books/:id',
    'review.drop': 'DELETE /books/:id/reviews/:review',
    logout: 'POST /logout',
    find: { route: 'GET /find', query: { q: 'Str', page: 'Int?', tag: 'Str[]' } },
  })
  lintCases(
    { 'routes.json': manifestOf(routes) },
    ['routes.json'],
    [
      ['ejs', '<a href="/books/<%= id %>/edti">', 'error no route takes "/books/${id}/edti"'],
      ['html', '<a href="/find?q=a&page=two">', 'error find (/find): the query key "page" cannot be "two"'],
      ['html', '<a href="/find">', 'error find (/find): the query key "q" is missing'],
      ['ejs', '<a href="/find?q=a&page=<%= n %>">', "{ q: 'a', page: … }"],
      ['html', '<a href="/find?q=a&page=&tag[]=x">', "{ q: 'a', tag: 'x' }"],
      ['html', '<form action="/find"></form><input hx-get="/find">', "use formFor('find')", "('find', {}, { q: … })"],
      ['svelte', "<a href={pathForRoute('bok')}><a href={pathForRoute('logout')}>", 'no route is named', 'sends GET'],
      ['vue', `<template><a :href="pathForRoute('bok')"><!-- <a :href="pathForRoute('no')"> --></template>`, '"bok"'],
      ['js', "location.href = '/nope'; item.href = '/nope'; item.path = '/nope'", NOPE, NOPE],
      ['js', "c.redirect('/logout'); c.redirect('/logout', 307)", 'error redirect sends GET', 'warning'],
      [
        'js',
        "const go = (c, route) => route.redirect('logout') ?? route.redirect('logout', {}, {}, options)",
        'sends GET',
      ],
      ['njk', "{{ pathForRoute('book', idd=4) }}", 'there is no parameter "idd"'],
      ['ejs', '<% /* %><a href="/x"><%= a %><% */ %><a href="/nope">', NOPE],
      [
        'html',
        '<form id="f" method="post" action="/books/1/reviews/2"></form><input form="f" name="_method" value="DELETE">',
        'warning',
      ],
    ],
  )
})
