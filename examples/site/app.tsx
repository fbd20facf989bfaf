/** @jsxImportSource hono/jsx */
import { Hono } from 'hono'
import { jsxRenderer } from 'hono/jsx-renderer'
import { createApp, linksFor, requireSignature, setLinkDefaults } from 'uri-for-route/hono'
import { GITHUB_MOUNT, githubApp } from '../github/app.js'
import { createBook, listBooks, newBook, showBook } from './books.js'
import { browseFiles, download, signer } from './files.js'
import { Layout } from './layout.js'
import { findBook, searchBooks } from './library.js'
import { routes } from './routes.js'
import { style } from './style.js'

const hono = new Hono().use(jsxRenderer(({ children }) => <Layout>{children}</Layout>)).use(async (c, next) => {
  // Every link on a French page then stays in French, with no locale in any call.
  if (linksFor(c, routes).isCurrent('*', { locale: 'fr' })) setLinkDefaults(c, routes, { locale: 'fr' })
  await next()
})

export const app = createApp(routes, { app: hono })
  .handle('start', (_, route) => route.redirect('home'))
  .handle('style', (c) => c.body(style, 200, { 'content-type': 'text/css' }))
  .handle('home', (c, { pathForRoute }) =>
    c.render(
      <>
        <h1>Library</h1>
        <p>
          Each link here is built from a route name. Try the{' '}
          <a href={pathForRoute('books.list', { tag: ['novel', 'science fiction'] })}>science fiction novels</a>, or the{' '}
          <a href={pathForRoute('files', { splat: [['reading lists']] })}>reading lists</a>.
        </p>
      </>,
    ),
  )
  .handle('books.list', listBooks)
  .handle('books.new', newBook)
  .handle('books.create', createBook)
  .handle('books.show', showBook)
  .handle('files', browseFiles)
  .handle('download', [requireSignature(signer)], download)
  .handle('admin.stats', (c) =>
    c.render(
      <p>
        {searchBooks({}).length} books on {routes.list().length} routes.
      </p>,
    ),
  )
  .handle('api.books', (c, { query }) => c.json(searchBooks(query)))
  .handle('api.book', (c, { params }) => {
    const book = findBook(params.id)
    return book ? c.json(book) : c.notFound()
  })
  .toApp()
  .route(GITHUB_MOUNT, githubApp)
  .notFound((c) => {
    c.status(404)
    return c.render(<h1>Not found</h1>)
  })
