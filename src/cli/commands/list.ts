import { routesOf } from '../../table/state.js'
import { loadTable } from '../load.js'
import type { Command } from '../options.js'
import { paint, printable, specText } from '../report.js'

export const list: Command = {
  operands: ['FILE'],
  flags: ['export'],
  summary: 'print the methods, name and spec of each route',
  example: 'src/routes.ts',
  async run([file], flags) {
    const json = routesOf(await loadTable(file, flags.export)).map((route) => ({
      name: route.name,
      methods: route.methods,
      spec: specText(route),
    }))
    const rows = [
      ['METHODS', 'NAME', 'SPEC'],
      ...json.map(({ methods, name, spec }) => [methods.join(), name, spec].map(printable)),
    ]
    const widths = [0, 1].map((column) => rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0))
    const [head = '', ...lines] = rows.map((row) =>
      row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '),
    )
    return { json, lines: [paint('bold', head), ...lines] }
  },
}
