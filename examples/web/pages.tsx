/** @jsxImportSource react */
import { type ReactNode, useEffect, useState } from 'react'
import type { RouteQuery } from 'uri-for-route'
import type { Book } from '../site/library.js'
import type { BookId } from '../site/param-types.js'
import { Link } from './navigation.js'
import { routes } from './routes.js'

/** `undefined` while it loads, and `null` if that fails. */
function useJson<Data>(url: string): Data | null | undefined {
  const [loaded, setLoaded] = useState<{ url: string; data: Data | null }>()
  useEffect(() => {
    let isWanted = true
    fetch(url)
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null)
      .then((data) => isWanted && setLoaded({ url, data }))
    return () => {
      isWanted = false
    }
  }, [url])
  return loaded?.url === url ? loaded.data : undefined
}

export function BookList({ query }: { query: RouteQuery<typeof routes, 'api.books'> }): ReactNode {
  const books = useJson<Book[]>(routes.uriForRoute('api.books', {}, query))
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
  const book = useJson<Book>(routes.uriForRoute('api.book', id))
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
