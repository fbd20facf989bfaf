// What one run does about a thing that is not there: an import, another runtime's global, or the value of a statement.
import { isAbsolute, relative } from 'node:path'
import { attempt } from '../../../values/custom.js'
import { withheldResources } from '../seal/withheld.js'
import { createStandIn, type Missing, withStandIns } from './stand-in.js'
import { watchCalls } from './watch.js'

export const NOT_FOUND = 'not found'

export interface StandIns {
  /** Whether this is the run in which a stand-in takes the place of what fails. */
  readonly replacesFailures: boolean
  /** The same one each time for a name. */
  get(missing: Missing): object
  /** Throws the error that `file` would get for `name`, unless a stand-in may take its place. */
  failIfReal(name: string, file: string, error: () => unknown): void
  /** Whether `failIfReal` threw it. */
  isReal(error: unknown): boolean
  /** The failures that were thrown, other than the cause of this error. The app must have caught them. */
  caughtBefore(error: unknown): Set<string>
  /** An object for `with`, which has the globals that Node lacks, unless the code tests for them. */
  globalsFor(file: string, probed: readonly string[]): object
  /** Reads a variable of the app, which may be out of scope. */
  peek(get: () => unknown): unknown
  /** The exports of one of Cloudflare's modules. */
  cloudflare(name: string): object
  all(): Missing[]
  remarks(): string[]
}

export const shortName = (name: string): string => (isAbsolute(name) ? relative('.', name) : name)

/** Bun's and Deno's ways to read a variable give the real one if it is set. */
function withVariables(runtime: object): object {
  const unset = Object(runtime).env
  const get = (name: string): unknown => process.env[name] ?? unset[name]
  return withStandIns({ env: withStandIns({ ...process.env, get }, unset) }, runtime)
}

function standInRemarks(made: readonly Missing[]): string[] {
  const lacksHono = made.some(({ name, reason }) => name === 'hono' && reason === NOT_FOUND)
  const all = made.filter(({ name, isFromSeal }) => !isFromSeal && !(lacksHono && /^hono(\/|$)/.test(name)))
  const groups = [...new Set(all.map(({ reason }) => reason))].map((reason) => {
    const names = all.filter((missing) => missing.reason === reason).map(({ name }) => name)
    // `zod/v4` goes without saying if `zod` is in the list.
    const shown = names.filter((name) => !names.some((other) => name.startsWith(`${other}/`)))
    return `${shown.join(', ')} (${reason})`
  })
  const withheld = withheldResources()
  const sentences = [
    ...(lacksHono ? ["Hono is not installed, so the routes were read with the command's own copy."] : []),
    ...(groups.length ? [`Stand-ins were used for ${groups.join('; ')}.`] : []),
    ...(withheld.length ? [`The app ran sealed, and did without ${new Intl.ListFormat('en').format(withheld)}.`] : []),
  ]
  return sentences.length ? [sentences.join(' ')] : []
}

/** `stayReal` is given for the second run. It has the failures that the app caught in the first. */
export function createStandIns(stayReal?: ReadonlySet<string>): StandIns {
  const made = new Map<string, { missing: Missing; standIn: object }>()
  const thrown = new Map<unknown, { name: string; key: string }>()
  let hasReadEnv = false
  let isPeeking = false

  function get(missing: Missing): object {
    const known = made.get(missing.name) ?? { missing, standIn: createStandIn(missing, watchCalls(missing)) }
    made.set(missing.name, known)
    return known.standIn
  }

  function failIfReal(name: string, file: string, create: () => unknown): void {
    const key = `${name}\0${file}`
    if (stayReal && !stayReal.has(key)) return
    const error = create()
    thrown.set(error, { name: shortName(name), key })
    throw error
  }

  function caughtBefore(error: unknown): Set<string> {
    const keys = new Set([...thrown.values()].map(({ key }) => key))
    for (const cause of [error, Object(error).cause]) keys.delete(thrown.get(cause)?.key ?? '')
    return keys
  }

  const globalsFor = (file: string, probed: readonly string[]): object =>
    new Proxy(Object.create(null), {
      has: (_, name) => !(name in globalThis) && !isPeeking && !probed.includes(name as string),
      set: (_, name, value) => Reflect.set(globalThis, name, value),
      get(_, name) {
        if (typeof name === 'symbol') return undefined
        failIfReal(name, file, () => new ReferenceError(`${name} is not defined`))
        const standIn = get({ name, reason: 'not a global of Node', isOwn: false })
        return name === 'Bun' || name === 'Deno' ? withVariables(standIn) : standIn
      },
    })

  function peek(read: () => unknown): unknown {
    isPeeking = true
    const value = attempt(read)
    isPeeking = false
    return value
  }

  function cloudflare(name: string): object {
    const env = {}
    const known = {
      get env(): object {
        hasReadEnv = true
        return env
      },
    }
    return withStandIns(known, get({ name, reason: NOT_FOUND, isOwn: false }))
  }

  const all = (): Missing[] => [...made.values()].map(({ missing }) => missing)

  const remarks = (): string[] => [
    ...(hasReadEnv ? ['The env of cloudflare:workers was empty, so a route that depends on it may be missing.'] : []),
    ...standInRemarks(all()),
    ...[...new Set([...thrown.values()].map(({ name }) => name))].map(
      (name) => `The app caught a failure of ${name}, so a route that depends on it may be missing.`,
    ),
  ]
  const isReal = (error: unknown): boolean => thrown.has(error)
  return {
    replacesFailures: !!stayReal,
    get,
    failIfReal,
    isReal,
    caughtBefore,
    globalsFor,
    peek,
    cloudflare,
    all,
    remarks,
  }
}
