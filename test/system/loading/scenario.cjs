// One small app, put together from whichever copies of Hono and of this package it is handed.
// `own` builds the app, and `other` brings all that can come from elsewhere: the table, the signer, a module and the helpers.
module.exports = async function scenario({ Hono, own, other = own, givesApp = false }) {
  const routes = own
    .defineRoutes()
    .merge(other.defineRoutes().post('start', '/start').post('sign', '/sign/:id[Int]'))
    .prefix('/:locale', other.defineRoutes().get('file', '/file/:id[Int].:type', { query: { note: 'Str' } }))
  const table = other
    .defineRoutes()
    .merge(routes)
    .with({ defaults: { locale: 'en' } })
  const signer = other.createSigner(table, { secrets: ['s'.repeat(32)] })
  const inFrench = (c, next) => {
    other.setLinkDefaults(c, table, { locale: 'fr' })
    return next()
  }

  const signing = other.defineHandlers(table).handle('sign', async (c, { params }) => {
    const link = await other.signerFor(c, signer).sign('file', { id: params.id, type: 'txt', note: await c.req.text() })
    return c.text(link)
  })

  const site = own
    .createApp(table, givesApp ? { app: new Hono() } : {})
    .handle('start', async (c, route) => {
      await c.req.arrayBuffer()
      return route.forward('sign', 7)
    })
    .handle('file', [own.requireSignature(signer), other.requireSignature(signer), inFrench], (c, route) =>
      c.json({
        params: route.params,
        raw: c.req.param(),
        self: route.pathForRoute('file', { id: 1, type: 'a', note: 'b' }),
      }),
    )
    .handleAll(signing)
    .toApp()
  const app = new Hono()
    .use(async (c, next) => {
      await next()
      c.header('x-start', other.linksFor(c, table).pathForRoute('start'))
      c.header('x-route', other.matchFor(c, table)?.name)
    })
    .route('/app', site)

  const link = await (await app.request('/app/start', { method: 'POST', body: 'a b' })).text()
  const file = await app.request(link)
  const client = own.createClient(table, { base: 'http://localhost/app', fetch: (...args) => app.request(...args) })
  const refusal = await client
    .data('file', { params: { id: 7, type: 'txt' }, query: { note: 'a' } })
    .catch((error) => error)
  let error
  try {
    table.uriForRoute('nobody')
  } catch (thrown) {
    error = thrown
  }
  return {
    link: link.replace(/[\da-f]{64}$/, 'MAC'),
    file: file.ok ? await file.json() : file.status,
    start: file.headers.get('x-start'),
    name: file.headers.get('x-route'),
    unsigned: refusal instanceof other.ResponseError && refusal.response.status,
    forged: (await app.request(link.replace('/7.', '/8.'))).status,
    missing: (await app.request('/app/en/file/seven.txt')).status,
    isRouteError: [
      error instanceof own.RouteError,
      error instanceof other.RouteError,
      new Error() instanceof own.RouteError,
    ],
  }
}
