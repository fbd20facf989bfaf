// Node's modules reject a stand-in as a path, and would find no file at a path that was made from one.
import type { StandIns } from './missing.js'
import { missingBehind, missingIn } from './stand-in.js'

export const takesPaths = (name: string): boolean => /^(node:)?(fs|fs\/promises|path)$/.test(name)

/** The module, except that a call with a stand-in, or with text made from one, gives a stand-in. */
export function inertForStandIns(module: object, standIns: StandIns): object {
  function apply(original: (...args: unknown[]) => unknown, self: unknown, args: unknown[]): unknown {
    const missing = args
      .flat()
      .map((value) => (typeof value === 'string' ? missingIn(value)?.missing : missingBehind(value)))
      .find(Boolean)
    return missing ? Object(standIns.get(missing)).result : Reflect.apply(original, self, args)
  }
  const members = Object.entries(module).map(([key, member]) => {
    if (typeof member === 'function') return [key, new Proxy(member, { apply })]
    return [key, key === 'promises' ? inertForStandIns(member, standIns) : member]
  })
  return Object.fromEntries(members)
}
