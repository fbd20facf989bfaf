// The site's data, in memory.
import type { BookId } from './param-types.js'

export interface Book {
  readonly id: BookId
  readonly title: string
  readonly tags: readonly string[]
}

const books: Book[] = []

export function addBook(title: string, tags: readonly string[]): Book {
  const book = { id: (books.length + 1) as BookId, title, tags }
  books.push(book)
  return book
}

addBook('Frankenstein', ['novel', 'science fiction'])
addBook('Les Misérables', ['novel', 'history'])
addBook('On the Origin of Species', ['science'])
addBook('The Time Machine', ['novel', 'science fiction'])

export const findBook = (id: BookId): Book | undefined => books[id - 1]

export const searchBooks = ({ q = '', tag = [] }: { q?: string; tag?: string[] }): Book[] =>
  books.filter(
    ({ title, tags }) => title.toLowerCase().includes(q.toLowerCase()) && tag.every((each) => tags.includes(each)),
  )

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
