// An editor in miniature, for the tests and the benchmark. It talks to the real command over its standard streams.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { createMessageConnection, type MessageConnection } from 'vscode-jsonrpc/node'
import type { ClientCapabilities, Diagnostic, Position } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { root } from './types/compile.js'

/** Puts the built package in a folder's node_modules, as an install would. */
export function installIn(folder: string): void {
  const target = join(folder, 'node_modules/uri-for-route')
  mkdirSync(target, { recursive: true })
  for (const name of ['package.json', 'dist'])
    cpSync(join(root, name), join(target, name), {
      recursive: true,
      filter: (path) => !/dist.(tools|editor|cjs)$/.test(path),
    })
}

/** Files are named from the workspace's folder. */
export class Editor {
  readonly server: ChildProcessWithoutNullStreams
  readonly connection: MessageConnection
  readonly diagnostics = new Map<string, Diagnostic[]>()
  readonly messages: string[] = []
  readonly logs: string[] = []
  readonly buffers = new Map<string, string>()
  #version = 0

  /** `runtime` is a program with its first arguments. */
  constructor(
    readonly folder: string,
    [program = '', ...flags]: readonly string[] = [process.execPath],
  ) {
    const args = [join(root, 'dist/cli/main.js'), 'lsp', '--stdio', `--clientProcessId=${process.pid}`]
    this.server = spawn(program, [...flags, ...args], { cwd: root })
    this.server.stderr.pipe(process.stderr)
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin)
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
      this.diagnostics.set(this.nameOf(uri), diagnostics)
    })
    this.connection.onNotification('window/showMessage', ({ message }) => void this.messages.push(message))
    this.connection.onNotification('window/logMessage', ({ message }) => void this.logs.push(message))
    this.connection.listen()
  }

  uriOf = (file: string): string => pathToFileURL(join(this.folder, file)).href
  nameOf = (uri: string): string => relative(this.folder, fileURLToPath(uri))
  textOf = (file: string): string =>
    this.buffers.get(file) ?? readFileSync(join(this.folder, file), 'utf8').replace(/^\uFEFF/, '')
  documentOf = (file: string): TextDocument => TextDocument.create('', '', 0, this.textOf(file))

  async start(capabilities: ClientCapabilities = {}, opened = '.'): Promise<this> {
    await this.connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: this.uriOf(opened),
      capabilities,
    })
    await this.connection.sendNotification('initialized', {})
    return this
  }

  /** Opens a file, or changes its buffer without saving it. */
  type(file: string, text = this.textOf(file)): Promise<void> {
    const textDocument = { uri: this.uriOf(file), version: ++this.#version }
    const isOpen = this.buffers.has(file)
    this.buffers.set(file, text)
    return isOpen
      ? this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
      : this.connection.sendNotification('textDocument/didOpen', {
          textDocument: { ...textDocument, languageId: '', text },
        })
  }

  close(file: string): Promise<void> {
    this.buffers.delete(file)
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uriOf(file) } })
  }

  /** `marked` is a piece of the file with a `‸` for the cursor. */
  positionOf(file: string, marked: string): Position {
    const start = this.textOf(file).indexOf(marked.replace('‸', ''))
    if (start < 0) throw new Error(`${file} does not have ${marked}`)
    return this.documentOf(file).positionAt(start + marked.indexOf('‸'))
  }

  ask<Result>(method: string, file: string, marked: string, more: object = {}): Promise<Result> {
    const position = this.positionOf(file, marked)
    const params = { textDocument: { uri: this.uriOf(file) }, position, range: { start: position, end: position } }
    return this.connection.sendRequest(`textDocument/${method}`, { ...params, ...more })
  }

  async stop(): Promise<number> {
    await this.connection.sendRequest('shutdown')
    const exited = once(this.server, 'exit')
    await this.connection.sendNotification('exit')
    this.connection.dispose()
    return (await exited)[0]
  }
}
