// A forward runs the app's middleware again. A `jsxRenderer` among them must nest in the outer app's layout alone,
// and not also in its own from the first run.
import type { Context } from 'hono'
import { traceOf } from '../request/trace.js'
import type { Site } from '../serve/site.js'

export type Layout = ReturnType<Context['getLayout']>

export function rememberOuterLayout(c: Context, site: Site): void {
  const layout = c.getLayout()
  if (!layout) return
  const trace = traceOf(c.req)
  trace.layouts = new Map(trace.layouts).set(site, layout)
}

/** Gives the function that puts the present layout back. */
export function useOuterLayout(c: Context, site: Site): () => void {
  const setLayout = c.setLayout as (layout: Layout) => unknown
  const present = c.getLayout()
  setLayout(traceOf(c.req).layouts?.get(site))
  return () => setLayout(present)
}
