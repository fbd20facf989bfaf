// Sorts the entries of a Hono app into routes, mounted tables, middleware and gaps.

import { type ServedTable, servedBy } from '../../../table/served.js'
import { attempt } from '../../../values/custom.js'
import { readSourceText } from '../../project/files.js'
import { scriptOf } from '../../script/script.js'
import { everyNode, isCall, stringIn, textIn } from '../../script/syntax.js'
import { type Gap, type GapCause, literalPrefix } from '../gaps.js'
import { causedBy, isStandIn, missingIn } from '../module/stand-in.js'
import { origins } from './origins.js'
import { rolesOf } from './roles.js'

type Handler = (...args: never[]) => unknown

export interface Entry {
  readonly basePath: string
  readonly path: string
  readonly method: string
  readonly handler: Handler
}

/** The little that is needed of an app, which may come from any copy or subclass of Hono. */
export interface HonoApp {
  readonly routes: readonly Entry[]
  readonly getPath: (request: Request, options: object) => string
}

export interface Mount {
  readonly table: ServedTable
  /** A Hono pattern. */
  readonly basePath: string
}

// Any export is looked at, and some, such as a checked environment, throw for a key that they lack.
export const isHonoApp = (value: unknown): value is HonoApp =>
  !!attempt(() => Array.isArray(Object(value).routes) && typeof Object(value).getPath === 'function')

/** `route()` wraps each handler of an app that has its own `onError`. */
function unwrap(handler: Handler): Handler {
  const inner = (handler as { __COMPOSED_HANDLER?: Handler }).__COMPOSED_HANDLER
  return inner ? unwrap(inner) : handler
}

export const entriesOf = (app: HonoApp): Entry[] =>
  app.routes.map((entry) => {
    const copy = { ...entry, handler: unwrap(entry.handler) }
    const origin = origins.get(entry)
    if (origin) origins.set(copy, origin)
    return copy
  })

export interface Contents {
  /** In the order that Hono tries them. */
  readonly served: readonly (Entry | Mount)[]
  readonly middleware: readonly Entry[]
  /** For each middleware, how many of `served` come after it. */
  readonly servedAfter: ReadonlyMap<Entry, number>
  readonly gaps: readonly Gap[]
  readonly remarks: readonly string[]
}

export const isMount = (item: Entry | Mount): item is Mount => 'table' in item

/** Whether a file has a path with the word "undefined" in it. */
function spellsUndefined(path: string): boolean {
  const script = attempt(() => scriptOf({ path, text: readSourceText(path).text }))
  return (script ? everyNode(script.program) : []).some((node) => {
    // A path needs no slash in front, but elsewhere the word alone is usually the name of a type.
    const isArgument = isCall(node) && node.arguments.length > 1
    const text = isArgument ? `/${stringIn(node.arguments[0]) ?? ''}` : (textIn(node) ?? '')
    return /\/[\w-]*undefined(\/|$)|^[\w-]*undefined\//.test(text)
  })
}

/** As in a webhook's path with a secret in it. The word must not be what the source itself says. */
function hasUnsetPart(entry: Entry): boolean {
  const file = /undefined\b/.test(entry.path) && origins.get(entry)?.position()?.file
  return !!file && !spellsUndefined(file)
}

/** Why an entry stands for routes that could not be read, if it does. */
function gapCauseOf(entry: Entry): GapCause | undefined {
  if (hasUnsetPart(entry))
    return { cause: `the path ${entry.path} has a part that is undefined, as from a variable that is not set` }
  const missing = missingIn(`${entry.path} ${entry.method}`)?.missing
  return origins.get(entry)?.gap ?? (missing && causedBy('the path comes from', missing))
}

function gapOf(entry: Entry): Gap[] {
  const cause = gapCauseOf(entry)
  const origin = origins.get(entry)
  // Middleware on an unknown path hides no route.
  if (!cause || (origin?.call === 'use' && !origin.gap)) return []
  return [
    {
      file: '',
      line: 1,
      column: 1,
      ...origin?.position(),
      ...cause,
      prefix: literalPrefix(entry.path.replace(/undefined\b/, '*')),
    },
  ]
}

/** Of two apps that serve one table at one mount, the first takes every request. */
function withoutRepeats(served: readonly (Entry | Mount)[], remarks: string[]): (Entry | Mount)[] {
  const mounts = served.filter(isMount)
  const repeats = mounts.filter(
    (mount) =>
      mount !== mounts.find((each) => each.table.state === mount.table.state && each.basePath === mount.basePath),
  )
  for (const { basePath } of repeats)
    remarks.push(
      `skipped a second app of one table at ${basePath}: the first takes its requests, so its guards are shown`,
    )
  return served.filter((item) => !repeats.includes(item as Mount))
}

export function contentsOf(app: HonoApp): Contents {
  const all = entriesOf(app)
  const entries = all.filter((entry) => !gapCauseOf(entry))
  const roles = rolesOf(entries)
  // The adapter adds entries of its own on the paths of a table's routes.
  const tablePaths = new Set(entries.filter(({ handler }) => servedBy(handler)).map(({ path }) => path))
  const served: (Entry | Mount)[] = []
  const middleware: Entry[] = []
  const servedAfter = new Map<Entry, number>()
  const mounts: Mount[] = []
  const remarks: string[] = []
  // From the end, since a table's first entry may have been put ahead of routes that Hono tries before the table's.
  for (const entry of entries.toReversed()) {
    const { handler, basePath, path, method } = entry
    const table = servedBy(handler)
    if (table) {
      if (mounts.some((mount) => mount.table === table && mount.basePath === basePath)) continue
      mounts.push({ table, basePath })
      served.push({ table, basePath })
    } else if (isStandIn(handler) || !(tablePaths.has(path) && handler.length > 1)) {
      const { isRoute, isGuess } = roles.get(entry) ?? {}
      const list = isRoute ? served : middleware
      list.push(entry)
      if (!isRoute) servedAfter.set(entry, served.length)
      if (isGuess) {
        const role = isRoute ? 'a route, since no route follows under it' : 'middleware, since routes follow under it'
        remarks.unshift(
          `guessed ${method} ${path}: its function does not show whether it calls next, so it was read as ${role}`,
        )
      }
    }
  }
  return {
    served: withoutRepeats(served.reverse(), remarks),
    middleware: middleware.reverse(),
    servedAfter,
    gaps: all.flatMap(gapOf),
    remarks,
  }
}
