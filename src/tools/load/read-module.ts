// Reads the table of a module that has run.
import { emptyState, routesOf, type TableState } from '../../table/state.js'
import { attempt } from '../../values/custom.js'
import { count, exportHint } from '../words.js'
import { isHonoApp } from './app/entries.js'
import { guardGapsIn, guardsIn } from './app/guards.js'
import { readApp } from './app/read.js'
import { distinctGaps, type Gap } from './gaps.js'
import type { Loaded } from './load.js'
import { pathsBesideApp } from './module/beside-app.js'
import { type Exports, namedValues, outermostApps, servesRequests, tableHolder, tableIn } from './module/exports.js'
import { SourceError } from './module/failure.js'
import { findApp } from './module/find-app.js'
import type { Module } from './module/module.js'
import { causedBy, mergePositions, missingBehind } from './module/stand-in.js'
import type { Position } from './position.js'
import { withoutStandIns } from './stand-in-routes.js'

function whyNothing(exports: Exports, exportName: string | undefined): string {
  const values = namedValues(exports)
  const readable = values.filter(([, value]) => tableIn(value) || isHonoApp(value)).map(([name]) => name)
  const missing = `it exports no route table or Hono app as ${exportName ?? '"routes" or by default'}`
  if (readable.length) return `${missing}; ${exportHint(readable)}`
  const [wrapper] = values.find(([name, value]) => name === (exportName ?? name) && servesRequests(value)) ?? []
  const cause = wrapper ? `the export "${wrapper}" serves requests, but its routes cannot be seen: ` : ''
  return `${missing}; ${cause}export the Hono app itself, or the table as "routes"`
}

/** The exported apps that serve more than what was read. */
function unreadApps(exports: Exports, holder: unknown, state: TableState): string[] {
  const apps = outermostApps([['', holder], ...namedValues(exports)])
  return apps.flatMap(([name, app]) => {
    const size = app === holder ? 0 : (attempt(() => readApp(app).state.size) ?? 0)
    const isMore = size > (isHonoApp(holder) && !tableIn(holder) ? 0 : state.size)
    return isMore
      ? `The app ${name}, with ${count(size, 'route')}, is exported too, and was not read; ${exportHint([name])}.`
      : []
  })
}

/** The first line that has a text in quotes. A line with a path too is more likely the declaration than a use. */
function positionOf({ file: entry, program }: Module, text: string): Position {
  const lines = [...program.files].flatMap((file) =>
    program
      .textOf(file)
      .split('\n')
      .map((code, index) => ({ code: code.replace(/["`]/g, "'"), position: { file, line: index + 1, column: 1 } })),
  )
  const found = lines.filter(({ code }) => code.includes(`'${text}'`))
  return (found.find(({ code }) => code.includes("'/")) ?? found[0])?.position ?? { file: entry, line: 1, column: 1 }
}

/** For a framework that builds the whole app, and is not installed. What was found is at most a part of that app. */
function frameworkGap(module: Module, exportName: string | undefined, holder: unknown): Gap[] {
  const missing = missingBehind(module.exports[exportName ?? 'default'])
  const { served, inOptions, inGaps } = module.recording
  const wasGiven = isHonoApp(holder) && (served.has(holder.routes) || inOptions.has(holder.routes))
  if (!missing || missing.isOwn || missing.isFromSeal || inGaps.has(missing) || wasGiven || tableIn(holder)) return []
  return [{ ...positionOf(module, missing.name), prefix: '', ...causedBy('the app is', missing) }]
}

function failure(module: Module, exportName: string | undefined, hasApp: boolean): Error {
  const { exports, recovery, standIns } = module
  const missing = missingBehind(exports[exportName ?? 'routes']) ?? missingBehind(exports.default)
  const hasOthers = namedValues(exports).some(([, value]) => tableIn(value) || (!hasApp && isHonoApp(value)))
  const failures = recovery.skipped.filter((each) => !each.missing.isFromSeal)
  const skipped = failures.find((each) => each.missing === missing) ?? (hasOthers ? undefined : failures[0])
  if (skipped) return SourceError.from(skipped)
  const cause = hasApp ? 'its Hono app has no routes once the module has run' : whyNothing(exports, exportName)
  return new Error([cause, ...standIns.remarks()].join('. '))
}

/** Only an app that lacks nothing else would get further unsealed. Any other would act, and then fail. */
function needsUnsealing({ standIns, recording }: Module, gaps: readonly Gap[]): boolean {
  const lacksMore = standIns.all().some(({ name, isFromSeal }) => !isFromSeal && !name.startsWith('cloudflare:'))
  return gaps.length > 0 && gaps.every(({ isFromSeal }) => isFromSeal) && !lacksMore && !recording.neededCall
}

export async function readModule(module: Module, exportName: string | undefined): Promise<Omit<Loaded, 'files'>> {
  const { exports, recovery, standIns, unreached } = module
  const holder = exportName ? exports[exportName] : (tableHolder(exports) ?? (await findApp(module)))
  const app = isHonoApp(holder) ? readApp(holder) : undefined
  const declared = app?.state ?? tableIn(holder)
  const framework = frameworkGap(module, exportName, holder)
  const gaps = [...recovery.gaps, ...unreached.decidedGaps(!!app), ...(app?.gaps ?? []), ...framework]
  const isEmpty = !declared || (!declared.size && !tableIn(holder))
  if (isEmpty && !framework.length && (!app || !gaps.length)) throw failure(module, exportName, !!app)

  const { state, gaps: tableGaps } = withoutStandIns(
    declared ?? emptyState({}),
    (route) => mergePositions.get(route.name)?.() ?? positionOf(module, route.name),
  )
  const besideApp = pathsBesideApp(module, isHonoApp(holder) ? holder : undefined)
  const values = namedValues(exports)
  const tables = values.flatMap(([name, value]): [string, TableState][] => {
    const table = tableIn(value)
    return table && !exportName ? [[name, table === declared ? state : table]] : []
  })
  return {
    state,
    exported: new Map(tables),
    guards: app?.guards ?? guardsIn(values.map(([, value]) => value)),
    guardGaps: guardGapsIn([holder, ...routesOf(state), ...(exportName ? [] : values.map(([, value]) => value))]),
    remarks: [
      ...standIns.remarks(),
      ...(app?.remarks ?? []),
      ...(exportName ? [] : unreadApps(exports, holder, state)),
    ],
    // An unsealed app need not have called its callbacks by now either, so those alone are no reason to run it.
    gaps: distinctGaps([...gaps, ...tableGaps, ...unreached.callbackGaps(!!app)]),
    needsUnsealing: needsUnsealing(module, [...gaps, ...tableGaps]),
    usedPatterns: app?.usedPatterns,
    middlewarePaths: [...(app?.middlewarePaths ?? []), ...besideApp],
    unknownParams: app?.unknownParams,
    // A position costs a source map, and only an editor asks for it.
    positions: (module.program.recorder && app?.positions()) ?? new Map(),
  }
}
