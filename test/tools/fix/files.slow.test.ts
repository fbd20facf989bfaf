// What `lint --fix` does to a file as a whole: its import, its bytes, and the command around them.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { writeEdits } from '../../../dist/tools/project/files.js'
import { fixIn, SMALL_CONFIG } from '../../support/fix.js'
import { project } from '../../support/lint.js'

const CHAIN = "defineRoutes().get('login', '/login').get('book', '/books/:id')"
const TABLE = `import { defineRoutes } from 'uri-for-route'\nexport const routes = ${CHAIN}\n`
const WITH_FUNCTION = `${TABLE}export const { pathForRoute } = routes\n`
const LINK = "export const go = (c) => c.redirect('/login')\n"
const linkBy = (callee) => LINK.replace("'/login'", `${callee}('login')`)
const CALL = linkBy('pathForRoute')
const importOf = (from, names = '{ pathForRoute }') => `import ${names} from '${from}'\n`
const OURS = importOf('./routes.js')
const DB = importOf('./db.js', '{ db }')

describe('the import', async () => {
  /** `[path, text, the same fixed or the reason that it stays]` */
  const cases: [string, string, string | RegExp][] = [
    ['after.ts', `${DB}\n${LINK}`, `${DB}${OURS}\n${CALL}`],
    ['comment.ts', `import './db.js' // why\n${LINK}`, `import './db.js' // why\n${OURS}${CALL}`],
    [
      'double.ts',
      'import {db} from "./db";\nexport const go = (c) => c.redirect("/books/a");\n',
      'import {db} from "./db";\nimport {pathForRoute} from "./routes";\nexport const go = (c) => c.redirect(pathForRoute("book", {id: "a"}));\n',
    ],
    ['deno.ts', `import './db.ts'\n${LINK}`, `import './db.ts'\n${importOf('./routes.ts')}${CALL}`],
    ['deep/alias.ts', `import '@/db'\n${LINK}`, `import '@/db'\n${importOf('@/routes')}${CALL}`],
    ['deep/neighbour.ts', LINK, `${importOf('@/routes')}\n${CALL}`],
    ['routes/auth.ts', `import '../db'\n${LINK}`, `import '../db'\n${importOf('../routes')}${CALL}`],
    [
      'header.tsx',
      `#!/usr/bin/env node\n/** @jsxImportSource hono/jsx */\n/** Goes. */\n${LINK}`,
      `#!/usr/bin/env node\n/** @jsxImportSource hono/jsx */\n${OURS}\n/** Goes. */\n${CALL}`,
    ],
    ['strict.ts', `'use server'\n\n${LINK}`, `'use server'\n\n${OURS}\n${CALL}`],
    ['has.ts', OURS + LINK, OURS + CALL],
    ...['{ routes }', '{ routes as all }'].map((names, index): [string, string, string] => [
      `table${index}.ts`,
      importOf('./routes.js', names) + LINK,
      importOf('./routes.js', names) + linkBy(`${index ? 'all' : 'routes'}.pathForRoute`),
    ]),
    [
      'shadow.ts',
      `${importOf('./routes.js', '{ routes }')}const f = (routes) => 1\n${LINK}`,
      `${importOf('./routes.js', '{ routes, pathForRoute }')}const f = (routes) => 1\n${CALL}`,
    ],
    [
      'types.ts',
      importOf('./routes.js', 'type { routes }') + LINK,
      importOf('./routes.js', 'type { routes }') + OURS + CALL,
    ],
    [
      'clash.ts',
      `${DB}let pathForRoute, routes\n${LINK}`,
      `${DB}${importOf('./routes.js', '{ routes as routeTable }')}let pathForRoute, routes\n${linkBy('routeTable.pathForRoute')}`,
    ],
    [
      'bundled.ts',
      "import 'hono/jsx/dom'\nlocation.href = '/login'\n",
      `import 'hono/jsx/dom'\n${OURS}location.href = pathForRoute('login')\n`,
    ],
    ['inner.ts', LINK, /would make a circle/],
    ['global.ts', "location.href = '/login'\n", /not a module/],
    ['browser.ts', "export const go = () => fetch('/login')\n", /may run in the browser/],
    ['public/menu.ts', LINK, /may run in the browser/],
    ['plain.js', LINK, /JavaScript, and the table is TypeScript/],
    ['old.cjs', "exports.go = (c) => c.redirect('/login')\n", /CommonJS/],
    ['other/app.ts', LINK, /another package/],
  ]
  const { folder, read } = project({
    ...Object.fromEntries(cases.map(([path, text]) => [path, text])),
    'routes.ts': `import './outer.js'\n${WITH_FUNCTION}`,
    'outer.ts': "import './inner.js'",
    'db.ts': 'export const db = 1',
    'other/package.json': '{}',
    'tsconfig.json': JSON.stringify({ compilerOptions: { lib: ['es5'], noResolve: true, paths: { '@/*': ['./*'] } } }),
  })
  const { reasonsIn } = await fixIn(folder)

  test.for(cases)('%s', ([path, text, expected]) => {
    expect(reasonsIn(path)).toEqual(typeof expected === 'string' ? [] : [expect.stringMatching(expected)])
    expect(read(path)).toBe(typeof expected === 'string' ? expected : text)
  })
})

describe('the table', () => {
  const commonJs = project({
    'tsconfig.json': SMALL_CONFIG,
    'routes.cjs': `const { defineRoutes } = require('uri-for-route')\nconst routes = ${CHAIN}\nmodule.exports = { routes }\n`,
    'app.cjs': "const os = require('node:os');\n\nexports.go = (c) => c.redirect('/login');\n",
  })
  test('may be CommonJS', async () => {
    await fixIn(commonJs.folder, { table: 'routes.cjs' })
    expect(commonJs.read('app.cjs')).toBe(
      "const os = require('node:os');\nconst { routes } = require('./routes.cjs');\n\nexports.go = (c) => c.redirect(routes.pathForRoute('login'));\n",
    )
  })

  const others = project({
    'tsconfig.json': SMALL_CONFIG,
    'default/routes.ts': `${TABLE.replace('export const routes =', 'export default')}.with({ base: '/app' })`,
    'default/app.ts': LINK.replace('/login', '/app/login'),
    'app/routes.ts': `import { createApp } from 'uri-for-route/hono'\n${TABLE.replace('export ', '')}export default createApp(routes)`,
    'app/app.ts': LINK,
  })
  test('may be the default export, and have a base', async () => {
    await fixIn(join(others.folder, 'default'))
    expect(others.read('default/app.ts')).toBe(`${importOf('./routes.js', 'routes')}\n${linkBy('routes.pathForRoute')}`)
  })
  test('is not an app', async () => {
    const { reasonsIn } = await fixIn(join(others.folder, 'app'))
    expect(reasonsIn('app.ts')).toEqual([expect.stringContaining('nothing to import')])
  })
})

describe('the bytes', async () => {
  const before = `// café €\n${DB}export const go = (c, id: number) =>\n  c.redirect(\`/books/\${id}\`)\n`
  const after = `// café €\n${DB}${OURS}export const go = (c, id: number) =>\n  c.redirect(pathForRoute('book', { id }))\n`
  const crlf = (text) => text.replaceAll('\n', '\r\n')
  const savers = {
    crlf: (text) => Buffer.from(crlf(text)),
    cr: (text) => Buffer.from(text.replaceAll('\n', '\r')),
    mixed: (text) => Buffer.from(text.replace('=>\n', '=>\r\n')),
    bom: (text) => Buffer.from(`\uFEFF${crlf(text)}`),
    utf16le: (text) => Buffer.from(`\uFEFF${crlf(text)}`, 'utf16le'),
    utf16be: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    windows1252: (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  }
  const { folder, read } = project({
    ...Object.fromEntries(Object.entries(savers).map(([name, save]) => [`${name}.ts`, save(before)])),
    'letters.ts': savers.windows1252(before.replace('${id}', '%E6%97%A5')),
    'routes.ts': WITH_FUNCTION,
    'db.ts': '',
    'tsconfig.json': SMALL_CONFIG,
    'shared.ts': before,
    'locked.ts': before,
    'real.txt': before,
  })
  const at = (name) => join(folder, name)
  chmodSync(at('shared.ts'), 0o777)
  chmodSync(at('locked.ts'), 0o444)
  symlinkSync(at('real.txt'), at('linked.ts'))
  const { failures } = await fixIn(folder)

  test.for(Object.entries(savers))('stay %s', ([name, save]) => {
    expect(readFileSync(at(`${name}.ts`))).toEqual(save(after))
  })
  test('hold a letter that their encoding lacks as an escape', () => {
    expect(read('letters.ts')).toContain("{ id: '\\u65e5' }")
  })
  test('keep their mode and links, and leave no draft', () => {
    expect([read('shared.ts'), statSync(at('shared.ts')).mode & 0o777]).toEqual([after, 0o777])
    writeEdits(at('linked.ts'), read('linked.ts'), [{ start: 0, end: 2, text: '///' }])
    expect([lstatSync(at('linked.ts')).isSymbolicLink(), read('real.txt').slice(0, 4)]).toEqual([true, '/// '])
    expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([])
  })
  test('of a read-only file stay, and the failure is told', () => {
    expect([read('locked.ts'), failures]).toEqual([before, [expect.stringMatching(/locked\.ts: it is read-only/)]])
  })
  test('that changed in the meantime are not overwritten', () => {
    writeFileSync(at('late.txt'), 'new')
    expect(() => writeEdits(at('late.txt'), 'old', [{ start: 0, end: 1, text: '' }])).toThrow('it has changed')
  })
})

describe('a file with no strings of its own', () => {
  const { folder, read } = project({
    'routes.ts': WITH_FUNCTION.replaceAll("'", '"'),
    'page.tsx': 'export const page = <a href="/login" />\n',
    'tsconfig.json': SMALL_CONFIG,
  })
  test("takes the quotes of the table's module", async () => {
    await fixIn(folder)
    expect(read('page.tsx')).toMatch(/from "\.\/routes.*pathForRoute\("login"\)/s)
  })
})

describe('the command', () => {
  const app = `import { Hono } from 'hono'

export default new Hono()
  .get('/books/:id', (c) => c.redirect(\`/books/\${c.req.param('id')}/pages\`))
  .get('/books/:id/pages', (c) => c.redirect('/books/1?q=a+b'))
`
  const { run, read } = project({ 'src/app.ts': app, 'tsconfig.json': '{}' })
  test('names the links of an exported app, and says why one stays', () => {
    run('export', 'src/app.ts', '--out', 'src/routes.ts')
    const { status, stdout, stderr } = run('lint', 'src/routes.ts', 'src', '--fix')
    expect(read('src/app.ts')).toContain("c.redirect(pathForRoute('books.byId.pages.get', { id: c.req.param('id') }))")
    expect(stdout).toMatch(
      /^src\/app\.ts:6:\d+ warning .* \(not fixed: a link would be written \/books\/1\?q=a%20b\)\n$/,
    )
    expect([status, stderr]).toEqual([0, expect.stringContaining('Fixed 1 link in 1 file')])
  })
})
