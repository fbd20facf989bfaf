import type { Base } from '../link/base.js'
import { fail } from './errors.js'

/** Splits a base into its origin and its path. `parseBase` does more, but is too large for a client with no table. */
export function readBase(text: string): Base {
  const [, origin = '', path = ''] =
    /^([\w+.-]+:\/\/[^/?#@]*)?(\/[^/\\?][^?]*?)?\/*$/.exec(text) ?? fail('bad-spec', `the base cannot be "${text}"`)
  return { origin, path }
}

/** Puts the base's path into a link. Hono serves the root of a mount at `/books`, where a table links to `/books/`. */
export function underBase(link: string, basePath: string, keepsSlash: boolean | undefined): string {
  return link.replace(
    /^([^/]*\/\/[^/]*|)(\/(?=\?|$)|)/,
    (_, origin, rootSlash) => origin + basePath + (basePath && !keepsSlash ? '' : rootSlash),
  )
}
