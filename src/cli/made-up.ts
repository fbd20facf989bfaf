// The routes of a plain Hono app have no names, so the command line makes some up.
import type { CompiledRoute } from '../spec/route.js'

const madeUp = new WeakSet<CompiledRoute>()

export function markMadeUp(route: CompiledRoute): void {
  madeUp.add(route)
}

export const hasMadeUpName = (route: CompiledRoute): boolean => madeUp.has(route)
