/** @jsxImportSource react */
import { type MouseEvent, type ReactNode, useSyncExternalStore } from 'react'
import type { LinkProps } from 'uri-for-route'
import { routes } from './routes.js'

function subscribe(onChange: () => void): () => void {
  addEventListener('popstate', onChange)
  return () => removeEventListener('popstate', onChange)
}

export const useUrl = (): string => useSyncExternalStore(subscribe, () => location.href)

export function Link(props: LinkProps<typeof routes> & { children: ReactNode; isCurrent?: boolean }): ReactNode {
  const href = routes.linkTo(props)
  function navigate(event: MouseEvent): void {
    // Leave a new tab or window to the browser.
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return
    event.preventDefault()
    history.pushState(null, '', href)
    dispatchEvent(new PopStateEvent('popstate'))
  }
  return (
    <a href={href} onClick={navigate} aria-current={props.isCurrent ? 'page' : undefined}>
      {props.children}
    </a>
  )
}
