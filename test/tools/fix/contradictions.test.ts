// Links that look safe to replace where they stand, while other code in the source shows that they are not.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { defineRoutes } from 'uri-for-route'
import { describe } from 'vitest'
import { fixCases } from '../../support/fix.js'

const routes = defineRoutes().add({
  book: 'GET /books/:id',
  save: 'POST /books/:id',
  patch: 'PATCH /books/:id',
  remove: 'DELETE /notes/:id',
})
const HEAD = "import 'hono'\nimport { html } from 'hono/html'\n"
const LINK = '<a href={`/books/${id}`} />'
const FIXED = "pathForRoute('book'"
const ESCAPES = /may hold characters that a link would escape/
const form = (action, method) =>
  `<form method="post" action="${action}"><input name="_method" value="${method}" /></form>`

const rows = [
  ...[
    'const enc = encodeURIComponent; const id = enc(a)',
    'const part = (text) => encodeURIComponent(text); const id = part(a)',
    "function part(all) { return all.map(encodeURIComponent).join('-') } const outer = (a) => part(a).trim(); const id = outer(a)",
    'const tools = { part(text) { const made = encodeURI(text); return `v${made}` } }; const id = tools.part(a)',
  ].map((code) => [`${code}; ${LINK}`, ESCAPES]),
  [`const load = (key) => fetch(encodeURIComponent(key)).id; const id = load(a); ${LINK}`, FIXED],
  [`const again = (a) => again(a); const id = again(1); ${LINK}`, FIXED],

  [`const Row = ({ id }) => ${LINK}; <Row id="{{id}}" />`, ESCAPES],
  [`function row(a, id) { return ${LINK} } row(1, encodeURIComponent(a))`, ESCAPES],
  [
    `const Row = ({ id }) => ${LINK}; const List = (props) => <Row {...props} id={props.id} />; <List id="a/b" />`,
    ESCAPES,
  ],
  ["const Row = ({ book }) => <a href={`/books/${book.id}`} />; <Row book={{ id: '' }} />", /may be empty/],
  [`const Row = ({ id }) => ${LINK}; <Row id="a1" title="a b" />; <Row id={book.id} />`, FIXED],

  ...['latest()', 'ok ? pending : 1', 'db.find().then(pick)', '[1, 2]'].map((code) => [
    `const latest = async () => 3, pending = latest(); html\`<a href="/books/\${${code}}">\``,
    /may be a promise or a list/,
  ]),
  ['const latest = async () => 3, id = await latest(); html`<a href="/books/${id}">`', FIXED],

  [form('/books/1', 'PATCH'), /sent as a POST, so it may be meant for save/],
  [form('/notes/1', 'DELETE'), "pathForRoute('remove'"],
]

describe.each([false, true])('with --unsafe: %s', async (isUnsafe) => {
  const cases = rows.map(([code, expected]) => [code, { 'page.tsx': HEAD + code }, expected])
  await fixCases(routes, cases, { isUnsafe })
})
