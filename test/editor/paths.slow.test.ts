// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import type { CodeAction, CompletionItem, SymbolInformation } from 'vscode-languageserver'
import { honoApp } from '../support/project.js'
import { eventually, settings, TestEditor } from './support.js'

const appWith = (...more) =>
  honoApp('/users', '/users/:id/edit', '/admin/staff', '/docs/', ...more).replace(
    'export',
    "app.post('/login', (c) => c.text(''))\nexport",
  )

const editor = TestEditor.on({
  'package.json': settings('app.ts'),
  'app.ts': appWith('/about'),
  'closed.html': '<a href="/about">About</a>',
})
beforeAll(() => editor.start({ textDocument: { completion: { completionItem: { snippetSupport: true } } } }))

test('the log says which file was loaded, and how many routes it has', () =>
  eventually(() => expect(editor.logs).toContain(`Loaded 6 routes from ${join(editor.folder, 'app.ts')}.`)))

test.each([
  ['a.html', '<a href="/‸">', ['/users', '/users/:id/edit', '/admin/staff', '/docs/', '/about']],
  ['a.tsx', 'const a = <b hx-post={`/lo‸', ['/login']],
  ['b.html', '<a title="/‸">', undefined],
])('in %s, %s completes in the order of the table', async (file, marked, labels) => {
  await editor.type(file, marked.replace('‸', ''))
  const items = await editor.ask<CompletionItem[] | null>('completion', file, marked)
  expect(items?.map(({ label }) => label)).toEqual(labels)
})

test('a completion replaces the whole path, and stops at each param', async () => {
  await editor.type('a.html', '<a href="/users">')
  const items = await editor.ask<CompletionItem[]>('completion', 'a.html', '"/us‸')
  expect(items[1].textEdit).toEqual({
    newText: '/users/${1::id}/edit',
    range: { start: { line: 0, character: 9 }, end: { line: 0, character: 15 } },
  })
})

test.each([
  ['a.html', '<a href="/u‸srs?a=/b#c">', '<a href="/users?a=/b#c">'],
  ['a.ejs', '<a href="/u‸sers/<%= id %>/eidt">', '<a href="/users/<%= id %>/edit">'],
  ['a.ts', "location.href = '/u‸ser/' + id + '/edit'", "location.href = '/users/' + id + '/edit'"],
  ['a.html', '<a href="/s‸taff">', '<a href="/admin/staff">'],
  ['a.html', '<a href="/o‸ld/users">', '<a href="/users">'],
  ['a.html', '<a href="/u‸sers/?a">', '<a href="/users?a">'],
  ['a.html', '<a href="/d‸ocs?a">', '<a href="/docs/?a">'],
  ['a.html', '<a href="/l‸ogn">', undefined],
  ['a.html', '<a href="/n‸othing">', undefined],
])('in %s, the quick fix for %s is %s', async (file, marked, fixed) => {
  await editor.type(file, marked.replace('‸', ''))
  const [action] = await editor.ask<CodeAction[]>('codeAction', file, marked)
  expect(action?.edit && editor.applied(action.edit)[file]).toBe(fixed)
})

test('workspace symbols find a route by its path', async () => {
  const symbols = await editor.connection.sendRequest<SymbolInformation[]>('workspace/symbol', { query: '/Users' })
  expect(symbols.map(({ name, location }) => [name, editor.nameOf(location.uri), location.range.start.line])).toEqual([
    ['GET /users', 'app.ts', 2],
    ['GET /users/:id/edit', 'app.ts', 3],
  ])
})

test('a closed file gets a finding when its route goes, and loses it when it is fixed or deleted', async () => {
  const becomes = (codes) => eventually(() => expect(editor.codesIn('closed.html')).toEqual(codes))
  editor.write({ 'app.ts': appWith() })
  await becomes(['unknown-path'])
  editor.write({ 'closed.html': '<a href="/users">' })
  await becomes([])
  editor.write({ 'closed.html': '<a href="/about">' })
  await becomes(['unknown-path'])
  await editor.type('closed.html', '')
  await becomes([])
  await editor.close('closed.html')
  await becomes(['unknown-path'])
  rmSync(join(editor.folder, 'closed.html'))
  await becomes([])
})

const named = TestEditor.on({
  'package.json': settings('routes.ts'),
  'routes.ts': `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes()
  .get('zoo', { en: '/zoo', de: '/tiere' })
  .prefix('/admin', (t) => t.get('stats', '/stats/:day?', { was: ['/old'] }))
  .get('about', '/about')
  .with({ base: '/app' })`,
  ...Object.fromEntries(Array.from({ length: 503 }, (_, index) => [`pages/${index}.html`, '<a href="/app/gone">'])),
})

test('a table completes in its order and under its base, and its routes are found by name', async () => {
  await named.start()
  await named.type('a.njk', `{{ pathForRoute('') }}<a href="/">`)
  const labels = async (marked) =>
    (await named.ask<CompletionItem[]>('completion', 'a.njk', marked)).map(({ label }) => label)
  expect(await labels("('‸")).toEqual(['zoo', 'stats', 'about'])
  expect(await labels('"/‸')).toEqual(['/app/zoo', '/app/tiere', '/app/admin/stats', '/app/about'])
  const symbols = await named.connection.sendRequest<SymbolInformation[]>('workspace/symbol', { query: 'about' })
  expect(symbols).toMatchObject([{ name: 'about GET /app/about', location: { range: { start: { line: 4 } } } }])
})

test('only so many closed files are shown, and the log counts the rest', () =>
  eventually(() => {
    expect(named.logs.join()).toContain('The findings of 3 more closed files are not shown')
    expect([...named.diagnostics.keys()].filter((file) => file.startsWith('pages'))).toHaveLength(500)
  }))
