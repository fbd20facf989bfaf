// Fills in what a call leaves out: from package.json, or for FILE by a search of the package.
import { dirname, relative } from 'node:path'
import { readSettings } from '../tools/load/settings.js'
import { nearestPackageJson } from '../tools/project/paths.js'
import { UsageError } from '../tools/usage-error.js'
import { printable } from '../tools/words.js'
import type { Circumstances, Command, Flags } from './options.js'
import { printNotes } from './print.js'

interface Call {
  readonly operands: readonly string[]
  readonly flags: Flags
  readonly circumstances: Circumstances
}

const fromHere = (path: string): string => relative('.', path) || '.'

async function findApp(name: string): Promise<string> {
  const { entriesIn } = await import('../tools/project/entry.js')
  const packageJson = nearestPackageJson('.')
  const entries = entriesIn(packageJson ? dirname(packageJson) : process.cwd()).map(fromHere)
  const [only] = entries
  if (only && entries.length === 1) {
    // At once, so that it comes before whatever the load has to say.
    await printNotes([`Reading the routes of ${printable(only)}`])
    return only
  }
  const cause = only ? `found several apps or tables: ${entries.join(', ')}` : 'found no app or table'
  const setting = '"uri-for-route": { "file": "src/app.ts" }'
  throw new UsageError(`${cause}; the call is: uri-for-route ${name} FILE; or set ${setting} in package.json`)
}

export async function withSettings(
  name: string,
  command: Command,
  operands: readonly string[],
  flags: Flags,
): Promise<Call> {
  if (!command.usesSettings) return { operands, flags, circumstances: { provenance: { kind: 'named' }, origin: [] } }
  const settings = readSettings('.')
  const named = operands[0] ?? (settings?.file && fromHere(settings.file))
  const defaults = { public: (settings?.public ?? []).map(fromHere), ignore: [...(settings?.ignore ?? [])] }
  return {
    operands: [named ?? (await findApp(name)), ...operands.slice(1)],
    flags: { ...defaults, ...flags },
    circumstances: { provenance: { kind: named === undefined ? 'found' : 'named' }, origin: settings?.origin ?? [] },
  }
}
