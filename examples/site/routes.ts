import { defineRoutes } from 'uri-for-route'
import { types } from './param-types.js'

const search = { q: 'Str?', tag: 'Str[]' } as const

export const routes = defineRoutes({ types })
  .get('start', '/')
  .get('style', '/style.css')
  .prefix('/:locale[Enum[en,fr]]', (site) =>
    site
      .get('home', '')
      .get('books.list', '/books', { query: search })
      .get('books.new', '/books/new')
      .post('books.create', '/books')
      .get('books.show', '/books/:id[BookId]')
      .get('files', '/files/**?')
      .get('admin.stats', '/admin/stats'),
  )
  .get('download', '/download/**')
  .get('api.books', '/api/books', { query: search })
  .get('api.book', '/api/books/:id[BookId]')
  .with({ defaults: { locale: 'en' } })
