// A script around the command line. Its first argument is the path of the program.
import { execFile } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { createClient } from 'uri-for-route/client'
import { equal } from '../program/expect.js'

function json(code: number, line: string) {
  const args = [process.argv[2] as string, ...line.split(' '), '--json']
  return new Promise<string>((resolve, reject) =>
    execFile(process.execPath, args, (error, out, notes) =>
      Number(error?.code ?? 0) === code ? resolve(out) : reject(new Error(`${line}: ${notes}`)),
    ),
  ).then((out) => JSON.parse(out))
}

writeFileSync(
  'plain.js',
  `import { Hono } from 'hono'
const app = new Hono().use(async (c, next) => next()).get('/', (c) => c.text('Home'))
app.route('/users', new Hono().get('/:id{[0-9]+}', (c) => c.text('User')))
export default { fetch: app.fetch }`,
)
writeFileSync('page.js', "fetch('/users/4')\nfetch('/users/four')\nfetch('/', { method: 'POST' })\nfetch('/docs/a')")

async function constants(): Promise<void> {
  const file = 'calls.js'
  equal((await json(0, `export routes.js --out ${file} --client --only books.*`)).routes, 3)
  const { booksShow } = await import(`./${file}`)
  const { url } = createClient<never, typeof import('./routes.js').routes>({ origin: 'https://example.com' })
  equal(url<'books.show'>(booksShow, { params: { id: 4 } }), 'https://example.com/books/4')
}

// The base as this release wrote it into users' files, which their builds go on checking.
async function storedConstants(name: string, base: string): Promise<void> {
  writeFileSync(
    `${name}.js`,
    `import { routes as all } from './routes.js'\nexport const routes = all.with({ base: '${base}' })`,
  )
  const line = `export ${name}.js --out ${name}-calls.js --client`
  await json(0, line)
  const written = readFileSync(`${name}-calls.js`, 'utf8')
  writeFileSync(`${name}-calls.js`, written.replace(/const \$base = .*/, 'const $base = { origin: "", path: "/api" }'))
  equal((await json(0, `${line} --check`)).stale, false)
  equal((await json(1, `${line} --check --only home`)).stale, true)
}

async function plainApp(): Promise<void> {
  const listed: { name: string; spec: string }[] = await json(0, 'list plain.js')
  equal(
    listed.map(({ name, spec }) => `${name} ${spec}`),
    ['root.get /', 'users.byId.get /users/:id[PositiveOrZeroInt]'],
  )
  const findings: { line: number; rule: string }[] = await json(1, 'lint plain.js page.js --ignore /docs/*')
  equal(
    findings.map(({ line, rule }) => `${line} ${rule}`),
    ['2 unknown-path', '3 wrong-method'],
  )
}

await Promise.all([constants(), storedConstants('bare', '/api'), storedConstants('slashed', '/api/'), plainApp()])
