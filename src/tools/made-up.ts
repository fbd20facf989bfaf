// The routes of a plain Hono app have no names, so the command line makes some up. It may have to widen a pattern too.
import { addressesOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { patternTest } from './load/app/own-pattern.js'

const madeUp = new WeakSet<CompiledRoute>()
const passing = new WeakSet<CompiledRoute>()
const mounted = new WeakSet<CompiledRoute>()
const widened = new WeakMap<CompiledRoute, { pattern: string; takes: (path: string) => boolean }>()

export function markMadeUp(route: CompiledRoute): void {
  madeUp.add(route)
}

export const hasMadeUpName = (route: CompiledRoute): boolean => madeUp.has(route)

export function markPassing(route: CompiledRoute): void {
  passing.add(route)
}

/** Whether a plain Hono route's handler takes `next`, and so may leave a request to a later route. */
export const mayPassOn = (route: CompiledRoute): boolean => passing.has(route)

export function markMounted(route: CompiledRoute): void {
  mounted.add(route)
}

/** Whether it is a table's route, `inner`, under the path of a mount. A link takes the mount's params from the request. */
export const isMounted = (route: CompiledRoute): boolean => mounted.has(route)

/** `pattern` is the app's own Hono pattern, below the base. */
export function markWidened(route: CompiledRoute, pattern: string): void {
  const own = { pattern, takes: patternTest(pattern) }
  for (const address of addressesOf(route)) widened.set(address, own)
}

/** Whether the spec takes paths that the app's own pattern does not. */
export const isWidened = (route: CompiledRoute): boolean => widened.has(route)

export const ownPatternOf = (route: CompiledRoute): string | undefined => widened.get(route)?.pattern

/** For a path below the base that the route's spec takes: whether the app's own pattern takes it too. */
export const ownPatternTakes = (route: CompiledRoute, path: string): boolean => widened.get(route)?.takes(path) ?? true

export function copyMarks(from: CompiledRoute, to: CompiledRoute): void {
  if (madeUp.has(from)) for (const address of addressesOf(to)) madeUp.add(address)
  const pattern = ownPatternOf(from)
  if (pattern) markWidened(to, pattern)
}
