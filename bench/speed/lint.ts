// The time of `lint`, from start to exit, on a made-up app with GitHub's table.
import { execFileSync, spawnSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { type GithubRoute, githubRoutes, paramsOf, rewrite } from '../github.js'
import { median, printTable, printTarget } from '../report.js'
import { root, writeProject } from '../types/compile.js'
import { addTable } from '../types/programs.js'

const LINKS_OF_EACH_KIND = 5
const FILES = 1000
const pages = githubRoutes.filter(({ method }) => method === 'GET')

type Write = (code: string) => string

const inTag: Write = (code) => `<%= ${code} %>`
const inBraces: Write = (code) => `{{ ${code} }}`
const inString: Write = (code) => `\${${code}}`

function callTo({ name, spec }: GithubRoute): string {
  const params = paramsOf(spec).map((param) => `'${param.name}': item.value`)
  return `pathForRoute('${name}', { ${params.join(', ')} })`
}

const pathTo = ({ spec }: GithubRoute, write: Write): string => rewrite(spec, () => write('item.value'))

const markup = (write: Write) => (route: GithubRoute) =>
  `
<article class="card card-wide">
  <header class="card-header"><h2 class="card-title">${write('item.title')}</h2></header>
  <p class="card-text">Some words about this item, and then ${write('item.summary')}, which the app has looked up.</p>
  <a class="button" href="${write(callTo(route))}">By name</a>
  <a class="button button-plain" href="${pathTo(route, write)}">By hand</a>
</article>`

/** A piece of a file of each kind, with one link by name and one by hand. */
const KINDS: Record<string, (route: GithubRoute, index: number) => string> = {
  ejs: markup(inTag),
  eta: markup(inTag),
  njk: markup(inBraces),
  html: markup(inBraces),
  ts: (route, index) => `
export async function load${index}(item: Item, options: Options = {}): Promise<Page> {
  const response = await fetch(\`${pathTo(route, inString)}\`, { headers: options.headers })
  if (!response.ok) throw new Error('The page did not load: ' + response.status)
  const rows = (await response.json()).filter((row: Row) => row.visible).map((row: Row) => row.title)
  return { rows, self: ${callTo(route)} }
}`,
  tsx: (route, index) => `
export const Card${index} = ({ item }: { item: Item }) => (
  <article class="card card-wide">
    <header class="card-header"><h2 class="card-title">{item.title}</h2></header>
    <a class="button" href={${callTo(route)}}>By name</a>
    <a class="button button-plain" href={\`${pathTo(route, inString)}\`}>By hand</a>
  </article>
)`,
}

/** The files of the app, by path, without its table. */
export function appFiles(count: number): Record<string, string> {
  const kinds = Object.entries(KINDS)
  const files = Array.from({ length: count }, (_, file): [string, string] => {
    const [extension, piece] = kinds[file % kinds.length] as (typeof kinds)[number]
    const pieces = Array.from({ length: LINKS_OF_EACH_KIND }, (_, index) =>
      piece(pages[(file * LINKS_OF_EACH_KIND + index) % pages.length] as GithubRoute, index),
    )
    return [`app/${file % 50}/page${file}.${extension}`, pieces.join('\n')]
  })
  return Object.fromEntries(files)
}

interface Times {
  readonly megabytes: number
  readonly seconds: number
  /** With `--since`, after one route in ten has moved. */
  readonly since: number
  /** Without it, on the same files. */
  readonly afterMove: number
}

function commitAll(cwd: string): void {
  const identity = ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', '-c', 'commit.gpgsign=false']
  for (const args of [['init'], ['add', '.'], ['commit', '-q', '-m', 'Before']])
    execFileSync('git', [...identity, '-c', 'gc.auto=0', ...args], { cwd, stdio: 'pipe' })
}

function measure(count: number): Times {
  const files = appFiles(count)
  const cwd = writeProject('bench/lint', { 'routes.ts': addTable(githubRoutes), ...files })

  function time(expected: string, ...flags: string[]): number {
    const start = performance.now()
    const args = [join(root, 'dist/cli/main.js'), 'lint', 'routes.ts', 'app', ...flags]
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 })
    if (!(stdout + stderr).includes(expected)) throw new Error(`lint has said ${stderr}`)
    return (performance.now() - start) / 1000
  }
  const clean = `${count} files, ${count * LINKS_OF_EACH_KIND * 2} links checked, 0 errors, ${count * LINKS_OF_EACH_KIND} warnings\n`
  const seconds = median([time(clean), time(clean), time(clean)])

  commitAll(cwd)
  const moved = githubRoutes.map((route, index) => (index % 10 ? route : { ...route, spec: `/moved${route.spec}` }))
  writeFileSync(join(cwd, 'routes.ts'), addTable(moved))
  const pairs = [1, 2, 3].map(() => ({
    afterMove: time('no route takes'),
    since: time('in HEAD, and now no route takes it', '--since', 'HEAD'),
  }))
  rmSync(join(cwd, '.git'), { recursive: true })
  return {
    seconds,
    megabytes: Object.values(files).reduce((sum, text) => sum + text.length, 0) / 1e6,
    since: median(pairs.map(({ since }) => since)),
    afterMove: median(pairs.map(({ afterMove }) => afterMove)),
  }
}

export function lint(): void {
  const [small, large] = [measure(FILES), measure(FILES * 10)]
  printTable(
    '`lint`, with ten links a file and 1,234 routes',
    ['files', 'size', 'time', 'after a tenth of the routes moved', 'with `--since`'],
    [small, large].map(({ seconds, megabytes, afterMove, since }, index) => [
      (FILES * 10 ** index).toLocaleString('en'),
      `${megabytes.toFixed(1)} MB`,
      ...[seconds, afterMove, since].map((each) => `${each.toFixed(2)} s`),
    ]),
  )
  console.log()
  printTarget('1,000 files in at most 3 s', small.seconds / 3, small.seconds <= 3)
  printTarget(
    'ten times the files in at most 11 times the time',
    large.seconds / small.seconds,
    large.seconds <= 11 * small.seconds,
  )
  const share = Math.max(...[small, large].map(({ since, afterMove }) => since / (2 * afterMove + 0.5)))
  printTarget('`--since` in at most twice the time plus half a second', share, share <= 1)
}
