// Middleware that covers routes by name.
import type { MiddlewareHandler } from 'hono'
import { checkOptions, fail, isObject } from '../errors.js'
import { type Filter, filterTest } from '../table/select.js'
import type { GuardGap } from '../table/served.js'
import type { TableState } from '../table/state.js'
import { toMiddleware } from './binding.js'
import { findRoute } from './request/copies.js'

export interface Guard {
  readonly filter: Filter
  readonly middleware: readonly MiddlewareHandler[]
}

function toPatterns(given: unknown): string[] | undefined {
  if (given === undefined) return undefined
  return [given].flat().map((pattern: unknown) => {
    if (typeof pattern === 'string' && pattern[0] !== '/') return pattern
    const fix = "use takes a route name or a prefix and *, as in use('admin.*', guard) or use('*', guard)"
    return fail('bad-spec', typeof pattern === 'string' ? `${fix}, and not a path` : `${fix}, or { only, except }`)
  })
}

/** Reads the arguments of `use`. Its patterns are checked later, since routes may still be declared inline. */
export function toGuard(names: unknown, middleware: readonly unknown[]): Guard {
  const given = isObject(names) && !Array.isArray(names) ? names : { only: [names] }
  checkOptions(given, 'only', 'except')
  return {
    filter: { only: toPatterns(given.only), except: toPatterns(given.except) },
    middleware: toMiddleware(middleware, "use('admin.*', guard)"),
  }
}

/** Gives the guards of each route. Throws for a pattern that fits no route of the table. */
export function guardFinder(guards: readonly Guard[], state: TableState): (name: string) => Guard[] {
  const tests = guards.map(({ filter }) => filterTest(state, filter))
  return (name) => guards.filter((_, index) => tests[index]?.(name))
}

/** Each middleware by the name of its function. One without a name is described by the routes that it covers. */
export function guardNames({ filter: { only = '*', except }, middleware }: Guard): string[] {
  const covered = except?.length ? `${only} except ${except}` : `${only}`
  return middleware.map(({ name }) => name || `use(${covered})`)
}

const LAST_PUNCTUATION = /[^\p{L}\p{M}\p{N}]$/u

/** The route named before a pattern's separator, such as `admin` for `admin.*`, or `users.[id]` for `users.[id]/*`. */
function stemOf(pattern: string, state: TableState): string | undefined {
  if (!pattern.endsWith('*')) return undefined
  let stem = pattern.slice(0, -1)
  while (LAST_PUNCTUATION.test(stem)) {
    stem = stem.replace(LAST_PUNCTUATION, '')
    if (findRoute(state, stem)) return stem
  }
  return undefined
}

/** The routes that a guard seems to cover and does not, unless `except` names them or they run its middleware anyway. */
export function findGaps(
  guards: readonly Guard[],
  state: TableState,
  middlewareOf: (name: string) => readonly MiddlewareHandler[],
): GuardGap[] {
  const gaps = new Map<string, GuardGap>()
  for (const { filter, middleware } of guards) {
    for (const pattern of [filter.only ?? []].flat()) {
      const name = stemOf(pattern, state)
      if (name === undefined) continue
      const isExcepted = !filterTest(state, { except: filter.except })(name)
      const isCovered = middleware.every((each) => middlewareOf(name).includes(each))
      if (!isExcepted && !isCovered) gaps.set(pattern, { pattern, name })
    }
  }
  return [...gaps.values()]
}
