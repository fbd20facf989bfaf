import { declaredAddresses } from '../../spec/addresses.js'
import { routesOf } from '../../table/state.js'
import { addressText } from '../../tools/address-text.js'
import { gapNotes, loadTables, unreadNotes } from '../../tools/load/load.js'
import { printable, specText } from '../../tools/words.js'
import type { Command } from '../options.js'
import { paint } from '../report.js'

/** Only `createApp` has guards by name. Nothing is known of what protects another route. */
function guardsText(guards: readonly string[] | undefined): string {
  if (guards?.length) return printable(guards.join(', '))
  return paint('yellow', guards ? '(none)' : '(unknown)')
}

/** Pads every column but the last. */
function aligned(rows: readonly string[][]): string[] {
  const widths = rows[0]
    ?.slice(0, -1)
    .map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0))
  return rows.map((row) => row.map((cell, column) => cell.padEnd(widths?.[column] ?? 0)).join('  '))
}

export const list: Command = {
  operands: ['FILE'],
  usesSettings: true,
  flags: ['export'],
  summary: 'print the methods, name and spec of each route, and its guards in an app',
  example: 'src/routes.ts',
  async run([file], flags, { provenance } = {}) {
    const loaded = await loadTables(file, flags.export, 'any', provenance)
    const routes = routesOf(loaded.state)
    const json = routes.map((route) => {
      const { name, methods, subdomain, translations, was, lenient } = route
      const guards = loaded.guards.get(route)
      return { name, methods, spec: specText(route), subdomain, translations, was, lenient, guards }
    })
    const hasGuards = json.some(({ guards }) => guards)
    const rows = [
      ['METHODS', 'NAME', 'SPEC', ...(hasGuards ? ['GUARDS'] : [])],
      ...routes.flatMap((route) =>
        declaredAddresses(route).map((address) => [
          ...[address.methods.join(), address.name, addressText(address)].map(printable),
          ...(hasGuards ? [guardsText(loaded.guards.get(route))] : []),
        ]),
      ),
    ]
    const [head = '', ...lines] = aligned(rows)
    return { json, lines: [paint('bold', head), ...lines], notes: [...unreadNotes(loaded), ...gapNotes(loaded)] }
  },
}
