// What Hono's router gave for a request, whichever copy of Hono that was.
import type { Context } from 'hono'
import type { RouterRoute } from 'hono/types'
import { failUnsupported, requireRecentHono } from '../insides.js'

type MatchResult = readonly [entries: readonly (readonly [readonly [handler: unknown, route: RouterRoute]])[]]

let lastKey = Symbol()

/** `hono/route` reads it too, but by a symbol that each copy of Hono keeps to itself. */
export function matchResultOf({ req }: Context): MatchResult {
  const request = req as unknown as Record<symbol, MatchResult>
  const result = request[lastKey]
  if (result) return result
  requireRecentHono()
  lastKey =
    Object.getOwnPropertySymbols(Object.getPrototypeOf(request)).find((key) => Array.isArray(request[key])) ??
    failUnsupported('a request does not tell which routes it matched')
  return request[lastKey] as MatchResult
}

export const matchedRoutesOf = (c: Context): RouterRoute[] => matchResultOf(c)[0].map(([[, route]]) => route)

/** The pattern of the mounts and base paths above the running entry. */
export const mountPatternOf = (c: Context): string => matchResultOf(c)[0][c.req.routeIndex]?.[0][1].basePath ?? '/'
