// A frontend has the server's declaration file, and neither its source nor this package's source.
import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { githubRoutes } from '../../bench/github.js'
import { root, type Version, writeProject } from '../../bench/types/compile.js'
import { apiCalls, apiServer, readAnswer } from '../../bench/types/programs.js'
import { diagnostics, versions } from '../support/compiler.js'
import { matrix } from '../support/matrix.js'

function errorsOf(version: Version, server: string, frontend: string) {
  // Installed, and not reached from within, so that only what the entries export has a name.
  const files = { 'package.json': '{ "type": "module" }', 'server.ts': server }
  const folder = writeProject('frontend', files, { noEmit: false, declaration: true, emitDeclarationOnly: true })
  for (const path of ['dist', 'package.json']) {
    cpSync(join(root, path), join(folder, 'node_modules/uri-for-route', path), { recursive: true })
  }
  const ofServer = diagnostics(folder, version)
  rmSync(join(folder, 'server.ts'))
  writeFileSync(join(folder, 'frontend.ts'), `import { type Api, routes } from './server.js'\n${frontend}`)
  return [...ofServer, ...diagnostics(folder, version)]
}

const server = `
import { sValidator } from '@hono/standard-validator'
import { type Context, Hono, type Next } from 'hono'
import { defineRoutes } from 'uri-for-route'
import { createApp, defineHandlers, linksFor, matchFor } from 'uri-for-route/hono'
import { z } from 'zod'
const signedIn = async (c: Context<{ Variables: { user: string } }>, next: Next) =>
  c.get('user') ? next() : c.json({ why: 'who' }, 401)
const feature = defineRoutes().get('list', '', { query: { page: 'Int?' } }).post('create', '').get('old', '/old')
export const routes = defineRoutes().prefix('/books', feature, { name: 'books.' }).get('page', '/page')
export const books = defineHandlers(feature)
  .handle('list', (c) => c.json([{ at: new Date() }]))
  .handle('old', (c, route) => route.redirect('list'))
  .use(signedIn)
  .handle('create', [sValidator('json', z.object({ title: z.string() }))], (c) => c.json({ id: 1 }, 201))
export const placed = books.under('books.')
export const server = createApp(routes, { app: new Hono().basePath('/api').get('/plain', (c) => c.text('plain')) })
  .use('page', signedIn)
  .handle('page', (c) => c.html(''))
  .handleAll(books)
export type Api = typeof server
export default server.toApp()
export const links = (c: Context) => linksFor(c, routes)
export const match = (c: Context) => matchFor(c, routes)`

const frontend = `
import { hc } from 'hono/client'
import { queryOptions } from '@tanstack/react-query'
import type { RouteName } from 'uri-for-route'
import { type ClientInput, createClient } from 'uri-for-route/client'
import type app from './server.js'
export const api = createClient<Api>(routes)
export const { data, request, url, isError } = api
export const initOf = (input: ClientInput<Api, 'books.create'>) => [input.init, input.headers]
export const light = createClient<Api>()
export const { data: lightData, url: lightUrl } = light
export const failure = (error: unknown) => (api.isError(error, 'books.create') ? error : undefined)
type Names = RouteName<typeof routes>
export const routeQuery = <Name extends Names>(name: Name, input: ClientInput<Api, Name>) =>
  queryOptions({ queryKey: [name, input], queryFn: ({ signal }) => api.data(name, { ...input, signal }) })
export const send = <Name extends Names>(name: Name, input: ClientInput<Api, Name>) => api.request(name, input)
export const signalled = <Name extends Names>(input: ClientInput<Api, Name>) => ({ ...input, signal: undefined })
export const copy = (input: ClientInput<Api, 'books.create'>, other: ClientInput<Api, 'books.old'>) => [{ ...input }, { ...other }]
export const untyped = createClient(routes)
export const form = (input: Parameters<typeof untyped.data<'books.create'>>[1]) => ({ ...input })
export const create = (title: string) => api.request('books.create', { json: { title } })
export const list = () => api.data('books.list', { query: { page: 1 } })
export const plain = () => hc<typeof app>('/').api.plain.$get().then((response) => response.text())
export const id = create('').then(async (response) => response.status === 201 && (await response.json()).id.toFixed())
// @ts-expect-error
api.request('books.create', { json: { titel: '' } })
// @ts-expect-error
list().then(([book]) => book.at.getTime())
// @ts-expect-error
hc<typeof app>('/').api.books.$post({ json: { titel: '' } })`

test.each(versions)('on %s, a server and its client can both be exported', (version) => {
  expect(errorsOf(version, server, frontend)).toEqual([])
})

test.runIf(matrix).each(versions)("on %s, a frontend checks a call to each of GitHub's routes", (version) => {
  const wrong = `import { hc } from 'hono/client'
import { Hono } from 'hono'
import app from './server.js'
new Hono().route('/github', app)
// @ts-expect-error
api.data('meta/root').then((body) => body.error)
// @ts-expect-error
hc<typeof app>('/').users[':username'].$get()`
  expect(errorsOf(version, apiServer(githubRoutes), apiCalls(githubRoutes, readAnswer) + wrong)).toEqual([])
})
