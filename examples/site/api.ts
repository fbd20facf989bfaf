import { defineHandlers } from 'uri-for-route/hono'
import { findBook, searchBooks } from './library.js'
import { routes } from './routes.js'

export const api = defineHandlers(routes)
  .handle('api.books', (c, { query }) => c.json(searchBooks(query), 200))
  .handle('api.book', (c, { params }) => {
    const book = findBook(params.id)
    return book ? c.json(book, 200) : c.json({ error: 'No such book' }, 404)
  })
