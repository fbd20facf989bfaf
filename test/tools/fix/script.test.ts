// The places in a script where a call can stand, and what the source shows of a value.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { defineRoutes } from 'uri-for-route'
import { describe } from 'vitest'
import { fixCases } from '../../support/fix.js'

const routes = defineRoutes().add({
  login: { route: 'GET /login', was: ['/a/sign-in'] },
  book: 'GET /books/:id',
  order: 'GET /orders/:id[Int]',
  seat: 'GET /seats/:id[PositiveInt]',
  find: { route: 'GET /find', query: { q: 'Str' } },
  page: 'GET /:page',
})
const HEAD = "import 'hono'\nimport { html } from 'hono/html'\n"
const FIXED = "pathForRoute('login')"
const inScript = (rows) => rows.map(([code, expected, more]) => [code, { 'page.tsx': HEAD + code, ...more }, expected])

describe('a function that is sent as text', async () => {
  const SENT = /sent to the browser as text/
  const GO = 'const go = (form) => { form.innerHTML = \'<a href="/login">\' }'
  const INLINE = 'const inline = (fn) => `(${fn})()`'
  const EXPORTED = `export ${GO}`
  await fixCases(
    routes,
    inScript([
      ...[
        "'(' + go + ')'",
        'String(go)',
        'page.evaluate(go)',
        'let s = ""; s += go',
        '<script>{go}</script>',
        'Function.prototype.toString.call(go)',
        `${INLINE}; inline(go)`,
        `${INLINE}; const wrap = (a, b) => inline(b as any); wrap(1, ok ? go : null)`,
        'function inline(...all) { return all.join(";") }; inline(a, go)',
        'const inline = ({ run }) => run.toString(); inline({ run: go })',
        'const inline = (fn = go) => `${fn}`',
        '[go].map(String)',
        "[go].filter(Boolean).join(';')",
        "[].concat(go).join(';')",
        "Object.values({ go }).join(';')",
        'Object.entries(Object.freeze({ go })).map(([key, fn]) => `${key}=${fn}`)',
        "'('.concat(go, ')()')",
        "page.replace('GO', () => go)",
        'JSON.stringify({ go }, (key, value) => `${value}`)',
        'btoa(go)',
        "(0, go) + ''",
        'let fn; String(fn = go)',
        'class All { static run = go }; String(All.run)',
        'for (const fn of [...[go]]) String(fn)',
        'const [fn] = [go]; String(fn)',
        'const all = { ...{ go } }; String(all[name])',
        'const all = {}; all.go = go; String(all.go)',
        'let fn; fn = go; String(fn)',
        'const get = () => go; String(get())',
        'function get() { return go }; String(get())',
        'const Script = (props) => `${props.fn}`; <Script fn={go} />',
      ].map((code) => [`${GO}; ${code}`, SENT]),
      ["function go() { location.href = '/login' }; String(go)", SENT],
      ["const all = { go() { location.href = '/login' } }; String(all.go)", SENT],
      ["class Menu { go() { location.href = '/login' } }; String(Menu)", SENT],
      [`import { inline } from './a'\n${GO}; inline(go)`, SENT, { 'a.ts': `export ${INLINE}` }],
      [EXPORTED, SENT, { 'a.ts': "import { go as run } from './page'\nString(run)" }],
      [EXPORTED, SENT, { 'a.ts': "import * as all from './b'\nString(all.go)", 'b.ts': "export * from './page'" }],
      [
        EXPORTED,
        SENT,
        { 'a.ts': "import { run } from './b'\nString(run)", 'b.ts': "export { go as run } from './page'" },
      ],
      [
        EXPORTED,
        SENT,
        { 'a.ts': "import { all } from './b'\nString(all.go)", 'b.ts': "export * as all from './page'" },
      ],
      [`${GO}; export { go as run }`, SENT, { 'a.ts': "const { run } = await import('./page')\nString(run)" }],
      [`${GO}; export default go`, SENT, { 'a.ts': "import run from './page'\nString(run)" }],
      [`${GO}; exports.run = go`, SENT, { 'a.ts': "String(require('./page').run)" }],
      [`${GO}; module.exports = { go }`, SENT, { 'a.ts': "String(require('./page').go)" }],
      ["import { inline } from 'a'\ninline(() => { location.href = '/login' })", /may be sent to the browser/],
      ["class Menu { static go() { location.href = '/login' } }; String(Menu.go)", SENT],
      ...[
        ['`<p></p><script>${inline(go)}</script>`', SENT],
        ['const code = minify(inline(go)); <script dangerouslySetInnerHTML={{ __html: code }} />', SENT],
        ['<script>{inline(go)}</script>', SENT],
        ['`<script></script>${inline(go)}`; <p>{inline(go)}</p>; String(inline(go))', FIXED],
        ['`<script>${inline(items, go)}${items.map(go)}</script>`', FIXED],
        ["page.replace('GO', go); JSON.stringify({ go }); Object.keys([go]).join()", FIXED],
      ].map(([code, expected]) => [`import { inline } from 'a'\n${GO}; ${code}`, expected]),
      ["new Island(() => fetch('/login'))", /may be sent to the browser/],
      ["import 'react-dom/client'\nuseEffect(() => fetch('/login'))", FIXED],
      ["import { api } from 'a'\nuseEffect(() => api(fetch('/login')))", FIXED],
      ["app.get('/', (c) => c.redirect('/login'))", FIXED],
      ["const Menu = () => <a href='/login' />; <Menu />; `${Menu.name}`", FIXED],
      [`${GO}; const call = (fn) => \`\${fn()}\`; call(go)`, FIXED],
      [
        `${GO}; const all = { go, title: '' }; String(all.title); const { title } = all; \`\${title}\`; go === 1`,
        FIXED,
      ],
      [`${GO}; <a onclick={go} />; { const go = 1; String(go) }`, FIXED],
      ["undeclared = () => fetch('/login')", /may be sent to the browser/],
      [EXPORTED, FIXED, { 'a.ts': "import { go, other } from './page'\ngo(); String(other)" }],
    ]),
  )
})

describe('a place for a call', async () => {
  const LINK = '\'<a href="/login">\''
  await fixCases(
    routes,
    inScript([
      [`const pages = { ${LINK}: 1 }`, /key of a property/],
      [`class A { ${LINK}() {} }`, /key of a property/],
      [`const pages = { [${LINK}]: 1 }`, FIXED],
      [`enum Html { Login = ${LINK} }`, /literal type/],
      [`f()\n${LINK}.at(0)`, /cannot become a template string/],
      ['f(\'<a href="/login">`\')', /cannot become a template string/],
      ['<p title=\'<a href="/login">\' />', /cannot become a template string/],
      [`export default ${LINK}`, FIXED],
      ["const to = () => {return'/login'}; c.redirect(to())", /comes from other code/],
      ["c.redirect(await'/login')", `await ${FIXED}`],
      ["c.redirect('/books/a.png')", "id: 'a.png'"],
      ['html`<a href="/books/a\\-b">`', /backslash/],
      ['html`<a href="/login">${title}</a>`', `${FIXED}}">\${title}`],
      ['import \'<a href="/login">\'', /names a module/],
      ["const to = '/a/sign-in'; c.redirect(to)", FIXED],
      ['c.redirect(`/login?${query}#${part}`)', /keys of its query are computed/],
      ['let id = a; id = b ?? id; c.redirect(`/books/${id}`)', 'String(id)'],
      ["c.redirect('/logo.png')", /may be a file/],
      ['<form action="/find" />', /requires the query key q/],
      ['c.redirect(`/books/${encodeURIComponent(c.redirect("/login"))}`)', /a part of another link/],
      ["const to = { href: '/login' } as const; c.redirect(to.href)", /literal type/],
      ["enum To { Login = '/login' }; c.redirect(To.Login)", /literal type/],
      [
        "const item = { href: '/login' }; app.get(item.href, show); <a href={item.href} />",
        /used as a route's pattern/,
      ],
      ["const item = { href: '/a/sign-in' }; <a href={item.href} />", /rely on the old path/],
      ["const paths = { login: '/login' }; c.redirect(paths.login)", /shared constant/],
      ["const to = '/login'; c.redirect(to); <Route path={to} />", /not only used as a link/],
      ["const to = '/login'; c.redirect(to); `${to}/a`", /not only used as a link/],
      ["const to = '/login'; c.redirect(ok ? to : away); html`<a href='${to}'>`; { const to = 1; to + 1 }", FIXED],
      ["import { to } from './a'\nc.redirect(to)", /another file/, { 'a.ts': "export const to = '/login'" }],
      ['c.redirect(`/books/${id /* why */}`)', /holds a comment/],
      ['html`<a href="/books/${encodeURIComponent(/* why */ id)}">`', /holds a comment/],
      ['c.redirect(`/books/${(a, id)}`)', /not one value/],
      ['String.raw`<a href="/login">`', /String.raw may change/],
      ['{ const html = lit; html`<a href="/login">` }', FIXED],
      ['{ const html = lit; html`<a href="/login?a=1&b=2">` }', /html may change/],
      ['f(`<a href="/login?a=1&amp;b=2">`)', /& in the place of &amp;/],
      ['html`<a href="/books/it\'s">`', /would escape a character/],
      ['{ const Number = 1; c.redirect(`/orders/${id}`) }', /Number of its own/],
      ['{ const Number = 1 }; c.redirect(`/orders/${id}`)', 'Number(id)'],
      ['const encodeURIComponent = f; c.redirect(`/books/${encodeURIComponent(name)}`)', /is not escaped/],
    ]),
  )
})

describe('a value', async () => {
  const NOT_ESCAPED = /is not escaped/
  const NOT_VALID = /may not be a valid/
  const to = (path) => (code, value, expected) => [`${code}; c.redirect(\`/${path}/\${${value}}\`)`, expected]
  const [book, order, seat] = [to('books'), to('orders'), to('seats')]
  await fixCases(
    routes,
    inScript([
      book('', "c.req.param('id')", "{ id: String(c.req.param('id')) }"),
      book('', 'String(a ? b.id : id)', '{ id: String(a ? b.id : id) }'),
      book('', 'a ? name : id', NOT_ESCAPED),
      book('', 'a?.id', 'String(a?.id)'),
      book('let id: string', 'id', '{ id }'),
      book('const id = 2 * a', 'id', '{ id }'),
      book('const id = total / size * 2', 'id', 'String(id)'),
      book('const id = 2 * Math.max(+a, 1)', 'id', 'String(id)'),
      book("const id = make(); function make() { return all.join('') }", 'id', 'String(id)'),
      ...[
        'const id = nextUrl',
        'const id = a.nextUrl',
        "const id = c.req.query('path')",
        'const id = pathOf(a) && toUrl(a)',
        'const id = encodeURI(a).trim()',
        "const id = all.join('/')",
        'const id = String(`${a}:${b}`)',
        'const id = `v${encodedKey}`',
        "const id = a + '?' + b",
        "let id = a; if (b) id = c + '/'",
        "let id = a; id += '/'",
        'let id = escape(a); id = b',
        'const { id = new URL(a) } = b',
        'const row = { id: btoa(a) }; const { id } = row',
      ].map((code) => book(code, 'id', NOT_ESCAPED)),
      book("const { id = '' } = a", 'id', /may be empty/),
      order('let n: number', 'n * 2 - 1', '{ id: n * 2 - 1 }'),
      order('let n: number; n++', 'n', '{ id: n }'),
      order('let n: number', 'n / 2', NOT_VALID),
      order('let n: number', 'n + 0.5', NOT_VALID),
      order('const n = Number(text) + 1', 'n', NOT_VALID),
      order('', "c.req.query('id')", NOT_VALID),
      order('', 'a + b', NOT_VALID),
      order('const { id } = c.req.query()', 'id', NOT_VALID),
      order('const body = await c.req.parseBody()', 'body.id', NOT_VALID),
      order("const { id } = c.req.valid('query')", 'id', 'Number(id)'),
      seat('', 'row.id', 'Number(row.id)'),
      seat('let page: number', 'page', NOT_VALID),
      seat('let n: number; const id = n - 1', 'id', NOT_VALID),
      seat('const id = row.id ?? 0', 'id', NOT_VALID),
    ]),
  )
})
