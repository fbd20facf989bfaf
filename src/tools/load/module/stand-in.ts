// An inert value in the place of something that could not be loaded. It can be read, called, constructed and extended.
import { compileRoute } from '../../../spec/route.js'
import { append, emptyState, STATE, type TableState } from '../../../table/state.js'
import type { GapCause } from '../gaps.js'
import type { Position } from '../position.js'
import { traceCall } from './frames.js'

/** What a stand-in replaces. */
export interface Missing {
  /** A specifier, a file or a global. */
  readonly name: string
  /** Why, in a few words. */
  readonly reason: string
  /** True for a module of the project, and false for a package, an asset or a global. */
  readonly isOwn: boolean
  /** It would be there if the app were not sealed. */
  readonly isFromSeal?: boolean
}

/** Hears of each call, with the name that was called. It may return a listener for the calls on the result. */
export type OnCall = (name: string, args: readonly unknown[]) => OnCall | undefined

const replaced = new WeakMap<object, Missing>()

/** A stand-in's text holds its position in this list, so that a path that was built from it can be traced. */
const numbered: Missing[] = []
const TEXT = /__stand_in_(\d+)__/i

export const missingBehind = (value: unknown): Missing | undefined => replaced.get(value as object)

export const isStandIn = (value: unknown): boolean => replaced.has(value as object)

/** The first stand-in that went into a text, and the text before it. */
export function missingIn(text: string): { missing: Missing; before: string } | undefined {
  const found = TEXT.exec(text)
  const missing = found && numbered[Number(found[1])]
  return missing ? { missing, before: text.slice(0, found.index) } : undefined
}

/** What a value replaces, if it is a stand-in or a string that was made from one. */
export const missingBehindOrIn = (value: unknown): Missing | undefined =>
  typeof value === 'string' ? missingIn(value)?.missing : missingBehind(value)

/** Whether a value is one of the seal's stand-ins, or a string that was made from one. */
export const isSealedAway = (value: unknown): boolean => !!missingBehindOrIn(value)?.isFromSeal

/** `subject` is a clause that a noun completes, such as `the path comes from`. */
export const causedBy = (subject: string, { name, reason, isFromSeal }: Missing): GapCause => ({
  cause: `${subject} a stand-in for ${name} (${reason})`,
  isFromSeal,
})

/** A message in which a stand-in's text is replaced by what it stands for. */
export const withNames = (message: string): string =>
  message.replace(new RegExp(TEXT, 'gi'), (text) => `a stand-in for ${missingIn(text)?.missing.name}`)

// A stand-in is truthy and always ready, so `while (cursor.next())` and `for (;;) await queue.pop()` would never end.
const MAX_READS = 500_000
const MAX_AWAITS = 10_000

let sealedReads = 0

/** How often the stand-ins of the seal have been read or called. */
export const readsOfSealed = (): number => sealedReads

/** A loop over a stand-in runs once, so that it shows if the items would have become routes. */
const LOOPS = ['forEach', 'map', 'flatMap']

/** A stand-in lists one key for the same reason. Its value does too, but not for ever, since some code walks a whole tree. */
const LISTED_LEVELS = 2

/** Where each stand-in was taken for a table, by the name of its one route. */
export const mergePositions: Map<string, () => Position | undefined> = new Map()

/** What `merge` and `prefix` take a stand-in for. Its one route shows later where the missing routes belong. */
function unknownTable(text: string): TableState {
  const name = `${text}${mergePositions.size}`
  mergePositions.set(name, traceCall())
  return append(emptyState({}), [compileRoute({ name, spec: `/${text}`, methods: ['ANY'] }, {})])
}

export function createStandIn(missing: Missing, onCall?: OnCall): object {
  const text = `__stand_in_${numbered.push(missing) - 1}__`
  let reads = 0
  let awaits = 0

  function countRead(): void {
    if (missing.isFromSeal) sealedReads++
    if (++reads < MAX_READS) return
    reads = 0
    throw new Error(`it loops without end over the stand-in for ${missing.name}`)
  }

  function create(name: string, listener: OnCall | undefined, isThenable: boolean, level = 0): object {
    const members = new Map<string, object>()

    function then(onValue: unknown): object {
      const value = create(name, listener, false)
      if (typeof onValue === 'function' && ++awaits < MAX_AWAITS) queueMicrotask(() => onValue(value))
      return standIn
    }

    function call(args: readonly unknown[]): object {
      countRead()
      const [callback] = args
      if (LOOPS.includes(name) && typeof callback === 'function') callback(create('', onCall, true), 0)
      return create('', listener?.(name, args) ?? onCall, true)
    }

    function member(key: string | symbol): unknown {
      countRead()
      // As a number it is NaN, so that every comparison with it fails.
      if (key === Symbol.toPrimitive) return (hint: string) => (hint === 'number' ? Number.NaN : text)
      // Two items, for `const [value, setValue] = …`.
      if (key === Symbol.iterator) return () => [create('', onCall, true), create('', onCall, true)].values()
      // So that a loop by index over the rows of a database runs once too.
      if (key === 'length' && missing.isFromSeal) return 1
      if (key === STATE) return unknownTable(text)
      // Hono's helpers follow this key from a wrapper to its handler, for as long as there is one.
      if (typeof key === 'symbol' || key === '__COMPOSED_HANDLER') return undefined
      if (key === 'then') return isThenable ? then : undefined
      if (!members.has(key)) members.set(key, create(key, listener, key !== 'prototype', key === text ? level + 1 : 0))
      return members.get(key)
    }

    // A bound function can be constructed, and has no fixed property that a proxy would have to report.
    const target = function inert() {}.bind(undefined)
    if (level < LISTED_LEVELS && name !== 'prototype')
      Object.defineProperty(target, text, { get: () => member(text), enumerable: true, configurable: true })
    const standIn: object = new Proxy(target, {
      get: (_, key) => member(key),
      // The instances of a subclass keep their own properties.
      set: (_, key, value, receiver) =>
        receiver === standIn ||
        Reflect.defineProperty(receiver, key, { value, writable: true, enumerable: true, configurable: true }),
      apply: (_, __, args) => call(args),
      construct: (_, args, subclass) => (subclass === standIn ? call(args) : Object.create(subclass.prototype)),
    })
    replaced.set(standIn, missing)
    return standIn
  }
  return create('', onCall, false)
}

const fallbacks = new WeakMap<object, object>()

/** An object with some real members, and a stand-in for every other. */
export function withStandIns(known: object, standIn: object): object {
  const mixed = new Proxy(known, { get: (_, key) => Reflect.get(known, key) ?? Reflect.get(standIn, key) })
  fallbacks.set(mixed, standIn)
  return mixed
}

/** The stand-in that gives the other members of what `withStandIns` made. */
export const fallbackOf = (value: unknown): object | undefined => fallbacks.get(value as object)
