import { sValidator } from '@hono/standard-validator'
import { defineHandlers } from 'uri-for-route/hono'
import { z } from 'zod'
import { addBook, findBook, searchBooks } from './library.js'
import { routes } from './routes.js'

const validBook = sValidator('json', z.object({ title: z.string().trim().min(1) }), ({ success }, c) => {
  if (!success) return c.json({ error: 'A book needs a title.' }, 400)
})

export const api = defineHandlers(routes)
  .handle('api.books', (c, { query }) => c.json(searchBooks(query), 200))
  .handle('api.book', (c, { params }) => {
    const book = findBook(params.id)
    return book ? c.json(book, 200) : c.json({ error: 'No such book' }, 404)
  })
  .handle('api.add', [validBook], (c) => {
    const { title } = c.req.valid('json')
    const isKnown = searchBooks({}).some((book) => book.title === title)
    return isKnown ? c.json({ error: `We already have ${title}.` }, 409) : c.json(addBook(title, []), 201)
  })
