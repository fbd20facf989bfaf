// What is known of an app's entries beyond what Hono keeps. It is recorded while the module runs.
import type { GapCause } from '../gaps.js'
import type { Position } from '../position.js'

export interface Origin {
  /** The method of the app that added the entry, such as `get`, `all`, `use` or `mount`. */
  readonly call: string
  readonly position: () => Position | undefined
  /** Set for an entry that only marks where routes may be missing. Mounts carry it to the right prefix. */
  readonly gap?: GapCause
}

/** By the entry in `app.routes`. */
export const origins: WeakMap<object, Origin> = new WeakMap()

/** The function that was given to `notFound`, by the app's list of routes. */
export const notFoundHandlers: WeakMap<object, unknown> = new WeakMap()

export interface StaticFiles {
  /** True if it responds with one file, whatever the path. */
  readonly isOneFile: boolean
  /** The folder as the app gave it, if a URL's whole path names a file there. */
  readonly root: string | undefined
}

/** By the middleware that `serveStatic` returned. */
export const staticFiles: WeakMap<object, StaticFiles> = new WeakMap()
