// The language server on the made-up app of the `lint` benchmark: its start, each request, and its memory.
import { execFileSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { githubRoutes } from '../github.js'
import { Editor, installIn } from '../lsp-client.js'
import { median, printTable, printTarget } from '../report.js'
import { writeProject } from '../types/compile.js'
import { addTable } from '../types/programs.js'
import { appFiles } from './lint.js'

const FILES = 1000
const ROUNDS = 15
const PAGE = 'app/0/page300.ejs'
/** A quick fix in a script also has to look at the table's module, and for the script's importers. */
const SCRIPT = 'app/4/page304.ts'

const QUICK = ['definition', 'implementation', 'hover', 'completion', 'codeAction', 'codeAction in a script'] as const
const WHOLE_PROJECT = ['references', 'rename'] as const

type Times = Record<(typeof QUICK | typeof WHOLE_PROJECT)[number], number[]>

interface Result {
  readonly readySeconds: number
  readonly times: Times
  readonly megabytes: number
}

const HANDLERS = `import { defineHandlers } from 'uri-for-route/hono'
import { routes } from './routes.js'
export const handlers = defineHandlers(routes)`

/** The most that the process has held, where the system tells that, or else what it holds now. */
function megabytesOf(pid: number | undefined): number {
  const [command, ...args] =
    process.platform === 'linux' ? ['grep', 'VmHWM', `/proc/${pid}/status`] : ['ps', '-o', 'rss=', '-p', `${pid}`]
  return Number(/\d+/.exec(execFileSync(command as string, args, { encoding: 'utf8' }))?.[0]) / 1024
}

async function measure(count: number): Promise<Result> {
  const files = appFiles(count)
  const page = files[PAGE] as string
  const names = [...page.matchAll(/pathForRoute\('([^']+)'/g)].map(([, name]) => name as string)
  const paths = [...page.matchAll(/href="(\/[^"]+)/g)].map(([, path]) => path as string)
  const folder = writeProject('bench/editor', {
    ...files,
    'package.json': JSON.stringify({ type: 'module', 'uri-for-route': { file: 'routes.ts' } }),
    'routes.ts': addTable(githubRoutes),
    'handlers.ts': HANDLERS + names.map((name) => `\n  .handle('${name}', (c) => c.text(''))`).join(''),
  })
  installIn(folder)
  mkdirSync(join(folder, '.git'))

  const start = performance.now()
  const editor = await new Editor(folder).start({ textDocument: { codeAction: { disabledSupport: true } } })
  await editor.type(PAGE)
  if (!(await editor.ask('hover', PAGE, `'‸${names[0]}'`))) throw new Error('the server has not found the route')
  const readySeconds = (performance.now() - start) / 1000

  function questionFor(method: keyof Times, round: number): [request: string, file: string, at: string] {
    if (method === 'codeAction in a script') return ['codeAction', SCRIPT, 'fetch(`‸/']
    const at = method === 'codeAction' ? `"‸${paths[round % paths.length]}"` : `'‸${names[round % names.length]}'`
    return [method, PAGE, at]
  }

  const times = Object.fromEntries([...QUICK, ...WHOLE_PROJECT].map((method) => [method, [] as number[]])) as Times
  for (let round = 0; round < ROUNDS; round++) {
    for (const method of [...QUICK, ...WHOLE_PROJECT]) {
      // Each request follows a keystroke, so that none is served from the last one's work.
      const [request, file, at] = questionFor(method, round)
      await editor.type(file, `${editor.textOf(file)} `)
      const before = performance.now()
      const result = await editor.ask(request, file, at, { newName: 'renamed', context: { diagnostics: [] } })
      times[method].push(performance.now() - before)
      if (!result || !Object.keys(result).length) throw new Error(`${method} has given nothing at ${at}`)
    }
  }
  const megabytes = megabytesOf(editor.server.pid)
  await editor.stop()
  return { readySeconds, times, megabytes }
}

export async function editor(): Promise<void> {
  const results = [await measure(FILES), await measure(FILES * 10)]
  const row = (label: string, cell: (result: Result) => string): string[] => [label, ...results.map(cell)]
  printTable(
    'The language server, with ten links a file and 1,234 routes; each request follows a keystroke',
    ['', '1,000 files', '10,000 files'],
    [
      row('ready', ({ readySeconds }) => `${readySeconds.toFixed(2)} s`),
      ...[...QUICK, ...WHOLE_PROJECT].map((method) =>
        row(
          `${method}, median and slowest`,
          ({ times }) => `${median(times[method]).toFixed(0)} and ${Math.max(...times[method]).toFixed(0)} ms`,
        ),
      ),
      row("the server's peak memory", ({ megabytes }) => `${megabytes.toFixed(0)} MB`),
    ],
  )
  console.log()
  const [{ readySeconds, times, megabytes }] = results as [Result]
  const slowest = (methods: readonly (keyof Times)[]): number => Math.max(...methods.flatMap((method) => times[method]))
  const target = (goal: string, value: number, limit: number): void => printTarget(goal, value / limit, value <= limit)
  target('ready in at most 5 s', readySeconds, 5)
  target('each answer in at most 50 ms', slowest(QUICK), 50)
  target('references and rename in at most 300 ms', slowest(WHOLE_PROJECT), 300)
  target('at most 300 MB', megabytes, 300)
}
