import type { Command, Flags } from './options.js'

const FLAG_HELP: Readonly<Partial<Record<keyof Flags, readonly [usage: string, meaning: string]>>> = {
  export: ['--export NAME', 'the export that holds the table or Hono app, if the wrong one is picked'],
  method: ['--method M', 'the method of the request; GET unless given'],
  header: ["--header 'K: V'", 'a header of the request; may be repeated'],
  allow: ['--allow NAME', 'a route that is reached by pass(); may be repeated'],
  out: ['--out F', 'the file to write'],
  only: ['--only P', "keep a name, or those with a prefix: 'admin.*'; may be repeated"],
  except: ['--except P', 'leave out a name or a prefix; may be repeated'],
  types: ['--types MODULE', 'where the written module imports { types } from, for custom types'],
  functions: ['--functions', 'write one plain function per route'],
  client: ['--client', 'write one constant per route, for a client without the table'],
  check: ['--check', 'write nothing, and fail if the file is stale'],
  ignore: [
    '--ignore P',
    "paths that the table does not serve: '/static/*', or '!/api/*' for all but those; may be repeated",
  ],
  public: ['--public DIR', 'a folder whose files are served from the root; may be repeated'],
  unused: ['--unused', 'warn of routes that nothing links to'],
  since: [
    '--since OLD',
    'also report any text that led to a route of OLD, which may be a git revision, and now leads to none',
  ],
  unchecked: ['--unchecked', 'also print each link that was not checked, with the reason'],
  strict: ['--strict', 'exit 1 for a warning too, and if lint checked no link'],
  format: ['--format github', 'print workflow commands, which annotate a pull request'],
  fix: ['--fix', 'replace each hand-written or moved link whose new form is certain'],
  unsafe: ['--unsafe', 'with --fix, also fix links that stay the same only for some values, and list them'],
  stdio: ['--stdio', 'accepted because editors pass it; the server always uses standard input and output'],
  json: ['--json', 'print the report as JSON'],
}

export const usageOf = (name: string, { operands, rest, usesSettings }: Command): string =>
  [name, ...operands.map((operand) => (usesSettings ? `[${operand}]` : operand)), ...(rest ? [`[${rest}…]`] : [])].join(
    ' ',
  )

export function helpText(commands: readonly (readonly [string, Command])[]): string {
  const row = (left: string, right: string): string => `  ${left.padEnd(21)}${right}`
  const flags = Object.entries(FLAG_HELP).filter(
    ([flag]) => flag === 'json' || commands.some(([, command]) => command.flags.includes(flag as keyof Flags)),
  )
  return [
    'Usage: uri-for-route COMMAND [options]',
    '',
    ...commands.map(([name, command]) => row(usageOf(name, command), command.summary)),
    '',
    'FILE, OLD and NEW are each a JSON manifest, or a .ts or .js module with a table or a Hono app.',
    'A module is run sealed: it cannot write or connect. If its routes need that and you named it, it is run again unsealed.',
    'A [FILE] that is left out comes from "uri-for-route": { "file": … } in the nearest package.json, or is searched for.',
    '',
    'Options:',
    ...flags.map(([, [usage, meaning]]) => row(usage, meaning)),
    '',
    'Examples:',
    ...commands.map(([name, { example }]) => `  uri-for-route ${name} ${example}`),
    '',
    'Exit code: 0 for success, 1 for findings, 2 for wrong usage or unreadable input.',
  ].join('\n')
}
