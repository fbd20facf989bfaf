import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { serve } from '@hono/node-server'
import { Hono } from 'hono'
import { defineRoutes } from 'uri-for-route'
import { createApp, requireSignature } from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { emptyFolder, freePort, startServer } from '../support/processes.js'

const routes = defineRoutes().get('doc', '/doc/:title').get('old', '/old/:title').get('secret', '/secret/:title')
const secrets = ['s'.repeat(32)]
const title = 'a/b é%'
const port = await freePort()
const front = `http://127.0.0.1:${port}`

async function listen(options) {
  const site = createApp(routes, options)
    .handle('doc', (c, route) => c.json({ ...route.params, self: route.uriForRoute('doc', route.params) }))
    .handle('old', (_, route) => route.redirect('doc', route.params))
    .handle('secret', [requireSignature(createSigner(routes, { secrets }))], (c) => c.text('secret'))
    .toApp()
  const own = await freePort()
  const server = serve({ fetch: new Hono().route('/admin', site).fetch, port: own, hostname: '127.0.0.1' })
  await once(server, 'listening')
  return { server, port: own }
}

const backends = { pinned: await listen({ base: `${front}/pinned` }), trusting: await listen({ trustProxy: true }) }

// A `proxy_pass` with a path of its own would decode `%2F`, so the prefix is cut from the raw URI.
const location = ([prefix, backend]) => `
    location /${prefix}/ {
      proxy_pass http://127.0.0.1:${backend.port}$stripped;
      proxy_set_header X-Forwarded-Host $http_host;
      proxy_set_header X-Forwarded-Port $server_port;
      proxy_set_header X-Forwarded-Proto $scheme;
      proxy_set_header X-Forwarded-Prefix /${prefix};
    }`

beforeAll(async () => {
  const folder = emptyFolder()
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`)
  const config = `daemon off; pid nginx.pid; events {}
http {
  access_log off; ${temporary.join(' ')}
  map $request_uri $stripped { ~^/[^/]+(?<rest>/.*)$ $rest; }
  server { listen 127.0.0.1:${port}; location / { return 404; } ${Object.entries(backends).map(location).join('')} }
}`
  writeFileSync(join(folder, 'nginx.conf'), config)
  await startServer(port, folder, 'nginx', '-p', folder, '-c', 'nginx.conf', '-e', 'stderr')
})

afterAll(() => {
  for (const { server } of Object.values(backends)) server.close()
})

describe.each(Object.keys(backends))('behind an nginx that strips /%s', (prefix) => {
  const outside = routes.with({ base: `${front}/${prefix}/admin` })
  const forged = { 'x-forwarded-host': 'x.test', 'x-forwarded-prefix': '/x', forwarded: 'host=x.test' }

  test('links and redirects have the public address, whatever the client sends', async () => {
    const self = outside.uriForRoute('doc', title)
    const redirect = await fetch(outside.uriForRoute('old', title), { headers: forged, redirect: 'manual' })
    expect(redirect.headers.get('location')).toBe(self)
    expect(await (await fetch(self, { headers: forged })).json()).toEqual({ title, self })
  })

  test('a signed link survives', async () => {
    const link = await createSigner(outside, { secrets }).sign('secret', title)
    expect([await (await fetch(link)).text(), (await fetch(`${link}&a`)).status]).toEqual(['secret', 403])
  })
})
