/** @jsxImportSource react */
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react'
import type { RouteQuery } from 'uri-for-route'
import { createClient } from 'uri-for-route/client'
import type { Api } from '../site/app.js'
import type { BookId } from '../site/param-types.js'
import { Link, useUrl } from './navigation.js'
import { routes } from './routes.js'

const api = createClient<Api>(routes)

/** `undefined` while it loads, and `null` if that fails. It loads again when the URL changes. */
function useData<Data>(load: (signal: AbortSignal) => Promise<Data>): Data | null | undefined {
  const url = useUrl()
  const [loaded, setLoaded] = useState<{ url: string; data: Data | null }>()
  const loadNow = useEffectEvent(load)
  useEffect(() => {
    const controller = new AbortController()
    loadNow(controller.signal)
      .catch(() => null)
      .then((data) => controller.signal.aborted || setLoaded({ url, data }))
    return () => controller.abort()
  }, [url])
  return loaded?.url === url ? loaded.data : undefined
}

export function BookList({ query: { q, tag } }: { query: RouteQuery<typeof routes, 'api.books'> }): ReactNode {
  const books = useData((signal) => api.data('api.books', { query: { q, tag }, signal }))
  return (
    <>
      <h1>Books</h1>
      {books === null && <p>The books did not load.</p>}
      <ul>
        {books?.map(({ id, title }) => (
          <li key={id}>
            <Link name="books.show" params={{ id }}>
              {title}
            </Link>
          </li>
        ))}
      </ul>
    </>
  )
}

export function BookPage({ id }: { id: BookId }): ReactNode {
  const book = useData((signal) => api.data('api.book', { params: { id }, signal }))
  if (!book) return book === null && <h1>Not found</h1>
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
