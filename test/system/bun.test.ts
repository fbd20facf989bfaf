// In process, Bun gives the response of `c.text` no content type, and its FormData has a `toJSON`.
import { expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { runtime } from '../support/packed.js'
import { run } from '../support/processes.js'

const PROGRAM = `
import { createClient } from './dist/client/index.js'
import { createApp } from './dist/hono/index.js'

const server = createApp()
  .get('text', '/text/:text?', (c, { params }) => c.text(params.text ?? ''))
  .get('bytes', '/bytes', (c) => c.body(new Uint8Array([0, 255])))
  .get('none', '/none', (c) => c.body(null))
  .post('form', '/form', async (c) => c.json(await c.req.parseBody()))
const api = createClient(server.routes, { fetch: server.toApp().request })
const form = { a: 'é' }

console.log(JSON.stringify({
  text: await api.data('text', { params: { text: 'é' } }),
  empty: await api.data('text'),
  isBlob: (await api.data('bytes')) instanceof Blob,
  none: await api.data('none'),
  multipart: await api.data('form', { form }),
  urlencoded: await api.data('form', { form, headers: { 'content-type': 'application/x-www-form-urlencoded' } }),
  formAsJson: await api.data('form', { json: new FormData() }).catch((error) => error.code),
}))`

test('the client calls an app in process on Bun as it does on Node', () => {
  expect(JSON.parse(run(root, runtime('bun'), '--no-install', '-e', PROGRAM))).toEqual({
    text: 'é',
    empty: '',
    isBlob: true,
    none: null,
    multipart: { a: 'é' },
    urlencoded: { a: 'é' },
    formAsJson: 'bad-param',
  })
})
