import { createClient } from 'uri-for-route/client'
import { expect, test } from 'vitest'
import { oneRoute } from '../support/loose.js'

const kindsOf = (type) =>
  Promise.all(
    [[0x2a], [0x81, 0xa1, 0x61, 0x01], [0]].map(async (bytes) => {
      const fetch = () => new Response(new Uint8Array(bytes), { headers: { 'content-type': type } })
      const body = await createClient(oneRoute('/a'), { fetch }).data('r' as never)
      return body instanceof Blob ? 'Blob' : typeof body
    }),
  )

test.each([
  ['application/msgpack', 'Blob'],
  ['application/x-msgpack; charset=utf-8', 'Blob'],
  ['application/cbor', 'Blob'],
  ['application/vnd.example', 'Blob'],
  ['text/plain', 'string'],
  ['application/xml', 'string'],
])('%s gives a %s, whatever its bytes', async (type, kind) => {
  expect(await kindsOf(type)).toEqual([kind, kind, kind])
})

test.each([
  'application/postscript',
  'application/msword; charset=iso-8859-1',
  'application/vnd.example; charset=utf-8',
  'application/x-ndjson',
  'application/jsonl',
  'application/openapi+yaml',
  'application/javascript',
  'application/x-www-form-urlencoded',
])('%s gives a string only where its bytes are text', async (type) => {
  expect(await kindsOf(type)).toEqual(['string', 'Blob', 'Blob'])
})

test('a replacement character that was sent as such is text', async () => {
  const fetch = () => new Response('"\ufffd"', { headers: { 'content-type': 'application/x-ndjson' } })
  expect(await createClient(oneRoute('/a'), { fetch }).data('r' as never)).toBe('"\ufffd"')
})
