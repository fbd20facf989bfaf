import { resolve } from 'node:path'
import type { CompiledRoute } from '../../spec/route.js'
import type { GuardGap } from '../../table/served.js'
import { routesOf, type TableState } from '../../table/state.js'
import { openManifest, type StandIn } from '../custom-types.js'
import { parseJson } from '../json.js'
import { readText } from '../project/files.js'
import { messageOf } from '../usage-error.js'
import { exportHint, printable } from '../words.js'
import type { Guards } from './app/guards.js'
import type { MiddlewarePath } from './app/middleware-paths.js'
import type { UnknownParam } from './app/unknown-params.js'
import { runInChild } from './child/blocking.js'
import type { Job } from './child/protocol.js'
import { createTypeCaller } from './custom-type-calls.js'
import { type Gap, gapText } from './gaps.js'
import { LoadError } from './load-error.js'
import type { Position } from './position.js'
import { openSnapshot } from './snapshot.js'

export type { MiddlewarePath }

export const isModulePath = (path: string): boolean => /\.[cm]?[jt]sx?$/i.test(path)

export interface Loaded {
  readonly state: TableState
  /** Every table of a module, by the name of its export. Empty where one was asked for by name. */
  readonly exported: ReadonlyMap<string, TableState>
  readonly guards: Guards
  readonly guardGaps?: readonly GuardGap[] | undefined
  /** What a reader should know of how the table was read, a line each. */
  readonly remarks: readonly string[]
  /** Why the table is partial. Empty if it is whole. */
  readonly gaps: readonly Gap[]
  readonly middlewarePaths: readonly MiddlewarePath[]
  /** The pattern of each middleware on a path of its own, other than a mount or a server of files. */
  readonly usedPatterns?: readonly string[] | undefined
  /** The params that the handlers of plain Hono routes read in vain. */
  readonly unknownParams?: readonly UnknownParam[] | undefined
  /** The absolute paths of the project's files that were loaded. */
  readonly files: readonly string[]
  /** For each plain Hono route, the method's name in its `app.get(…)` call. Only the editor's load has them. */
  readonly positions: ReadonlyMap<CompiledRoute, Position>
  /** The seal alone made the table partial, so the app would give the whole table if it ran unsealed. */
  readonly needsUnsealing?: boolean | undefined
}

function loadManifest(path: string, source: string, standIn: StandIn): TableState {
  const isJson = source.trimStart().startsWith('{') || (/\.json$/i.test(path) && source.trim() !== '')
  if (!isJson) throw new Error('it is neither a .ts or .js module nor a JSON manifest')
  const manifest = parseJson(source)
  if (Object(manifest).openapi || Object(manifest).swagger)
    throw new Error('it is an OpenAPI document; turn it into a table with "import"')
  return openManifest(manifest, standIn)
}

/** Where a file comes from. Only one that the user has named may be run unsealed. */
export type Provenance =
  /** Until `after` has succeeded, the file is only run sealed, and its logs are held back. */
  | { readonly kind: 'named' | 'found'; readonly after?: Promise<unknown> | undefined }
  /** It is in the copy of a revision, and its path starts from `cwd`. */
  | { readonly kind: 'revision'; readonly cwd: string }

const folderOf = (provenance: Provenance): string => (provenance.kind === 'revision' ? provenance.cwd : process.cwd())

async function runModule(job: Job, provenance: Provenance): Promise<Loaded> {
  const { outcome, ask } = await runInChild(job, folderOf(provenance))
  if (provenance.kind !== 'revision') await provenance.after
  if (provenance.kind !== 'revision' || 'failure' in outcome) process.stderr.write(outcome.logs)
  if ('failure' in outcome) {
    const { message, files, position } = outcome.failure
    throw new LoadError(message, files, position)
  }
  return openSnapshot(outcome.snapshot, createTypeCaller(ask)).loaded
}

async function loadModule(path: string, exportName: string | undefined, provenance: Provenance): Promise<Loaded> {
  const sealed = await runModule({ path, exportName, isSealed: true }, provenance)
  if (!sealed.needsUnsealing) return sealed
  if (provenance.kind !== 'named') {
    const remark = `The routes of ${path} depend on what the seal withholds. If you name the file, it is run unsealed to get them.`
    return { ...sealed, remarks: [...sealed.remarks, remark] }
  }
  const causes = printable(sealed.gaps.map(gapText).join('; '))
  process.stderr.write(
    `The routes of ${path} depend on what the seal withholds, so it is run again unsealed: ${causes}.\n`,
  )
  return runModule({ path, exportName, isSealed: false }, provenance).catch((error) => ({
    ...sealed,
    remarks: [...sealed.remarks, `The unsealed run failed, so the sealed one was read: ${messageOf(error)}.`],
  }))
}

/** For a command. The editor starts the child itself, and never unseals it. */
export async function loadTables(
  path: string,
  exportName: string | undefined,
  standIn: StandIn = 'any',
  provenance: Provenance = { kind: 'named' },
): Promise<Loaded> {
  const file = resolve(folderOf(provenance), path)
  const source = readText(provenance.kind === 'revision' ? file : path)
  if (isModulePath(path)) return loadModule(path, exportName, provenance)
  const files = [file]
  try {
    const nothing = { exported: new Map(), guards: new Map(), positions: new Map() }
    return { ...nothing, state: loadManifest(path, source, standIn), remarks: [], gaps: [], middlewarePaths: [], files }
  } catch (error) {
    throw new LoadError(`cannot load ${path}: ${messageOf(error)}`, files)
  }
}

/** For a command whose result would be wrong if a route were missing. `after` is a load that is under way. */
export async function loadWholeTables(
  path: string,
  exportName: string | undefined,
  after?: Promise<unknown>,
): Promise<Loaded> {
  const loaded = await loadTables(path, exportName, 'any', { kind: 'named', after })
  const { gaps, files } = loaded
  if (!gaps.length) return loaded
  const causes = gaps.map(gapText).join('; ')
  throw new LoadError(`cannot load all of ${path}, and this command needs every route: ${causes}`, files, gaps[0])
}

/** The exported tables that are not the main one, nor a part that went into it. */
export function otherTables({ state, exported }: Loaded): [name: string, table: TableState][] {
  // A set visits what is added while it is walked.
  const held = new Set<CompiledRoute>(routesOf(state))
  for (const { inner } of held) if (inner) held.add(inner)
  return [...exported].filter(([, table]) => routesOf(table).some((route) => !held.has(route)))
}

/** For a command that reads one table: what it left out, or could not read exactly. */
export const unreadNotes = (loaded: Loaded): string[] => [
  ...loaded.remarks,
  ...otherTables(loaded).map(([name]) => `The table ${name} is exported too, and was not read; ${exportHint([name])}.`),
]

/** For a command that goes on with a partial table. */
export const gapNotes = ({ gaps }: Loaded): string[] =>
  gaps.map((gap) => `The table is partial${gap.prefix && ` under ${gap.prefix}`}: ${gapText(gap)}.`)
