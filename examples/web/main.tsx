/** @jsxImportSource react */
import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { pages } from './pages.js'
import { CurrentPage, follow, Link, useLocale, useUrl } from './router.js'
import { routes } from './routes.js'

const current = (isCurrent: boolean): 'page' | undefined => (isCurrent ? 'page' : undefined)

function Menu(): ReactNode {
  const url = useUrl()
  const match = routes.match(url)
  const isFrench = useLocale() === 'fr'
  return (
    <nav>
      <Link name="home" aria-current={current(routes.isCurrent(url, 'home'))}>
        {isFrench ? 'Accueil' : 'Home'}
      </Link>
      <Link name="books.list" aria-current={current(routes.isCurrent(url, 'books.*'))}>
        {isFrench ? 'Livres' : 'Books'}
      </Link>
      {match && (
        <a href={routes.pathWith(match, { locale: isFrench ? 'en' : 'fr' })} onClick={follow}>
          {isFrench ? 'English' : 'Français'}
        </a>
      )}
    </nav>
  )
}

const queryClient = new QueryClient({ defaultOptions: { queries: { retry: false } } })

createRoot(document.body.appendChild(document.createElement('div'))).render(
  <QueryClientProvider client={queryClient}>
    <link rel="stylesheet" href={routes.uriForRoute('style')} />
    <Menu />
    <main>
      <CurrentPage pages={pages} />
    </main>
  </QueryClientProvider>,
)
