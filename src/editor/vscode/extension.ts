// The VS Code extension. It has no server of its own: it starts the copy that each project has installed.
import { basename, join } from 'node:path'
import {
  commands,
  type ExtensionContext,
  type Position,
  type TextDocument,
  type TextEditor,
  Uri,
  WorkspaceEdit,
  window,
  workspace,
} from 'vscode'
import { LanguageClient, PrepareRenameRequest, RenameRequest, TextDocumentEdit } from 'vscode-languageclient/node'
import { installAbove, packageIn } from '../install.js'
import { STATUS, type Status } from '../status.js'
import { createStatusItem, type StatusItem } from './status-item.js'

const NAME = 'uri-for-route'
const SOURCES =
  '**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,html,htm,ejs,eta,njk,nunjucks,nunj,hbs,handlebars,mustache,vue,svelte,astro}'
const SOURCE = new RegExp(`\\.(${SOURCES.slice('**/*.{'.length, -1).replaceAll(',', '|')})$`, 'i')

/** By the folder whose node_modules has the server. */
const clients = new Map<string, LanguageClient>()
let statusItem: StatusItem | undefined

const openDocument = (uri: string): TextDocument | undefined =>
  workspace.textDocuments.find((document) => document.uri.toString() === Uri.parse(uri).toString())

/** The server counted the edit's ranges in one version of the file, or for `null` in the file on disk. */
function isOutdated({ textDocument: { uri, version } }: TextDocumentEdit): boolean {
  const document = openDocument(uri)
  return !!document && (version === null ? document.isDirty : document.version !== version)
}

/**
 * Shows a rejection itself, and gives an empty edit. After an error, VS Code would go on to TypeScript's rename, which
 * also changes unrelated strings.
 */
async function renameEdit(
  client: LanguageClient,
  document: TextDocument,
  position: Position,
  newName: string,
): Promise<WorkspaceEdit> {
  const params = { ...client.code2ProtocolConverter.asTextDocumentPositionParams(document, position), newName }
  try {
    const edit = await client.sendRequest(RenameRequest.type, params)
    // The conversion drops the versions.
    const converted = await client.protocol2CodeConverter.asWorkspaceEdit(edit)
    const outdated = edit?.documentChanges?.filter(TextDocumentEdit.is).find(isOutdated)
    if (outdated)
      throw new Error(
        `Cannot rename: ${basename(Uri.parse(outdated.textDocument.uri).fsPath)} has changed. Save it, and try again.`,
      )
    return converted ?? new WorkspaceEdit()
  } catch (error) {
    void window.showErrorMessage((error as Error).message)
    return new WorkspaceEdit()
  }
}

/** For where another extension's rename comes first. */
async function renameRoute({ document, selection: { active } }: TextEditor): Promise<void> {
  const client = clients.get(installAbove(document.uri.fsPath) ?? '')
  const place = client?.code2ProtocolConverter.asTextDocumentPositionParams(document, active)
  const range = place && (await client?.sendRequest(PrepareRenameRequest.type, place))
  if (!client || !range || !('start' in range)) {
    void window.showInformationMessage("Put the cursor on a route's name first.")
    return
  }
  const value = document.getText(client.protocol2CodeConverter.asRange(range))
  const newName = await window.showInputBox({ value, prompt: "The route's new name" })
  if (newName) await workspace.applyEdit(await renameEdit(client, document, active, newName), { isRefactoring: true })
}

function createClient(folder: string): LanguageClient {
  // It runs on the editor's own Node, so none has to be on the PATH.
  const server = {
    command: process.execPath,
    args: [join(packageIn(folder), 'dist/cli/main.js'), 'lsp'],
    options: { cwd: folder, env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  }
  const client: LanguageClient = new LanguageClient(NAME, NAME, server, {
    documentSelector: [{ scheme: 'file', pattern: SOURCES }],
    initializationOptions: { install: Uri.file(folder).toString(), wantsStatus: true },
    // Each server is sent every open file, since a rename may reach any package. It speaks only for its own files.
    middleware: {
      handleDiagnostics(uri, diagnostics, next) {
        next(uri, (installAbove(uri.fsPath) ?? folder) === folder ? diagnostics : [])
      },
      sendRequest(type, params, token, next) {
        const uri: unknown = Object(params).textDocument?.uri
        const isForeign = typeof uri === 'string' && installAbove(Uri.parse(uri).fsPath) !== folder
        return isForeign ? Promise.resolve(null as never) : next(type, params, token)
      },
      provideRenameEdits: (document, position, newName) => renameEdit(client, document, position, newName),
    },
  })
  client.onNotification(STATUS, (statuses: Status[]) => statusItem?.set(folder, statuses))
  return client
}

function startFor({ uri }: TextDocument): void {
  // The server runs the project's code.
  if (!workspace.isTrusted || uri.scheme !== 'file' || !workspace.getWorkspaceFolder(uri)) return
  const folder = SOURCE.test(uri.path) ? installAbove(uri.fsPath) : undefined
  if (!folder || clients.has(folder)) return
  const client = createClient(folder)
  clients.set(folder, client)
  // The client shows its own failure to start.
  client.start().catch(() => {})
}

const startAll = (): void => workspace.textDocuments.forEach(startFor)

export async function deactivate(): Promise<void> {
  const stopping = [...clients.values()].map((client) => client.dispose())
  for (const folder of clients.keys()) statusItem?.set(folder, [])
  clients.clear()
  await Promise.allSettled(stopping)
}

export function activate({ subscriptions }: ExtensionContext): void {
  statusItem = createStatusItem(NAME)
  subscriptions.push(
    statusItem,
    workspace.onDidOpenTextDocument(startFor),
    commands.registerCommand(`${NAME}.rename`, () => window.activeTextEditor && renameRoute(window.activeTextEditor)),
    commands.registerCommand(`${NAME}.restart`, () => deactivate().then(startAll)),
  )
  startAll()
}
