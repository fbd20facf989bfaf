// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// Links that something other than the app's routes may serve, and requests that go to another server.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createLinter } from '../../../dist/tools/lint/linter.js'
import { loadTables } from '../../../dist/tools/load/load.js'
import { moduleOf } from '../../support/cli.js'
import { project } from '../../support/lint.js'

const { folder, write } = project({ 'package.json': '{}', 'other/package.json': '{}' })
let apps = 0

/** What becomes of each link: the rule of its finding, or else why it is not checked. */
async function verdicts(server, links, place = '.') {
  const source = `import { Hono } from 'hono'
const ok = (c) => c.text('')
export const app = new Hono().get('/api/users', ok).get('/api/users/:id/open', ok).get('/api/auth/me', ok).post('/login', ok)
${server}`
  const tableFile = join(folder, write(`app${apps++}.ts`, source))
  const linter = createLinter(await loadTables(tableFile, undefined), {
    root: folder,
    tableFile,
    ignore: [],
    public: [],
  })
  const files = links.length ? links.map((_, index) => join(folder, place, `link${index}.jsx`)) : [tableFile]
  for (const [index, file] of files.entries()) linter.setFile(file, links[index])
  return files.map(linter.reportOf).map(({ findings, outcomes }) => findings[0]?.rule ?? outcomes[0])
}

const LINKS = ['<a href="/about" />', "fetch('/api/dead')", "fetch('/api/dead', { method: 'PUT' })"]
const [DEAD, WARNED] = ['unknown-path', 'catch-all']

test.each([
  ["app.get('*', async (c, next) => (await render(c)) ?? next())", [WARNED, WARNED, DEAD]],
  ["import { ssr } from 'absent'\napp.use(ssr())", [WARNED, WARNED, WARNED]],
  ['app.use(async (c, next) => { await next() })', [DEAD, DEAD, DEAD]],
  ["app.use((c, next) => (c.env.user ? next() : c.text('', 401))).get('/last', ok)", [DEAD, DEAD, DEAD]],
  ["app.use(async (c, next) => { if (!c.env.user) return c.text('', 401); await next() })", [DEAD, DEAD, DEAD]],
  ['app.use(async (c, next) => { try { await next() } catch (error) { return report(error) } })', [DEAD, DEAD, DEAD]],
  ['app.notFound((c) => c.env.ASSETS.fetch(c.req.raw))', [WARNED, DEAD, DEAD]],
  ['app.notFound((c) => fetch(c.env.OLD + c.req.path))', [WARNED, WARNED, WARNED]],
  ["app.notFound((c) => /* was: c.env.ASSETS.fetch(c.req.raw) */ c.text('', 404))", [DEAD, DEAD, DEAD]],
  ["// was: if (url.pathname === '/about') return page", [DEAD, DEAD, DEAD]],
  ["app.notFound((c) => c.text('', 404))", [DEAD, DEAD, DEAD]],
  [
    'export default { fetch: (request) => (isApi(request.url) ? app.fetch(request) : pages(request)) }',
    [WARNED, DEAD, DEAD],
  ],
  ['export default { fetch: (request, env) => app.fetch(request, env) }', [DEAD, DEAD, DEAD]],
  ["import { federation } from '@fedify/hono'\napp.use(federation()).get('/last', ok)", [WARNED, DEAD, DEAD]],
  ["app.use((c, next) => (c.req.path === '/about' ? ok(c) : next())).get('/last', ok)", ['middleware', DEAD, DEAD]],
  ["app.use((c, next) => (c.req.path.startsWith('/api') ? ok(c) : next())).get('/last', ok)", [DEAD, DEAD, DEAD]],
  ['app.getPath = (request) => `/en${new URL(request.url).pathname}`', [WARNED, WARNED, WARNED]],
  ["if (process.env.NOT_SET) app.get('/about', ok)", ['conditional', DEAD, DEAD]],
  ["const add = (router) => process.env.NOT_SET && router.get('/about', ok)", ['conditional', DEAD, DEAD]],
  ["const add = (it) => process.env.NOT_SET && it.get('/about', () => {})", ['conditional', DEAD, DEAD]],
  ["const send = (api) => process.env.NOT_SET && api.get('/about', options)", [DEAD, DEAD, DEAD]],
  ['app.get(`/api/${process.env.NOT_SET}`, ok) // or "/undefined",', [DEAD, 'partial', 'partial']],
  ["app.get('/api/undefined', ok)", [DEAD, DEAD, DEAD]],
  ["if (process.env.NOT_SET) app.route('/api/dead', more)", [DEAD, 'conditional', 'conditional']],
  ["if (process.env.NOT_SET) app.use('/*', serveStatic({ root: 'dist' }))", [WARNED, DEAD, DEAD]],
])('a page, a GET and a PUT that no route takes, after %s', async (server, expected) => {
  expect(await verdicts(server, LINKS)).toEqual(expected)
})

test('a page that the fallback serves may have the path of a POST route', async () => {
  const server = "app.get('*', async (c, next) => (await render(c)) ?? next())"
  expect(await verdicts(server, ['<a href="/login" />', '<form action="/login" />'])).toEqual([WARNED, 'wrong-method'])
})

test("the server's requests to another origin are not checked, though the paths are like its own", async () => {
  const server = `const SHOP = 'https://shop.test'
const all = () => [fetch(\`\${SHOP}/api/users\`), fetch(\`\${SHOP}/api/auth/me\`), fetch(\`\${SHOP}/api/pay\`)]`
  expect(await verdicts(server, [])).toEqual(['base'])
})

test('a computed port means one program only within a file', async () => {
  const at = (path) => `fetch(\`http://127.0.0.1:\${port}${path}\`);`
  const own = at('/api/users') + at('/api/auth/me') + at('/api/dead')
  expect(await verdicts('', [own, at('/json/list')])).toEqual([DEAD, 'base'])
})

test("nothing stands between the page's own origin and a path", async () => {
  expect(await verdicts('', ['location.href = `${location.origin}/auth/callback`'])).not.toContain(DEAD)
  expect(await verdicts('', ['fetch(`${process.env.NEXT_PUBLIC_APP_URL}/api/dead`)'])).toEqual([DEAD])
})

test('each branch of a condition inside a path is checked', async () => {
  const links = [
    "fetch(`/api/users/${id}/${a ? 'open' : 'opne'}`)",
    "fetch(`/${a ? 'login' : 'api/users'}`, { method: 'POST' })",
    "fetch(`/api/${a ? 'users' : 'auth/me'}?${b ? 'x' : 'y'}`)",
    "fetch(`/${a ? 'api/users/1' : 'api/users/2'}/open`)",
  ]
  expect(await verdicts('', links)).toEqual([DEAD, 'wrong-method', 'checked', 'checked'])
})

test('an id at the end of a path is one segment, and another value may be more', async () => {
  const links = ['<a href={`/api/users/${user.id}`} />', '<a href={`/api/users/${rest}`} />']
  expect(await verdicts('', links)).toEqual([DEAD, 'checked'])
})

test('a path in another package is not checked if that has a server of its own', async () => {
  const servers = ['new OpenAPIHono()', 'new Elysia()', 'new Koa()', 'express()', 'Fastify()']
  for (const server of servers) expect(await verdicts('', [`${server}; fetch('/dead')`], 'other')).toEqual(['server'])
  expect(await verdicts('', ["fetch('/dead') // new Hono()"], 'other')).toEqual([DEAD])
  expect(await verdicts('', ["new Hono(); fetch('/dead')"])).toEqual([DEAD])
})

test('a computed file may be in a static folder that does not exist yet', async () => {
  const server = "import { serveStatic } from 'hono/bun'\napp.use('/uploads/*', serveStatic({ root: './' }))"
  const links = ['<img src={`/uploads/${name}`} />', '<img src={`/uplods/${name}`} />']
  expect(await verdicts(server, links)).toEqual(['built', DEAD])
})

test("with a table alone, the app's serveStatic counts, and so do the calls on another table", () => {
  const { run } = project({
    'package.json': Buffer.from('{ "author": "Zoë" }', 'latin1'),
    'routes.ts': moduleOf(".get('home', '/')"),
    'other.ts': `${moduleOf(".get('cart', '/cart')")}routes.pathForRoute('cart')`,
    'app.ts': "import { serveStatic } from 'hono/bun'\napp.use('/static/*', serveStatic({ root: './' }))",
    'old.ts': "import { serveStatic } from 'hono/bun'\nserveStatic({}) /*\napp.use('/static/*', serveStatic({})) */",
    'static/a.css': '',
    'views/page.njk': '<link href="/static/a.css"><link href="/static/b.css">',
  })
  const { stdout, stderr } = run('lint', 'routes.ts', '--json')
  expect(JSON.parse(stdout)).toMatchObject([{ message: expect.stringContaining('/static/b.css') }])
  expect(stderr).toContain('Not checked, as they name routes of another table: 1 link')
})

test("a string after the page's own origin is a link, unless it is a base", async () => {
  const paths = ['/api/users', '/api/auth/me', '/api', '/dead']
  const links = paths.map((path) => `const origin = location.origin; share(origin + '${path}')`)
  expect(await verdicts('', links)).toEqual(['checked', 'checked', 'checked', DEAD])
  expect(await verdicts('', ["fetch(location.origin + '/dead')"])).toEqual([DEAD])
})
