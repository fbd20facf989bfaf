// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { expect, test } from 'vitest'
import { compile } from '../../../bench/types/compile.js'
import { fixIn } from '../../support/fix.js'
import { project } from '../../support/lint.js'

const TABLE = `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes({ types: { Code: { parse: (text: string) => text, format: String } } })
  .add({
    home: 'GET /',
    login: 'GET,POST /login',
    books: 'GET /books',
    book: 'GET /books/:id',
    newUser: 'GET /users/new',
    user: 'GET /users/:id[Int]',
    order: 'GET /orders/:id[Int]',
    post: 'GET /posts/:slug[Slug]',
    tab: 'GET /tabs/:tab[Enum[a,b]]',
    code: 'GET /codes/:code[Code]',
    file: 'GET /files/**',
    range: 'GET /range/:from-:to',
    year: 'GET /year/:year[Int]?',
    wiki: 'GET /wiki/:title',
    history: 'GET /wiki/:title/history',
    note: { route: 'GET /notes/:id[Str]', was: ['/memos/:id'] },
    site: 'GET /site/:slug',
    team: 'GET /site/team',
    dirs: 'GET /dirs/',
    dir: 'GET /dirs/:name',
    find: { route: 'GET /find', query: { q: 'Str?', page: 'Int=1', tag: 'Str[]' } },
    about: { route: { en: 'GET /about', fr: 'GET /a-propos' } },
    item: { route: 'GET /items/:id', was: ['/things/:id', '/shops/:shop/things/:id'] },
  })
  .subdomain('api', (group) => group.get('status', '/status'))
  .with({ base: 'https://example.com' })
export const { pathForRoute } = routes
`
const VALUES = `export declare const c: { redirect(to: string): void }
export declare const row: { id: string; slug: string; title: string; parentId?: string; dataId: any; tab: 'a' | 'b'; keyId: object }
export declare const n: number, text: string, digits: string, nextUrl: string
export declare const Typed: (props: { href: '/login' | '/books' }) => null
`
const HEAD = "import { html } from 'hono/html'\nimport { c, digits, n, nextUrl, row, Typed, text } from './values.js'\n"
const IMPORT = "import { pathForRoute } from './routes.js'\n"

/** `[URL as written, arguments of the call]` */
const calls = [
  ["'/'", "'home'"],
  ["'/books/4'", "'book', { id: 4 }"],
  ["'/books/007'", "'book', { id: '007' }"],
  ["'/books/a%20b'", "'book', { id: 'a b' }"],
  ['`/books/${row.id}`', "'book', { id: row.id }"],
  ["'/books/' + n", "'book', { id: n }"],
  ["'/books/' + (n + 1)", "'book', { id: n + 1 }"],
  ['`/books/${row.parentId}`', "'book', { id: String(row.parentId) }"],
  ['`/books/${row.dataId}`', "'book', { id: String(row.dataId) }"],
  ['`/books/${row.keyId}`', "'book', { id: String(row.keyId) }"],
  ['`/books/${encodeURIComponent(nextUrl)}`', "'book', { id: nextUrl }"],
  ['`/books/v${n}-${row.id}`', "'book', { id: `v${n}-${row.id}` }"],
  ['`/users/${n}`', "'user', { id: n }"],
  ['`/orders/${digits}`', "'order', { id: Number(digits) }"],
  ['`/posts/${row.slug}`', "'post', { slug: row.slug }"],
  ['`/tabs/${row.tab}`', "'tab', { tab: row.tab }"],
  ['`/files/a/${encodeURIComponent(row.id)}`', "'file', [['a', row.id]]"],
  ['`/year/${n}`', "'year', { year: n }"],
  ['`/dirs/${row.id}`', "'dir', { name: row.id }"],
  ['`/books?z=${n}&a=true&q=${encodeURIComponent(text)}`', "'books', {}, { z: n, a: true, q: text }"],
  ["'/find?page=2&tag=a&tag=b&q=x'", "'find', {}, { page: 2, tag: ['a', 'b'], q: 'x' }"],
  ['`/books#row-${n}`', "'books', {}, {}, { hash: `row-${n}` }"],
  ['`/wiki/${encodeURIComponent(row.title)}`', "'wiki', { title: row.title }"],
  ['`/books?page=${Number(digits) + 1}`', "'books', {}, { page: String(Number(digits) + 1) }"],
  ['`/books?page=${Number(digits) || 1}`', "'books', {}, { page: Number(digits) || 1 }"],
  ["'/memos/4'", "'note', { id: '4' }"],
  ['`/memos/${n}`', "'note', { id: String(n) }"],
  ["'/a-propos'", "'about', { locale: 'fr' }"],
  ['`/things/${n}?a=1#b`', "'item', { id: n }, { a: 1 }, { hash: 'b' }"],
  ["'/shops/x/things/4'", "'item', { id: 4 }"],
]

/** `[code, the same fixed]` */
const rewrites = [
  ...calls.map(([url, args]) => [`c.redirect(${url})`, `c.redirect(pathForRoute(${args}))`]),
  ['const id = n; c.redirect(`/books/${id}`)', "const id = n; c.redirect(pathForRoute('book', { id }))"],
  ['`<a href="/books?a=1&b=${n}">`', '`<a href="${pathForRoute(\'books\', {}, { a: 1, b: n })}">`'],
  [
    '<a onclick={`location.href = "/books/${n}"`} />',
    '<a onclick={`location.href = "${pathForRoute(\'book\', { id: n })}"`} />',
  ],
  ['<a href="/books" /> as unknown as string', "<a href={pathForRoute('books')} /> as unknown as string"],
  ["c.redirect(n ? '/' : '/')", "c.redirect(n ? pathForRoute('home') : pathForRoute('home'))"],
  ['<a href="/books?a=1&amp;b=2" />', "<a href={pathForRoute('books', {}, { a: 1, b: 2 })} />"],
  ["<a href={n ? '/books' : '/'} />", "<a href={n ? pathForRoute('books') : pathForRoute('home')} />"],
  ['html`<a href="/books/${n}">`', 'html`<a href="${pathForRoute(\'book\', { id: n })}">`'],
  ['html`<a href="/books?a=1&amp;b=2">`', 'html`<a href="${pathForRoute(\'books\', {}, { a: 1, b: 2 })}">`'],
  ["html`<script>fetch('/books/${n}')</script>`", "html`<script>fetch('${pathForRoute('book', { id: n })}')</script>`"],
  [
    'const page = { html: String }; page.html(\'<a href="/">a</a><a href="/books">b</a>\')',
    'const page = { html: String }; page.html(`<a href="${pathForRoute(\'home\')}">a</a><a href="${pathForRoute(\'books\')}">b</a>`)',
  ],
  [
    "const LOGIN = '/login'; c.redirect(LOGIN); <a href={LOGIN} />",
    "const LOGIN = pathForRoute('login'); c.redirect(LOGIN); <a href={LOGIN} />",
  ],
  [
    "[{ href: '/books' }, { href: '/' }].map((item) => <a href={item.href} />)",
    "[{ href: pathForRoute('books') }, { href: pathForRoute('home') }].map((item) => <a href={item.href} />)",
  ],
]

/** `[code, a part of the reason that it stays]` */
const uncertain = [
  ...[
    ['`/files/${text}`', 'text is not escaped'],
    ['`/books/${nextUrl}`', 'nextUrl is not escaped'],
    ['`/books/${encodeURI(text)}`', 'is not escaped'],
    ['`/books?q=${text}`', 'text is not escaped'],
    ['`/books/${n}${text}`', 'written elsewhere|several parts'],
    ["`/books/${row.parentId ?? ''}`", 'may be empty'],
    ['`/wiki/${row.title}`', 'row.title is not escaped'],
    ['`/books/${text}`', 'text is not escaped'],
    ['`/dirs/${text}`', 'text may be empty'],
    ['`/year/${digits}`', 'digits may be empty'],
    ['`/users/${digits}`', 'may lead to another route'],
    ['`/orders/${row.parentId}`', 'may not be a valid Int'],
    ['`/tabs/${encodeURIComponent(text)}`', 'not known to be a valid Enum'],
    ['`/range/1-${encodeURIComponent(text)}`', 'parts it from another value'],
    ["'/site/team'", 'may be meant for team'],
    ["'/codes/x'", 'Code is a custom type'],
    ["'/orders/007'", 'would be written /orders/7'],
    ["'/year/'", 'would be written /year$'],
    ["'/books?q=a+b'", 'would be written /books\\?q=a%20b'],
    ["'/books?a=1&b=2&a=3'", 'would be written'],
    ["'/books?all'", 'would be written /books\\?all='],
    ["'/books?__proto__=1'", '__proto__'],
    ["'/find?page=1'", 'would be written /find$'],
    ['`/find?page=${n}`', 'leaves page out'],
    ["'/find?utm=1'", 'does not declare the query key utm'],
    ["'/status'", 'subdomain'],
    ['`/shops/${n}/things/4`', 'has dropped'],
    ["'/books/' + /* why */ n", 'comment'],
    ["'/login' as const", 'literal type'],
  ].map(([url, reason]) => [`c.redirect(${url})`, reason]),
  ['const v = encodeURIComponent(text); c.redirect(`/books/${v}`)', 'v is not escaped'],
  ['html`<a href="/dirs/${row.dataId}">`', 'may write nothing'],
  ['const String = 1; c.redirect(`/books/${row.dataId}`)', 'String of its own'],
  ['`<script>fetch(\\`/books/\\${id}\\`)</script>`', 'browser'],
  [`'<a href="/books/' + n + '">'`, 'only a part of an expression'],
  ["const to = '/login'; <Typed href={to} />", 'takes only literals'],
  ['<Typed href="/login" />', 'takes only literals'],
  ['html`<a href="/books?a=1&b=2">`', 'would write its & as &amp;'],
  ['html`<a href="/books/${row.parentId}">`', 'may write nothing'],
  ["html`<script>fetch('/books?a=1&b=2')</script>`", 'would write its & as &amp;'],
  ["html`<script>fetch('/books/' + id)</script>`", 'the browser computes it'],
  ["html`<script>fetch('/books/' + id + '?a=1')</script>`", 'the browser computes it'],
  ["const go = () => fetch('/books'); html`<script>(${go.toString()})()</script>`", 'sent to the browser as text'],
  ["const LOGIN = '/login'; c.redirect(LOGIN); text === LOGIN", 'LOGIN is not only used as a link'],
  ["const LOGIN = '/login'; c.redirect(LOGIN); row.dataId.get(LOGIN, () => 1)", 'LOGIN is not only used as a link'],
  ["export const LOGIN = '/login'; c.redirect(LOGIN)", 'LOGIN is not only used as a link'],
  ['const to = (id: string) => `/books/${id}`; c.redirect(to(text))', 'comes from other code'],
]

const EJS = '<a href="<%= pathForRoute(\'home\') %>">\n'
const ETA = '<a href="<%= it.pathForRoute("home") %>">\n'
const NJK = '<a href="{{ pathForRoute(\'home\') }}">\n'

/** `[extension, text, the same fixed or a part of the reason that it stays]` */
const templates = [
  [
    'ejs',
    `${EJS}<a href="/books/<%= book.id %>">`,
    `${EJS}<a href="<%= pathForRoute('book', { id: String(book.id) }) %>">`,
  ],
  [
    'eta',
    `${ETA}<a href="/orders/<%= it.id %>">`,
    `${ETA}<a href="<%= it.pathForRoute("order", { id: Number(it.id) }) %>">`,
  ],
  [
    'njk',
    `${NJK}<a href="/books/{{ id | urlencode }}">`,
    `${NJK}<a href="{{ pathForRoute('book', { id: '' + id }) }}">`,
  ],
  ['ejs', '<a href="/books">', /does not call pathForRoute yet/],
  ['ejs', `<% if (a) { %>${EJS}<% } %><a href="/books">`, /does not call pathForRoute yet/],
  ['njk', `${NJK}{% macro m() %}<a href="/books">{% endmacro %}`, /may not be in scope/],
  ['eta', `${ETA}<% it.all.forEach((it) => { %><a href="/books"><% }) %>`, /may not be in scope/],
  ['ejs', `${EJS}<a href="/find">`, /defaults may add q/],
  ['ejs', `${EJS}<script>fetch('/books')</script>`, /not the value of an attribute/],
  ['html', '<a href="/books">', /does not call pathForRoute yet/],
  ['hbs', '<a href="/books">', /only scripts and EJS/],
] as const

const scriptOf = (code, imported = '') => `${HEAD}${imported}\n;${code}\n`
const files = {
  ...Object.fromEntries(rewrites.map(([code], index) => [`fixed${index}.tsx`, scriptOf(code)])),
  ...Object.fromEntries(uncertain.map(([code], index) => [`left${index}.tsx`, scriptOf(code)])),
  ...Object.fromEntries(templates.map(([extension, text], index) => [`page${index}.${extension}`, text])),
}
const compilerOptions = {
  strict: true,
  noEmit: true,
  module: 'nodenext',
  jsx: 'react-jsx',
  jsxImportSource: 'hono/jsx',
  skipLibCheck: true,
  types: [],
}
const { folder, read } = project({
  ...files,
  'routes.ts': TABLE,
  'values.ts': VALUES,
  'tsconfig.json': JSON.stringify({ compilerOptions }),
})
const { reasonsIn, cautions } = await fixIn(folder)

test.for(rewrites)('%s becomes %s', (each) => {
  const file = `fixed${rewrites.indexOf(each)}.tsx`
  expect(reasonsIn(file)).toEqual([])
  expect(read(file)).toBe(scriptOf(each[1], IMPORT))
})

test.for(uncertain)('%s stays: %s', (each) => {
  const file = `left${uncertain.indexOf(each)}.tsx`
  expect(read(file)).toBe(files[file])
  expect(reasonsIn(file)).toEqual([expect.stringMatching(each[1])])
})

test.for(templates)('%s: %s', (each) => {
  const [extension, text, expected] = each
  const file = `page${templates.indexOf(each)}.${extension}`
  expect(read(file)).toBe(typeof expected === 'string' ? expected : text)
  expect(reasonsIn(file)).toEqual(typeof expected === 'string' ? [] : [expect.stringMatching(expected)])
})

test('the user is told of each value whose type leaves its text open', () => {
  const told = (url) => {
    const file = `fixed${calls.findIndex(([written]) => written === url)}.tsx: `
    return cautions.find((line) => line.includes(file))?.split(file)[1]
  }
  expect(cautions[0]).toMatch(/^Check the values below/)
  expect(['`/books/v${n}-${row.id}`', '`/users/${n}`', '`/tabs/${row.tab}`'].map(told)).toEqual([
    'row.id',
    undefined,
    undefined,
  ])
})

test('the result compiles', () => {
  expect(compile(folder)).toEqual({ ok: true, output: '' })
})

test('a second run changes nothing', async () => {
  expect(await fixIn(folder)).toMatchObject({ links: 0, files: 0 })
})
