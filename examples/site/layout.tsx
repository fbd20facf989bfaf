/** @jsxImportSource hono/jsx */
import type { Child, FC } from 'hono/jsx'
import { useRequestContext } from 'hono/jsx-renderer'
import { linksFor } from 'uri-for-route/hono'
import { githubIndex } from '../github/app.js'
import { routes } from './routes.js'

const current = (isCurrent: boolean): 'page' | undefined => (isCurrent ? 'page' : undefined)

export const Layout: FC<{ children?: Child }> = ({ children }) => {
  const c = useRequestContext()
  const { pathForRoute, pathWith, uriWith, isCurrent } = linksFor(c, routes)
  const isFrench = isCurrent('*', { locale: 'fr' })
  // A page with no language, such as a 404, has no twin to switch to.
  const isTranslated = isFrench || isCurrent('*', { locale: 'en' })
  const other = isFrench ? 'en' : 'fr'
  return (
    <html lang={isFrench ? 'fr' : 'en'}>
      <head>
        <meta charset="utf-8" />
        <title>Library</title>
        <link rel="stylesheet" href={pathForRoute('style')} />
        {isTranslated && <link rel="alternate" hreflang="en" href={uriWith({ locale: 'en' })} />}
        {isTranslated && <link rel="alternate" hreflang="fr" href={uriWith({ locale: 'fr' })} />}
      </head>
      <body>
        <nav>
          <a href={pathForRoute('home')} aria-current={current(isCurrent('home'))}>
            {isFrench ? 'Accueil' : 'Home'}
          </a>
          <a href={pathForRoute('books.list')} aria-current={current(isCurrent('books.*'))}>
            {isFrench ? 'Livres' : 'Books'}
          </a>
          <a href={pathForRoute('files')} aria-current={current(isCurrent('files'))}>
            {isFrench ? 'Fichiers' : 'Files'}
          </a>
          <a href={pathForRoute('about')} aria-current={current(isCurrent('about'))}>
            {isFrench ? 'À propos' : 'About'}
          </a>
          <a href={pathForRoute('admin.stats')} aria-current={current(isCurrent('admin.*'))}>
            Admin
          </a>
          <a href={linksFor(c, githubIndex).pathForRoute('index')}>GitHub</a>
          {isTranslated && <a href={pathWith({ locale: other })}>{isFrench ? 'English' : 'Français'}</a>}
        </nav>
        <main lang="en">{children}</main>
      </body>
    </html>
  )
}
