// Drives the language server of TypeScript 7, as an editor would.
import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node'
import { compilerPath, writeProject } from '../../bench/types/compile.js'
import { typeTestFiles } from '../support/compiler.js'
import type { Loose } from '../support/loose.js'

const folder = writeProject('editor', { 'table.ts': typeTestFiles['mistakes/table.ts'], 'main.ts': '' })
const uri = pathToFileURL(join(folder, 'main.ts')).href
const server = spawn(process.execPath, [compilerPath('7'), '--lsp', '--stdio'])
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
)
let version = 0

beforeAll(async () => {
  connection.onRequest(() => null)
  connection.listen()
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: pathToFileURL(folder).href,
    capabilities: {},
  })
  await connection.sendNotification('initialized', {})
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'typescript', version, text: '' },
  })
})

afterAll(async () => {
  await connection.sendRequest('shutdown')
  await connection.sendNotification('exit')
  connection.dispose()
})

/** Asks about the place of `‸` in a line. */
async function ask(method, line): Promise<Loose> {
  const imports =
    "import { routes, site, uriForRoute } from './table.js'; import type { RouteParams } from 'uri-for-route'; import { createApp } from 'uri-for-route/hono'"
  const text = `${imports}\n${line.replace('‸', '')}`
  await connection.sendNotification('textDocument/didChange', {
    textDocument: { uri, version: ++version },
    contentChanges: [{ text }],
  })
  return connection.sendRequest(`textDocument/${method}`, {
    textDocument: { uri },
    position: { line: 1, character: line.indexOf('‸') },
  })
}

const completions = async (line) =>
  (await ask('completion', line))?.items.map(({ label }) => label.replace('?', '')).sort() ?? []

test.each([
  "uriForRoute('‸')",
  "uriForRoute('‸",
  "uriForRoute('vie‸', { id: 1 })",
  "routes.linkTo({ name: '‸' })",
  "routes.isCurrent('/', '‸')",
  "createApp(routes).use('‸', (c, next) => next())",
  "createApp(routes).use('‸')",
  "createApp(routes).use({ except: ['‸'] }, (c, next) => next())",
  "createApp(routes).handle('‸', (c) => c.text(''))",
  "createApp(routes).handle('home', (c, route) => route.redirect('‸'))",
])('names complete in %s', async (line) => {
  expect(await completions(line)).toEqual(expect.arrayContaining(['home', 'view_user', 'admin.report']))
})

test.each([
  ["uriForRoute('product', { ‸ })", ['id', 'special_price']],
  ["uriForRoute('product', { id: 1, ‸ })", ['special_price']],
  ["uriForRoute('search', {}, { ‸ })", ['page', 'q', 'tag']],
  ["uriForRoute('sorted', { by: '‸' })", ['new', 'top']],
  ["uriForRoute('sorted', '‸')", ['new', 'top']],
  ["site.uriForRoute('about', { locale: '‸' })", ['en', 'fr']],
  ["site.uriForRoute('app.invoice', { ‸ })", ['id', 'tenant']],
  ["uriForRoute('doc', { title: '‸' })", []],
])('%s offers %j', async (line, labels) => {
  expect(await completions(line)).toEqual(labels)
})

test.each([
  "uriFor‸Route('view_user', { id: 1 })",
  "type Par‸ams = RouteParams<typeof routes, 'view_user'>",
  "const match = routes.match('/'); if (match?.name === 'view_user') match.par‸ams",
  "createApp(routes).handle('view_user', (c, route) => c.json(route.par‸ams))",
])('hover shows flat params in %s', async (line) => {
  expect((await ask('hover', line)).contents.value.replace(/\s+/g, ' ')).toMatch(/(params:|Params =) \{ id: number; \}/)
})

test('known limit: the compiler has no definition for a string argument, so none for a route name', async () => {
  expect((await ask('definition', "uriForRoute('view_‸user', { id: 1 })")) ?? []).toEqual([])
  expect(
    (await ask('definition', "const map = { a: 1 }; const get = (key: keyof typeof map) => key; get('‸a')")) ?? [],
  ).toEqual([])
})
