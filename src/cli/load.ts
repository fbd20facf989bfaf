import type { CompiledRoute } from '../spec/route.js'
import { routesOf, STATE, stateOf, type TableState } from '../table/state.js'
import { attempt } from '../values/custom.js'
import { openManifest, type StandIn } from './custom-types.js'
import { readText } from './files.js'
import { parseJson } from './loading/json.js'
import { messageOf, UsageError } from './usage-error.js'

export const isModulePath = (path: string): boolean => /\.[cm]?[jt]sx?$/i.test(path)

export interface Loaded {
  readonly state: TableState
  /** Every table of a module, by the name of its export. Empty where one was asked for by name. */
  readonly exported: ReadonlyMap<string, TableState>
}

/** The table of a table, of what `createApp` gave, or of the Hono app that its `toApp` gave. */
function tableIn(value: unknown): TableState | undefined {
  if (STATE in Object(value)) return stateOf(value)
  // Any export is looked at, and some, such as a checked environment, throw for a key that they lack.
  return attempt(() => stateOf(Object(value).routes))
}

const isApp = (value: unknown): boolean => 'toApp' in Object(value) || 'fetch' in Object(value)

function mendFor(exports: Record<string, unknown>, tables: readonly string[], exportName: string | undefined): string {
  if (tables.length) return `try --export ${tables.join(', or --export ')}`
  const wrapper = (exportName ? [exportName] : Object.keys(exports)).find((name) => isApp(exports[name]))
  const mend = 'export the table as "routes", or export what toApp() gave'
  return wrapper ? `the export "${wrapper}" serves requests, but a table inside it cannot be seen: ${mend}` : mend
}

async function loadModule(path: string, source: string, exportName: string | undefined): Promise<Loaded> {
  const { runModule } = await import('./loading/module.js')
  const exports = Object(await runModule(path, source)) as Record<string, unknown>
  const named = exportName ? tableIn(exports[exportName]) : undefined
  if (named) return { state: named, exported: new Map() }
  const exported = new Map<string, TableState>()
  for (const name of Object.keys(exports)) {
    const table = attempt(() => tableIn(exports[name]))
    if (table) exported.set(name, table)
  }
  // An app goes by any name, so the only one is taken.
  const [app, second] = new Set([...exported].filter(([name]) => isApp(exports[name])).map(([, table]) => table))
  const state = tableIn(exports) ?? tableIn(exports.default) ?? (second ? undefined : app)
  if (state && !exportName) return { state, exported }
  const mend = mendFor(exports, [...exported.keys()], exportName)
  throw new Error(`it exports no route table as ${exportName ?? '"routes" or by default'}; ${mend}`)
}

function loadManifest(source: string, standIn: StandIn): TableState {
  if (!source.trimStart().startsWith('{')) throw new Error('it is neither a .ts or .js module nor a JSON manifest')
  const manifest = parseJson(source) as Record<string, unknown>
  if (manifest.openapi || manifest.swagger)
    throw new Error('it is an OpenAPI document; turn it into a table with "import"')
  return openManifest(manifest, standIn)
}

export async function loadTables(
  path: string,
  exportName: string | undefined,
  standIn: StandIn = 'any',
): Promise<Loaded> {
  const source = readText(path)
  try {
    if (isModulePath(path)) return await loadModule(path, source, exportName)
    return { state: loadManifest(source, standIn), exported: new Map() }
  } catch (error) {
    throw new UsageError(`cannot load ${path}: ${messageOf(error)}`)
  }
}

/** The exported tables that are not the main one, nor a part that went into it. */
export function otherTables({ state, exported }: Loaded): [name: string, table: TableState][] {
  // A set visits what is added while it is walked.
  const held = new Set<CompiledRoute>(routesOf(state))
  for (const { inner } of held) if (inner) held.add(inner)
  return [...exported].filter(([, table]) => routesOf(table).some((route) => !held.has(route)))
}

/** For a command that reads one table. */
export const unreadNotes = (loaded: Loaded): string[] =>
  otherTables(loaded).map(([name]) => `The table ${name} is exported too, and was not read; try --export ${name}.`)
