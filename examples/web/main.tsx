/** @jsxImportSource react */
import type { ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { Link, useUrl } from './navigation.js'
import { BookList, BookPage } from './pages.js'
import { routes } from './routes.js'

function Page({ url }: { url: string }): ReactNode {
  const match = routes.match(url)
  if (match?.name === 'home') return <h1>Library</h1>
  if (match?.name === 'books.list' && !match.issues) return <BookList query={match.query} />
  if (match?.name === 'books.show') return <BookPage id={match.params.id} />
  return <h1>Not found</h1>
}

function App(): ReactNode {
  const url = useUrl()
  return (
    <>
      <link rel="stylesheet" href={routes.uriForRoute('style')} />
      <nav>
        <Link name="home" isCurrent={routes.isCurrent(url, 'home')}>
          Home
        </Link>
        <Link name="books.list" isCurrent={routes.isCurrent(url, 'books.*')}>
          Books
        </Link>
      </nav>
      <main>
        <Page url={url} />
      </main>
    </>
  )
}

createRoot(document.getElementById('root') as HTMLElement).render(<App />)
