// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// How an app gets on without what the seal withholds, and the one case in which it is run unsealed.
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { root } from '../../../bench/types/compile.js'
import { startChild } from '../../../dist/tools/load/child/start.js'
import { installed, project } from '../../support/apps.js'
import { runAsync } from '../../support/processes.js'

/** In the entry, `url` is a server that lists two pages. */
async function appWith(entry, files = {}) {
  let requests = 0
  const server = createServer((_, response) => {
    requests++
    response.end('["/a","/b"]')
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close())
  const start = `import fs from 'node:fs'; import { execSync } from 'node:child_process'
const url = 'http://127.0.0.1:${(server.address() as AddressInfo).port}', pages = async () => (await fetch(url)).json()
const app = new Hono().get('/', ok)\n`
  const folder = project(start + entry, files, installed)
  async function run(command = 'list', env = {}) {
    const args = [process.execPath, join(root, 'dist/cli/main.js'), command, 'app.ts', '--json']
    const { status, stdout, stderr } = await runAsync(folder, args, env)
    return { status, stderr, requests, specs: stdout ? JSON.parse(stdout).map(({ spec }) => spec) : [] }
  }
  return { folder, run }
}

describe('the table is whole, and the app stays sealed, if it', () => {
  test.each([
    ['exits when it cannot connect', "try { await fetch(url); app.get('/a', ok) } catch { process.exit(1) }"],
    ['serves once it has connected', "fetch(url).then(() => { app.get('/a', ok); Object({ fetch: app.fetch }) })"],
    [
      'waits for a client that tries again for ever',
      "import { connect } from 'client'\nawait connect(url)\napp.get('/a', ok)",
    ],
    [
      'polls in the background meanwhile',
      `import { connect } from 'client'\nconst ready = connect(url), sleep = () => new Promise((done) => setTimeout(done, 20))
setTimeout(async () => { for (;;) await sleep() })\nawait ready\napp.get('/a', ok)`,
    ],
    [
      'waits for a connection and a module together',
      "const [, { at }] = await Promise.all([fetch(url), import('./at')])\napp.get(at, ok)",
    ],
    [
      'asks how its connection went',
      "const [{ status }] = await Promise.allSettled([fetch(url)])\nif (status === 'fulfilled') app.get('/a', ok)",
    ],
    ['has a route behind a value that is only tested for truth', "if (await pages()) app.get('/a', ok)"],
    [
      'waits for a timer after it has asked for a program',
      "execSync('true')\napp.get(await new Promise((done) => setTimeout(done, 600, '/a')), ok)",
    ],
    [
      'writes a file again as it was, and imports it',
      "fs.mkdirSync('logs')\nfs.writeFileSync('at.ts', fs.readFileSync('at.ts'))\napp.get((await import('./at')).at, ok)",
    ],
    [
      'awaits a failure among the arguments of a mount',
      "const open = async () => { throw { name: 'ErrnoError' } }\napp.route('/', ((db) => new Hono().get('/a', ok))(await open()))",
    ],
    [
      'exports a table beside an app whose route is in doubt',
      `import { defineRoutes } from 'uri-for-route'\nexport const routes = defineRoutes().get('home', '/').get('a', '/a')
if (!(await pages())) app.get('/setup', ok)`,
    ],
    ['would block in another program', "app.get('/a', (execSync('sleep 60').toString().trim(), ok))"],
    ['has a native addon', "import { open } from 'native'\nopen('a.db').prepare('DROP').run()\napp.get('/a', ok)"],
    [
      'logs through a file stream',
      "await new Promise((done) => fs.createWriteStream('a.log').on('open', done))\napp.get('/a', ok)",
    ],
    [
      'reads a file that it has written',
      "fs.writeFileSync('a.json', '{}')\nfs.readFileSync('a.json')\napp.get('/a', ok)",
    ],
  ])('%s', async (_, entry) => {
    const { run } = await appWith(`console.log('noise')\n${entry}`, {
      'at.ts': "export const at = '/a'",
      'node_modules/client/index.js':
        'exports.connect = (url) => new Promise(function again(done) { fetch(url).then(done, () => setTimeout(again, 100, done)) })',
      'node_modules/native/index.js':
        "const addon = require('./a.node')\nexports.open = (path) => new addon.Database(path)",
      'node_modules/native/a.node': '',
    })
    expect(await run()).toEqual({
      status: 0,
      specs: ['/', '/a'],
      requests: 0,
      stderr: expect.not.stringContaining('noise'),
    })
  })
})

test('what the app prints is shown if it does not load', async () => {
  const { run } = await appWith("await fetch(url).catch(String)\nconsole.error('noise')\nawait import('./bad')", {
    'bad.ts': 'const =',
  })
  expect(await run()).toMatchObject({ status: 2, stderr: expect.stringMatching(/^noise\nuri-for-route: .*bad\.ts:1/) })
})

test('NODE_OPTIONS runs no code ahead of the seal', async () => {
  const { folder, run } = await appWith(
    "app.get(`/${process.permission.has('fs.write')}/${!!globalThis.isPreloaded}`, ok)",
    {
      'preload.cjs': 'globalThis.isPreloaded = true',
    },
  )
  const NODE_OPTIONS = `--require ${join(folder, 'preload.cjs')} --max-old-space-size=900`
  expect((await run('list', { NODE_OPTIONS })).specs).toEqual(['/', '/false/false'])
})

describe('an app whose routes come from what the seal withholds', () => {
  const FROM_SERVER = 'for (const path of await pages()) app.get(path, ok)'

  test.each([
    ['a loop', FROM_SERVER],
    ['a loop by index', 'const all = await pages()\nfor (let at = 0; at < all.length; at++) app.get(all[at], ok)'],
    ['a fallback', 'for (const path of await pages().catch(() => [])) app.get(path, ok)'],
    ['a check of the data', 'const rows = await pages()\nfor (const path of structuredClone(rows)) app.get(path, ok)'],
    ['a test in the loop', "for (const path of await pages()) if (path[0] === '/') app.get(path, ok)"],
    ['a jump in the loop', 'for (const path of await pages()) { if (path.isDraft) continue; app.get(path, ok) }'],
    ['a comparison', "const [first] = await pages()\nif (first === '/a') app.get('/a', ok).get('/b', ok)"],
    [
      'a URL',
      'const at = (path) => new URL(path).pathname\nfor (const path of await pages()) app.get(at(path === String(path) ? url + path : path), ok)',
    ],
    [
      'a file that it writes',
      "fs.writeFileSync('pages.json', await (await fetch(url)).text())\nfor (const path of JSON.parse(fs.readFileSync('pages.json'))) app.get(path, ok)",
    ],
    ['a try', `try { ${FROM_SERVER} } catch {}`],
    [
      'a table',
      `import { defineRoutes } from 'uri-for-route'\nlet table = defineRoutes().get('home', '/')
for (const path of await pages()) table = table.get(path.slice(1), path)\nexport { table as routes }`,
    ],
    [
      'a table from one object',
      `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes().get('home', '/').add(Object.fromEntries((await pages()).map((path) => [path.slice(1), 'GET ' + path])))`,
    ],
  ])('is run once more, unsealed, with %s', async (_, entry) => {
    const { run } = await appWith(entry, {
      'pages.json': '["/stale"]',
    })
    expect(await run()).toEqual({
      status: 0,
      specs: ['/', '/a', '/b'],
      requests: 1,
      stderr: expect.stringMatching(/^The routes of app\.ts depend on what the seal withholds, .*app\.ts:\d/),
    })
  })

  test('may then finish its writes', async () => {
    const { folder, run } = await appWith(
      `${FROM_SERVER}\nsetInterval(String, 50)\nfs.promises.writeFile('big', 'a'.repeat(5e7))`,
    )
    await run()
    expect(readFileSync(join(folder, 'big'))).toHaveLength(5e7)
  })

  test('gets no stand-in then, and keeps its partial table if it fails', async () => {
    const { folder, run } = await appWith(
      `${FROM_SERVER}\nif ((await pages())[0] === '/a') throw new Error('no backup')\nfs.writeFileSync('migrated', '')`,
    )
    expect(await run()).toMatchObject({ specs: ['/'], stderr: expect.stringMatching(/unsealed run failed.*no backup/) })
    expect(existsSync(join(folder, 'migrated'))).toBe(false)
  })

  test.each([
    ['a package', `import 'absent'\n${FROM_SERVER}`],
    [
      'a module beside a folder that it makes',
      `fs.mkdirSync('data')\nawait import('./database/admin')\n${FROM_SERVER}`,
    ],
    [
      'a variable beside a withheld value',
      `const sha = execSync('true'), { at } = { sha: String(sha), at: new URL(process.env.NOT_SET) }\napp.get(at, ok)`,
    ],
    ['the end of a function that is given the app', 'const plug = (app) => fetch(url)\nawait plug(app)'],
    ['a call of its callback', "fetch(url)\nprocess.once('ready', () => app.get('/a', ok))"],
    ['a variable', `${FROM_SERVER}\nprocess.env.NOT_SET.trim()`],
    ['a part of a path', `${FROM_SERVER}\napp.get(\`/\${process.env.NOT_SET}\`, ok)`],
  ])('stays sealed if it also lacks %s', async (_, entry) => {
    const { run } = await appWith(entry)
    expect(await run()).toMatchObject({ specs: ['/'], requests: 0, stderr: expect.stringContaining('is partial') })
  })
})

test('a script with no app is never unsealed', async () => {
  const folder = project(
    "import fs from 'node:fs'\nfs.writeFileSync('reset', '')\nexport default await fetch('http://127.0.0.1:0')",
  )
  const { status } = await runAsync(folder, [process.execPath, join(root, 'dist/cli/main.js'), 'list', 'app.ts'])
  expect([status, existsSync(join(folder, 'reset'))]).toEqual([2, false])
})

test('a module in an endless loop is ended at the limit', async () => {
  const child = startChild({ path: 'app.ts', isSealed: true }, project("import './loop'", { 'loop.ts': 'for (;;);' }))
  expect(await child.outcome).toMatchObject({
    failure: {
      message: expect.stringMatching(/^cannot load app\.ts: it was still running after 10 seconds; .* loop\.ts$/),
    },
  })
})

test('a custom type in an endless loop is an error, and not a value that it rejects', async () => {
  const entry = `import { defineRoutes } from 'uri-for-route'
const Id = { parse(text) { while (text === 'a'); }, format: String }
export const routes = defineRoutes({ types: { Id } }).get('a', '/:id[Id]')`
  const command = [process.execPath, join(root, 'dist/cli/main.js'), 'match', 'app.ts', '/a']
  expect(await runAsync(project(entry), command)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a custom type'),
  })
})
