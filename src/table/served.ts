// What the Hono adapter leaves on an app, so that the command line can read it without importing Hono.
import type { TableState } from './state.js'

export interface ServedTable {
  readonly state: TableState
  /** The guards that cover a route, in the order that they run. Each is named by its function, or else by its pattern. */
  readonly guardsOf: (name: string) => readonly string[]
}

// Registered, so that another copy of this package finds it too.
export const SERVED = Symbol.for('uri-for-route/site')

/** The table that a handler in `app.routes` belongs to. The entry's `basePath` is the table's mount. */
export const servedBy = (handler: object): ServedTable | undefined => (handler as { [SERVED]?: ServedTable })[SERVED]
