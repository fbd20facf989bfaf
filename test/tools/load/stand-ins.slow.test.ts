// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// Apps that cannot be run whole. The projects are outside the package, so nothing is installed in them, not even Hono.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { check } from '../../../dist/cli/commands/check.js'
import { diff } from '../../../dist/cli/commands/diff.js'
import { list } from '../../../dist/cli/commands/list.js'
import { match } from '../../../dist/cli/commands/match.js'
import { openapi } from '../../../dist/cli/commands/openapi.js'
import { startChild } from '../../../dist/tools/load/child/start.js'
import { loadTables } from '../../../dist/tools/load/load.js'
import { openSnapshot } from '../../../dist/tools/load/snapshot.js'
import { APP, bare, installed, load, project, START } from '../../support/apps.js'
import type { Loose } from '../../support/loose.js'

const THROWS = "throw new Error('KEY is not set')\n"

describe('the table is whole', () => {
  test.each([
    ['a module that throws', "import { env } from './env'\nenv.KEY.split(',')", { 'env.ts': THROWS }, 'env.ts:1 (KEY'],
    ['an absent package', "import Stripe from 'stripe'\nnew Stripe().on('x').y", {}, 'stripe (not found)'],
    [
      'an absent client',
      "import { Db } from './generated'\nclass Own extends Db { a = 1 }\nnew Own().a.toFixed()",
      {},
      'generated',
    ],
    ["Bun's modules", "import { Database } from 'bun:sqlite'\nnew Database(Bun.env.DB).run('')", {}, 'bun:sqlite'],
    ["other runtimes' globals", 'Deno.serve(ok); Bun.serve({}); HTMLRewriter.OPEN', {}, 'Deno, Bun, HTMLRewriter'],
    [
      'assets',
      "import a from './a.sql'\nimport b from './a.sql?raw'\na.split(b)",
      { 'a.sql': 'select' },
      'a.sql (not a script)',
    ],
    [
      'a barrel',
      "import { env } from './all'\nenv.a.b",
      { 'all.ts': "export * from './env'", 'env.ts': THROWS },
      'env.ts',
    ],
    [
      'a value that throws',
      "import { read } from './env'\nconst { a } = await read()",
      { 'env.ts': `export function read() { ${THROWS} }` },
      'the statement at',
    ],
  ])('with %s, and one line names the stand-in', async (_, entry, files, named) => {
    const { routes, gaps, remarks } = await load(entry + APP, files)
    expect([routes, gaps, remarks]).toEqual([['GET /a'], [], [expect.stringContaining(named)]])
  })

  test('with a stand-in that is awaited, iterated and looped over', async () => {
    const entry = `import db from 'db'
await db.connect().then(() => {}).catch(() => { throw 1 })
const [a, b] = await db.all(), rows = [...a.rows, ...b.rows], copy = { ...db }
for await (const row of db.cursor()) JSON.stringify(row)
for (let at = 0; at < db.length; at++);
;(async () => { for (;;) await db.pop() })()
await import('./loop')`
    const { routes, remarks } = await load(entry + APP, { 'loop.ts': "import db from 'db'\nwhile (db.next());" })
    expect([routes, remarks]).toEqual([['GET /a'], [expect.stringContaining('loops without end')]])
  })

  test('where code asks which runtime it is on, and gets a true answer', async () => {
    expect(
      (await load("export default new Hono().get(`/${typeof Bun === 'undefined'}/${'Deno' in globalThis}`, ok)"))
        .routes,
    ).toEqual(['GET /true/false'])
  })

  test('without reading .env, and with what a module exported before it threw', async () => {
    const files = { '.env': 'FROM_FILE=read', 'env.ts': `export const api = '/api'\n${THROWS}` }
    const entry =
      "import { api } from './env'\nexport default new Hono().get(`${api}/${process.env.FROM_FILE ?? 'unread'}`, ok)"
    expect((await load(entry, files)).routes).toEqual(['GET /api/unread'])
  })

  test('with middleware that throws without its secret', async () => {
    const entry = `import { jwt } from 'hono/jwt'
export default new Hono().use(jwt({})).get('/a', jwt({}), ok).get('/b', ok)`
    const { routes, gaps, remarks } = await load(entry, {}, installed)
    expect([routes, gaps, remarks]).toEqual([['GET /a', 'GET /b'], [], [expect.stringMatching(/app\.ts:3 .*secret/)]])
  })

  test('and a path made from a stand-in never reaches the disk', async () => {
    const entry = `import fs, { readFileSync } from 'node:fs'
import { join } from 'path'
import { dir } from 'settings'
fs.mkdirSync(\`\${__dirname}/\${dir}\`)
await fs.promises.writeFile(join(__dirname, dir), readFileSync(__filename))`
    const { routes, folder } = await load(entry + APP)
    expect([routes, readdirSync(folder)]).toEqual([['GET /a'], ['app.ts']])
  })

  test.each([
    `if (!process.env.NOT_SET) ${THROWS}`,
    'if (process.env.NOT_SET === undefined) { process.exit(1) }',
    `async function connect() { ${THROWS} }\nawait connect()`,
  ])('if the entry checks its settings before it builds the app: %s', async (start) => {
    const { routes, gaps, remarks } = await load(start + APP)
    expect([routes, gaps, remarks.at(-1)]).toEqual([['GET /a'], [], expect.stringContaining('the statement at')])
  })

  test.each(["await import('absent')", "require('./absent.json')", "await import('./sub')", "Deno.env.get('A')"])(
    'if the app catches the failure of %s',
    async (attempt) => {
      const entry = `let at = '/tried'\ntry { ${attempt} } catch { at = '/caught' }\nexport default new Hono().get(at, ok)`
      expect(await load(entry, { 'sub.ts': THROWS }, installed)).toMatchObject({ routes: ['GET /caught'], gaps: [] })
    },
  )

  test('if catching a failure would leave no app', async () => {
    const entry = "try { await import('absent'); Deno.serve(new Hono().get('/a', ok).fetch) } catch {}"
    expect((await load(entry, {}, installed)).routes).toEqual(['GET /a'])
  })

  test('if a variable has the name of an imported type', async () => {
    const entry = `import Db, { Db as db, type Row, Pool } from 'db'\nconst db = new Db(), Pool = 'b'
export default new Hono().get(\`/\${Pool}\`, ok)`
    expect((await load(entry)).routes).toEqual(['GET /b'])
  })

  test("if a key of an import map is the start of another module's name", async () => {
    const files = {
      'deno.json': Buffer.from('\uFEFF{ "imports": { "@/": "./", "@/parts": "./parts/index.ts" } }', 'utf16le'),
      'parts/index.ts': "export * from '@/parts/at.ts'",
      'parts/at.ts': "export const at = '/b'",
    }
    const { routes } = await load("import { at } from '@/parts'\nexport default new Hono().get(at, ok)", files)
    expect(routes).toEqual(['GET /b'])
  })

  test("where Hono's own helpers inspect a stand-in", async () => {
    const entry = `import { inspectRoutes } from 'hono/dev'
import { guard, other } from 'absent'
const app = new Hono().get('/a', guard, ok)
inspectRoutes(app), inspectRoutes(other)
export default app`
    const { routes, remarks } = await load(entry, {}, installed)
    expect([routes, remarks]).toEqual([['GET /a'], ['Stand-ins were used for absent (not found).']])
  })

  test.each([
    ['between its routes', `const app = new Hono().get('/a', ok)\n${THROWS}app.get('/b', ok)`],
    [
      'before it mounts a part',
      `const sub = new Hono().get('/b', ok)\n${THROWS}export default new Hono().get('/a', ok).route('/', sub)`,
    ],
    ['in a guard', `if (process.env.NOT_SET !== 'test') ${THROWS}${APP}.get('/b', ok)`],
    ['in a condition', `const app = new Hono().get('/a', ok)\nif (process.env.NOT_SET.length) app.get('/b', ok)`],
    ['in a class', `class Own extends undefined.Base {}${APP}.get('/b', new Own().handle)`],
    ['in a pattern', `const { a: { b } } = {}${APP}.get('/b', b)`],
    [
      'in a main() whose failure ends the process',
      `const app = new Hono().get('/a', ok), mount = () => app.get('/b', ok)
async function main() { await 0; ${THROWS} mount(); Bun.serve(app) }\nmain().catch(() => process.exit(1))`,
    ],
  ])('if the entry throws %s', async (_, entry) => {
    expect(await load(entry)).toMatchObject({ routes: ['GET /a', 'GET /b'], gaps: [] })
  })

  test('if the entry throws after its last route', async () => {
    const { routes, gaps } = await load(`const app = new Hono().get('/a', ok)\n${THROWS}Deno.serve(app.fetch)`)
    expect([routes, gaps]).toEqual([['GET /a'], []])
  })

  test.each([
    [
      'an import assertion in JavaScript',
      "import { path } from './paths.mjs'",
      {
        'paths.mjs': "import all from './paths.json' assert { type: 'json' }\nexport const [path] = all",
        'paths.json': '["/a"]',
      },
    ],
    ['a .jsx file', "import { path } from './page'", { 'page.jsx': "export const path = '/a', page = () => <b />" }],
    [
      'decorated fields',
      "const Column = () => () => {}\nclass User {\n@Column() name!: string\n@Column() path = '/a' }\nconst { path } = new User()",
      {},
    ],
    [
      'CommonJS, imported twice',
      "import './first'\nimport shared from './shared.cjs'\nconst { path } = shared",
      { 'first.ts': "import shared from './shared.cjs'\nshared.path", 'shared.cjs': "module.exports = { path: '/a' }" },
    ],
    [
      'a CommonJS package, imported twice',
      "import './first'\nimport shared from 'shared'\nconst { path } = shared",
      { 'first.ts': "import shared from 'shared'\nshared.path", 'node_modules/shared/index.js': "exports.path = '/a'" },
    ],
    [
      'an import map',
      "import { path } from '~/path.ts'",
      { 'deno.jsonc': '{ // map\n"imports": { "~/": "./lib/", } }', 'lib/path.ts': "export const path = '/a'" },
    ],
    [
      'a tsconfig.json that extends an absent package',
      "import { path } from '@/path'",
      {
        'tsconfig.json': '{ "extends": "@repo/base.json", "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
        'lib/path.ts': "export const path = '/a'",
      },
    ],
    [
      'a workspace that is not installed',
      "import { path } from '@repo/paths'",
      {
        'package.json': '{ "workspaces": ["packages/*"] }',
        'packages/paths/package.json': '{ "name": "@repo/paths", "exports": { ".": { "import": "./dist/index.js" } } }',
        'packages/paths/src/index.ts': "export const path = '/a'",
        'packages/site/package.json': '{ "name": "hono", "main": "a.js", "dependencies": { "hono": "4" } }',
        'packages/site/a.js': '',
      },
    ],
  ])('with %s', async (_, entry, files) => {
    const { routes, remarks } = await load(`${entry}\nexport default new Hono().get(path, ok)`, files)
    expect([routes, remarks]).toEqual([['GET /a'], [expect.stringContaining('Hono is not installed')]])
  })

  test.each(['jsr:@hono/hono@^4', 'npm:hono@4/quick', 'https://deno.land/x/hono@v3.0.0/mod.ts', 'web'])(
    'with Hono from %s',
    async (from) => {
      const entry = `import { Hono as Web } from '${from}'\nexport default new Web().get('/a', ok)`
      expect((await load(entry, { 'deno.json': '{ "imports": { "web": "jsr:@hono/hono" } }' })).routes).toEqual([
        'GET /a',
      ])
    },
  )

  test('and the same, whether or not Hono and zod-openapi are installed', async () => {
    const entry = `import { createRoute, OpenAPIHono, z } from '@hono/zod-openapi'
import { cors } from 'hono/cors'
import { createFactory } from 'hono/factory'
import { jsxRenderer } from 'hono/jsx-renderer'
import { validator } from 'hono/validator'
const route = createRoute({ method: 'put', path: '/{id}', middleware: cors(), request: { params: z.object({}) }, responses: {} })
const users = new OpenAPIHono().basePath('/users').openapi(route, ok).doc('/doc', {})
const pages = createFactory().createApp().get('/p', ok).post(validator('form', ok), ok)
export default new OpenAPIHono().use(cors()).get('*', jsxRenderer()).options('*', cors()).route('/v1', users).route('/', pages)`
    for (const parent of [bare, installed]) {
      const { routes, gaps, middlewarePaths } = await load(entry, {}, parent)
      expect([routes, gaps, middlewarePaths]).toEqual([
        ['PUT /v1/users/:id', 'GET /v1/users/doc', 'GET /p', 'POST /p'],
        [],
        [],
      ])
    }
  })
})

test.each([
  ['in a class', 'class Server { app = build() }\nexport default new Server()'],
  ['in a class that is only exported', "export class Server { #app = new Hono().route('/v1', inner) }"],
  ['behind fetch', 'export default { fetch: (request, env) => build(env.DB.open()).fetch(request) }'],
  ["behind a class's fetch", 'export default class { fetch(request) { return build().fetch(request) } }'],
  ['from an exported factory', "export const create = ({ db }) => new Hono().use(db.session()).route('/v1', inner)"],
  [
    'from an async function',
    'async function main() { await new Promise((done) => setTimeout(done, 5)); Bun.serve(build()) }\nmain()',
  ],
  [
    'beside one that is not served',
    "const spare = new Hono().get('/b', (c) => ok(c)), app = build()\nDeno.serve(app.fetch)",
  ],
])('an app is found %s, and no handler runs', async (_, ending) => {
  const start = `const inner = new Hono().get('/a', ok), note = (c, next) => { for (;;) next() }
// A request that reached the middleware would never end.
const build = () => new Hono().use(note).route('/v1', inner)\n`
  const { routes, gaps } = await load(start + ending)
  expect([routes, gaps]).toEqual([['GET /v1/a'], []])
})

describe('the table is partial', () => {
  const sub = (text) => ({ 'sub.ts': START + text })
  const mounting =
    "import { sub } from './sub'\nexport default new Hono().get('/a', ok).basePath('/v1').route('/s', sub)"

  test.each([
    ['a stand-in is mounted', mounting, sub(THROWS), ['GET /a'], ['app.ts:3 /v1/s/*']],
    [
      'a loop of a mounted module throws',
      mounting,
      sub("export const sub = new Hono().get('/b', ok)\nfor (const at of process.env.NOT_SET.split()) sub.get(at, ok)"),
      ['GET /a', 'GET /v1/s/b'],
      ['sub.ts:3 /v1/s/*'],
    ],
    [
      'a function that is given the app throws',
      `const app = new Hono().get('/a', ok), add = () => { ${THROWS} }\nadd(app)\napp.get('/b', ok)`,
      {},
      ['GET /a', 'GET /b'],
      ['app.ts:2 /*'],
    ],
    [
      'a chain throws',
      "export default new Hono().get('/a', ok).unknown().get('/b', ok)",
      {},
      ['GET /a'],
      ['app.ts:2 /*'],
    ],
    [
      'a path is undefined',
      "export default new Hono().get('/a', ok).route(process.env.NOT_SET, new Hono().get('/b', ok))",
      {},
      ['GET /a'],
      ['app.ts:2 /*'],
    ],
    [
      'a stand-in becomes a path',
      "import { at } from 'paths'\nexport default new Hono().get('/a', ok)\n.get(`/docs/v${at}/x`, ok)\n.post(at, ok).use(`/${at}`, ok)",
      {},
      ['GET /a'],
      ['app.ts:4 /docs/*', 'app.ts:5 /*'],
    ],
    [
      'the entries of a stand-in are mounted',
      "import all from './generated'\nconst app = new Hono().get('/a', ok)\nfor (const [at, sub] of Object.entries({ ...all })) app.route(at, sub)",
      {},
      ['GET /a'],
      ['app.ts:4 /*'],
    ],
    [
      'a variable that is not set becomes a path',
      "export default new Hono().get('/a', ok).post(`/hook/${process.env.NOT_SET}`, ok)",
      {},
      ['GET /a'],
      ['app.ts:2 /hook/*'],
    ],
    [
      'the app is passed to a stand-in of its own module',
      "import { add } from './sub'\nconst app = new Hono().get('/a', ok)\nadd(app)",
      sub(THROWS),
      ['GET /a'],
      ['app.ts:4 /*'],
    ],
    [
      'routes come from a list that is a stand-in',
      "import { all } from './sub'\nconst app = new Hono().get('/a', ok)\nall.forEach((each) => app.route('/m', each))",
      sub(THROWS),
      ['GET /a'],
      ['app.ts:4 /m/*'],
    ],
    [
      'a package that wraps the app is absent',
      "import { fromHono } from 'chanfana'\nconst app = new Hono().get('/a', ok)\nfromHono(app).get('/b', ok)",
      {},
      ['GET /a'],
      ['app.ts:4 /*'],
    ],
    ['import.meta.glob has an alias', `import.meta.glob('@/routes/*.ts')${APP}`, {}, ['GET /a'], ['app.ts:2 /*']],
    [
      'a stand-in finds files',
      `for (const file of new Bun.Glob('*').scanSync()) await import(file)${APP}`,
      {},
      ['GET /a'],
      ['app.ts:2 /*'],
    ],
    [
      'HonoX is absent',
      "import { createApp } from 'honox/server'\nexport default createApp()",
      {},
      [],
      ['app.ts:2 /*'],
    ],
    [
      "a stand-in is a table's path or type",
      `import { defineRoutes } from 'uri-for-route'
import { at, Id } from './sub'
export const routes = defineRoutes({ types: { Id } })
  .get('item', '/items/:id[Id]')
  .get('doc', \`/docs/\${at}\`)`,
      sub(THROWS),
      ['GET /items/:id[Id]'],
      ['app.ts:5 /items/*', 'app.ts:6 /docs/*'],
    ],
    [
      'a stand-in is merged into a table, or is its base or all of its types',
      `import { defineRoutes } from 'uri-for-route'
import { admin, at, types } from './sub'
export const routes = defineRoutes({ types })
  .get('item', '/items/:id[Id]')
  .get('doc', at)
  .prefix('/admin', admin)
  .with({ base: at })`,
      sub(THROWS),
      ['GET /items/:id[Id]'],
      ['app.ts:5 /*', 'app.ts:5 /items/*', 'app.ts:6 /*', 'app.ts:7 /admin/*'],
    ],
    [
      'a map of prefixes, a path in one or a table under one is a stand-in',
      `import { defineRoutes } from 'uri-for-route'
import { de, prefixes, shop } from 'absent'
export const routes = defineRoutes()
  .get('ok', '/ok')
  .prefix({ en: '', de }, (t) => t.get('a', '/a'))
  .prefix(prefixes, (t) => t.get('b', '/b').get('c', { en: '/c', de: '/d' }))
  .prefix({ en: '/shop', de: '/laden' }, shop)`,
      {},
      ['GET /ok'],
      ['app.ts:6 /*', 'app.ts:7 /*', 'app.ts:7 /*', 'app.ts:8 /shop/*', 'app.ts:8 /laden/*'],
    ],
  ])('if %s', async (_, entry, files, routes, gaps) => {
    expect(await load(entry, files)).toMatchObject({ routes, gaps })
  })

  test('so list, match and check say so, and diff and openapi refuse', async () => {
    const file = join(project(mounting, sub(THROWS)), 'app.ts')
    for (const command of [list, match, check])
      expect((await command.run([file, '/a'], {})).notes?.at(-1)).toMatch(
        /^The table is partial under \/v1\/s: .*app\.ts:3: .*sub\.ts:2 \(KEY/,
      )
    for (const command of [diff, openapi])
      await expect(command.run([file, file], {})).rejects.toThrow(/needs every route: .*app\.ts:3: /)
  })
})

test.each([
  ['a syntax error', "import './sub'", { 'sub.ts': '\nconst = 1' }, 'sub.ts', 2],
  [
    'a RouteError',
    "import './sub'",
    { 'sub.ts': "import { defineRoutes } from 'uri-for-route'\ndefineRoutes()\n.get('a', '/:')" },
    'sub.ts',
    3,
  ],
])('%s is an error, with its place and the files so far', async (_, entry, files, name, line) => {
  const folder = project(entry + APP, files)
  const error: Loose = await loadTables(join(folder, 'app.ts'), undefined).catch((error) => error)
  expect(error.message).toContain(`${name}:${line}: `)
  expect(error.position).toMatchObject({ file: join(folder, name), line })
  expect(error.files).toEqual(['app.ts', ...Object.keys(files)].map((file) => join(folder, file)))
})

test('a route behind a handler that may call next() is reachable', async () => {
  const entry = "export default new Hono().get('/:a', (c, next) => (c.env.A ? next() : ok(c))).get('/team', ok)"
  const file = join(project(entry), 'app.ts')
  expect(await check.run([file, ''], {})).toMatchObject({ hasFindings: false, json: [{ level: 'warning' }] })
  expect((await match.run([file, '/team'], {})).notes).toEqual([expect.stringContaining('may call next()')])
})

test('an error that a stand-in causes names what is missing', async () => {
  const entry = `import { createApp } from 'uri-for-route/hono'
import posts from 'absent'
export default createApp().handleAll(posts)`
  await expect(load(entry, {}, installed)).rejects.toThrow(/not a stand-in for absent.*\(not found\)/)
})

test.each([bare, installed])('each route has the place of its call, through mounts and base paths', async (parent) => {
  const sub = `${START}export const sub = new Hono<{ Variables: {} }>().basePath('/b').onError(ok).get('/1', ok).post('/2', ok)\n  .on('PUT', '/3', ok)`
  const folder = project(
    "import { sub } from './sub'\nexport default new Hono().route('/v1', sub)",
    { 'sub.ts': sub },
    parent,
  )
  const child = startChild({ path: 'app.ts', isSealed: true, recordsCalls: true }, folder)
  const { snapshot }: Loose = await child.outcome.finally(child.end)
  const { positions, files } = openSnapshot(snapshot).loaded
  const calls = [...positions.values()].map(({ line, column }) =>
    sub.split('\n')[line - 1]?.slice(column - 1, column + 8),
  )
  expect(calls).toEqual(["get('/1',", "post('/2'", "on('PUT',"])
  expect(files).toEqual([join(folder, 'app.ts'), ...new Set([...positions.values()].map(({ file }) => file))])
})

test.each([bare, installed])('hono/tiny accepts a trailing slash', async (parent) => {
  const entry = "import { Hono as Tiny } from 'hono/tiny'\nexport default new Tiny().get('/', ok).get('/a', ok)"
  expect((await load(entry, {}, parent)).routes).toEqual(['GET /', 'GET /a/?'])
})

test.each([bare, installed])('the paths of serveStatic and mount are known', async (parent) => {
  const entry = `import { serveStatic } from '${parent === bare ? 'hono/bun' : '@hono/node-server/serve-static'}'
export default new Hono().get('/a', ok).use(serveStatic({ root: './web' })).use('/old/*', serveStatic({ rewriteRequestPath: String }))
  .use('/favicon.ico', serveStatic({ path: './icon' })).mount('/a', ok)`
  const { middlewarePaths, folder, routes } = await load(entry, { 'package.json': '{}', 'web/a.css': '' }, parent)
  expect([routes, ...middlewarePaths]).toEqual([
    ['GET /a'],
    { pattern: '/*', root: join(folder, 'web'), isStatic: true },
    { pattern: '/old/*', isStatic: true },
    { pattern: '/favicon.ico', isOnlyGet: true },
    { pattern: '/a/*' },
  ])
})

test('so are the routes that Bun.serve has beside the app', async () => {
  const entry = `const app = new Hono().get('/api/a', ok)
Bun.serve({ routes: { '/api/*': app.fetch, '/': ok, '/blog/:id': ok, '/*': ok } })`
  expect((await load(entry)).middlewarePaths).toEqual([{ pattern: '/' }, { pattern: '/blog/*' }])
})

describe('a function whose source does not show whether it calls next', () => {
  const start = `const wrap = (inner) => function () { return inner.apply(this, arguments) }
const pass = (c, next) => next(), bound = ((c, next) => c.text('')).bind(null)\nexport default new Hono()`

  test.each([
    [".use(wrap(pass)).get('/a', wrap(pass), wrap(ok))", ['GET /a'], []],
    [".get('/a', bound).all('/b', bound).use('/b', pass.bind(null))", ['GET /a', 'ANY /b'], []],
    [".get('/:id{[0-9]+}', wrap(ok)).get('/:name', wrap(ok))", ['GET /:id[PositiveOrZeroInt]', 'GET /:name'], []],
    [".get('*', wrap(pass)).get('/a', ok)", ['GET /a'], [/^guessed GET \/\*: .* as middleware/]],
    [".get('/a', ok).all('/f/*', wrap(ok))", ['GET /a', 'ANY /f/**?'], [/^guessed ALL \/f\/\*: .* as a route/]],
  ])('is judged by its place in %s', async (chain, routes, remarks) => {
    expect(await load(start + chain, {}, installed)).toMatchObject({
      routes,
      remarks: remarks.map((each) => expect.stringMatching(each)),
    })
  })
})

test('of two apps of one table at one mount, the first gives the guards', async () => {
  const entry = `import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
const table = defineRoutes().get('a', '/a'), signedIn = (c, next) => next()
const open = createApp(table).handle('a', ok), closed = createApp(table).use('a', signedIn).handle('a', ok)
export default new Hono().route('/', open.toApp()).route('/', closed.toApp())`
  const { guards, remarks } = await load(entry, {}, installed)
  expect([[...guards.values()], remarks]).toEqual([[[]], [expect.stringContaining('a second app of one table')]])
})

describe('with no @hono/node-server', () => {
  const SERVE = "import { serve } from '@hono/node-server'\nlet app\n"
  const listen = (onListening) => `serve({ fetch: (request) => app.fetch(request), port: 0 }, ${onListening})`

  test('the app is the one that is chosen once the server listens', async () => {
    const apps = `${START}export const all = [new Hono().get('/a', ok), new Hono().get('/b', ok)]`
    const entry = `import { all } from './apps.js'\n${SERVE}${listen('() => { app = all[1] }')}`
    expect(await load(entry, { 'apps.ts': apps })).toMatchObject({ routes: ['GET /b'], gaps: [] })
  })

  test('an app may be built once the server listens', async () => {
    const entry = SERVE + listen("({ port }) => { app = new Hono().get(port > 0 ? '/a' : '/b', ok) }")
    expect(await load(entry)).toMatchObject({ routes: ['GET /a'], gaps: [] })
  })

  test('a listener that throws does not fail the load', async () => {
    const entry = `${SERVE}app = new Hono().get('/a', ok)\n${listen("() => { throw new Error('no') }")}`
    expect(await load(entry)).toMatchObject({ routes: ['GET /a'], gaps: [] })
  })
})

test("the app that toApp makes for its own use is not among a module's apps", async () => {
  const built = `import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
createApp(defineRoutes()).get('a', '/a', (c) => c.text('')).toApp()`
  expect((await load("import './built.js'", { 'built.ts': built }, installed)).routes).toEqual(['GET /a'])
})
