import type { parseArgs } from 'node:util'
import type { Report } from './report.js'

export const OPTIONS = {
  allow: { type: 'string', multiple: true },
  check: { type: 'boolean' },
  except: { type: 'string', multiple: true },
  export: { type: 'string' },
  functions: { type: 'boolean' },
  header: { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
  json: { type: 'boolean' },
  method: { type: 'string' },
  only: { type: 'string', multiple: true },
  out: { type: 'string' },
  types: { type: 'string' },
  version: { type: 'boolean' },
} as const

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values']

export interface Command {
  /** The names of its arguments, as the help shows them. */
  readonly operands: readonly string[]
  readonly flags: readonly (keyof Flags)[]
  readonly summary: string
  readonly example: string
  readonly run: (operands: [string, string], flags: Flags) => Promise<Report>
}
