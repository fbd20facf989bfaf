// What the adapter remembers of one dispatch. It lives on `c.req`, which a forward replaces.
import type { Context } from 'hono'
import type { Params } from '../../match/route.js'
import type { CompiledRoute } from '../../spec/route.js'
import type { Forward } from '../forward/forward.js'
import type { Layout } from '../forward/layout.js'
import type { Pattern } from '../serve/patterns.js'
import type { Site } from '../serve/site.js'
import type { Place } from './place.js'

/** A request that a route takes. */
export interface Visit {
  readonly site: Site
  readonly route: CompiledRoute
  readonly pattern: Pattern
  readonly place: Place
  readonly params: Params
  /** That of its first Hono entry. */
  readonly index: number
  hasPassed: boolean
}

export interface Trace {
  /** The last route that took the request. */
  visit: Visit | undefined
  /** By the index of an entry, what `c.req.param()` gives there in the place of Hono's own values. */
  texts: Map<number, Record<string, string>> | undefined
  /** The query less the keys that a signer ignores, once its signature is checked. */
  search: string | undefined
  /** The layout with which the request came into each mounted site. */
  layouts: Map<Site, Layout> | undefined
  forward: Forward | undefined
}

const TRACE = Symbol.for('uri-for-route/trace')

export function traceOf(request: Context['req']): Trace {
  const holder = request as { [TRACE]?: Trace }
  holder[TRACE] ??= { visit: undefined, texts: undefined, search: undefined, layouts: undefined, forward: undefined }
  return holder[TRACE]
}
