// How the time of `lint --fix` grows with the number of links in one file.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { median, printTable, printTarget } from '../report.js'
import { root, writeProject } from '../types/compile.js'

/** Ten times as many must fit in the 1 MB that `lint` reads of a file. */
const LINKS = 1000
const TABLE = `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('home', '/').get('page', '/books/:id/pages/:page[Int]')
export const { pathForRoute } = routes
`
const CONFIG = { compilerOptions: { strict: true, types: [], jsx: 'react-jsx', jsxImportSource: 'hono/jsx' } }

const each = (count: number, line: (path: (id: string) => string, index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line((id) => `/books/${id}/pages/${index}`, index)).join('\n')

const functions = (count: number): string =>
  each(count, (path, index) => `export const go${index} = (c: any, id: number) => c.redirect(\`${path(`\${id}`)}\`)`)

/** A file of each shape, with this many links. */
const SHAPES: Record<string, (count: number) => [name: string, text: string]> = {
  'a function for each link': (count) => ['page.ts', functions(count)],
  'the same, with CRLF': (count) => ['page.ts', functions(count).replaceAll('\n', '\r\n')],
  'one JSX element': (count) => [
    'page.tsx',
    `export const page = (id: number) => <p>${each(count, (path) => `<a href={\`${path(`\${id}`)}\`} />`)}</p>`,
  ],
  'one template string': (count) => [
    'page.ts',
    `export const page = (id: number) => \`${each(count, (path) => `<a href="${path(`\${id}`)}"></a>`)}\``,
  ],
  EJS: (count) => [
    'page.ejs',
    `<%= pathForRoute('home') %>${each(count, (path) => `<a href="${path('<%= id %>')}"></a>`)}`,
  ],
  Nunjucks: (count) => [
    'page.njk',
    `{{ pathForRoute('home') }}${each(count, (path) => `<a href="${path('{{ id }}')}"></a>`)}`,
  ],
}

function measure([name, text]: [string, string], count: number): number {
  // With no package.json of its own, the project would be this whole repository.
  const configs = { 'package.json': '{ "type": "module" }', 'tsconfig.json': JSON.stringify(CONFIG) }
  const cwd = writeProject('bench/fix', { ...configs, 'routes.ts': TABLE, [name]: text })
  const start = performance.now()
  const { stderr } = spawnSync(process.execPath, [join(root, 'dist/cli/main.js'), 'lint', 'routes.ts', name, '--fix'], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  if (!stderr.replaceAll(',', '').includes(`Fixed ${count} link`)) throw new Error(`lint has said ${stderr}`)
  return (performance.now() - start) / 1000
}

export function fix(): void {
  const counts = [1, LINKS, LINKS * 10]
  const rows = Object.entries(SHAPES).map(([shape, fileOf]) => {
    const times = counts.map((count) => median([0, 1, 2].map(() => measure(fileOf(count), count))))
    const [startUp, small, large] = times as [number, number, number]
    // The time to start would hide the growth.
    return { shape, times, ratio: (large - startUp) / (small - startUp) }
  })
  printTable(
    '`lint --fix` on one file, by its number of links. The growth leaves out the time for one link',
    ['file', ...counts.map((count) => count.toLocaleString('en')), 'growth'],
    rows.map(({ shape, times, ratio }) => [shape, ...times.map((time) => `${time.toFixed(2)} s`), ratio.toFixed(1)]),
  )
  console.log()
  const worst = Math.max(...rows.map(({ ratio }) => ratio))
  printTarget('ten times the links in at most 11 times the time', worst, worst <= 11)
}
