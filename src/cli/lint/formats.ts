// The forms in which `lint` prints a finding.
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { foldersUp, nameOf } from '../../tools/project/paths.js'
import { UsageError } from '../../tools/usage-error.js'
import { printable } from '../../tools/words.js'
import type { Flags } from '../options.js'
import { paint } from '../report.js'

/** An item of `--json`. Its file is named from the current folder. */
export interface Row {
  readonly file: string
  readonly line: number
  readonly column: number
  readonly level: 'error' | 'warning' | 'note'
  readonly rule: string
  readonly message: string
}

const COLOURS = { error: 'red', warning: 'yellow', note: 'bold' } as const

const plainLine = ({ file, line, column, level, message }: Row): string =>
  `${printable(file)}:${line}:${column} ${paint(COLOURS[level], level)} ${printable(message)}`

// GitHub's runner decodes these escapes and no others.
const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent))
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent)

/** `repository` is where GitHub's paths start. */
function workflowCommand({ file, line, column, level, rule, message }: Row, repository: string): string {
  const place = `file=${escapeProperty(nameOf(resolve(file), repository))},line=${line},col=${column}`
  return `::${level === 'note' ? 'notice' : level} ${place},title=${escapeProperty(rule)}::${escapeData(message)}`
}

export function formatOf({ format, json }: Flags): (row: Row) => string {
  if (format === undefined) return plainLine
  if (format !== 'github') throw new UsageError(`--format takes only "github", not "${format}"; for JSON, use --json`)
  if (json) throw new UsageError('give --format or --json, not both')
  // Where git is not installed, actions/checkout leaves no .git folder.
  const repository =
    foldersUp('.').find((folder) => existsSync(join(folder, '.git'))) ?? resolve(process.env.GITHUB_WORKSPACE ?? '.')
  return (row) => workflowCommand(row, repository)
}
