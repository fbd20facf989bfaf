// A forward runs the app's middleware again. A `jsxRenderer` among them must nest in the outer app's layout alone,
// and not also in its own from the first run.
import type { Context } from 'hono'
import type { Site } from '../request/site.js'
import { type Layout, stateOfRequest } from '../request/state.js'

export function rememberOuterLayout(c: Context, site: Site): void {
  const layout = c.getLayout()
  if (!layout) return
  const state = stateOfRequest(c.req)
  state.layouts = new Map(state.layouts).set(site, layout)
}

/** Gives the function that puts the present layout back. */
export function useOuterLayout(c: Context, site: Site): () => void {
  const setLayout = c.setLayout as (layout: Layout) => unknown
  const present = c.getLayout()
  setLayout(stateOfRequest(c.req).layouts?.get(site))
  return () => setLayout(present)
}
