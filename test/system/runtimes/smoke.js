// The app that each runtime serves, from the packed package.
import { Hono } from 'hono'
import { defineRoutes, fromManifest } from 'uri-for-route'
import { createApp, requireSignature } from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'

const table = defineRoutes()
  .post('start', '/start')
  .post('sign', '/sign/:id[Int]')
  .get('file', '/file/:id[Int]/**', { query: { note: 'Str' } })
const routes = fromManifest(JSON.stringify(table.toManifest()))
const signer = createSigner(routes.with({ base: '/app' }), { secrets: ['s'.repeat(32)] })

const site = createApp(routes)
  .handle('start', (_, route) => route.forward('sign', 7))
  .handle('sign', async (c, route) =>
    c.text(await signer.sign('file', { id: route.params.id, splat: [['é', 'a/b']], note: await c.req.text() })),
  )
  .handle('file', [requireSignature(signer)], (c, { params, query, uriForRoute }) =>
    c.json({ params, query, self: uriForRoute('file', params, query) }),
  )
  .toApp()

export default new Hono().route('/app', site)
