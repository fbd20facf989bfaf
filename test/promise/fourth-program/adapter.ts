// The scope of onError, links from outside a mount, the slash of a base, and bodies by their content type.
import { Hono } from 'hono'
import { defineRoutes } from 'uri-for-route'
import { createClient } from 'uri-for-route/client'
import { createApp, linksFor } from 'uri-for-route/hono'
import { equal } from '../program/expect.js'

const textOf = async (app: Pick<Hono, 'request'>, url: string) => (await app.request(url)).text()
const fails = (): never => {
  throw new Error('down')
}

const inner = createApp()
  .get('own', '/own', fails)
  .onError((_, c) => c.text('inner', 500))
const outer = new Hono()
  .route('/', inner.toApp())
  .get('/later', fails)
  .onError((_, c) => c.text('outer', 500))
equal([await textOf(outer, '/own'), await textOf(outer, '/later')], ['inner', 'outer'])

// A link does not guess between two origins.
const shared = defineRoutes().get('home', '/')
for (const base of ['https://a.example', 'https://b.example']) {
  createApp(shared, { base })
    .handle('home', (c) => c.text('home'))
    .toApp()
}
const elsewhere = new Hono()
  .get('/uri', (c) => c.text(linksFor(c, shared).uriForRoute('home')))
  .get('/path', (c) => c.text(linksFor(c, shared).pathForRoute('home')))
  .onError((error, c) => c.text(error.name, 500))
equal([await textOf(elsewhere, '/uri'), await textOf(elsewhere, '/path')], ['RouteError', '/'])

const shelf = createApp(defineRoutes().get('list', '/').with({ base: '/books/' })).handle('list', (c) => c.text('list'))
const books = createClient<typeof shelf>(shelf.routes, { fetch: new Hono().route('/books/', shelf.toApp()).request })
equal([books.url('list'), await books.data('list')], ['/books/', 'list'])

async function isBlob(type: string): Promise<boolean> {
  const fetch = () => new Response('a', { headers: { 'content-type': type } })
  return (await createClient(shared, { fetch }).data('home' as never)) instanceof Blob
}
const types = ['application/msgpack', 'application/x-a', 'application/x-a; charset=utf-8', 'application/postscript']
equal(await Promise.all(types.map(isBlob)), [true, true, false, false])
