// The type tests of the adapter and the client, under the settings that test/types leaves out.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root, writeProject } from '../../bench/types/compile.js'
import { diagnostics, EXACTLY, typeTestFiles, versions } from '../support/compiler.js'

const files = Object.fromEntries(
  Object.entries(typeTestFiles)
    .filter(([path, text]) => path === 'mistakes/table.ts' || /uri-for-route\/(hono|client)/.test(text))
    .map(([path, text]) => [
      path,
      path.startsWith('mistakes/')
        ? text.replace(/^(.*\)) \/\/ (.*)/gm, '// @ts-expect-error $2\n$1')
        : text.replace("import { expectType } from 'tsd'", '').replace(/expectType<(.*?)>\(/gs, 'exactly<$1>()(') +
          EXACTLY,
    ]),
)

test.each(versions)('with strict off, TypeScript %s differs only where it cannot tell', (version) => {
  const found = diagnostics(writeProject('adapter with strict off', files, { strict: false }), version)
  expect(found.map(({ file, line }) => files[file].split('\n')[line - 1].trim())).toEqual([
    // Without strictNullChecks, `!ok` narrows nothing, `null` and `undefined` fit anywhere, and parameters are
    // compared both ways.
    "if (!found.ok) exactly<'slow down'>()(await found.text())",
    '// @ts-expect-error a required field needs a value',
    '// @ts-expect-error a required key needs a value',
    '// @ts-expect-error the input is needed',
    '// @ts-expect-error the later guard may run on every route',
    // An empty list is then an `undefined[]`, which fits any list of names.
    '// @ts-expect-error the spread may be empty',
    '// @ts-expect-error the handler links to a route that the table lacks',
    '// @ts-expect-error a handler with no return on one path',
    '// @ts-expect-error middleware that is no function',
    '// @ts-expect-error a required param cannot be removed',
    // The validator itself then calls its input optional.
    '// @ts-expect-error the body is missing',
    // A `lenient` that is `true` or absent is then just `true`.
    'exactly<QueryIssue[] | undefined>()(',
  ])
})

const dist = join(root, 'node_modules/hono-5/dist')
const places = ['*.d.ts', '*/index.d.ts', 'middleware/*/index.d.ts', 'helper/*/index.d.ts']
const paths = {
  hono: [join(dist, 'index.d.ts')],
  'hono/ws': [join(dist, 'helper/websocket/index.d.ts')],
  'hono/*': places.map((place) => join(dist, place)),
}

test.each(versions)('TypeScript %s passes them with the types of Hono 5', (version) => {
  expect(diagnostics(writeProject('adapter on Hono 5', files, { paths }), version)).toEqual([])
})

const DEFINE_HANDLER = `import { defineHandler, defineMiddleware } from 'hono/handler'
import { defineRoutes } from 'uri-for-route'
import { createClient } from 'uri-for-route/client'
import { createApp, defineHandlers } from 'uri-for-route/hono'
import { z } from 'zod'
${EXACTLY}
const routes = defineRoutes().get('plain', '/plain').get('own', '/own').get('listed', '/listed').post('save', '/save')
const auth = defineMiddleware<{ Variables: { user: string } }>(async (_, next) => next())
const save = defineHandler({ json: z.object({ title: z.string() }) })((_, { json }) => ({ saved: json.title }))
const server = createApp(routes)
  .handle('plain', defineHandler(() => ({ count: 1 })))
  .handle('listed', [auth], (c) => c.json({ user: c.var.user }, 200))
  .handle('save', [save], save)
  .handleAll(defineHandlers(routes).handle('own', defineHandler(auth, (c) => ({ user: c.var.user }))))
const api = createClient<typeof server>(routes)

export async function calls() {
  exactly<{ count: number }>()(await api.data('plain'))
  exactly<{ user: string }>()(await api.data('own'))
  exactly<{ user: string }>()(await api.data('listed'))
  exactly<string>()((await api.data('save', { json: { title: 'a' } })).saved)
  // @ts-expect-error the title is a string
  api.data('save', { json: { title: 1 } })
  // @ts-expect-error known limit: its type is that of a handler which needs a validator before it
  createApp(routes).handle('save', save)
}`

test.each(versions)("on TypeScript %s, Hono 5's defineHandler gives the client its input and response", (version) => {
  expect(diagnostics(writeProject('defineHandler', { 'main.ts': DEFINE_HANDLER }, { paths }), version)).toEqual([])
})
