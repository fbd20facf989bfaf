import { emptyState, routeNamed, routesOf, type TableState } from '../../table/state.js'
import { toManifest } from '../../table/to-manifest.js'
import { type Break, compareTables } from '../../tools/analysis/breaks.js'
import { openManifest } from '../../tools/custom-types.js'
import { isModulePath, type Loaded, loadWholeTables, otherTables } from '../../tools/load/load.js'
import { copyMarks } from '../../tools/made-up.js'
import { count, printable } from '../../tools/words.js'
import type { Command } from '../options.js'
import { paint } from '../report.js'

interface Pair {
  /** The name of the export, for any but the main table. */
  readonly table?: string
  readonly before: TableState
  readonly after: TableState
}

/** Both sides go through a manifest, so that a custom type means the same on each. */
function comparable(state: TableState): TableState {
  const copy = openManifest(toManifest(state), 'placeholder')
  for (const route of routesOf(state)) copyMarks(route, routeNamed(copy, route.name))
  return { ...copy, defaults: state.defaults }
}

/** They load side by side. If both fail, the error is the old one's, whichever comes first. */
async function loadBoth(oldFile: string, newFile: string, exportName: string | undefined): Promise<[Loaded, Loaded]> {
  const olds = loadWholeTables(oldFile, exportName)
  const news = loadWholeTables(newFile, exportName, olds)
  // It may fail before it is awaited.
  news.catch(() => {})
  return [await olds, await news]
}

/** Each further table of the old module, with the new export of its name. */
const otherPairs = (olds: Loaded, news: Loaded): Pair[] =>
  otherTables(olds).map(([table, before]) => ({ table, before, after: news.exported.get(table) ?? emptyState({}) }))

const labelOf = (name: string, table: string | undefined): string => (table ? `${name} in ${table}` : name)

function breakLine({ kind, name, method, url, now, table }: Break & Pick<Pair, 'table'>): string {
  const label = labelOf(name, table)
  if (kind === 'param')
    return `${paint('red', 'changed')} ${printable(`${label}: ${now}, which breaks its callers and no URL`)}`
  const detail = url ? `: ${method} ${url} now ${now}` : ''
  return `${paint('red', kind === 'removed' ? 'removed' : 'broken')} ${printable(label + detail)}`
}

const uncheckedLine = (label: string, reason: string): string =>
  `${paint('yellow', 'unchecked')} ${printable(`${label}: ${reason}`)}`

export const diff: Command = {
  operands: ['OLD', 'NEW'],
  flags: ['export'],
  summary: 'find the names and URLs that a change breaks',
  example: 'released.json src/routes.ts',
  async run([oldFile, newFile], flags) {
    const [olds, news] = await loadBoth(oldFile, newFile, flags.export)
    const areModules = isModulePath(oldFile) && isModulePath(newFile)
    const pairs: Pair[] = [{ before: olds.state, after: news.state }, ...(areModules ? otherPairs(olds, news) : [])]
    const uncompared = areModules ? [] : [olds, news].flatMap(otherTables).map(([table]) => table)
    const results = pairs.map(({ before, after, ...place }) => {
      const { breaks, unchecked } = compareTables(comparable(before), comparable(after))
      return {
        breaks: breaks.map((each) => ({ ...each, ...place })),
        unchecked: unchecked.map((each) => ({ ...each, ...place })),
      }
    })
    const breaks = results.flatMap((result) => result.breaks)
    const unchecked = results.flatMap((result) => result.unchecked)
    return {
      json: {
        breaks,
        unchecked: [...new Set(unchecked.map(({ name, table }) => labelOf(name, table)))],
        ...(uncompared.length > 0 && { uncompared }),
      },
      lines: [
        ...breaks.map(breakLine),
        ...unchecked.map(({ name, table, reason }) => uncheckedLine(labelOf(name, table), reason)),
        ...uncompared.map((table) =>
          uncheckedLine(`the table ${table}`, `a manifest holds one table; compare its own with --export ${table}`),
        ),
        count(breaks.length, 'break'),
      ],
      notes: [...new Set([...olds.remarks, ...news.remarks])],
      hasFindings: breaks.length > 0,
    }
  },
}
