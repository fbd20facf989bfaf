// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// A project's modules run as they do in Node, or in the bundler that they were written for.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { root } from '../../../bench/types/compile.js'
import { routesOf } from '../../../dist/table/state.js'
import { loadTables } from '../../../dist/tools/load/load.js'
import { installed, load, START } from '../../support/apps.js'

/** The one route of an app whose entry has set `path`. */
async function pathOf(entry, files = {}) {
  const { routes, gaps, remarks } = await load(`${entry}\nexport default new Hono().get(path, ok)`, files, installed)
  expect([gaps, remarks.filter((each) => each.includes('Stand-ins'))]).toEqual([[], []])
  return routes.join().replace('GET ', '')
}

describe('a failure that the app catches is real', () => {
  const cases = [
    "const optional = (name) => import(name).catch(() => null)\nconst path = (await optional('absent')) ? '/with' : '/without'",
    "let path = '/with'\nconst name = ['ab', 'sent'].join('')\ntry { await import(name) } catch { path = '/without' }",
    "const path = await import('absent').then(() => '/with', () => '/without')",
    "let path = '/with'\ntry { Deno } catch { path = '/without' }",
    "let path = '/with'\ntry { await import('./needs') } catch { path = '/without' }",
  ]
  const files = { 'needs.ts': "import a from 'absent'\nexport default a" }

  test.each(cases)('in %s', async (entry) => expect(await pathOf(entry, files)).toBe('/without'))

  test.each(cases)('even if something else then needs a stand-in, in %s', async (entry) => {
    const source = `${entry}\nprocess.env.NOT_SET.trim()\nexport default new Hono().get(path, ok)`
    expect(await load(source, files, installed)).toMatchObject({ routes: ['GET /without'], gaps: [] })
  })
})

test('a comment changes nothing', async () => {
  const entry = `// wrap this in try { }
const { guard } = await import('absent')
// typeof Bun, new Hono(), app.route('/x', other)
export default new Hono().get('/a', guard, ok).get('/b', Bun.file, ok)`
  expect(await load(entry, {}, installed)).toMatchObject({ routes: ['GET /a', 'GET /b'], gaps: [] })
})

describe('a module runs once, and to its end before it is used', () => {
  const counted = "globalThis.runs = (globalThis.runs ?? 0) + 1\nconst at = '/shared'\n"

  test('if two imports that share it begin together', async () => {
    const files = {
      'shared.ts': `${counted}await new Promise((done) => setTimeout(done, 20))\nexport const shared = at`,
      'a.ts': "import { shared } from './shared'\nexport const a = shared",
      'b.ts': "import { shared } from './shared'\nexport const b = shared",
    }
    const entry = "const [{ a }, { b }] = await Promise.all([import('./a'), import('./b')]), path = a + b + runs"
    expect(await pathOf(entry, files)).toBe('/shared/shared1')
  })

  test('unless it is in a circle of imports', async () => {
    const files = {
      'a.ts': "import { b } from './b'\nexport const a = () => '/a' + b()",
      'b.ts': "import { a } from './a'\nexport const b = () => '/' + typeof a",
    }
    const entry = "const [{ a }] = await Promise.all([import('./a'), import('./b')]), path = a()"
    expect(await pathOf(entry, files)).toBe('/a/function')
  })

  test.each([
    ["await import('./shared.cjs')", "createRequire(import.meta.url)('./shared.cjs')"],
    ["createRequire(import.meta.url)('./shared.cjs')", "await import('./shared.cjs')"],
    ["await import('./shared.cjs')", "await import('loads')"],
    ["await import('loads')", "await import('./shared.cjs')"],
  ])('with %s and then %s', async (first, second) => {
    const files = {
      'shared.cjs': `${counted}exports.at = at`,
      'node_modules/loads/index.js': "exports.at = require('../../shared.cjs').at",
    }
    const entry = `import { createRequire } from 'node:module'\nconst path = (${first}).at + (${second}).at + runs`
    expect(await pathOf(entry, files)).toBe('/shared/shared1')
  })
})

describe('syntax', () => {
  const standard = `const all = []
const Get = (at) => (method, { addInitializer, kind, name }) => {
  addInitializer(function () { all.push(\`\${at}-\${kind}-\${name}-\${this[name]()}\`) })
  return function () { return method.call(this) + 1 }
}
const twice = () => (value) => value + value
const loud = ({ get }) => ({ get() { return get.call(this).toUpperCase() }, init: (value) => value + 'c' })
const sub = (Base, { metadata }) => class extends Base { static mark = 'sub' }
@sub export class Pages {
  @twice static a = 'a'
  @loud accessor b = 'b'
  @Get('/get') list() { return 1 }
}
const { b } = new Pages(), path = [all, Pages.a, b, Pages.mark].join('/')`
  const decorated = '/get-method-list-2/aa/BC/sub'
  const experimental =
    "const Get = (target, key) => { target.at = `/${key}` }\nclass A { @Get list() {} accessor b = '/b' }"
  const PLAIN = { 'tsconfig.json': '{}' }

  test.each([
    [
      'accessor',
      "class A { static accessor a = '/a'; accessor #b = 1; b = this.#b++ }\nconst path = A.a + new A().b",
      {},
      '/a1',
    ],
    ['standard decorators', standard, PLAIN, decorated],
    ['the same in JavaScript', "import { path } from './a.js'", { 'a.js': `${standard}\nexport { path }` }, decorated],
    [
      'experimental decorators',
      `${experimental}\nconst path = new A().at + new A().b`,
      { 'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }' },
      '/list/b',
    ],
    [
      'using',
      "let path = '/a'\nconst open = () => ({ [Symbol.dispose]: () => { path += '/closed' } })\n{ using a = open() }",
      {},
      '/a/closed',
    ],
    [
      'a promise of another kind',
      "class Own extends Promise { first() { return this.then(([first]) => first) } }\nconst path = await Own.resolve(['/a']).then((all) => all).first()",
      {},
      '/a',
    ],
    [
      'typeof in a plain script',
      "import path from './a.cjs'",
      { 'a.cjs': "module.exports = '/' + (typeof Bun).length" },
      '/9',
    ],
    [
      'experimental decorators by a setting that cannot be read',
      `${experimental}\nconst path = new A().at`,
      { 'tsconfig.json': '{ "extends": "@repo/absent.json" }' },
      '/list',
    ],
    [
      'one that does not use its key',
      "let path\nconst Get = (target) => { path = '/' + target.constructor.name }\nclass A { @Get list() {} }",
      PLAIN,
      '/A',
    ],
    [
      'import defer',
      "import defer * as a from './a'\nconst { path } = a",
      { 'a.ts': "export const path = '/a'" },
      '/a',
    ],
    [
      'private fields in calls',
      "class A { #a = '/a'; get = () => String(this.#a); b() { return new Map().get(this.#a, 1) } }\nconst path = new A().get()",
      {},
      '/a',
    ],
  ])('%s', async (_, entry, files, path) => expect(await pathOf(entry, files)).toBe(path))

  test.each(['ts', 'mjs', 'cjs'])('a .%s module with 7 MB of data', async (extension) => {
    const rows = Array.from({ length: 130_000 }, (_, id) => `  { id: ${id}, name: 'row ${id}', tags: ['a', -1] },\n`)
    const data = `const rows = [\n${rows.join('')}]\n${extension === 'cjs' ? 'module.exports =' : 'export default'} rows`
    const entry = `import rows from './rows.${extension}'\nconst path = '/' + rows.at(-1).id`
    expect(await pathOf(entry, { [`rows.${extension}`]: data })).toBe('/129999')
  })
})

describe('import.meta.glob', () => {
  const files = {
    'package.json': '{}',
    'pages/a.ts': "export default 'A'",
    'pages/deep/b.ts': "export default await 'B'",
    'pages/_c.ts': "throw new Error('it is left out')",
    'pages/d.txt': 'D',
  }

  test.each([
    ["['./pages/**/*.ts', '!**/_*'], { eager: true }", 'value.default', '/.-pages-a.ts=A/.-pages-deep-b.ts=B'],
    ["'/pages/[a-z].ts', { eager: true, import: 'default' }", 'value', '/-pages-a.ts=A'],
    ["'./pages/*/*.{js,ts}'", '(await value()).default', '/.-pages-deep-b.ts=B'],
    ["'./pages/d.txt', { query: '?raw', import: 'default' }", 'await value()', '/.-pages-d.txt=D'],
  ])('with %s', async (args, value, path) => {
    const entry = `const find = () => import.meta.glob(${args})\nlet path = ''
for (const [key, value] of Object.entries(find())) path += \`/\${key.replaceAll('/', '-')}=\${${value}}\``
    expect(await pathOf(entry, files)).toBe(path)
  })
})

describe('an app that is only a part is not taken for the whole', () => {
  const files = { 'sub.ts': `${START}export const sub = new Hono().get('/a', ok)` }
  const imported = "import { sub } from './sub'\n"

  test.each([
    ['an exported function', `${imported}export const build = () => new Hono().route('/v1', sub)`],
    [
      'one that is exported beside the part',
      "export const sub = new Hono().get('/a', ok)\nexport const build = () => new Hono().route('/v1', sub)",
    ],
    [
      'one with a list of parts',
      "const sub = new Hono().get('/a', ok), all = [sub]\nexport function build() { const app = new Hono(); for (const each of all) app.route('/v1', each) }",
    ],
    [
      'an async main(), beside the exported part,',
      `export const sub = new Hono().get('/a', ok)
async function main() { await new Promise((done) => setTimeout(done, 20)); const app = new Hono(); for (const each of [sub]) app.route('/v1', each); Object({ fetch: app.fetch }) }\nmain()`,
    ],
    [
      'a callback of the server',
      `${imported}import { serve } from '@hono/node-server'
let app\nserve({ fetch: (request) => app.fetch(request) }, () => { app = new Hono().route('/v1', sub) })`,
    ],
  ])('if %s builds the outer app', async (_, entry) => {
    expect(await load(entry, files, installed)).toMatchObject({ routes: ['GET /v1/a'], gaps: [] })
  })

  test.each([
    "export default framework({ configure: (app) => app.route('/v1', sub) })",
    "export default framework().route('/v1', sub)",
    "export default framework({ apps: { '/v1': sub } })",
  ])('if a framework is missing, in %s', async (ending) => {
    const { routes, gaps } = await load(
      `${imported}import framework from 'hono-framework'\n${ending}`,
      files,
      installed,
    )
    expect([routes, gaps]).toEqual([[], ['app.ts:3 /*']])
  })

  test('if nothing calls the function', async () => {
    const entry = `${imported}globalThis.start = (app) => app.route('/v1', sub)`
    await expect(load(entry, files, installed)).rejects.toThrow(/only mounted in another, at .*app\.ts:3/)
  })

  test.each([
    ['conduit/server.ts', '/api/tags', 0],
    ['site/server.ts', '/github/zen', 0],
    ['site/app.tsx', undefined, 1],
  ])('in examples/%s', async (file, spec, gapCount) => {
    const { state, gaps } = await loadTables(join(root, 'examples', file), undefined)
    expect([routesOf(state).find((route) => /\/(api\/tags|zen)$/.test(route.spec))?.spec, gaps.length]).toEqual([
      spec,
      gapCount,
    ])
  })
})
