// The language server: the life of a connection, its documents, and the diagnostics that it publishes.
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  createConnection,
  type Diagnostic,
  DidChangeWorkspaceFoldersNotification,
  type DidChangeWorkspaceFoldersParams,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { isReadable } from '../tools/scan/file.js'
import { messageOf } from '../tools/usage-error.js'
import { createClosedFiles } from './closed-files.js'
import { diagnosticsOf, loadDiagnostics } from './diagnostics.js'
import { createDocuments } from './documents.js'
import { type Input, watchInput } from './input.js'
import { statusOf } from './project-status.js'
import { createProjects } from './projects.js'
import { handleRequests } from './requests.js'
import { STATUS, type Status } from './status.js'

const TYPING_PAUSE_MS = 120

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  implementationProvider: true,
  hoverProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ["'", '"', '{', ',', '/'] },
  workspaceSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix], resolveProvider: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
}

export function serve(connection: Connection, input: Input): void {
  const documents = createDocuments(() => client)
  const { buffers, pathOf, uriOf } = documents
  const open = new TextDocuments(TextDocument)
  /** What each file was last told, so that nothing is sent twice and what is fixed gets cleared. */
  const published = new Map<string, string>()
  let client: ClientCapabilities = {}
  let folders: string[] = []
  let timer: NodeJS.Timeout | undefined
  let isShutDown = false
  let statuses: Status[] = []
  let wantsStatus = false

  const log = (message: string): void => connection.console.info(message)
  const advise = (message: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
  const projects = createProjects({ buffers, log, onChange, onSetupChange: () => projects.refresh() }, advise)
  const closed = createClosedFiles(projects.all, documents, { log, onChange: publishAfterPause })

  function onChange(): void {
    publishSoon()
    closed.checkAll()
  }

  function tellStatus(): void {
    const old = statuses
    statuses = projects.all().flatMap((project) => statusOf(project, documents) ?? [])
    const news = statuses.filter(({ detail }) => !old.some((each) => each.detail === detail))
    for (const { detail } of news) log(detail)
    if (wantsStatus && (news.length || old.length !== statuses.length))
      void connection.sendNotification(STATUS, statuses)
  }

  function publish(): void {
    const all = new Map<string, Diagnostic[]>([...published.keys()].map((path) => [path, []]))
    for (const [path, diagnostics] of closed.diagnostics) all.set(path, diagnostics)
    for (const path of [...buffers.keys()].filter(isReadable)) {
      const project = projects.of(path)
      const engine = project?.engine()
      if (engine) all.set(path, engine.linter.files().includes(path) ? diagnosticsOf(path, engine, documents) : [])
    }
    for (const [path, diagnostic] of projects.all().flatMap((project) => loadDiagnostics(project, documents)))
      all.set(path, [diagnostic, ...(all.get(path) ?? [])])
    for (const [path, diagnostics] of all) {
      const text = JSON.stringify(diagnostics)
      if (published.get(path) !== text) void connection.sendDiagnostics({ uri: uriOf(path), diagnostics })
      if (diagnostics.length || buffers.has(path)) published.set(path, text)
      else published.delete(path)
    }
  }

  function publishSoon(delay = 0): void {
    clearTimeout(timer)
    if (isShutDown) return
    timer = setTimeout(() => {
      timer = undefined
      try {
        publish()
        tellStatus()
      } catch (error) {
        connection.console.error(`The diagnostics could not be made: ${messageOf(error)}`)
      }
    }, delay)
  }

  /** The closed files' findings come in many small parts, which are sent together. */
  function publishAfterPause(): void {
    if (!timer) publishSoon(TYPING_PAUSE_MS)
  }

  /** Without a document, the buffer was closed. */
  function setBuffer(uri: string, document?: TextDocument): void {
    const path = pathOf(uri)
    if (!path || isShutDown) return
    const isEdit = !!document && buffers.has(path)
    const changed = documents.set(uri, document && { text: document.getText(), version: document.version })
    if (document && !isEdit && isReadable(path)) projects.of(path)
    for (const each of changed) {
      for (const project of projects.all()) project.touch(each)
      closed.touch(each, isEdit ? 2 * TYPING_PAUSE_MS : 0)
    }
    publishSoon(isEdit ? TYPING_PAUSE_MS : 0)
  }

  open.onDidChangeContent(({ document }) => setBuffer(document.uri, document))
  open.onDidClose(({ document }) => setBuffer(document.uri))
  open.onDidSave(({ document }) => {
    const path = pathOf(document.uri)
    if (!path) return
    // A package that had no project may have one now.
    if (/Hono|uri-for-route/.test(document.getText()) && !projects.of(path)) projects.refresh()
    for (const project of projects.all()) project.saved(path)
  })

  const pathsOf = (uris: readonly string[]): string[] => uris.flatMap((uri) => pathOf(uri) ?? [])

  function changeFolders({ event }: DidChangeWorkspaceFoldersParams): void {
    const [added = [], removed = []] = [event.added, event.removed].map((list) => pathsOf(list.map(({ uri }) => uri)))
    folders = [...folders.filter((folder) => !removed.includes(folder)), ...added]
    projects.setFolders(folders)
    onChange()
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    client = capabilities ?? {}
    wantsStatus = initializationOptions?.wantsStatus === true
    const install = typeof initializationOptions?.install === 'string' && pathOf(initializationOptions.install)
    if (install) projects.keepTo(install)
    folders = pathsOf(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []))
    return { capabilities: CAPABILITIES, serverInfo: { name: 'uri-for-route' } }
  })
  connection.onInitialized(() => {
    // The protocol library registers a handler of its own during `initialize`, which would replace an earlier one.
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, changeFolders)
    projects.setFolders(folders)
  })
  connection.onShutdown(() => {
    isShutDown = true
    closed.stop()
    clearTimeout(timer)
    for (const project of projects.all()) project.close()
  })

  handleRequests(connection, projects, documents, { client: () => client, advise, drain: input.drain })
  open.listen(connection)
  connection.listen()
}

/** Serves on standard input and output, and ends the process when the editor is gone. */
export function serveStdio(): void {
  // An editor may stop the server with a signal, and that is no failure.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => process.exit(0))
  const input = watchInput(process.stdin)
  serve(createConnection(process.stdin, process.stdout, { messageStrategy: input.messageStrategy }), input)
}
