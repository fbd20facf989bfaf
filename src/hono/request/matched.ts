// The entries that Hono matched for a request, whichever copy of Hono that was.
import type { Context } from 'hono'
import { HonoRequest } from 'hono/request'
import { matchedRoutes } from 'hono/route'
import type { RouterRoute } from 'hono/types'
import { fail } from '../../errors.js'

type MatchResult = [entries: [[handler: unknown, route: RouterRoute]][]]

/** `hono/route` reads a symbol that each copy keeps to itself. Hono 4 also has a getter; 5 has the symbol alone. */
function ofAnotherCopy(request: object): RouterRoute[] {
  if ('matchedRoutes' in request) return request.matchedRoutes as RouterRoute[]
  const result = Object.getOwnPropertySymbols(Object.getPrototypeOf(request))
    .map((symbol): unknown => Reflect.get(request, symbol))
    .find(Array.isArray) as MatchResult | undefined
  if (!result) fail('bad-spec', 'this request comes from another copy of Hono; install one copy, as `npm dedupe` does')
  return result[0].map(([[, route]]) => route)
}

export function matchedRoutesOf(c: Context): RouterRoute[] {
  const request: object = c.req
  return request instanceof HonoRequest ? matchedRoutes(c) : ofAnotherCopy(request)
}

/** The pattern of the mounts and base paths above the entry at `index`. */
export const mountPatternOf = (c: Context, index: number): string => matchedRoutesOf(c)[index]?.basePath ?? '/'
