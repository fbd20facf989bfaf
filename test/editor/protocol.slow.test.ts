// What keeps an edit from landing on text that the server has not seen, and the folders that it serves.
import { beforeAll, describe, expect, test } from 'vitest'
import { type CodeAction, type LocationLink, LSPErrorCodes } from 'vscode-languageserver'
import { eventually, settings, TestEditor } from './support.js'

const HOME = `<a href="{{ pathForRoute('home') }}"></a>`
const site = (folder) => ({
  [`${folder}/package.json`]: settings('routes.ts'),
  [`${folder}/routes.ts`]: `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('home', '/').get('user', '/users/:id[Int]')`,
  [`${folder}/page.njk`]: HOME,
})
const MODIFIED = { code: LSPErrorCodes.ContentModified }

describe('an editor that takes versions and workspace folders', () => {
  const editor = TestEditor.on({ ...site('a'), ...site('b'), 'a/go.ts': '' })
  const codeAction = { dataSupport: true, resolveSupport: { properties: ['edit'] } }
  const workspace = { workspaceFolders: true, workspaceEdit: { documentChanges: true } }
  beforeAll(() => editor.start({ workspace, textDocument: { codeAction, definition: { linkSupport: true } } }, 'a'))
  const LINK = 'export const go = (c, id: number) => c.redirect(`/users/$' + '{id}`)'
  const resolve = (action) => editor.connection.sendRequest<CodeAction>('codeAction/resolve', action)

  async function actionOn(text, at = '/us‸ers') {
    await editor.type('a/go.ts', text)
    return (await editor.ask<CodeAction[]>('codeAction', 'a/go.ts', at, { context: { diagnostics: [] } }))[0]
  }

  test('an edit has the version of each open file, and null for a file on disk', async () => {
    await editor.type('a/page.njk', HOME)
    await editor.type('a/page.njk', `\n${HOME}`)
    const { changes, documentChanges } = await editor.rename('a/page.njk', 'ho‸me', 'start')
    expect(changes).toBeUndefined()
    expect(documentChanges).toHaveLength(2)
    expect(documentChanges).toEqual(
      expect.arrayContaining([
        { textDocument: { uri: editor.uriOf('a/routes.ts'), version: null }, edits: [expect.anything()] },
        { textDocument: { uri: editor.uriOf('a/page.njk'), version: 2 }, edits: [expect.anything()] },
      ]),
    )
  })

  test('the quick fix of a link without values has its edit at once', async () => {
    const action = await actionOn("export const go = (c) => c.redirect('/')", "'/‸'")
    expect([action.data, action.edit?.documentChanges?.length]).toEqual([undefined, 1])
  })

  test('a quick fix is rejected if its document changed before it was picked', async () => {
    const action = await actionOn(LINK)
    await editor.type('a/go.ts', `\n${LINK}`)
    await expect(resolve(action)).rejects.toMatchObject(MODIFIED)
  })

  test('a quick fix is rejected if its document changes while it waits for the compiler', async () => {
    const waiting = resolve(await actionOn(LINK))
    await editor.type('a/go.ts', `\n${LINK}`)
    await expect(waiting).rejects.toMatchObject(MODIFIED)
    expect((await resolve(await actionOn(LINK))).edit?.documentChanges).toHaveLength(1)
  })

  test('a rename is rejected if its document changes while it waits for a load', async () => {
    editor.write({ 'a/routes.ts': `${editor.textOf('a/routes.ts')}\n` })
    const waiting = editor.rename('a/page.njk', 'ho‸me', 'start')
    await editor.type('a/page.njk', `\n${HOME.replace('home', 'user')}`)
    await expect(waiting).rejects.toMatchObject(MODIFIED)
  })

  test('a definition underlines the whole name', async () => {
    await editor.type('a/page.njk', HOME)
    const [link] = await editor.ask<LocationLink[]>('definition', 'a/page.njk', 'ho‸me')
    expect(editor.documentOf('a/page.njk').getText(link.originSelectionRange)).toBe('home')
  })

  test('it offers no quick fix when asked for another kind of action', async () => {
    await editor.type('a/go.ts', LINK)
    const context = { diagnostics: [], only: ['refactor'] }
    expect(await editor.ask('codeAction', 'a/go.ts', '/us‸ers', { context })).toBeNull()
  })

  test('a wrong name is reported in JavaScript, and a broken script is left to TypeScript', async () => {
    await editor.type('a/go.ts', "fetch('/nowhere'")
    await editor.type('a/plain.js', "import { routes } from './routes.js'\nroutes.pathForRoute('hom')")
    await eventually(() => expect(editor.codesIn('a/plain.js')).toEqual(['unknown-name']))
    expect(editor.codesIn('a/go.ts')).toEqual([])
  })

  test("a file in node_modules runs no package's code", async () => {
    editor.write(site('a/node_modules/other'))
    expect(await editor.hover('a/node_modules/other/page.njk', 'ho‸me')).toBeUndefined()
  })

  test('a folder is served from when it is added until it is removed', async () => {
    const folder = [{ uri: editor.uriOf('b'), name: 'b' }]
    const change = (event) => editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event })
    const hover = () => editor.hover('b/page.njk', 'ho‸me')
    expect(await hover()).toBeUndefined()
    await change({ added: folder, removed: [] })
    expect(await hover()).toContain('GET /')
    await change({ added: [], removed: folder })
    expect(await hover()).toBeUndefined()
  })
})

describe('a package with no routes yet', () => {
  const editor = TestEditor.on({ 'package.json': '{ "type": "module" }', 'page.njk': HOME })
  const hover = () => editor.hover('page.njk', 'ho‸me')

  test('gets a project once its first table is saved, and loads it again when its tsconfig changes', async () => {
    await editor.start()
    expect(await hover()).toBeUndefined()
    const tsconfig = (file) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { home: [file] } } }) })
    editor.write({
      ...tsconfig('./one.ts'),
      'one.ts': "export const path = '/one'",
      'two.ts': "export const path = '/two'",
      'routes.ts': `import { defineRoutes } from 'uri-for-route'
import { path } from 'home'
export const routes = defineRoutes().get('home', path)`,
    })
    await editor.type('routes.ts')
    await editor.connection.sendNotification('textDocument/didSave', {
      textDocument: { uri: editor.uriOf('routes.ts') },
    })
    expect(await hover()).toContain('GET /one')
    editor.write(tsconfig('./two.ts'))
    await eventually(async () => expect(await hover()).toContain('GET /two'))
  })
})

describe('a server that is one of several', () => {
  const editor = TestEditor.on({
    ...site('a'),
    ...site('b'),
    'b/node_modules/uri-for-route/dist/uri-for-route.vsix': '',
  })

  test('opens no project for the file of another copy', async () => {
    const initializationOptions = { install: editor.uriOf('.') }
    await editor.connection.sendRequest('initialize', {
      rootUri: editor.uriOf('.'),
      capabilities: {},
      initializationOptions,
    })
    await editor.connection.sendNotification('initialized', {})
    await editor.type('b/page.njk', '<a href="/nowhere"></a>')
    expect(await editor.hover('a/page.njk', 'ho‸me')).toContain('GET /')
    expect(editor.codesIn('b/page.njk')).toBeUndefined()
    expect(await editor.hover('b/routes.ts', 'ho‸me')).toBeUndefined()
  })
})
