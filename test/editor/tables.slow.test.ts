// The rarer ways to get a table, each in a package of its own.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { eventually, settings, TestEditor } from './support.js'

const editor = TestEditor.on({ 'package.json': '{}' })
beforeAll(() => editor.start())

/** Writes a package whose `routes.ts` has this code, and gives that file's name. */
function project(name, code, more = {}) {
  const files = {
    'package.json': settings('routes.ts'),
    'routes.ts': `import { defineRoutes } from 'uri-for-route'\n${code}`,
    ...more,
  }
  editor.write(Object.fromEntries(Object.entries(files).map(([file, text]) => [`${name}/${file}`, text])))
  return `${name}/routes.ts`
}

const exportTo = (folder, ...args) =>
  execFileSync(process.execPath, [join(root, 'dist/cli/main.js'), 'export', ...args], {
    cwd: join(editor.folder, folder),
    stdio: 'pipe',
  })

test('a route of a factory leads to its one declaration', async () => {
  const file = project(
    'factory',
    `const resource = (name) => defineRoutes().prefix('/' + name, (group) => group.get('show', '/:id'), { name: name + '.' })
export const routes = resource('photos').merge(resource('albums'))
routes.pathForRoute('albums.show', 1)`,
  )
  expect(await editor.places('definition', file, 'albums.sh‸ow')).toEqual([`${file}:2 show`])
  await expect(editor.rename(file, 'albums.sh‸ow', 'albums.view')).rejects.toThrow(
    'shares its declaration with "photos.show"',
  )
  expect(editor.changedLines(await editor.rename(file, "'sh‸ow'", 'view'))).toEqual([
    expect.stringContaining("group.get('view',"),
    expect.stringContaining("'albums.view'"),
  ])
})

test('a name that a loop puts together, or also writes into the path, is not renamed', async () => {
  const file = project(
    'loop',
    `let table = defineRoutes()
for (const page of ['about']) table = table.get(page, '/' + page).get(page + '.edit', '/edit')
export const routes = table
routes.pathForRoute('about') + routes.pathForRoute('about.edit')`,
  )
  expect(await editor.places('definition', file, "('ab‸out')")).toEqual([`${file}:3 about`])
  await expect(editor.rename(file, "('ab‸out')", 'info')).rejects.toThrow('something else too')
  await expect(editor.rename(file, 'about.ed‸it', 'change')).rejects.toThrow('computed where it is declared')
})

test('a name that decides which copy of a table its links reach is not changed', async () => {
  const file = project(
    'copies',
    `const notes = defineRoutes().get('show', '/:id')
export const routes = defineRoutes().prefix('/a', notes, { name: 'a.' }).prefix('/b', notes, { name: 'b.' }).get('b.home', '/')`,
  )
  await expect(editor.rename(file, 'b.ho‸me', 'home')).rejects.toThrow('would go to "a.show" in place of "b.show"')
})

test("a rename changes what export wrote from this table, and not another app's", async () => {
  const file = project('exported', `export const routes = defineRoutes().get('home', '/').get('user', '/user')`, {
    'web/page.ts': `import { routes } from './table.js'\nroutes.pathForRoute('home')`,
  })
  project('other', `export const routes = defineRoutes().get('home', '/').get('a', '/a').get('b', '/b')`)
  exportTo('exported', 'routes.ts', '--out', 'web/table.ts')
  exportTo('exported', 'routes.ts', '--client', '--out', 'web/calls.ts')
  exportTo('other', 'routes.ts', '--client', '--out', '../exported/web/other.ts')
  const changed = editor.applied(await editor.rename(file, 'ho‸me', 'start'))
  expect(Object.keys(changed).sort()).toEqual([
    file,
    'exported/web/calls.ts',
    'exported/web/page.ts',
    'exported/web/table.ts',
  ])
  editor.write(changed)
  expect(() => exportTo('exported', 'routes.ts', '--out', 'web/table.ts', '--check')).not.toThrow()
})

test('a rename changes every name in link functions, and in constants that are JavaScript', async () => {
  const file = project(
    'calls',
    `export const routes = defineRoutes().get('user', '/user/:id', { query: { name: 'Str?' } })`,
  )
  exportTo('calls', 'routes.ts', '--client', '--out', 'client.js')
  exportTo('calls', 'routes.ts', '--functions', '--out', 'links.ts')
  exportTo('calls', 'routes.ts', '--out', 'table.ts')
  const changed = editor.applied(await editor.rename(file, "'us‸er'", 'member'))
  for (const each of ['calls/client.js', 'calls/links.ts', 'calls/table.ts'])
    expect(changed[each]).toBe(editor.textOf(each).replaceAll('"user"', '"member"'))
})

test('a manifest gives hovers, and no rename', async () => {
  const manifest = { version: 1, base: '', defaults: {}, routes: [{ name: 'home', methods: ['GET'], spec: '/' }] }
  project('stored', '', {
    'package.json': settings('routes.json'),
    'routes.json': JSON.stringify(manifest),
    'a.njk': "{{ pathForRoute('home') }}",
  })
  expect(await editor.hover('stored/a.njk', 'ho‸me')).toContain('GET /')
  await expect(editor.rename('stored/a.njk', 'ho‸me', 'start')).rejects.toThrow('not declared in the source')
})

test('a partial table gets a warning, and no rename', async () => {
  const file = project(
    'partial',
    `import { Hono } from 'hono'
import { auth } from 'not-installed'
import { createApp } from 'uri-for-route/hono'
export default new Hono().route('/auth', auth).route('/', createApp().get('home', '/', (c) => c.text('')).toApp())`,
  )
  expect(await editor.hover(file, "'ho‸me'")).toContain('GET /')
  await eventually(() => expect(editor.codesIn(file)).toEqual(['partial']))
  await expect(editor.rename(file, "'ho‸me'", 'start')).rejects.toThrow('a part of the app could not be read')
})

test('a chain of 1,200 routes loads', async () => {
  const chain = Array.from({ length: 1200 }, (_, index) => `\n.get('r${index}', '/r${index}')`).join('')
  const file = project('long', `export const routes = defineRoutes()${chain}\nroutes.pathForRoute('r7')`)
  expect(await editor.places('definition', file, "Route('‸r7")).toEqual([`${file}:10 r7`])
})

test.each([
  ['its pattern', "{ only: ['admin.*'] }", 'admin.*'],
  ['the route, if the pattern is computed', "['admin', '*'].join('.')", 'admin'],
])('a guard that misses a route gets a warning at %s', async (_, names, marked) => {
  const file = project(
    `guard${marked.length}`,
    `import { createApp } from 'uri-for-route/hono'
export const routes = defineRoutes().get('admin', '/admin').get('admin.users', '/admin/users')
const page = (c) => c.text('')
createApp(routes).use({ except: 'admin.*' }, page).use(${names}, (c, next) => next())
  .handle('admin', page).handle('admin.users', page).toApp()`,
  )
  await editor.hover(file, "'ad‸min'")
  await eventually(() => expect(editor.codesIn(file)).toEqual(['unguarded']))
  const [{ start, end }] = (editor.diagnostics.get(file) ?? []).map(({ range }) => range)
  const line = editor.textOf(file).split('\n')[start.line]
  expect([line.slice(start.character, end.character), line.slice(0, start.character)]).toEqual([
    marked,
    expect.stringMatching(/(only: \[|\.get\()'$/),
  ])
})
