import { existsSync } from 'node:fs'
import { routeNamed, type TableState } from '../../table/state.js'
import { type StoredTable, toManifest } from '../../table/to-manifest.js'
import { customTypesOf } from '../custom-types.js'
import { readText, refuseOverwriting, writeText } from '../files.js'
import { isModulePath, loadTable } from '../load.js'
import { moduleText } from '../module-text.js'
import type { Command } from '../options.js'
import { count, paint, printable, toJson } from '../report.js'
import { UsageError } from '../usage-error.js'

function toModule(state: TableState, manifest: StoredTable, typesModule: string | undefined): string {
  const routes = manifest.routes.map(({ name }) => routeNamed(state, name))
  const custom = [...new Set(routes.flatMap(customTypesOf))]
  if (custom.length && !typesModule) {
    throw new UsageError(
      `the routes use custom types (${custom.join(', ')}); name a module that exports them as { types }, with --types`,
    )
  }
  const defaults = Object.fromEntries(Object.keys(manifest.defaults).map((key) => [key, state.defaults?.[key]]))
  return moduleText({ routes, base: manifest.base, defaults, typesModule })
}

export const exportTable: Command = {
  operands: ['FILE'],
  flags: ['export', 'out', 'only', 'except', 'types', 'check'],
  summary: 'write the table as a .ts module or a .json manifest',
  example: "src/routes.ts --out web/routes.ts --except 'admin.*'",
  async run([file], { out = '', only, except, ...flags }) {
    if (!isModulePath(out) && !/\.json$/i.test(out))
      throw new UsageError('export needs --out with a .ts, .js or .json file')
    const state = await loadTable(file, flags.export)
    refuseOverwriting(file, out)
    const manifest = toManifest(state, { only, except })
    const text = isModulePath(out) ? toModule(state, manifest, flags.types) : `${toJson(manifest, 2)}\n`
    const json = { out, routes: manifest.routes.length }
    if (!flags.check) {
      writeText(out, text)
      return { json, lines: [`Wrote ${count(json.routes, 'route')} to ${printable(out)}`] }
    }
    const isStale = !existsSync(out) || readText(out) !== text
    const verdict = isStale ? paint('red', 'is stale; run this again without --check') : 'is up to date'
    return { json: { ...json, stale: isStale }, lines: [`${printable(out)} ${verdict}`], hasFindings: isStale }
  },
}
