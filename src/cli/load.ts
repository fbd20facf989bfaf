import { STATE, stateOf, type TableState } from '../table/state.js'
import { openManifest, type StandIn } from './custom-types.js'
import { readText } from './files.js'
import { parseJson } from './loading/json.js'
import { messageOf, UsageError } from './usage-error.js'

export const isModulePath = (path: string): boolean => /\.[cm]?[jt]sx?$/i.test(path)

/** A table, what `createApp` gave, or the Hono app that its `toApp` gave. */
const tableIn = (value: unknown): unknown =>
  [value, (value as { routes?: unknown } | undefined)?.routes].find((each) => STATE in Object(each))

const isApp = (value: unknown): boolean => 'toApp' in Object(value) || 'fetch' in Object(value)

async function loadModule(path: string, source: string, exportName: string | undefined): Promise<TableState> {
  const { runModule } = await import('./loading/module.js')
  const exports = Object(await runModule(path, source)) as Record<string, unknown>
  const table = exportName ? tableIn(exports[exportName]) : (tableIn(exports) ?? tableIn(exports.default))
  if (table) return stateOf(table)
  const others = Object.keys(exports).filter((name) => tableIn(exports[name]))
  // An app goes by any name, so the only one is taken.
  const [app, second] = new Set(
    others.filter((name) => isApp(exports[name])).map((name) => stateOf(tableIn(exports[name]))),
  )
  if (app && !second && !exportName) return app
  const mend = others.length ? `; try --export ${others.join(', or --export ')}` : ''
  throw new Error(`it exports no route table as ${exportName ?? '"routes" or by default'}${mend}`)
}

function loadManifest(source: string, standIn: StandIn): TableState {
  if (!source.trimStart().startsWith('{')) throw new Error('it is neither a .ts or .js module nor a JSON manifest')
  const manifest = parseJson(source) as Record<string, unknown>
  if (manifest.openapi || manifest.swagger)
    throw new Error('it is an OpenAPI document; turn it into a table with "import"')
  return openManifest(manifest, standIn)
}

export async function loadTable(
  path: string,
  exportName: string | undefined,
  standIn: StandIn = 'any',
): Promise<TableState> {
  const source = readText(path)
  try {
    return isModulePath(path) ? await loadModule(path, source, exportName) : loadManifest(source, standIn)
  } catch (error) {
    throw new UsageError(`cannot load ${path}: ${messageOf(error)}`)
  }
}
