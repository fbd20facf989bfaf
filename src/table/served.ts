// What the Hono adapter leaves on an app, so that the command line can read it without importing Hono.
import { show } from '../errors.js'
import type { TableState } from './state.js'

export interface ServedTable {
  readonly state: TableState
  /** The guards that cover a route, in the order that they run. Each is named by its function, or else by its pattern. */
  readonly guardsOf: (name: string) => readonly string[]
  /** An app from an earlier version of the package lacks this. */
  readonly guardGaps?: () => readonly GuardGap[]
}

/** A guard's pattern such as `admin.*`, and the route `admin`, which it does not cover. Hono's `/admin/*` would. */
export interface GuardGap {
  readonly pattern: string
  readonly name: string
}

export function describeGap(gap: GuardGap): string {
  const [pattern, name] = [show(gap.pattern), show(gap.name)]
  const fix = `To guard it, write use({ only: [${name}, ${pattern}] }, …). If it is public, add except: ${name}.`
  return `The guard ${pattern} does not cover the route ${name}. ${fix}`
}

/** The line that `toApp()` logs. */
export const gapWarning = (gap: GuardGap): string => `uri-for-route: ${describeGap(gap)}`

// Registered, so that another copy of this package finds it too.
export const SERVED = Symbol.for('uri-for-route/site')

/** The table that a handler in `app.routes` belongs to. The entry's `basePath` is the table's mount. */
export const servedBy = (handler: object): ServedTable | undefined => (handler as { [SERVED]?: ServedTable })[SERVED]
