import { addressesOf } from '../../spec/addresses.js'
import { routesOf } from '../../table/state.js'
import { addressText } from '../address-text.js'
import { loadTables, unreadNotes } from '../load.js'
import type { Command } from '../options.js'
import { paint, printable, specText } from '../report.js'

export const list: Command = {
  operands: ['FILE'],
  flags: ['export'],
  summary: 'print the methods, name and spec of each route',
  example: 'src/routes.ts',
  async run([file], flags) {
    const loaded = await loadTables(file, flags.export)
    const routes = routesOf(loaded.state)
    const json = routes.map((route) => {
      const { name, methods, subdomain, translations, was } = route
      return { name, methods, spec: specText(route), subdomain, translations, was }
    })
    const rows = [
      ['METHODS', 'NAME', 'SPEC'],
      ...routes.flatMap(addressesOf).map((each) => [each.methods.join(), each.name, addressText(each)].map(printable)),
    ]
    const widths = [0, 1].map((column) => rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0))
    const [head = '', ...lines] = rows.map((row) =>
      row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '),
    )
    return { json, lines: [paint('bold', head), ...lines], notes: unreadNotes(loaded) }
  },
}
