import { resolve } from 'node:path'
import type { CompiledRoute } from '../../spec/route.js'
import { routesOf, type TableState } from '../../table/state.js'
import { openManifest, type StandIn } from '../custom-types.js'
import { parseJson } from '../json.js'
import { readText } from '../project/files.js'
import { messageOf } from '../usage-error.js'
import type { Guards } from './app/guards.js'
import type { MiddlewarePath } from './app/middleware-paths.js'
import { type Gap, gapText } from './gaps.js'
import { LoadError } from './load-error.js'
import { exportHint } from './module/exports.js'
import { failureText, SourceError } from './module/failure.js'
import { allowWrites } from './module/isolation.js'
import type { Instrument } from './module/module.js'
import type { OwnModule } from './module/runner.js'
import { withNames } from './module/stand-in.js'
import type { Position } from './position.js'

export type { MiddlewarePath }

export const isModulePath = (path: string): boolean => /\.[cm]?[jt]sx?$/i.test(path)

export interface Loaded {
  readonly state: TableState
  /** Every table of a module, by the name of its export. Empty where one was asked for by name. */
  readonly exported: ReadonlyMap<string, TableState>
  readonly guards: Guards
  /** What a reader should know of how the table was read, a line each. */
  readonly remarks: readonly string[]
  /** Why the table is partial. Empty if it is whole. */
  readonly gaps: readonly Gap[]
  readonly middlewarePaths: readonly MiddlewarePath[]
  /** The absolute paths of the project's files that were loaded. */
  readonly files: readonly string[]
  /** For each plain Hono route, the method's name in its `app.get(…)` call. */
  readonly positions: ReadonlyMap<CompiledRoute, Position>
}

function loadManifest(path: string, source: string, standIn: StandIn): TableState {
  const isJson = source.trimStart().startsWith('{') || (/\.json$/i.test(path) && source.trim() !== '')
  if (!isJson) throw new Error('it is neither a .ts or .js module nor a JSON manifest')
  const manifest = parseJson(source)
  if (Object(manifest).openapi || Object(manifest).swagger)
    throw new Error('it is an OpenAPI document; turn it into a table with "import"')
  return openManifest(manifest, standIn)
}

export async function loadTables(
  path: string,
  exportName: string | undefined,
  standIn: StandIn = 'any',
  instrument?: Instrument,
): Promise<Loaded> {
  const source = readText(path)
  const modules = new Map<string, OwnModule>()
  const files = (): string[] => [...new Set([resolve(path), ...modules.keys()])]
  try {
    if (!isModulePath(path)) {
      const nothing = { exported: new Map(), guards: new Map(), positions: new Map() }
      return {
        ...nothing,
        state: loadManifest(path, source, standIn),
        remarks: [],
        gaps: [],
        middlewarePaths: [],
        files: files(),
      }
    }
    // The compiler loads for a module alone.
    const { loadModule } = await import('./load-module.js')
    return Object.assign(await loadModule(path, source, exportName, { modules, instrument }), { files: files() })
  } catch (error) {
    const position = error instanceof SourceError ? error.position : undefined
    const cause = position ? failureText({ cause: messageOf(error), position }) : messageOf(error)
    throw new LoadError(`cannot load ${path}: ${withNames(cause)}`, files(), position)
  } finally {
    allowWrites()
  }
}

/** For a command whose result would be wrong if a route were missing. */
export async function loadWholeTables(path: string, exportName: string | undefined): Promise<Loaded> {
  const loaded = await loadTables(path, exportName)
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
