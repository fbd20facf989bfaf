#!/usr/bin/env node
import { createRequire } from 'node:module'
import { parseArgs } from 'node:util'
import { didYouMean } from '../errors.js'
import { messageOf, UsageError } from '../tools/usage-error.js'
import { printable, toJson } from '../tools/words.js'
import { check } from './commands/check.js'
import { diff } from './commands/diff.js'
import { exportTable } from './commands/export.js'
import { importTable } from './commands/import.js'
import { lint } from './commands/lint.js'
import { list } from './commands/list.js'
import { lsp } from './commands/lsp.js'
import { match } from './commands/match.js'
import { openapi } from './commands/openapi.js'
import { helpText, usageOf } from './help.js'
import { type Command, type Flags, OPTIONS } from './options.js'
import { printNotes, printReport } from './print.js'
import type { Report } from './report.js'
import { withSettings } from './settings.js'

const commands = new Map<string, Command>(
  Object.entries({ list, match, check, lint, export: exportTable, diff, openapi, import: importTable, lsp }),
)

function parse(args: string[]): { values: Flags; positionals: string[] } {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    throw new UsageError(`${messageOf(error).split(/\.\s/)[0]}; see --help`)
  }
}

const lettersOf = (word: string): string => [...word].sort().join('')

/** Swapped letters leave little of so short a word in place. */
function hintFor(typo: string): string {
  const swapped = [...commands.keys()].find((name) => lettersOf(name) === lettersOf(typo))
  return swapped ? `; did you mean \`${swapped}\`?` : didYouMean(typo, commands.keys())
}

async function run(args: string[]): Promise<Report> {
  const { values: flags, positionals } = parse(args)
  const [name = '', ...operands] = positionals
  const command = commands.get(name)
  if (flags.help) return { lines: [helpText(command ? [[name, command]] : [...commands])], json: undefined }
  if (flags.version) return { lines: [createRequire(import.meta.url)('../../package.json').version], json: undefined }
  if (!command)
    throw new UsageError(
      name ? `unknown command "${name}"${hintFor(name) || '; see --help'}` : 'give a command; see --help',
    )
  const needed = command.usesSettings ? 0 : command.operands.length
  if (operands.length < needed || (operands.length > command.operands.length && !command.rest))
    throw new UsageError(`the call is: uri-for-route ${usageOf(name, command)}`)
  const stray = Object.keys(flags).find((flag) => flag !== 'json' && !command.flags.includes(flag as keyof Flags))
  if (stray) throw new UsageError(`${name} does not take --${stray}; see ${name} --help`)
  const call = await withSettings(name, command, operands, flags)
  const report = await command.run(call.operands as [string, string], call.flags, call.circumstances)
  return flags.json ? { ...report, lines: [toJson(report.json, 2)] } : report
}

try {
  const { lines, notes = [], hasFindings } = await run(process.argv.slice(2))
  await printReport(lines)
  await printNotes(notes.map(printable))
  process.exit(hasFindings ? 1 : 0)
} catch (error) {
  const cause = messageOf(error).split(/\nRequire stack|\n\n/)[0] as string
  await printNotes([`uri-for-route: ${printable(cause.replace(/\s*\n\s*/g, ' '))}`])
  process.exit(2)
}
