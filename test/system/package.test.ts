// The package as a user gets it.
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { runtime, userProject } from '../support/packed.js'
import { freePort, run, startServer } from '../support/processes.js'
import { workerdCommand } from '../support/workerd.js'

let folder: string
const write = (name, text) => {
  writeFileSync(join(folder, name), text)
  return name
}

beforeAll(() => {
  folder = userProject('module', 'hono@4', '@hono/node-server@2')
  cpSync(join(root, 'test/system/runtimes/smoke.js'), join(folder, 'smoke.js'))
})

const entry = (name, code) => write(name, `import app from './smoke.js'\n${code}`)
const options = (port) => `{ fetch: app.fetch, port: ${port}, hostname: '127.0.0.1' }`
const onNode = (port) => entry('node.js', `import { serve } from '@hono/node-server'\nserve(${options(port)})`)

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
  ['workerd', (port) => workerdCommand(folder, 'smoke.js', port)],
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

test('the installed command line writes link functions, and reads templates', () => {
  write(
    'routes.js',
    "import { defineRoutes } from 'uri-for-route'\nexport default defineRoutes().get('user', '/user/:id[Int]')",
  )
  for (const out of ['links.ts', 'links.js'])
    run(folder, 'npx', 'uri-for-route', 'export', 'routes.js', '--functions', '--out', out)
  write('link.js', "import { user } from './links.js'\nprocess.stdout.write(user({ id: 4 }))")
  expect(run(folder, process.execPath, 'link.js')).toBe('/user/4')
  // Node 26 runs TypeScript as it is.
  write('link.ts', "import { user } from './links.ts'\nprocess.stdout.write(user({ id: 4 }))")
  expect(run(folder, runtime('node'), 'link.ts')).toBe('/user/4')

  write('page.njk', '<a href="/user/{{ id }}">Ada</a>')
  expect(run(folder, 'npx', 'uri-for-route', 'lint', 'routes.js', 'page.njk')).toMatch(/^page\.njk:1:\d+ warning/)
})

test('`npm start` serves the example site', async () => {
  const origin = await startServer(await freePort(), root, 'npm', 'start')
  expect(await (await fetch(origin)).text()).toContain('<h1>Library</h1>')
})
