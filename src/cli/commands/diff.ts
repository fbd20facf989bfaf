import type { TableState } from '../../table/state.js'
import { toManifest } from '../../table/to-manifest.js'
import { findBreaks, findUnchecked } from '../analysis/breaks.js'
import { openManifest } from '../custom-types.js'
import { loadTable } from '../load.js'
import type { Command } from '../options.js'
import { count, paint, printable } from '../report.js'

export const diff: Command = {
  operands: ['OLD', 'NEW'],
  flags: ['export'],
  summary: 'find the names and URLs that a change breaks',
  example: 'released.json src/routes.ts',
  async run([oldFile, newFile], flags) {
    // Both go through a manifest, so that a custom type means the same on each side.
    const load = async (file: string): Promise<TableState> =>
      openManifest(toManifest(await loadTable(file, flags.export)), 'placeholder')
    const [before, after] = [await load(oldFile), await load(newFile)]
    const breaks = findBreaks(before, after)
    const unchecked = findUnchecked(before, after)
    return {
      json: { breaks, unchecked: unchecked.map(({ name }) => name) },
      lines: [
        ...breaks.map(({ kind, name, method, url, now }) => {
          if (kind === 'param')
            return `${paint('red', 'changed')} ${printable(`${name}: ${now}, which breaks its callers and no URL`)}`
          const detail = url ? `: ${method} ${url} now ${now}` : ''
          return `${paint('red', kind === 'removed' ? 'removed' : 'broken')} ${printable(name + detail)}`
        }),
        ...unchecked.map(({ name, reason }) => `${paint('yellow', 'unchecked')} ${printable(name)}: ${reason}`),
        count(breaks.length, 'break'),
      ],
      hasFindings: breaks.length > 0,
    }
  },
}
