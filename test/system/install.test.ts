// A bare install, with no Hono, is light and runs every command. Any Hono may be there already.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { COMPILER_OPTIONS, compile, root } from '../../bench/types/compile.js'
import { packed, writeFiles } from '../support/packed.js'
import { emptyFolder, run } from '../support/processes.js'

const FILES = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': '{}',
  '.gitignore': 'node_modules',
  'routes.ts': `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('user', '/user/:id[Int]')`,
  'views/a.njk': '<a href="/user/{{ id }}">Ada</a>',
  'views/b.tsx': 'export const link = <a href="/user/4">Ada</a>',
  'api.yaml': 'openapi: 3.1.0\npaths:\n  /pets:\n    get:\n      operationId: pets',
}

describe.each([
  ['the tarball', packed],
  ['a git URL', () => `git+file://${root}`],
])('from %s', (_, source) => {
  const folder = emptyFolder()
  const installed = join(folder, 'node_modules/uri-for-route')
  const command = (line) => run(folder, join(folder, 'node_modules/.bin/uri-for-route'), ...line.split(' '))

  beforeAll(() => {
    writeFiles(folder, FILES)
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source())
  }, 300_000)

  test('it takes at most 3 packages, and 6 MB on disk', () => {
    const packages = run(folder, 'npm', 'ls', '--all', '--parseable').trim().split('\n').slice(1)
    expect(packages.length).toBeLessThanOrEqual(3)
    expect(Number.parseInt(run(folder, 'du', '-sk', 'node_modules'), 10)).toBeLessThanOrEqual(6 * 1024)
  })

  test.each([
    ['--version', JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version],
    ['list routes.ts', '/user/:id[Int]'],
    ['match routes.ts /user/4 --json', '"id": 4'],
    ['check routes.ts --json', '['],
    ['lint routes.ts views/a.njk', 'a.njk:1:'],
    ['lint routes.ts views', 'b.tsx:1:'],
    ['export routes.ts --out routes.json', '1 route'],
    ['export routes.ts --functions --out links.js', '1 function'],
    ['export routes.ts --client --out calls.ts', 'calls.ts'],
    ['diff routes.json routes.ts --json', '['],
    ['openapi routes.ts', '/user/{id}'],
    ['import api.yaml --out pets.ts', '1 route'],
  ])('%s runs', (line, printed) => {
    expect(command(line)).toContain(printed)
  })

  test('it has the licences of what it bundles, and its docs link only to what it has', () => {
    const notices = readFileSync(join(installed, 'dist/cli/bundle/LICENSES.md'), 'utf8')
    for (const name of ['@babel/parser', 'hono', 'htmlparser2', 'js-yaml', 'nunjucks'])
      expect(notices).toContain(`## ${name} `)
    const pages = readdirSync(installed, { recursive: true, encoding: 'utf8' }).filter((path) =>
      /^(README|docs).*\.md$/.test(path),
    )
    const targets = pages.flatMap((page) =>
      [...readFileSync(join(installed, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) =>
        join(dirname(page), path),
      ),
    )
    expect(targets.length).toBeGreaterThan(20)
    expect(targets.filter((path) => !existsSync(join(installed, path)))).toEqual([])
  })
})

const BESIDE_HONO = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { ...COMPILER_OPTIONS, skipLibCheck: false },
    files: ['links.ts'],
  }),
  'links.ts': `import { defineRoutes } from 'uri-for-route'
import { createClient } from 'uri-for-route/client'
import 'uri-for-route/openapi'
import 'uri-for-route/signed'
const routes = defineRoutes().get('user', '/user/:id[Int]')
console.log(routes.pathForRoute('user', 4), createClient(routes).url('user', { params: { id: 5 } }))`,
  'app.js': "import { Hono } from 'hono'\nexport default new Hono().get('/plain/:id', (c) => c.text(''))",
  'adapter.js': `import { createApp } from 'uri-for-route/hono'
try {
  console.log((await createApp().get('home', '/', (c) => c.text('')).toApp().request('/')).status)
} catch (error) {
  console.log(error.message)
}`,
}
const TOO_OLD = 'needs Hono 4.13.16 or later'

test.each([
  ['3.0.0', TOO_OLD],
  ['3.12.12', TOO_OLD],
  ['4.12.34', TOO_OLD],
  ['4.13.15', TOO_OLD],
  ['5.0.0', '200'],
])(
  'beside Hono %s, it installs and leaves Hono alone, and the adapter prints "%s"',
  (version, printed) => {
    const folder = emptyFolder()
    writeFiles(folder, { ...BESIDE_HONO, 'links.js': BESIDE_HONO['links.ts'] })
    for (const source of [`hono@${version}`, packed()]) {
      run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source)
    }
    expect(JSON.parse(readFileSync(join(folder, 'node_modules/hono/package.json'), 'utf8')).version).toBe(version)
    expect(compile(folder).output).toBe('')
    expect(run(folder, 'node', 'links.js')).toContain('/user/4 /user/5')
    expect(run(folder, join(folder, 'node_modules/.bin/uri-for-route'), 'list', 'app.js')).toContain('/plain/:id')
    expect(run(folder, 'node', 'adapter.js')).toContain(printed)
  },
  300_000,
)
