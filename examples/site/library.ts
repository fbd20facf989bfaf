// The site's data, in memory.
import type { BookId } from './param-types.js'

export interface Book {
  readonly id: BookId
  readonly title: string
  readonly tags: readonly string[]
}

const books = new Map<BookId, Book>()
let lastId = 0

export function addBook(title: string, tags: readonly string[]): Book {
  const book = { id: ++lastId as BookId, title, tags }
  books.set(book.id, book)
  return book
}

addBook('Frankenstein', ['novel', 'science fiction'])
addBook('Les Misérables', ['novel', 'history'])
addBook('On the Origin of Species', ['science'])
addBook('The Time Machine', ['novel', 'science fiction'])

export const findBook = (id: BookId): Book | undefined => books.get(id)

export const removeBook = (id: BookId): boolean => books.delete(id)

export const searchBooks = ({ q = '', tag = [] }: { q?: string; tag?: string[] }): Book[] =>
  [...books.values()].filter(
    ({ title, tags }) => title.toLowerCase().includes(q.toLowerCase()) && tag.every((each) => tags.includes(each)),
  )

/** Each club has a subdomain, and reads the books with one tag. */
export const clubs = [
  { tenant: 'acme', name: 'Acme book club', tag: 'science fiction' },
  { tenant: 'past-times', name: 'Past & Times', tag: 'history' },
]

export interface Folder {
  readonly [name: string]: Folder | string
}

const root: Folder = {
  'opening hours.txt': 'Monday to Saturday, 9 to 6.',
  'reading lists': {
    'été 2026.txt': 'Les Misérables\nThe Time Machine',
    'fact/fiction': { '100% science?.txt': 'On the Origin of Species' },
  },
}

export const findFile = (path: readonly string[]): Folder | string | undefined =>
  path.reduce<Folder | string | undefined>(
    (entry, name) => (typeof entry === 'object' && Object.hasOwn(entry, name) ? entry[name] : undefined),
    root,
  )
