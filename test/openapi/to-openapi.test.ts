import { createRequire } from 'node:module'
import { join } from 'node:path'
import { OpenAPIHono, z as zodWithOpenApi } from '@hono/zod-openapi'
import { Validator } from '@seriousme/openapi-schema-validator'
import { Hono } from 'hono'
import { describeRoute, generateSpecs, resolver, validator } from 'hono-openapi'
import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
import { toOpenAPI } from 'uri-for-route/openapi'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { writeProject } from '../../bench/types/compile.js'
import { openapi } from '../../dist/cli/commands/openapi.js'
import { workspace } from '../support/cli.js'
import { diagnostics } from '../support/compiler.js'
import { errorOf, type Loose, oneRoute, table } from '../support/loose.js'

const routes = defineRoutes()
  .get('home', '/')
  .get('items.list', '/items', { query: { page: 'Int?', q: 'Str' } })
  .post('items.create', '/items')
  .get('items.show', '/items/:id[Int]/:tab[Enum[specs,reviews]]?')
  .get('items.export', '/export/:id[Int].:format')
  .post('jobs.cancel', '/jobs\\:cancel')
  .get('menu', '/café')
  .delete('items.delete', '/items/:id[Int]')

const item = z.object({ id: z.number(), title: z.string() })
const responds = (schema, more = {}) =>
  describeRoute({
    ...more,
    responses: { 200: { description: 'OK', content: { 'application/json': { schema: resolver(schema) } } } },
  })
const ok = (c) => c.json({})

const site = createApp(routes)
  .handle('home', [responds(item)], ok)
  .handle('items.list', [responds(z.array(item), { description: 'All items' })], ok)
  .handle('items.create', [responds(item, { operationId: 'addItem' }), validator('json', item.omit({ id: true }))], ok)
  .handle('items.show', [responds(item)], ok)
  .handle('items.export', [responds(item)], ok)
  .handle('jobs.cancel', [responds(item)], ok)
  .handle('menu', [responds(item)], ok)
  .handle('items.delete', ok)
  .toApp()

const specsUnder = (mount): Promise<Loose> =>
  generateSpecs(new Hono().route(mount, site).get('/health', responds(item), ok))

const idsOf = ({ paths }) =>
  Object.entries<Loose>(paths)
    .flatMap(([path, item]) =>
      Object.entries<Loose>(item).map(([method, each]) => `${method} ${path} ${each.operationId}`),
    )
    .sort()

const expectValid = async (document) =>
  expect(await new Validator().validate(JSON.parse(JSON.stringify(document)))).toEqual({ valid: true })

const documentOf = (paths, more = {}): Loose => ({
  openapi: '3.1.0',
  info: { title: 'T', version: '1' },
  paths,
  ...more,
})
const responses = { 200: { description: 'OK' } }

describe('the output of hono-openapi', () => {
  test.each([
    ['/', undefined, ''],
    ['/api', '/api/', '/api'],
    ['/t/:team', '/t/:team', '/t/{team}'],
    ['/t/:team', '/t/{team}', '/t/{team}'],
  ])('under %s, with the base %s, is completed', async (mount, base, start) => {
    const given = await specsUnder(mount)
    const before = structuredClone(given)
    const document = toOpenAPI(routes, { document: given, base })
    expect(given).toEqual(before)
    await expectValid(document)
    expect(idsOf(document)).toEqual(
      [
        `get ${start || '/'} home`,
        `get ${start}/items items.list`,
        `post ${start}/items addItem`,
        `get ${start}/items/{id}/{tab} items.show`,
        `get ${start}/items/{id} items.show_get`,
        `delete ${start}/items/{id} items.delete`,
        `get ${start}/export/{id}.{format} items.export`,
        `post ${start}/jobs:cancel jobs.cancel`,
        `get ${start}/café menu`,
        'get /health getHealth',
      ].sort(),
    )
    const at = (path) => document.paths[start + path]
    expect(at('/items').get).toMatchObject({
      description: 'All items',
      responses: given.paths[`${start}/items`].get.responses,
    })
    expect(at('/items').get.parameters.slice(-2)).toEqual([
      { name: 'page', in: 'query', required: false, schema: { type: 'integer' } },
      { name: 'q', in: 'query', required: true, schema: { type: 'string' } },
    ])
    expect(at('/items').post.requestBody.content['application/json'].schema.required).toEqual(['title'])
    expect(at('/export/{id}.{format}').get.responses).toEqual(at('/café').get.responses)
    for (const { parameters } of Object.values<Loose>(at('/items/{id}'))) {
      const types = parameters.map(({ name, schema }) => `${name} ${schema.type}`)
      expect(types).toEqual([...(start.includes('team') ? ['team string'] : []), 'id integer'])
    }
    expect(toOpenAPI(routes, { document, base })).toEqual(document)
  })

  test("needs no base where the table's own says it, and else says which to give", async () => {
    const document = await specsUnder('/api')
    const completed = toOpenAPI(routes, { document, base: '/api' })
    expect(toOpenAPI(routes.with({ base: 'https://example.com/v2/api' }), { document })).toEqual(completed)
    expect(errorOf(() => toOpenAPI(routes, { document })).message).toContain('give base: "/api", or base: "/"')
    const inner = await specsUnder('/')
    expect(toOpenAPI(routes.with({ base: '/api' }), { document: inner })).toEqual(
      toOpenAPI(routes, { document: inner }),
    )
  })

  test('gives a client, through openapi-typescript, that knows bodies and parameters', async () => {
    // openapi-typescript writes its output with the compiler API of TypeScript 5, which TypeScript 7 lacks.
    const require = createRequire(import.meta.url)
    require('typescript-5')
    require.cache[require.resolve('typescript')] = require.cache[require.resolve('typescript-5')]
    const { default: generate, astToString } = require('openapi-typescript')
    const document = toOpenAPI(routes, { document: await specsUnder('/api'), base: '/api' })
    const client = `import createClient from 'openapi-fetch'
import { Hono } from 'hono'
import { generateSpecs } from 'hono-openapi'
import { defineRoutes } from 'uri-for-route'
import { toOpenAPI } from 'uri-for-route/openapi'
import type { operations, paths } from './api.js'
const api = createClient<paths>()
const { data } = await api.GET('/api/items', { params: { query: { q: 'a', page: 2 } } })
export const title: string | undefined = data?.[0]?.title
export type Id = operations['items.show']['parameters']['path']['id']
api.POST('/api/items', { body: { title: 'a' } })
api.GET('/api/items/{id}', { params: { path: { id: 1 } } })
// @ts-expect-error: q is required
api.GET('/api/items', { params: { query: { page: 2 } } })
// @ts-expect-error: id is a number
api.GET('/api/items/{id}', { params: { path: { id: '1' } } })
// @ts-expect-error: there is no such tab
api.GET('/api/items/{id}/{tab}', { params: { path: { id: 1, tab: 'other' } } })
// @ts-expect-error: the body needs a title
api.POST('/api/items', { body: {} })

const routes = defineRoutes().get('a', '/a')
const app = new Hono().get('/bare', (c) => c.json(toOpenAPI(routes)))
app.get('/whole', async (c) => c.json(toOpenAPI(routes, { document: await generateSpecs(app) })))
// @ts-expect-error: it was not awaited
toOpenAPI(routes, { document: generateSpecs(app) })
// @ts-expect-error: a manifest is no table
toOpenAPI(routes.toManifest())`
    const types = astToString(await generate(JSON.stringify(document), { silent: true }))
    expect(diagnostics(writeProject('openapi client', { 'api.ts': types, 'client.ts': client }), '7')).toEqual([])
  })
})

test('a 3.0 document from @hono/zod-openapi stays 3.0, and keeps the constraints of its author', async () => {
  const params = zodWithOpenApi.object({
    itemId: zodWithOpenApi.coerce.number().max(99).openapi({ description: 'The id' }),
  })
  const app = new OpenAPIHono().openapi({ method: 'get', path: '/items/{itemId}', request: { params }, responses }, ok)
  const given = app.getOpenAPIDocument({ openapi: '3.0.3', info: { title: 'T', version: '1' } })
  const document: Loose = toOpenAPI(oneRoute('/items/:id[PositiveInt]', { headers: { 'x-kind': 'a' } }), {
    document: given,
  })
  await expectValid(document)
  expect([document.openapi, ...idsOf(document)]).toEqual(['3.0.3', 'get /items/{itemId} r'])
  expect(document.paths['/items/{itemId}'].get.parameters).toMatchObject([
    { name: 'itemId', description: 'The id', required: true, schema: { type: 'integer', minimum: 1, maximum: 99 } },
    { name: 'x-kind', schema: { enum: ['a'] } },
  ])
})

test('what other operations share is not changed for them', async () => {
  const id = { name: 'id', in: 'path', required: true, description: 'Shared', schema: { type: 'string', minLength: 1 } }
  const page = { name: 'page', in: 'query', schema: { type: 'string' } }
  const shared = {
    parameters: [id],
    get: { parameters: [{ $ref: '#/components/parameters/page' }], responses },
    put: { responses },
  }
  const components = { parameters: { page }, pathItems: { shared } }
  const given = documentOf({ '/a/{id}': { $ref: '#/components/pathItems/shared' }, 'x-note': 1 }, { components })
  const document = toOpenAPI(oneRoute('/a/:id[Int]', { query: { page: 'Int' } }), { document: given })
  await expectValid(document)
  expect(document.components).toEqual(components)
  expect(document.paths['/a/{id}']).toEqual({
    ...shared,
    get: {
      operationId: 'r',
      parameters: [
        { ...page, required: true, schema: { type: 'integer' } },
        { ...id, schema: { type: 'integer' } },
      ],
      responses,
    },
  })
})

test('ids stay unique, and one that a link refers to stays', () => {
  const links = { next: { operationId: 'getB' } }
  const given = documentOf({
    '/other': { get: { operationId: 'a', responses: { 200: { description: 'OK', links } } } },
    '/b': { get: { operationId: 'getB', responses } },
    '/c': { get: { operationId: 'getC2', responses } },
  })
  const document = toOpenAPI(table().get('a', '/a').get('b', '/b').get('c', '/c'), { document: given })
  expect(idsOf(document)).toEqual(['get /a a_get', 'get /b getB', 'get /c c', 'get /other a'])
})

test('translations, old specs and subdomains are completed under a mount', async () => {
  const addressed = table()
    .prefix('/:locale', (group) => group.get('about', { en: '/about', de: '/info' }))
    .get('user', '/users/:id[Int]', { was: ['/u/:id'] })
    .subdomain('admin', (group) => group.get('stats', '/stats'))
    .with({ base: 'https://example.com/api' })
  const server: Loose = createApp(addressed)
  for (const { name } of addressed.list()) server.handle(name, [responds(item)], ok)
  const document: Loose = toOpenAPI(addressed, {
    document: await generateSpecs(new Hono().route('/api', server.toApp())),
  })
  await expectValid(document)
  expect(idsOf(document)).toEqual([
    'get /api/de/info about_de',
    'get /api/en/about about',
    'get /api/stats stats',
    'get /api/u/{id} user_was',
    'get /api/users/{id} user',
  ])
  expect(document.paths['/api/de/info'].get).toMatchObject({ parameters: [], responses: { 200: {} } })
  expect(document.paths['/api/stats'].get.servers).toEqual([{ url: 'https://admin.example.com' }])
})

const { folder, write } = workspace()

test('with no document it gives what the command writes', async () => {
  const based = routes.with({ base: 'https://example.com/api' })
  const file = join(folder, write('routes.json', JSON.stringify(based.toManifest())))
  expect(toOpenAPI(based)).toEqual((await openapi.run([file, ''], {})).json)
  const { servers, paths } = toOpenAPI(based, { base: '/api' })
  expect([servers, ...Object.keys(paths).slice(0, 2)]).toEqual([[{ url: 'https://example.com' }], '/api', '/api/items'])
})

test.each([
  [{ document: { swagger: '2.0' } }, 'must be OpenAPI 3.0 or 3.1, and this one is Swagger 2.0'],
  [{ document: { openapi: '3.2.0' } }, 'this one is "3.2.0"'],
  [{ document: { openapi: '3.10.0' } }, 'this one is "3.10.0"'],
  [{ document: {} }, 'without an "openapi" field'],
  [{ document: Promise.resolve({}) }, 'await it'],
  [{ document: '{}' }, 'a parsed object, not a string'],
  [{ document: null }, 'a parsed object, not null'],
  [{ document: documentOf([]) }, 'paths must be an object'],
  [{ document: documentOf({ '/a': { get: 1 } }) }, 'get of "/a" must be an object'],
  [{ document: documentOf({ '/a': { $ref: 'other.json' } }) }, 'bundle the document first'],
  [{ base: 'https://example.com/api' }, 'base must be a path'],
  [{ base: 'api' }, 'base must be a path'],
  [documentOf({}), '"openapi" is not an option; give document, base'],
])('%j is rejected', (options, message) => {
  expect(errorOf(() => toOpenAPI(oneRoute('/a'), options as Loose)).message).toContain(message)
})
