// The rarer reasons for a link to stay.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { defineRoutes } from 'uri-for-route'
import { describe } from 'vitest'
import { fixCases } from '../../support/fix.js'

const routes = defineRoutes()
  .subdomain('admin', (admin) => admin.get('panel', '/home'))
  .add({
    home: 'GET /home',
    login: { route: 'GET /login', was: ['/auth/sign-in'] },
    book: 'GET /books/:id',
    tags: { route: 'GET /tags', query: { tag: 'Str?' } },
  })
const PAGE = "c.redirect('/login')"
const inScript = (rows) => rows.map(([code, expected]) => [code, { 'page.tsx': `import 'hono'\n${code}` }, expected])

describe('a link', async () => {
  await fixCases(
    routes,
    inScript([
      ["const api = (path) => fetch('/auth' + path); api('/sign-in')", /other code adds to the path/],
      ["const base = '/books'; c.redirect(`${base}/1`)", /a part of the URL is written elsewhere/],
      ['c.redirect(`/tags?tag=${a}&tag=${b}`)', /would be rejected: the query key "tag" cannot be a list/],
      ['c.redirect(`/books/${id}/../1`)', /would be written \/books\/1$/],
      ['c.redirect(`/login?a=${id}&b=${id}&a=${id}`)', /would be written \/login\?a=…&a=…&b=…/],
      ["c.redirect('/home')", /may lead to several routes/],
    ]),
  )
})

describe('a file', async () => {
  await fixCases(routes, [
    ['in CommonJS', { 'page.cts': `require('hono')\n${PAGE}` }, /is CommonJS/],
    ['in JavaScript', { 'page.js': `import 'hono'\n${PAGE}` }, /is JavaScript, and the table is TypeScript/],
  ])
})
