// The time of each command of the command line, from start to exit.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { type GithubRoute, repeated } from '../github.js'
import { median, printTable } from '../report.js'
import { root, writeProject } from '../types/compile.js'
import { addTable } from '../types/programs.js'
import { limits } from './limits.js'

// `import` reads what `openapi` has written.
const CALLS = [
  'list routes.ts',
  'match routes.ts /no/such/route',
  'check routes.ts',
  'export routes.ts --out exported.ts',
  'diff routes.ts widened.ts',
  'diff routes.ts moved.ts',
  'openapi routes.ts --out openapi.json',
  'import openapi.json --out imported.ts',
]

function timesFor(routes: readonly GithubRoute[]): number[] {
  const table = addTable(routes)
  const cwd = writeProject('bench/commands', {
    'routes.ts': table,
    'moved.ts': `${table}.with({ base: '/moved' })`,
    'widened.ts': table.replaceAll('[Int]', '[BigInt]'),
  })
  function time(call: string): number {
    const start = performance.now()
    const { status } = spawnSync(process.execPath, [join(root, 'dist/cli/main.js'), ...call.split(' ')], {
      cwd,
      stdio: 'ignore',
    })
    if (status !== 0 && status !== 1) throw new Error(`${call} has failed`)
    return (performance.now() - start) / 1000
  }
  return CALLS.map((call) => median([time(call), time(call), time(call)]))
}

export function commands(): void {
  const [small, large] = [timesFor(repeated(1)), timesFor(repeated(10))]
  const rows = CALLS.map((call, index) => [
    `\`${call}\``,
    `${small[index]?.toFixed(2)} s`,
    `${large[index]?.toFixed(2)} s`,
  ])
  printTable('The command line', ['command', '1,234 routes', 'ten times as many'], rows)
  limits()
}
