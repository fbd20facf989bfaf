// `app.request` follows no redirect, so the client itself follows the one from `/api/` to the mount `/api`.
import { defineRoutes } from 'uri-for-route'
import { createClient } from 'uri-for-route/client'
import { expect, test } from 'vitest'

const routes = defineRoutes().post('root', '/')

test.each([
  ['a mount with no slash', '/api/', '/api', { json: 1 }, ['/api/', '/api']],
  ['the default mode, spelled out', '/api/', '/api', { init: { redirect: 'follow' } }, ['/api/', '/api']],
  ['another origin', 'http://a/api/', 'http://b/api', { json: 1 }, ['http://a/api/', 'http://a/api']],
  ['another path', '/api/', '/v2', { json: 1 }, ['/api/']],
  ['a bare origin', '/', 'http://b', { json: 1 }, ['/']],
  ['a stream', '/api/', '/api', { body: new Blob(['a']).stream() }, ['/api/']],
  ['the manual mode', '/api/', '/api', { init: { redirect: 'manual' } }, ['/api/']],
] as const)('a 308 with %s', async (_, base, location, input, expected) => {
  const urls: string[] = []
  function fetch(url: string): Response {
    urls.push(url)
    return new Response(null, { status: 308, headers: { location } })
  }
  await createClient(routes, { base, fetch }).request('root', input as never)
  expect(urls).toEqual(expected)
})
