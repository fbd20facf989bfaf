import { extname, resolve } from 'node:path'
import type { Fixed } from '../../tools/fix/fix-files.js'
import { REASONS } from '../../tools/lint/unchecked.js'
import { loadTables, unreadNotes } from '../../tools/load/load.js'
import { nameOf } from '../../tools/project/paths.js'
import { UsageError } from '../../tools/usage-error.js'
import { count, printable } from '../../tools/words.js'
import type { Command } from '../options.js'
import { paint } from '../report.js'

function unreadKinds(files: readonly string[]): string[] {
  const kinds = files.map((file) => extname(file))
  const counts = [...new Set(kinds)].map((kind) => count(kinds.filter((each) => each === kind).length, `${kind} file`))
  return counts.length ? [`Not read, as lint does not know their language: ${counts.join(', ')}`] : []
}

const fixNotes = ({ links, files, failures, lackedTypes, lackedNames, cautions, leftToUnsafe }: Fixed): string[] => [
  ...failures.map((failure) => `Not fixed: ${failure}`),
  ...(lackedTypes
    ? ['The project has no TypeScript to ask for types, so some String(…) and Number(…) may not be needed']
    : []),
  ...(lackedNames
    ? ['Plain Hono routes have no names; write a table with "export FILE --out src/routes.ts", and lint that']
    : []),
  ...cautions,
  ...(leftToUnsafe
    ? [`--fix --unsafe would also replace ${count(leftToUnsafe, 'link')}, where the edit rests on a value's contents`]
    : []),
  `Fixed ${count(links, 'link')} in ${count(files, 'file')}`,
]

export const lint: Command = {
  operands: ['FILE'],
  rest: 'PATH',
  usesSettings: true,
  flags: ['export', 'ignore', 'public', 'unused', 'fix', 'unsafe'],
  summary: 'find bad links in templates and scripts',
  example: "src/routes.ts src views --public public --ignore '/auth/*'",
  async run([tableFile, ...paths], flags) {
    if (flags.unsafe && !flags.fix) throw new UsageError('--unsafe needs --fix')
    const loaded = await loadTables(tableFile, flags.export)
    // Its parsers load for this command alone.
    const { createLinter } = await import('../../tools/lint/linter.js')
    const { findSources } = await import('../../tools/scan/sources.js')
    const root = process.cwd()
    const linter = createLinter(loaded, { root, tableFile, ignore: flags.ignore ?? [], public: flags.public ?? [] })
    const { files, unread } = findSources(paths.length ? paths : ['.'], root)
    for (const file of files) linter.setFile(file)
    const fixer = flags.fix ? await import('../../tools/fix/fix-files.js') : undefined
    const table = {
      tableFile: resolve(tableFile),
      state: loaded.state,
      exportName: flags.export,
      isUnsafe: flags.unsafe,
    }
    const fixed = await fixer?.fixFiles(linter, table)

    const reports = files.map(linter.reportOf)
    const findings = [
      ...linter.partialFindings(),
      ...reports.flatMap((report) => report.findings),
      ...(flags.unused ? linter.unusedFindings() : []),
    ].map((finding) => {
      const { file, line, column, level, rule, message } = finding
      const reason = fixed?.reasonFor(finding)
      return {
        file: nameOf(file, root),
        line,
        column,
        level,
        rule,
        message: reason ? `${message} (not fixed: ${reason})` : message,
      }
    })
    const outcomes = reports.flatMap((report) => report.outcomes)
    const linksWith = (outcome: string): number => outcomes.filter((each) => each === outcome).length
    const legacy = files.filter(linter.isLegacy).map((file) => nameOf(file, root))
    const errors = findings.filter(({ level }) => level === 'error').length
    return {
      json: findings,
      lines: findings.map(
        ({ file, line, column, level, message }) =>
          `${printable(file)}:${line}:${column} ${paint(level === 'error' ? 'red' : 'yellow', level)} ${printable(message)}`,
      ),
      notes: [
        ...unreadNotes(loaded),
        ...unreadKinds(unread),
        ...(legacy.length ? [`Read as Windows-1252, since they are not UTF-8: ${legacy.join(', ')}`] : []),
        ...Object.entries(REASONS)
          .filter(([outcome]) => linksWith(outcome))
          .map(([outcome, reason]) => `Not checked, as ${reason}: ${count(linksWith(outcome), 'link')}`),
        ...(fixed ? fixNotes(fixed) : []),
        `${count(files.length, 'file')}, ${count(linksWith('checked'), 'link')} checked, ${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`,
      ],
      hasFindings: errors > 0 || !!fixed?.failures.length,
    }
  },
}
