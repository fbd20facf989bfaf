// The time of each command of the command line, from start to exit.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { type GithubRoute, repeated, rewrite } from '../github.js'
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
  'list app.ts',
  'check app.ts',
  'export app.ts --out started.ts',
  'diff routes.ts app.ts',
]

/** The same routes as a plain Hono app, each with middleware and a handler of its own. */
const plainApp = (routes: readonly GithubRoute[]): string =>
  [
    "import { Hono } from 'hono'",
    'const app = new Hono()',
    'const middleware = (_, next) => next()',
    ...routes.map(({ name, method, spec }) => {
      const pattern = JSON.stringify(rewrite(spec, (param) => `:${param}`))
      return `app.${method.toLowerCase()}(${pattern}, middleware, (c) => c.text(${JSON.stringify(name)}))`
    }),
    'export default app',
  ].join('\n')

function timesFor(routes: readonly GithubRoute[]): number[] {
  const table = addTable(routes)
  const cwd = writeProject('bench/commands', {
    'routes.ts': table,
    'app.ts': plainApp(routes),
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
