// Query defaults, in links, matches, manifests, signed links, handlers and the client.
import { fromManifest, type LinkProps, stringifyManifest } from 'uri-for-route'
import { type ClientInput, createClient } from 'uri-for-route/client'
import { createApp } from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { equal, exactly } from '../program/expect.js'
import { routes } from './routes.js'

equal(routes.pathForRoute('posts', {}, { page: 1, sort: 'top' }), '/posts?sort=top')
equal(routes.match('/posts?tag=tea')?.query, { page: 1, sort: 'new', tag: 'tea' })

const next = (link: Extract<LinkProps<typeof routes>, { name: 'posts' }>) =>
  routes.pathForRoute('posts', {}, { ...link.query, page: 2 })
equal(next({ name: 'posts', query: { tag: 'tea' } }), '/posts?tag=tea&page=2')

// Manifest 3, as it was stored.
const stored = `{"version": 3, "base": "", "defaults": {}, "routes": [
  {"name": "home", "methods": ["GET"], "spec": "/"},
  {"name": "posts", "methods": ["GET"], "spec": "/posts", "query": {"page": "PositiveInt=1", "sort": "Enum[new,top]=new", "tag": "Slug?"}},
  {"name": "post", "methods": ["GET"], "spec": "/posts/:id[Int]"}
]}`
equal(JSON.parse(stringifyManifest(routes.toManifest())), JSON.parse(stored))
equal(fromManifest(stored).match('/posts')?.query, { page: 1, sort: 'new' })
equal(routes.toManifest({ except: 'posts' }).version, 1)

const signed = await createSigner(routes, { secrets: ['s'.repeat(32)] }).sign('posts')
equal(new URL(signed, 'https://example.com').searchParams.get('page'), '1')

const server = createApp(routes)
  .handle('home', (c) => c.text('home'))
  .handle('posts', (c, route) => c.json([exactly<number>()(route.query.page), route.pathWith({ page: 1 })], 200))
  .handle('post', (c) => c.text('post'))
const api = createClient<typeof server>(routes, { fetch: server.toApp().request })
equal(await api.data('posts'), [1, '/posts'])

type Filters = NonNullable<ClientInput<typeof server, 'posts'>['query']>
const labels: Record<keyof Filters, string> = { page: 'Page', sort: 'Order', tag: 'Tag' }
const filters: Filters = { page: 3, tag: labels.tag.toLowerCase() }
equal(await api.data('posts', { query: filters }), [3, '/posts?tag=tag'])
