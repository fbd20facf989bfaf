// One file may have several names, through symbolic or hard links.
import { linkSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeAll, expect, test } from 'vitest'
import type { CodeAction } from 'vscode-languageserver'
import { eventually, settings, TestEditor } from './support.js'

const PAGE = `<a href="<%= pathForRoute('user') %>">x</a>\n`
const RENAMED = PAGE.replace('user', 'member')
const UNSAVED = '<h1>A line that is not saved yet</h1>\n'
const GO = "export const go = (c) => c.redirect('/u')"

const editor = TestEditor.on({
  'package.json': settings('routes.ts'),
  'routes.ts': "import { defineRoutes } from 'uri-for-route'\nexport const routes = defineRoutes().get('user', '/u')",
  'a.ejs': PAGE,
  'go.ts': GO,
  'one/routes.ts': "export { routes } from '../routes.js'",
  'two/routes.ts': "import { defineRoutes } from 'uri-for-route'\nexport const routes = defineRoutes().get('x', '/x')",
})
beforeAll(() => editor.start({ textDocument: { codeAction: { disabledSupport: true } } }))

const made: string[] = []
function link(name, target, make: typeof linkSync = symlinkSync) {
  make(join(editor.folder, target), join(editor.folder, name))
  made.push(name)
}
afterEach(async () => {
  for (const file of [...editor.buffers.keys()]) await editor.close(file)
  for (const name of made.splice(0)) rmSync(join(editor.folder, name))
})

const rename = () => editor.rename('routes.ts', "'us‸er", 'member')
async function renamedPages() {
  const { 'routes.ts': table, ...pages } = editor.applied(await rename())
  expect(table).toContain("'member'")
  return pages
}

test('a closed file with links to it is edited once', async () => {
  link('b.ejs', 'a.ejs')
  link('one/c.ejs', 'b.ejs')
  expect(await renamedPages()).toEqual({ 'a.ejs': RENAMED })
})

test.each(['a.ejs', 'b.ejs'])('a file that is open as %s is edited there, by its unsaved text', async (name) => {
  link('b.ejs', 'a.ejs')
  await editor.type(name, UNSAVED + PAGE)
  expect(await renamedPages()).toEqual({ [name]: UNSAVED + RENAMED })
  await editor.type(name, UNSAVED + UNSAVED + PAGE)
  await editor.hover(name === 'a.ejs' ? 'b.ejs' : 'a.ejs', '‸<a')
  expect(await renamedPages()).toEqual({ [name]: UNSAVED + UNSAVED + RENAMED })
})

test('an edit does not go through a link that now leads elsewhere', async () => {
  link('b.ejs', 'a.ejs')
  await editor.type('b.ejs')
  await editor.hover('b.ejs', 'us‸er')
  rmSync(join(editor.folder, 'b.ejs'))
  editor.write({ 'b.ejs': UNSAVED })
  await expect(rename()).rejects.toThrow('a link that now leads elsewhere')
  await editor.close('b.ejs')
  expect(await renamedPages()).toEqual({ 'a.ejs': RENAMED })
})

test.each([PAGE, UNSAVED])('a file that is open twice is not edited until one is closed: %j', async (other) => {
  link('b.ejs', 'a.ejs')
  await editor.type('a.ejs', `\n${PAGE}`)
  await editor.type('b.ejs', `\n${other}`)
  await expect(rename()).rejects.toThrow('a.ejs is open under two names')
  await editor.close('b.ejs')
  expect(await renamedPages()).toEqual({ 'a.ejs': `\n${RENAMED}` })
})

test('a request about a file that is open twice is read against its own document', async () => {
  link('b.ejs', 'a.ejs')
  await editor.type('a.ejs', UNSAVED + PAGE)
  await editor.type('b.ejs', PAGE)
  for (const name of ['a.ejs', 'b.ejs']) expect(await editor.hover(name, 'us‸er')).toContain('GET /u')
})

test('a rename is rejected if the names of a script would need different edits', async () => {
  editor.write({ 'one/use.ts': "import { routes } from './routes.js'\nroutes.pathForRoute('user')" })
  made.push('one/use.ts')
  link('two/use.ts', 'one/use.ts')
  await expect(rename()).rejects.toThrow('would need different edits')
})

test('a file with a hard link in the project gets no rename and no new import', async () => {
  link('b.ejs', 'a.ejs', linkSync)
  link('one/go.ts', 'go.ts', linkSync)
  await expect(rename()).rejects.toThrow(/[ab].ejs and [ab].ejs are hard links to one file/)
  const [action] = await editor.ask<CodeAction[]>('codeAction', 'go.ts', "'/‸u")
  expect([action.edit, action.disabled?.reason]).toEqual([undefined, 'the file is shared through a hard link'])
})

test('a hard link from an installed package does not stop a rename', async () => {
  link('node_modules/b.ejs', 'a.ejs', linkSync)
  expect(await renamedPages()).toEqual({ 'a.ejs': RENAMED })
})

test("a file that is open through a link shows its buffer's findings", async () => {
  link('b.ejs', 'a.ejs')
  await rename()
  await editor.type('b.ejs', '<a href="/nowhere"></a>')
  await eventually(() => expect(editor.codesIn('b.ejs')).toEqual(['unknown-path']))
})
