import { loadTable } from '../load.js'
import type { Command } from '../options.js'
import { count, paint, printable } from '../report.js'

export const lint: Command = {
  operands: ['FILE'],
  rest: 'PATH',
  flags: ['export', 'ignore', 'public', 'unused'],
  summary: 'find bad links in templates and scripts',
  example: "src/routes.ts src views --public public --ignore '/auth/*'",
  async run([tableFile, ...paths], flags) {
    const state = await loadTable(tableFile, flags.export)
    // Its parsers load for this command alone.
    const { lintFiles } = await import('../lint/lint.js')
    const { files, findings } = lintFiles(state, {
      tableFile,
      paths: paths.length ? paths : ['.'],
      ignore: flags.ignore ?? [],
      public: flags.public ?? [],
      unused: !!flags.unused,
    })
    const errors = findings.filter(({ level }) => level === 'error').length
    return {
      json: findings,
      lines: findings.map(
        ({ file, line, column, level, message }) =>
          `${printable(file)}:${line}:${column} ${paint(level === 'error' ? 'red' : 'yellow', level)} ${printable(message)}`,
      ),
      notes: [`${count(files, 'file')}, ${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`],
      hasFindings: errors > 0,
    }
  },
}
