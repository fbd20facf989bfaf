/** @jsxImportSource hono/jsx */
import { Hono } from 'hono'
import { jsxRenderer } from 'hono/jsx-renderer'
import { methodOverride } from 'hono/method-override'
import { createApp, linksFor, setLinkDefaults } from 'uri-for-route/hono'
import { GITHUB_MOUNT, githubApp } from '../github/app.js'
import { api } from './api.js'
import { books } from './books.js'
import { files } from './files.js'
import { Layout } from './layout.js'
import { pages } from './pages.js'
import { routes } from './routes.js'

function createServer(base: string) {
  const hono = new Hono()
  hono
    .use(methodOverride({ app: hono, query: '_method' }))
    .use(jsxRenderer(({ children }) => <Layout>{children}</Layout>))
    .use((c, next) => {
      // Every link on a French page then stays in French, with no locale in any call.
      if (linksFor(c, routes).isCurrent('*', { locale: 'fr' })) setLinkDefaults(c, routes, { locale: 'fr' })
      return next()
    })
  return createApp(routes, { app: hono, base }).handleAll(pages, books, files, api)
}

export type Api = ReturnType<typeof createServer>

/** Subdomains go before the host of `base`, so it needs a name, such as `localhost`, and not an IP address. */
export const createSite = (base: string) =>
  createServer(base)
    .toApp()
    .route(GITHUB_MOUNT, githubApp)
    .notFound((c) => {
      c.status(404)
      return c.render(<h1>Not found</h1>)
    })
