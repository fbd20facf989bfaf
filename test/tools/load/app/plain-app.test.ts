import { createServer } from 'node:net'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { check } from '../../../../dist/cli/commands/check.js'
import { diff } from '../../../../dist/cli/commands/diff.js'
import { exportTable } from '../../../../dist/cli/commands/export.js'
import { lint } from '../../../../dist/cli/commands/lint.js'
import { list } from '../../../../dist/cli/commands/list.js'
import { match } from '../../../../dist/cli/commands/match.js'
import { openapi } from '../../../../dist/cli/commands/openapi.js'
import { moduleOf, workspace } from '../../../support/cli.js'
import type { Loose } from '../../../support/loose.js'
import { matrix } from '../../../support/matrix.js'

const { folder, write, read, run } = workspace()

const START = `import { Hono } from 'hono'
import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
const ok = (c) => c.text('')
`
let files = 0
const fileOf = (source) => join(folder, write(`app${files++}.ts`, START + source))
const appOf = (...lines) =>
  fileOf(
    `export default new Hono()${lines.map((line) => `.on(${JSON.stringify(line.split(' ')).slice(1, -1)}, ok)`).join('')}`,
  )
/** Runs a command in this process. */
const call = (command, operands, flags = {}): Promise<Loose> => command.run(operands, flags)
const specsOf = async (source, flags?) => (await call(list, [fileOf(source)], flags)).json.map(({ spec }) => spec)

describe('the app of a module', () => {
  const inner = "const inner = new Hono().get('/a', ok)\n"

  test.each([
    ['the default export', "export { inner }\nexport default new Hono().route('/v1', inner)"],
    ['the one that holds the others', "export { inner }\nexport const api = new Hono().route('/v1', inner)"],
    ['behind { fetch }', "const app = new Hono().route('/v1', inner)\nexport default { fetch: app.fetch }"],
    ['not exported', "const app = new Hono().route('/v1', inner)\nexport { inner }"],
    ['CommonJS', "module.exports = new Hono().route('/v1', inner)"],
    ['named routes', "export const routes = new Hono().route('/v1', inner)"],
  ])('may be %s', async (_, ending) => {
    expect(await specsOf(inner + ending)).toEqual(['/v1/a'])
  })

  test('may be imported by the file that serves it', async () => {
    write('built.ts', `${START}export default new Hono().get('/a', ok)`)
    const source =
      "import app from './built.js'\nimport { Env } from 'only-types'\nlet env: Env\nObject({ fetch: app.fetch })"
    expect(await specsOf(source)).toEqual(['/a'])
  })

  test('is asked for, where there are several', async () => {
    const source = `${inner}export { inner }\nexport const other = new Hono().get('/b', (c) => ok(c))`
    await expect(specsOf(source)).rejects.toThrow('several apps; try --export inner, or --export other')
    expect(await specsOf(source, { export: 'other' })).toEqual(['/b'])
    await expect(specsOf('export default new Hono()')).rejects.toThrow('has no routes')
  })

  test('comes second to an exported table, and is named if it serves more', async () => {
    const source = `export const routes = defineRoutes().get('a', '/a')
export const app = new Hono().route('/v1', createApp(routes).handle('a', ok).toApp()).get('/health', ok)`
    const { json, notes } = await call(list, [fileOf(source)])
    expect(json).toMatchObject([{ name: 'a', spec: '/a', guards: [] }])
    expect(notes).toEqual(['The app app, with 2 routes, is exported too, and was not read; try --export app.'])
    expect(await specsOf(source, { export: 'app' })).toEqual(['/v1/a', '/health'])
  })

  test('may be an OpenAPIHono', async () => {
    const source = `import { OpenAPIHono, z } from '@hono/zod-openapi'
const request = { params: z.object({ id: z.string() }) }
const users = new OpenAPIHono().openapi({ method: 'put', path: '/{id}', request, responses: {} }, ok)
export default new OpenAPIHono().route('/users', users).doc('/doc', { openapi: '3.0.0', info: {} })`
    expect(await specsOf(source)).toEqual(['/users/:id', '/doc'])
  })
})

describe('list shows guards', () => {
  const server = `const signedIn = (c, next) => next()
const table = defineRoutes().get('home', '/').get('admin.ban', '/ban')
const server = createApp(table).use('admin.*', signedIn).handle('home', ok).handle('admin.ban', ok)\n`

  test.each([
    'export default server',
    'export default server.toApp()',
    'export const routes = table\nexport const app = server.toApp()',
    'export const routes = table.with({ base: "/v1" })\nexport { server }',
    "export default new Hono().route('/v1', server.toApp().onError(ok))",
  ])('for %s', async (ending) => {
    const { json } = await call(list, [fileOf(server + ending)])
    expect(json.map(({ guards }) => guards)).toEqual([[], ['signedIn']])
  })

  test('in a column, which a table alone or a plain app lacks', async () => {
    const linesOf = async (ending) => (await call(list, [fileOf(server + ending)])).lines
    expect(await linesOf("export default server.toApp().get('/up', ok)")).toEqual([
      'METHODS  NAME       SPEC  GUARDS',
      'GET      home       /     (none)',
      'GET      admin.ban  /ban  signedIn',
      'GET      up.get     /up   (unknown)',
    ])
    expect((await linesOf('export default table'))[0]).toBe('METHODS  NAME       SPEC')
    expect((await linesOf("export default new Hono().get('/', ok)"))[0]).toBe('METHODS  NAME      SPEC')
  })
})

test('export writes a table to edit, which diff then holds to the app', async () => {
  const app = appOf('GET /', 'GET /u/:id{[0-9]+}', 'PURGE /c/*', 'ALL /p/:slug{[a-z]+}', 'GET /o/:a?')
  const out = join(folder, 'start.ts')
  const { notes } = await call(exportTable, [app], { out })
  expect(notes).toEqual([expect.stringContaining('widened p.bySlug.all: no spec can hold /p/:slug{[a-z]+}')])
  expect(read('start.ts')).toMatch(
    /^\/\/ Read from a Hono app.*Edit it[\s\S]*"u.byId.get": "GET \/u\/:id\[PositiveOrZeroInt\]"/,
  )
  for (const sides of [
    [out, app],
    [app, out],
    [app, app],
  ])
    expect((await call(diff, sides)).json).toEqual({ breaks: [], unchecked: [] })
})

describe('diff compares URLs where names were made up', () => {
  const linesOf = async (chain, ...lines) =>
    (await call(diff, [join(folder, write(`table${files++}.ts`, moduleOf(chain))), appOf(...lines)])).lines.slice(0, -1)

  test.each([
    [".get('show', '/u/:userId[Int]', { query: { tag: 'Str[,]' } })", ['GET /u/:id', 'GET /more']],
    [".any('both', '/a', { methods: ['GET', 'POST'] })", ['GET /a', 'POST /a']],
    [".get('show', '/u/:id/p/:postId')", ['GET /u/:userId/p/:id']],
    [".get('a', '/a/:x?')", ['GET /a', 'GET /a/:x']],
    [".get('a', '/:lang[Enum[en,de]]/a')", ['GET /en/a', 'GET /de/a']],
    [".get('a', '/a').with({ base: 'https://example.com/api' })", ['GET /api/a']],
    [".get('a', '/:id[Uuid]').get('b', '/:name')", ['GET /:id{[0-9a-f-]{36}}', 'GET /:name']],
  ])('%s agrees with %j', async (chain, lines) => {
    expect(await linesOf(chain, ...lines)).toEqual([])
  })

  test.each([
    [".get('a', '/a')", ['GET /b'], 'removed a: GET /a now has no route'],
    [".post('a', '/a')", ['GET /a'], 'removed a: POST /a now has no route'],
    [".get('a', '/:id[Int]')", ['GET /:id{[0-9]+}'], 'broken a: GET /-7301 now has no route'],
    [".get('a', '/u/new').get('b', '/u/:id')", ['GET /u/:id'], 'removed a: GET /u/new now goes to u.byId.get'],
    [".get('a', '/u/:id')", ['GET /u/me', 'GET /u/:id'], 'broken a: GET /u/me now goes to u.me.get'],
    [".get('a', '/a').with({ base: '/api' })", ['GET /a'], 'removed a: GET /api/a now has no route'],
    [".get('a', '/a')", ['GET *'], 'unchecked a: GET /a goes to the wider wildcard.get (GET /**?)'],
    [".get('a', /a/)", ['GET /a'], 'unchecked a: a RegExp route has no URLs to compare'],
  ])('%s does not agree with %j', async (chain, lines, finding) => {
    expect(await linesOf(chain, ...lines)).toEqual([finding])
  })

  test('a custom type against an expression is unchecked', async () => {
    const table = fileOf(
      "export default defineRoutes({ types: { Id: { parse: Number, format: String } } }).get('a', '/:id[Id]')",
    )
    expect((await call(diff, [table, appOf('GET /:id{[0-9]+}')])).json).toEqual({ breaks: [], unchecked: ['a'] })
  })

  test('a mounted table is still compared by name', async () => {
    const served = (name) => fileOf(`export default createApp().get('${name}', '/a', ok).toApp().get('/up', ok)`)
    expect((await call(diff, [served('a'), served('b')])).lines[0]).toBe('removed a: GET /a now goes to b')
  })
})

test('check finds a hidden plain route, and does not take a widened spec for proof', async () => {
  const app = appOf('GET /u/:id', 'GET /u/me', 'GET /p/:hash{[a-f]+}', 'GET /p/new')
  expect((await call(check, [app])).json).toMatchObject([{ level: 'error', name: 'u.me.get', hiddenBy: 'u.byId.get' }])
  const matched = async (path) => (await call(match, [app, path])).json
  expect([(await matched('/p/abc')).match.name, (await matched('/p/new')).match.name]).toEqual([
    'p.byHash.get',
    'p.new.get',
  ])
  expect((await matched('/p/top')).nearest[0]).toMatchObject({
    name: 'p.byHash.get',
    reason: expect.stringContaining('own pattern'),
  })
  expect(Object.keys((await call(openapi, [app])).json.paths)).toEqual(['/u/{id}', '/u/me', '/p/{hash}', '/p/new'])
})

test('lint knows the plain routes beside a mounted table', async () => {
  const app = fileOf(
    "export default new Hono().route('/v1', createApp().get('a', '/a', ok).toApp()).get('/health', ok)",
  )
  const page = write(
    'page.html',
    '<a href="/health"></a><a href="/v1/a"></a><a href="/a"></a><form method="post" action="/health">',
  )
  const { json } = await call(lint, [app, join(folder, page)])
  expect(json.filter(({ level }) => level === 'error').map(({ rule }) => rule)).toEqual([
    'unknown-path',
    'wrong-method',
  ])
})

describe('an entry file', () => {
  const app = "\nexport default new Hono().get('/a', ok)"

  test('may listen on a port in use, log, fail in the background and import cloudflare:workers', async () => {
    const busy = createServer()
    await new Promise<void>((resolve) => busy.listen(0, '127.0.0.1', resolve))
    const source = `import { serve } from '@hono/node-server'
import { DurableObject, env } from 'cloudflare:workers'
export class Room extends DurableObject {}
process.stdout.write(env.GREETING ?? 'hello\\n')
process.on('uncaughtException', () => process.exit(1))
Promise.reject(new Error('no database'))
await new Promise((resolve) => serve({ fetch: ok, hostname: '127.0.0.1', port: ${Object(busy.address()).port} }, resolve))
await new Promise((resolve) => setTimeout(resolve, 5))`
    const { status, stdout, stderr } = run('list', fileOf(source + app), '--json')
    busy.close()
    expect([status, JSON.parse(stdout).length]).toEqual([0, 1])
    expect(stderr).toMatch(/^hello\nThe env of cloudflare:workers was empty/)
  })

  test('that exits and has no app gets one line', () => {
    const { status, stdout, stderr } = run('list', fileOf('process.exit(0)'))
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toMatch(/^uri-for-route: cannot load .*app\d+\.ts:5: it called process.exit\(0\); .*variable.*\n$/)
  })

  test.each([
    ['throw new (class Unsupported extends Error {})()', /\.ts:5: it threw Unsupported$/],
    ["throw new AggregateError([new Error('connect ECONNREFUSED')])", /\.ts:5: connect ECONNREFUSED$/],
    ["throw new Error('DATABASE_URL is not set')", /\.ts:5: DATABASE_URL is not set; .*environment variable/],
  ])('with %s and no app gets the cause and its line', async (source, line) => {
    await expect(specsOf(source)).rejects.toThrow(line)
  })

  test.runIf(matrix)('may declare 1,500 routes in one chain', () => {
    const file = appOf(...Array.from({ length: 1500 }, (_, index) => `GET /r${index}`))
    expect(JSON.parse(run('list', file, '--json').stdout)).toHaveLength(1500)
  })

  test.runIf(matrix)('that never finishes is given up on', () => {
    const file = fileOf(`Promise.reject(new Error('no database'))\nawait new Promise(() => {})${app}`)
    const { status, stderr } = run('list', file)
    expect([status, stderr]).toEqual([0, expect.stringContaining('still waiting after 10 seconds (no database)')])
  })
})
