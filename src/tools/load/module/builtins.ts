// Node's modules reject a stand-in as a path, and would find no file at a path that was made from one.
import { resolve } from 'node:path'
import { holdsUnwritten, isUnwritten, noteUnwritten, sealedAway } from '../seal/withheld.js'
import { type StandIns, shortName } from './missing.js'
import { type Missing, missingBehindOrIn } from './stand-in.js'

export const takesPaths = (name: string): boolean => /^(node:)?(fs|fs\/promises|path)$/.test(name)

/** What the disk would have held if the app's own writes had taken place. */
function unwrittenBehind(name: string, path: unknown): Missing | undefined {
  if (typeof path !== 'string' || !/^(read(File|dir)|exists|l?stat)/.test(name)) return undefined
  const isStale = isUnwritten(path) || (name.startsWith('readdir') && holdsUnwritten(path))
  return isStale ? sealedAway(shortName(resolve(path))) : undefined
}

/** The module, except that a call gives a stand-in if it gets one, or if it reads a file that the app could not write. */
export function inertForStandIns(module: object, standIns: StandIns): object {
  const inert = (name: string, original: (...args: unknown[]) => unknown): unknown =>
    new Proxy(original, {
      apply(_, self, args: unknown[]) {
        const given = args.flat().map(missingBehindOrIn)
        const missing =
          given.find(Boolean) ?? (typeof args.at(-1) === 'function' ? undefined : unwrittenBehind(name, args[0]))
        if (missing && /^(write|append)File/.test(name)) noteUnwritten(`${args[0]}`)
        return missing ? Object(standIns.get(missing)).result : Reflect.apply(original, self, args)
      },
    })
  const members = Object.entries(module).map(([key, member]) => {
    if (typeof member === 'function') return [key, inert(key, member)]
    return [key, key === 'promises' ? inertForStandIns(member, standIns) : member]
  })
  return Object.fromEntries(members)
}
