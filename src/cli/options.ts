import type { parseArgs } from 'node:util'
import type { Provenance } from '../tools/load/load.js'
import type { Report } from './report.js'

export const OPTIONS = {
  allow: { type: 'string', multiple: true },
  check: { type: 'boolean' },
  client: { type: 'boolean' },
  clientProcessId: { type: 'string' },
  except: { type: 'string', multiple: true },
  export: { type: 'string' },
  format: { type: 'string' },
  functions: { type: 'boolean' },
  header: { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
  ignore: { type: 'string', multiple: true },
  json: { type: 'boolean' },
  method: { type: 'string' },
  only: { type: 'string', multiple: true },
  out: { type: 'string' },
  public: { type: 'string', multiple: true },
  since: { type: 'string' },
  strict: { type: 'boolean' },
  types: { type: 'string' },
  unchecked: { type: 'boolean' },
  unsafe: { type: 'boolean' },
  unused: { type: 'boolean' },
  version: { type: 'boolean' },
  fix: { type: 'boolean' },
  stdio: { type: 'boolean' },
} as const

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values']

/** What a call has beside its arguments. */
export interface Circumstances {
  /** Of FILE. The default is that the user has named it. */
  readonly provenance?: Provenance
  /** The setting of that name. */
  readonly origin?: readonly string[]
}

export interface Command {
  /** The names of its arguments, as the help shows them. */
  readonly operands: readonly string[]
  /** The name of any number of further arguments. */
  readonly rest?: string
  /** Whether FILE may be left out. It then comes from the settings, as options do, or is searched for. */
  readonly usesSettings?: boolean
  readonly flags: readonly (keyof Flags)[]
  readonly summary: string
  readonly example: string
  readonly run: (
    operands: [string, string, ...string[]],
    flags: Flags,
    circumstances?: Circumstances,
  ) => Promise<Report>
}
