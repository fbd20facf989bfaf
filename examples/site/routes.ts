import { defineRoutes } from 'uri-for-route'
import { types } from './param-types.js'

const search = { q: 'Str?', tag: 'Str[]' } as const

export const routes = defineRoutes({ types })
  // First, since the routes below answer on every host.
  .subdomain(':tenant', (club) => club.get('club', { en: '/', fr: '/fr' }))
  .get('style', '/style.css')
  .prefix({ en: '', fr: '/fr' }, (site) =>
    site
      .get('home', '')
      .get('about', { en: '/about', fr: '/a-propos' })
      .get(
        'books.list',
        { en: '/books', fr: '/livres' },
        { query: { ...search, page: 'PositiveInt=1' }, lenient: true },
      )
      .get('books.new', { en: '/books/new', fr: '/livres/nouveau' })
      .post('books.create', { en: '/books', fr: '/livres' })
      .get('books.show', { en: '/books/:id[BookId]', fr: '/livres/:id[BookId]' }, { was: ['/catalogue/:id[BookId]'] })
      .delete('books.delete', { en: '/books/:id[BookId]', fr: '/livres/:id[BookId]' })
      .get('files', { en: '/files/**?', fr: '/fichiers/**?' })
      .get('admin.stats', '/admin/stats'),
  )
  .get('download', '/download/**')
  .get('api.books', '/api/books', { query: search })
  .get('api.book', '/api/books/:id[BookId]')
  .post('api.add', '/api/books')
  .with({ defaults: { locale: 'en' } })
