// The one place that decides whether a function in an app is a route's handler or middleware. Hono does not record it.

import { isStandIn } from '../module/stand-in.js'
import type { Entry } from './entries.js'
import { codeOfHandler, readsParameter, responsesOf, takesAllArguments, textOfFunction } from './handler-code.js'
import { origins, staticFiles } from './origins.js'
import { splitPattern } from './pattern.js'

type Handler = Entry['handler']

/** What a function's source shows. That of a wrapper, a bound function or a stand-in shows nothing. */
type Signature = 'ignores next' | 'uses next' | 'unknown'

function signatureOf(handler: Handler): Signature {
  if (staticFiles.has(handler)) return 'uses next'
  if (isStandIn(handler)) return 'unknown'
  const text = textOfFunction(handler)
  if (text.endsWith('[native code] }')) return handler.length === 1 ? 'ignores next' : 'unknown'
  // Most handlers take one parameter and have no way to reach another, so they need no parse.
  if (handler.length < 2 && !text.includes('...') && !text.includes('arguments')) return 'ignores next'
  const code = codeOfHandler(handler)
  // Hono's helpers take any function of two parameters for middleware, but a handler may declare `next` and not use it.
  if (handler.length >= 2 && (!code || readsParameter(code, 1))) return 'uses next'
  return code && takesAllArguments(code) ? 'unknown' : 'ignores next'
}

export const usesNext = (handler: Handler): boolean => signatureOf(handler) === 'uses next'

/** Whether it sets `c.res`, or returns anything but the result of `next()`. */
function mayRespond(handler: Handler): boolean {
  const code = isStandIn(handler) ? undefined : codeOfHandler(handler)
  return !code || responsesOf(code).length > 0
}

/** Equal for two patterns that differ only in the names of their parameters. */
const unnamed = (path: string): string =>
  splitPattern(path)
    .map((segment) => segment.replace(/^:[^{]*/, ':'))
    .join('/')

interface Facts {
  readonly entry: Entry
  readonly signature: Signature
  /** The path without the names of its parameters. */
  readonly pattern: string
  /** The same without their expressions. */
  readonly shape: string
  readonly hasWildcard: boolean
}

function factsOf(entry: Entry): Facts {
  const pattern = unnamed(entry.path)
  const shape = pattern.replace(/:\{(?:\{[\d,]+\}|[^}])+\}\??/g, ':')
  return { entry, signature: signatureOf(entry.handler), pattern, shape, hasWildcard: entry.path.endsWith('*') }
}

const startOf = ({ shape }: Facts): string => shape.replace(/\/?\*$/, '')

/** An app that was not watched as it was built is taken to add such functions with `use`. */
const isFromUse = ({ entry }: Facts): boolean =>
  origins.has(entry) ? origins.get(entry)?.call === 'use' : entry.method === 'ALL' && entry.path.endsWith('*')

const isEnd = (facts: Facts): boolean =>
  facts.signature === 'ignores next' || (facts.signature === 'unknown' && !isFromUse(facts))

/** The functions that are followed by another one on the same path, as in `app.get('/', middleware, handler)`. */
function functionsInFront(all: readonly Facts[]): Set<Handler> {
  const behind = new Set<string>()
  const found = new Set<Handler>()
  for (const facts of all.toReversed()) {
    const { entry, signature, pattern, shape } = facts
    // With nothing to show that it calls `next`, only a function on the very same route counts.
    const keys =
      signature === 'unknown' ? [`${entry.method} =${pattern}`] : [`${entry.method} ${shape}`, `ALL ${shape}`]
    if (keys.some((key) => behind.has(key))) found.add(entry.handler)
    if (entry.method !== 'ALL' || isEnd(facts))
      behind.add(`${entry.method} ${shape}`).add(`${entry.method} =${pattern}`)
  }
  return found
}

export interface Role {
  readonly isRoute: boolean
  /** True if only the function's place in the app speaks for this. */
  readonly isGuess: boolean
}

export function rolesOf(entries: readonly Entry[]): Map<Entry, Role> {
  const all = entries.map(factsOf)
  const inFront = functionsInFront(all)

  /** The last function on a path is its handler even if it takes `next`, as in `app.get('/ws', upgradeWebSocket(…))`. */
  function respondsLast(facts: Facts): boolean {
    const { method, path } = facts.entry
    if (method === 'ALL') return false
    const start = startOf(facts)
    if (facts.hasWildcard && (!start || all.some((other) => isEnd(other) && other.shape.startsWith(start))))
      return false
    // In a list, an earlier function may respond with what the last one has set.
    return entries.some((each) => each.path === path && each.method === method && mayRespond(each.handler))
  }

  /** A handler there would leave a later route with no requests. OPTIONS is answered for the routes of every method. */
  function wouldHideRoutes(facts: Facts, index: number): boolean {
    const { method } = facts.entry
    const sharesMethod = ({ entry }: Facts): boolean =>
      method === 'ALL' || method === 'OPTIONS' || entry.method === method
    const isBelow = ({ shape }: Facts): boolean => `/${shape}/`.startsWith(`/${startOf(facts)}/`.replace('//', '/'))
    return all.slice(index + 1).some((other) => isEnd(other) && sharesMethod(other) && isBelow(other))
  }

  function roleOf(facts: Facts, index: number): Role {
    const { entry, signature, hasWildcard } = facts
    if (signature === 'ignores next') return { isRoute: true, isGuess: false }
    if (inFront.has(entry.handler) || isFromUse(facts)) return { isRoute: false, isGuess: false }
    if (signature === 'uses next') return { isRoute: respondsLast(facts), isGuess: false }
    if (hasWildcard) return { isRoute: !wouldHideRoutes(facts, index), isGuess: true }
    return { isRoute: true, isGuess: false }
  }
  return new Map(all.map((facts, index) => [facts.entry, roleOf(facts, index)]))
}
