/** @jsxImportSource react */
import { type ComponentProps, type FC, type MouseEvent, type ReactNode, useSyncExternalStore } from 'react'
import type { LinkProps, RouteMatch } from 'uri-for-route'
import { routes } from './routes.js'

type PageName = 'home' | 'books.*'
type Attributes = Pick<ComponentProps<'a'>, 'children' | 'className' | 'aria-current'>
export type Pages = { [Match in RouteMatch<typeof routes, PageName> as Match['name']]: FC<{ match: Match }> }

function subscribe(onChange: () => void): () => void {
  addEventListener('popstate', onChange)
  return () => removeEventListener('popstate', onChange)
}

export const useUrl = (): string => useSyncExternalStore(subscribe, () => location.href)
export const useLocale = (): 'en' | 'fr' => (routes.isCurrent(useUrl(), '*', { locale: 'fr' }) ? 'fr' : 'en')

export function navigate(href: string): void {
  history.pushState(null, '', href)
  dispatchEvent(new PopStateEvent('popstate'))
}

export function follow(event: MouseEvent<HTMLAnchorElement>): void {
  if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return
  event.preventDefault()
  navigate(event.currentTarget.href)
}

export function Link(props: LinkProps<typeof routes, PageName> & Attributes): ReactNode {
  const { name, params, query, hash, ...attributes } = props
  return <a href={routes.with({ defaults: { locale: useLocale() } }).linkTo(props)} onClick={follow} {...attributes} />
}

export function CurrentPage({ pages }: { pages: Pages }): ReactNode {
  const match = routes.match(useUrl())
  // TypeScript cannot tell that the page with a match's name takes that match.
  const Page = match && !match.issues && (pages as Record<string, FC<{ match: typeof match }>>)[match.name]
  return Page ? <Page match={match} /> : <h1>Not found</h1>
}
