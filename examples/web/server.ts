// Serves the built frontend for the pages that it has, and the example site for the rest.
import { fileURLToPath } from 'node:url'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { listen } from '../listen.js'
import { createSite } from '../site/app.js'
import { routes } from './routes.js'

const root = fileURLToPath(new URL('dist', import.meta.url))
const page = serveStatic({ root, path: 'index.html' })
const isPage = (url: string): boolean => routes.isCurrent(url, 'home') || routes.isCurrent(url, 'books.*')

listen((port) => {
  const site = createSite(`http://localhost:${port}`)
  return new Hono()
    .get('/assets/*', serveStatic({ root }))
    .get('*', (c, next) => (isPage(c.req.url) ? page(c, next) : next()))
    .all('*', (c) => site.fetch(c.req.raw))
})
