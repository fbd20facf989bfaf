/** @jsxImportSource hono/jsx */
import type { RouteHandler } from 'uri-for-route/hono'
import { addBook, findBook, searchBooks } from './library.js'
import type { routes } from './routes.js'

export const listBooks: RouteHandler<typeof routes, 'books.list'> = (c, { query, pathForRoute }) =>
  c.render(
    <>
      <h1>Books{query.tag.map((tag) => ` · ${tag}`)}</h1>
      <form action={pathForRoute('books.list')}>
        <input name="q" value={query.q} aria-label="Title" /> <button type="submit">Search</button>
      </form>
      <ul>
        {searchBooks(query).map((book) => (
          <li key={book.id}>
            <a href={pathForRoute('books.show', book)}>{book.title}</a>
          </li>
        ))}
      </ul>
      <a href={pathForRoute('books.new')}>Add a book</a>
    </>,
  )

export const showBook: RouteHandler<typeof routes, 'books.show'> = (c, { params, pathForRoute }) => {
  const book = findBook(params.id)
  if (!book) return c.notFound()
  return c.render(
    <>
      <h1>{book.title}</h1>
      <ul>
        {book.tags.map((tag) => (
          <li key={tag}>
            <a href={pathForRoute('books.list', { tag })}>{tag}</a>
          </li>
        ))}
      </ul>
    </>,
  )
}

export const newBook: RouteHandler<typeof routes, 'books.new'> = (c, { pathForRoute }) =>
  c.render(
    <form method="post" action={pathForRoute('books.create')}>
      <h1>Add a book</h1>
      <label>
        Title <input name="title" required />
      </label>
      <label>
        Tags, with commas <input name="tags" />
      </label>
      <button type="submit">Add</button>
    </form>,
  )

export const createBook: RouteHandler<typeof routes, 'books.create'> = async (c, { redirect }) => {
  const { title, tags = '' } = await c.req.parseBody()
  if (typeof title !== 'string' || !title.trim()) return c.text('A book needs a title.', 400)
  const book = addBook(
    title.trim(),
    `${tags}`
      .split(',')
      .map((tag) => tag.trim())
      .filter(Boolean),
  )
  return redirect('books.show', book, {}, { status: 303 })
}
