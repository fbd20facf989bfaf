// The VS Code extension, with stand-ins for the editor and for its language client.
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { beforeEach, expect, test, vi } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { isReadable } from '../../src/tools/scan/file.js'
import { documentedSetup, LINK_BY_EXTENSION } from '../support/editors.js'
import { writeFiles } from '../support/packed.js'
import { emptyFolder } from '../support/processes.js'

const uriOf = (path) => ({ scheme: 'file', path, fsPath: path, toString: () => pathToFileURL(path).href })
const workspace = {
  isTrusted: true,
  textDocuments: [] as object[],
  getWorkspaceFolder: () => ({}),
  onDidOpenTextDocument() {},
}
const showErrorMessage = vi.fn()
const statusItem = { text: '', show: vi.fn(), hide: vi.fn() }
const window = {
  showErrorMessage,
  activeTextEditor: undefined as object | undefined,
  createStatusBarItem: () => statusItem,
  onDidChangeActiveTextEditor: vi.fn(),
}
const clients: Client[] = []

class Client {
  sendRequest = vi.fn()
  onNotification = vi.fn()
  code2ProtocolConverter = { asTextDocumentPositionParams: () => ({}) }
  protocol2CodeConverter = { asWorkspaceEdit: async (edit) => edit }
  constructor(
    _id,
    _name,
    readonly server,
    readonly options,
  ) {
    clients.push(this)
  }
  async start() {}
  async dispose() {}
}

vi.doMock('vscode', () => ({
  workspace,
  window,
  StatusBarAlignment: {},
  commands: { registerCommand() {} },
  Uri: { file: uriOf, parse: (uri) => uriOf(fileURLToPath(uri)) },
  WorkspaceEdit: class {},
}))
vi.doMock('vscode-languageclient/node', async () => ({
  ...(await import('vscode-languageserver')),
  LanguageClient: Client,
}))
// The path is no literal, so that the tests' compiler does not need VS Code's types.
const extension = await import(join(root, 'src/editor/vscode/extension.ts'))

const folder = emptyFolder()
const VSIX = 'node_modules/uri-for-route/dist/uri-for-route.vsix'
writeFiles(folder, { [`api/${VSIX}`]: '', [`web/${VSIX}`]: '', 'old/node_modules/uri-for-route/package.json': '' })
const documentAt = (file, more = {}) => ({ uri: uriOf(join(folder, file)), version: 1, isDirty: false, ...more })

function activateWith(...documents) {
  workspace.textDocuments = documents
  extension.activate({ subscriptions: [] })
  return clients[0]
}

beforeEach(async () => {
  await extension.deactivate()
  clients.length = 0
  workspace.isTrusted = true
  showErrorMessage.mockClear()
})

test('it starts each copy that has the server once, and only for a file that the server reads', () => {
  activateWith(...['api/a.ts', 'api/src/b.eta', 'web/notes.md', 'old/a.ts'].map((file) => documentAt(file)))
  expect(clients.map(({ server }) => server.args)).toEqual([
    [join(folder, 'api/node_modules/uri-for-route/dist/cli/main.js'), 'lsp'],
  ])
})

test("the status item shows the table of the active file's package, and hides for another file", () => {
  const document = documentAt('api/a.ts')
  window.activeTextEditor = { document }
  const [, hear] = activateWith(document).onNotification.mock.calls[0]
  const statusIn = (name, summary) => ({
    root: `${uriOf(join(folder, name))}`,
    file: `${document.uri}`,
    summary,
    isWhole: true,
  })
  hear([statusIn('.', 'outer'), statusIn('api', 'a.ts: 2 routes')])
  expect(statusItem.text).toBe('$(link) a.ts: 2 routes')
  statusItem.hide.mockClear()
  window.activeTextEditor = { document: documentAt('../elsewhere.ts') }
  window.onDidChangeActiveTextEditor.mock.lastCall?.[0]()
  expect(statusItem.hide).toHaveBeenCalled()
})

test('it starts nothing in a workspace that is not trusted', () => {
  workspace.isTrusted = false
  expect(activateWith(documentAt('api/a.ts'))).toBeUndefined()
})

test("a server is sent every open file, and is neither asked nor heard about another copy's", async () => {
  const { middleware, initializationOptions } = activateWith(documentAt('api/a.ts')).options
  expect(Object.keys(middleware).filter((hook) => hook.startsWith('did'))).toEqual([])
  expect(initializationOptions).toMatchObject({ install: pathToFileURL(join(folder, 'api')).href })
  for (const [file, isOwn] of [
    ['api/a.ts', true],
    ['web/a.ts', false],
  ] as const) {
    const { uri } = documentAt(file)
    expect(await middleware.sendRequest('hover', { textDocument: { uri: `${uri}` } }, null, () => 'asked')).toBe(
      isOwn ? 'asked' : null,
    )
    const show = vi.fn()
    middleware.handleDiagnostics(uri, ['found'], show)
    expect(show).toHaveBeenCalledWith(uri, isOwn ? ['found'] : [])
  }
})

test.each([
  [3, { version: 3, isDirty: true }, true],
  [null, { isDirty: false }, true],
  [3, { version: 4 }, false],
  [null, { isDirty: true }, false],
])('a rename for version %s of a document that is %o: applied is %s', async (version, state, isApplied) => {
  const other = documentAt('ui/link.ts', state)
  const client = activateWith(documentAt('api/a.ts'), other)
  const edit = { documentChanges: [{ textDocument: { uri: `${other.uri}`, version }, edits: [] }] }
  client.sendRequest.mockResolvedValue(edit)
  expect(await client.options.middleware.provideRenameEdits()).toEqual(isApplied ? edit : {})
  expect(showErrorMessage.mock.calls).toEqual(isApplied ? [] : [[expect.stringContaining('link.ts has changed')]])
})

test('the extension, the lines for Neovim and the tests of the editors cover the types of file that are read', () => {
  const listIn = (text) =>
    text
      .match(/\*\.\{(.*?)\}/)[1]
      .split(',')
      .sort()
  const covered = Object.keys(LINK_BY_EXTENSION).sort()
  const others = ['pug', 'liquid', 'twig', 'jinja', 'edge', 'marko', 'md', 'mdx', 'json', 'css', 'xml', 'svg', 'txt']
  expect([...covered, ...others].filter((each) => isReadable(`a.${each}`))).toEqual(covered)
  expect(listIn(activateWith(documentAt('api/a.ts')).options.documentSelector[0].pattern)).toEqual(covered)
  expect(listIn(documentedSetup('lua'))).toEqual(covered)
})
