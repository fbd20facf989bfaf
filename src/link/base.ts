import { fail, show } from '../errors.js'
import { attempt } from '../values/custom.js'
import { normalize, staysUnderBase } from '../values/escape.js'

/** Where a table stands. Either part may be empty; the path has no trailing slash. */
export interface Base {
  readonly origin: string
  readonly path: string
}

export function parseBase(base: string): Base {
  const isPath = /^(\/(?![/\\])|$)/.test(base)
  const url = attempt(() => new URL(isPath ? `http://a${base}` : base))
  // Comparing with the whole URL refuses a user name, a query, a fragment, and a scheme that has no origin.
  if (!url || url.href !== url.origin + url.pathname || !staysUnderBase(url.pathname) || !normalize(url.pathname)) {
    fail('bad-spec', `the base cannot be ${show(base)}; give /app or https://example.com/app`)
  }
  return { origin: isPath ? '' : url.origin, path: url.pathname.replace(/\/+$/, '') }
}

/** The inverse of `parseBase`. */
export const baseText = ({ origin, path }: Base): string => origin + path
