import { existsSync } from 'node:fs'
import { domainOf } from '../../match/host.js'
import { isAtRoot } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routeNamed, type TableState } from '../../table/state.js'
import { type StoredTable, toManifest } from '../../table/to-manifest.js'
import { customTypesOf } from '../../tools/custom-types.js'
import type { Kind } from '../../tools/generate/functions/body.js'
import { functionsText, sentHeaders } from '../../tools/generate/functions/file.js'
import { customTypesIn, needsTable } from '../../tools/generate/functions/needs-table.js'
import { moduleText } from '../../tools/generate/module-text.js'
import { holdsAlready } from '../../tools/generate/up-to-date.js'
import { isModulePath, loadWholeTables, unreadNotes } from '../../tools/load/load.js'
import { refuseOverwriting, writeText } from '../../tools/project/files.js'
import { UsageError } from '../../tools/usage-error.js'
import { count, printable, toJson } from '../../tools/words.js'
import type { Command, Flags } from '../options.js'
import { paint } from '../report.js'

interface Output {
  readonly text: string
  /** What version 0.2.0 wrote for the same table, if that differs. */
  readonly earlier?: { readonly text: string; readonly lacksSlash: boolean }
  readonly routes: number
  /** More keys for `--json`. */
  readonly details?: object
  readonly notes?: readonly string[]
}

const routesIn = (state: TableState, manifest: StoredTable): CompiledRoute[] =>
  manifest.routes.map(({ name }) => routeNamed(state, name))

function requireTypes(names: readonly string[], typesModule: string | undefined): void {
  const custom = [...new Set(names)]
  if (custom.length && !typesModule) {
    throw new UsageError(
      `the routes use custom types (${custom.join(', ')}); name a module that exports them as { types }, with --types`,
    )
  }
}

function toModule(state: TableState, manifest: StoredTable, typesModule: string | undefined): Output {
  const routes = routesIn(state, manifest)
  requireTypes(routes.flatMap(customTypesOf), typesModule)
  const defaults = Object.fromEntries(Object.keys(manifest.defaults).map((key) => [key, state.defaults?.[key]]))
  return { text: moduleText({ routes, base: manifest.base, defaults, typesModule }), routes: routes.length }
}

function toFunctions(
  state: TableState,
  manifest: StoredTable,
  kind: Kind,
  { out = '', types: typesModule }: Flags,
): Output {
  const chosen = routesIn(state, manifest)
  const routes = chosen.filter((route) => !route.regexp)
  requireTypes(routes.flatMap(customTypesIn), typesModule)
  const skipped = chosen.filter((route) => route.regexp).map(({ name }) => name)
  const usePackage = routes.filter((route) => needsTable(route, state.defaults)).map(({ name }) => name)
  const needOrigin = domainOf(state.base.origin) ? [] : routes.filter((route) => route.host).map(({ name }) => name)
  const withHeaders =
    kind === 'constant' ? routes.filter((route) => sentHeaders(route).length).map(({ name }) => name) : []
  const note = (sentence: string, names: readonly string[]): string[] =>
    names.length ? [`${sentence}: ${names.join(', ')}`] : []
  const options = { isTypeScript: /tsx?$/i.test(out), kind, typesModule }
  const earlier = kind === 'constant' && {
    text: functionsText(routes, state, { ...options, omitsSlash: true }),
    lacksSlash: !!state.base.slash && routes.some(isAtRoot),
  }
  return {
    text: functionsText(routes, state, options),
    ...(earlier && { earlier }),
    routes: routes.length,
    details: { skipped, usePackage, needOrigin, ...(kind === 'constant' && { withHeaders }) },
    notes: [
      ...note(`A RegExp route has no link, so these have no ${kind}`, skipped),
      ...note('These bring uri-for-route into a bundle that uses them', usePackage),
      ...note('The base has no domain, so these need the option origin', needOrigin),
      ...note('The file holds the header conditions of these, since the client sends them', withHeaders),
    ],
  }
}

function kindOf({ functions, client }: Flags): Kind | undefined {
  if (functions && client) throw new UsageError('--functions and --client each write a file of their own; give one')
  if (client) return 'constant'
  return functions ? 'function' : undefined
}

function checkOut(out: string, kind: Kind | undefined): void {
  if (kind && (!isModulePath(out) || /\.(cjs|d\.[cm]?ts)$/i.test(out))) {
    const flag = kind === 'constant' ? '--client' : '--functions'
    throw new UsageError(`${flag} writes an ES module, so it needs --out with a .ts, .js or .mjs file`)
  }
  if (/\.cjs$/i.test(out)) {
    throw new UsageError(
      'export writes an ES module, which a .cjs file cannot hold. Give --out a .mjs or .ts file. For CommonJS, then change its import to require() and its exports to module.exports, and rename it to .cjs',
    )
  }
  if (!isModulePath(out) && !/\.json$/i.test(out))
    throw new UsageError('export needs --out with a .ts, .js or .json file')
}

/** Bundlers resolve `./routes` to `routes.ts` before `routes/index.ts`, which many apps have. */
function hiddenModuleNotes(out: string): string[] {
  const stem = out.replace(/\.[jt]sx?$/i, '')
  const index = ['ts', 'tsx', 'js', 'jsx'].map((extension) => `${stem}/index.${extension}`).find(existsSync)
  return index
    ? [`Warning: an import of ${stem} now finds ${out}, and not ${index}. If you have one, export under another name.`]
    : []
}

const LACKS_SLASH =
  "The file is from version 0.2.0, and requests the root without the base's slash. If the mount ends in one, run this without --check."

export const exportTable: Command = {
  operands: ['FILE'],
  flags: ['export', 'out', 'only', 'except', 'functions', 'client', 'types', 'check'],
  summary: 'write the table as a module, link functions, client constants or a .json manifest',
  example: "src/routes.ts --out web/routes.ts --except 'admin.*'",
  async run([file], flags) {
    const { out = '', only, except } = flags
    const kind = kindOf(flags)
    checkOut(out, kind)
    const loaded = await loadWholeTables(file, flags.export)
    const { state } = loaded
    refuseOverwriting(file, out)
    const manifest = toManifest(state, { only, except })

    function output(): Output {
      if (kind) return toFunctions(state, manifest, kind, flags)
      if (isModulePath(out)) return toModule(state, manifest, flags.types)
      return { text: `${toJson(manifest, 2)}\n`, routes: manifest.routes.length }
    }

    const { text, earlier, routes, details, notes = [] } = output()
    const json = { out, routes, ...details }
    const isCurrent = await holdsAlready(out, text)
    const isEarlier = !isCurrent && !!earlier && (await holdsAlready(out, earlier.text))
    // Such a file works as it always did, so it passes the check. It is worth writing again all the same.
    const lacksSlash = isEarlier && earlier.lacksSlash
    const isStale = !isCurrent && (!isEarlier || (lacksSlash && !flags.check))
    const upToDate = `${printable(out)} is up to date`
    if (flags.check) {
      const line = isStale ? `${printable(out)} ${paint('red', 'is stale; run this again without --check')}` : upToDate
      return {
        json: { ...json, stale: isStale },
        lines: [line],
        notes: lacksSlash ? [LACKS_SLASH] : [],
        hasFindings: isStale,
      }
    }
    // Writing a file that has not changed would wake a watcher, and undo a formatter's work.
    if (isStale) writeText(out, text)
    return {
      json,
      notes: [...notes, ...unreadNotes(loaded), ...hiddenModuleNotes(out)],
      lines: [isStale ? `Wrote ${count(routes, kind ?? 'route')} to ${printable(out)}` : upToDate],
    }
  },
}
