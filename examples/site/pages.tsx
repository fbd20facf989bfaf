/** @jsxImportSource hono/jsx */
import { fileURLToPath } from 'node:url'
import { Eta } from 'eta'
import { raw } from 'hono/html'
import { defineHandlers, linksFor } from 'uri-for-route/hono'
import { BookLinks } from './books.js'
import { clubs, searchBooks } from './library.js'
import { routes } from './routes.js'
import { style } from './style.js'

const eta = new Eta({ views: fileURLToPath(new URL('.', import.meta.url)) })

export const pages = defineHandlers(routes)
  .handle('style', (c) => c.body(style, 200, { 'content-type': 'text/css' }))
  .handle('home', (c, { pathForRoute }) =>
    c.render(
      <>
        <h1>Library</h1>
        <p>
          Each link here is built from a route name. Try the{' '}
          <a href={pathForRoute('books.list', { tag: ['novel', 'science fiction'] })}>science fiction novels</a>, the{' '}
          <a href={pathForRoute('files', { splat: [['reading lists']] })}>reading lists</a>, or the{' '}
          <a href={pathForRoute('club', { tenant: 'acme' })}>Acme book club</a>, which has a subdomain.
        </p>
      </>,
    ),
  )
  // Eta has escaped the values, so its output is HTML.
  .handle('about', (c) => c.render(raw(eta.render('about', { ...linksFor(c, routes), clubs }))))
  .handle('club', (c, { params }) => {
    const club = clubs.find(({ tenant }) => tenant === params.tenant)
    if (!club) return c.notFound()
    return c.render(
      <>
        <h1>{club.name}</h1>
        <BookLinks books={searchBooks({ tag: [club.tag] })} />
      </>,
    )
  })
  .handle('admin.stats', (c) =>
    c.render(
      <p>
        {searchBooks({}).length} books on {routes.list().length} routes.
      </p>,
    ),
  )
