// What keeps an edit from landing on text that the server has not seen, and the folders that it serves.
import { beforeAll, describe, expect, test } from 'vitest'
import { type CodeAction, LSPErrorCodes } from 'vscode-languageserver'
import { settings, TestEditor } from './support.js'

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
  beforeAll(() => editor.start({ workspace, textDocument: { codeAction } }, 'a'))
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
