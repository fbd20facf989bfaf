import { resolve } from 'node:path'
import type { Linter, Settings } from '../../tools/lint/linter.js'
import { loadTables, unreadNotes } from '../../tools/load/load.js'
import { NO_ROUTES, openSnapshot } from '../../tools/load/snapshot.js'
import { nameOf } from '../../tools/project/paths.js'
import { loadOldTable } from '../../tools/since/old-table.js'
import { UsageError } from '../../tools/usage-error.js'
import { count } from '../../tools/words.js'
import { formatOf, type Row } from '../lint/formats.js'
import { fixNotes, uncheckedNotes, unreadKinds } from '../lint/notes.js'
import type { Command } from '../options.js'

/** A scan needs no table, so it runs while the child loads one. */
async function scan(
  paths: readonly string[],
  settings: Settings,
): Promise<{ linter: Linter; files: string[]; unread: string[] }> {
  // The parsers load for this command alone.
  const { createLinter } = await import('../../tools/lint/linter.js')
  const { findSources } = await import('../../tools/scan/sources.js')
  const linter = createLinter(openSnapshot(NO_ROUTES).loaded, settings)
  const { linted: files, unread } = findSources(paths.length ? paths : ['.'], settings.root)
  for (const file of files) linter.setFile(file)
  linter.project()
  return { linter, files, unread }
}

export const lint: Command = {
  operands: ['FILE'],
  rest: 'PATH',
  usesSettings: true,
  flags: ['export', 'ignore', 'public', 'unused', 'since', 'unchecked', 'strict', 'format', 'fix', 'unsafe'],
  summary: 'find bad links in templates and scripts',
  example: "src/routes.ts src views --public public --ignore '/auth/*'",
  async run([tableFile, ...paths], flags, { provenance, origin = [] } = {}) {
    if (flags.unsafe && !flags.fix) throw new UsageError('--unsafe needs --fix')
    const format = formatOf(flags)
    const root = process.cwd()
    const settings = { root, tableFile, ignore: flags.ignore ?? [], public: flags.public ?? [], origin }
    const { since } = flags
    const current = { file: tableFile, exportName: flags.export, isFound: provenance?.kind === 'found' }
    const [loaded, old, { linter, files, unread }] = await Promise.all([
      loadTables(tableFile, flags.export, 'any', provenance),
      since === undefined ? undefined : loadOldTable(since, current),
      scan(paths, settings),
    ])
    linter.setTable(loaded)
    const fixer = flags.fix ? await import('../../tools/fix/fix-files.js') : undefined
    const table = {
      tableFile: resolve(tableFile),
      state: loaded.state,
      exportName: flags.export,
      isUnsafe: flags.unsafe,
    }
    const fixed = await fixer?.fixFiles(linter, table)

    const own = files.map(linter.reportOf)
    const job = since && { label: since, linter, settings, unread, withConfigs: !paths.length }
    const compared = job ? (await import('../lint/since.js')).withComparison(own, old, job) : undefined
    const { reports = own, doubts = [], notes = [] } = compared ?? {}
    const findings = [
      ...linter.partialFindings(),
      ...reports.flatMap((report) => report.findings),
      ...(flags.unused ? linter.unusedFindings() : []),
    ].map((finding): Row => {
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
    const unchecked = (flags.unchecked ? [...reports.flatMap((report) => report.unchecked), ...doubts] : []).map(
      ({ file, line, column, message }): Row => ({
        file: nameOf(file, root),
        line,
        column,
        level: 'note',
        rule: 'unchecked',
        message,
      }),
    )
    const outcomes = reports.flatMap((report) => report.outcomes)
    const checked = outcomes.filter((outcome) => outcome === 'checked').length
    const legacy = files.filter(linter.isLegacy).map((file) => nameOf(file, root))
    const errors = findings.filter(({ level }) => level === 'error').length
    const rows = [...findings, ...unchecked]
    return {
      json: rows,
      lines: rows.map(format),
      notes: [
        ...unreadNotes(loaded),
        ...unreadKinds(unread),
        ...(legacy.length ? [`Read as Windows-1252, since they are not UTF-8: ${legacy.join(', ')}`] : []),
        ...uncheckedNotes(outcomes),
        ...notes,
        ...(fixed ? fixNotes(fixed) : []),
        ...(flags.strict && !checked ? ['No link was checked, which fails with --strict'] : []),
        `${count(files.length, 'file')}, ${count(checked, 'link')} checked, ${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`,
      ],
      hasFindings: errors > 0 || !!fixed?.failures.length || (!!flags.strict && (findings.length > 0 || !checked)),
    }
  },
}
