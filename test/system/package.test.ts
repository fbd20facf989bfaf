// The package as a user gets it.
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { beforeAll, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { emptyFolder, freePort, run, startServer } from '../support/processes.js'

const folder = emptyFolder()
const runtime = (name) => join(root, 'test/system/runtimes/node_modules/.bin', name)
const write = (name, text) => {
  writeFileSync(join(folder, name), text)
  return name
}

beforeAll(() => {
  const tarball = run(root, 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1)
  write('package.json', '{ "type": "module" }')
  run(folder, 'npm', 'install', `./${tarball}`, 'hono@4', '@hono/node-server@2')
  cpSync(join(root, 'test/system/runtimes/smoke.js'), join(folder, 'smoke.js'))
})

const entry = (name, code) => write(name, `import app from './smoke.js'\n${code}`)
const options = (port) => `{ fetch: app.fetch, port: ${port}, hostname: '127.0.0.1' }`
const onNode = (port) => entry('node.js', `import { serve } from '@hono/node-server'\nserve(${options(port)})`)

function onWorkerd(port) {
  buildSync({
    entryPoints: [join(folder, 'smoke.js')],
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    outfile: join(folder, 'worker.js'),
  })
  return write(
    'worker.capnp',
    `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "main", worker = (modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "2026-01-01"))],
  sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")]);`,
  )
}

test.each<[string, (port: number) => string[]]>([
  [`Node ${process.versions.node}`, (port) => [process.execPath, onNode(port)]],
  ['the current Node LTS', (port) => [runtime('node'), onNode(port)]],
  ['Bun', (port) => [runtime('bun'), entry('bun.js', `Bun.serve(${options(port)})`)]],
  [
    'Deno',
    (port) => [
      runtime('deno'),
      'run',
      '--allow-net=127.0.0.1',
      entry('deno.js', `Deno.serve(${options(port)}, app.fetch)`),
    ],
  ],
  ['workerd', (port) => [runtime('workerd'), 'serve', onWorkerd(port)]],
])('%s forwards, signs, verifies, matches and links', async (_, command) => {
  const port = await freePort()
  const [program, ...args] = command(port)
  const origin = await startServer(port, folder, program, ...args)
  const link = await (await fetch(`${origin}/app/start`, { method: 'POST', body: 'a b' })).text()
  expect(await (await fetch(origin + link)).json()).toEqual({
    params: { id: 7, splat: [['é', 'a/b']] },
    query: { note: 'a b' },
    self: `${origin}/app/file/7/%C3%A9/a%2Fb?note=a%20b`,
  })
  expect((await fetch(origin + link.replace('/7/', '/8/'))).status).toBe(403)
})

test('it installs from a git URL, and the core and the command line need no Hono', () => {
  const user = emptyFolder()
  writeFileSync(join(user, 'package.json'), '{ "type": "module" }')
  writeFileSync(
    join(user, 'routes.ts'),
    "import { defineRoutes } from 'uri-for-route'\nexport const routes = defineRoutes().get('user', '/user/:id[Int]')",
  )
  run(user, 'npm', 'install', `git+file://${root}`)
  expect(JSON.parse(run(user, 'npx', 'uri-for-route', 'match', 'routes.ts', '/user/4', '--json')).match.params).toEqual(
    { id: 4 },
  )
})

test('`npm start` serves the example site', async () => {
  const origin = await startServer(await freePort(), root, 'npm', 'start')
  expect(await (await fetch(origin)).text()).toContain('<h1>Library</h1>')
})
