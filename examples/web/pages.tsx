/** @jsxImportSource react */
import { useMutation, useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { RouteMatch } from 'uri-for-route'
import { createClient } from 'uri-for-route/client'
import type { Api } from '../site/app.js'
import { follow, Link, navigate, type Pages } from './router.js'
import { routes } from './routes.js'

const api = createClient<Api>(routes)

const PAGE_SIZE = 3
const TAGS = ['history', 'novel', 'science', 'science fiction']

function BookList({ match }: { match: RouteMatch<typeof routes, 'books.list'> }): ReactNode {
  const { q, tag, page } = match.query
  const { data: books = [], isError } = useQuery({
    queryKey: ['api.books', q, tag],
    queryFn: ({ signal }) => api.data('api.books', { query: { q, tag }, signal }),
  })
  const pageLink = (to: number, label: string): ReactNode => (
    <a href={routes.pathWith(match, { page: to })} onClick={follow}>
      {label}
    </a>
  )
  return (
    <>
      <h1>Books</h1>
      <select
        aria-label="Tag"
        value={tag[0] ?? ''}
        onChange={({ target }) => navigate(routes.pathWith(match, { tag: target.value || null, page: null }))}
      >
        <option value="">All books</option>
        {TAGS.map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
      {isError && <p role="alert">The books did not load.</p>}
      <ul>
        {books.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(({ id, title }) => (
          <li key={id}>
            <Link name="books.show" params={{ id }}>
              {title}
            </Link>
          </li>
        ))}
      </ul>
      <p className="actions">
        {page > 1 && pageLink(page - 1, 'Previous')}
        {page * PAGE_SIZE < books.length && pageLink(page + 1, 'Next')}
        <Link name="books.new">Add a book</Link>
      </p>
    </>
  )
}

function BookPage({ match }: { match: RouteMatch<typeof routes, 'books.show'> }): ReactNode {
  const { id } = match.params
  const { data: book, error } = useQuery({
    queryKey: ['api.book', id],
    queryFn: ({ signal }) => api.data('api.book', { params: { id }, signal }),
  })
  if (!book) return error && <p role="alert">{messageOf(error, 'api.book')}</p>
  return (
    <>
      <h1>{book.title}</h1>
      <ul>
        {book.tags.map((tag) => (
          <li key={tag}>
            <Link name="books.list" query={{ tag }}>
              {tag}
            </Link>
          </li>
        ))}
      </ul>
    </>
  )
}

function NewBook({ match }: { match: RouteMatch<typeof routes, 'books.new'> }): ReactNode {
  const [title, setTitle] = useState('')
  const { mutate, error, isPending } = useMutation({
    mutationFn: () => api.data('api.add', { json: { title } }),
    onSuccess: ({ id }) => navigate(routes.pathForRoute('books.show', { ...match.params, id })),
  })
  return (
    <form action={() => mutate()}>
      <h1>Add a book</h1>
      <label>
        Title <input value={title} onChange={({ target }) => setTitle(target.value)} />
      </label>
      <button type="submit" disabled={isPending}>
        Add
      </button>
      {error && <p role="alert">{messageOf(error, 'api.add')}</p>}
    </form>
  )
}

/** A 5xx may come from a proxy, whose body is not the route's. */
const messageOf = (error: Error, name: 'api.book' | 'api.add'): string =>
  api.isError(error, name) && error.response.status < 500 ? error.data.error : error.message

export const pages: Pages = {
  home: () => <h1>Library</h1>,
  'books.list': BookList,
  'books.show': BookPage,
  'books.new': NewBook,
}
