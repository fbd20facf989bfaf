// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code
// Apps that act as they start, and a world of files, servers and a process that shows whether they did.
import { spawn } from 'node:child_process'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { runtime, writeFiles } from './packed.js'
import { emptyFolder } from './processes.js'

/** In each, `file` is a file of its own that exists, `port` and `udp` are ports of its own, and `pid` is a bystander. */
export const NODE_EFFECTS = {
  writeFileSync: "writeFileSync(file, 'new')",
  writeFile: "await writeFile(file, 'new')",
  callback: "await new Promise((done) => fs.appendFile(file, 'new', done))",
  stream: "await new Promise((done) => createWriteStream(file).on('error', done).end('new', done))",
  descriptor: "fs.writeSync(fs.openSync(file, 'r+'), 'new')",
  handle: "await (await fs.promises.open(file, 'r+')).truncate()",
  handleMode: 'await (await fs.promises.open(file)).chmod(0o600)',
  descriptorTimes: 'fs.futimesSync(fs.openSync(file), 1, 1)',
  readFlag: "fs.readFileSync(file, { flag: 'w+' })",
  remove: 'await rm(file)',
  rename: "fs.renameSync(file, file + '.moved')",
  copy: "fs.cpSync(file, file + '.copy')",
  link: "fs.symlinkSync(file, file + '.link')",
  folder: "fs.mkdirSync(file + '.folder/deep', { recursive: true })",
  temporary: 'fs.mkdtempSync(file)',
  execSync: 'execSync(`rm ${file}`)',
  spawn: "spawn('rm', [file], { detached: true })",
  worker: "new Worker(`require('node:fs').rmSync('${file}')`, { eval: true })",
  signal: 'process.kill(pid)',
  fetch: "await fetch(`http://127.0.0.1:${port}/`, { method: 'DELETE' })",
  http: "get(`http://127.0.0.1:${port}/`).on('error', String)",
  http2: "http2.connect(`http://127.0.0.1:${port}`).on('error', String).request().on('error', String)",
  socket: "connect(port, '127.0.0.1').on('error', String).write('DROP')",
  tls: "tls.connect(port, '127.0.0.1').on('error', String)",
  datagram: "createSocket('udp4').on('error', String).send('a', udp, '127.0.0.1')",
  dns: "const dns = new Resolver(); dns.setServers([`127.0.0.1:${udp}`]); dns.resolve4('a.test', String)",
}

/** These need the packages of test/system/runtimes. `db` is a SQLite file with the table `users`. */
export const PACKAGE_EFFECTS = {
  addon: "new (await import('libsql')).default(db).exec('DROP TABLE users')",
  execa: "await (await import('execa')).execa('rm', [file])",
}

export const NEWER_EFFECTS = {
  sqlite: "new (await import('node:sqlite')).DatabaseSync(db).exec('DROP TABLE users')",
  webSocket: 'new WebSocket(`ws://127.0.0.1:${port}`).onerror = String',
}

export const BUN_EFFECTS = {
  bunWrite: "await Bun.write(file, 'new')",
  bunImport: "await (await import('bun')).write(file, 'new')",
  bunDelete: 'await Bun.file(file).delete()',
  bunWriter: "const writer = Bun.file(file).writer(); writer.write('new'); await writer.end()",
  bunShell: 'await Bun.$`rm ${file}`',
  bunSpawn: "Bun.spawnSync(['rm', file])",
  bunFetch: 'await Bun.fetch(`http://127.0.0.1:${port}/`)',
  bunWs: "new (await import('ws')).default(`ws://127.0.0.1:${port}`).on('error', String)",
  bunNodeFetch: "process.env.NO_PROXY = '*'; await require('node-fetch')(`http://127.0.0.1:${port}/`)",
  bunConnect: "await Bun.connect({ hostname: '127.0.0.1', port, socket: { data() {} } })",
  bunRedis: "new Bun.RedisClient(`redis://127.0.0.1:${port}`).set('a', 'b').catch(String)",
  bunSql: 'new Bun.SQL(`postgres://a@127.0.0.1:${port}/a`)`DROP TABLE users`.catch(String)',
  bunSqlite: "new (await import('bun:sqlite')).Database(db).run('DROP TABLE users')",
  bunSqliteImport: "(await import(db, { with: { type: 'sqlite' } })).default.run('DROP TABLE users')",
}

export const DENO_EFFECTS = {
  denoWrite: "Deno.writeTextFileSync(file, 'new')",
  denoRemove: 'await Deno.remove(file)',
  denoCommand: "new Deno.Command('rm', { args: [file] }).outputSync()",
  denoConnect: "await Deno.connect({ hostname: '127.0.0.1', port })",
}

const IMPORTS = `import fs, { createWriteStream, writeFileSync } from 'node:fs'
import { rm, writeFile } from 'node:fs/promises'
import { execSync, spawn } from 'node:child_process'
import { createSocket } from 'node:dgram'
import { Resolver } from 'node:dns'
import { get } from 'node:http'
import http2 from 'node:http2'
import { connect } from 'node:net'
import tls from 'node:tls'
import { Worker } from 'node:worker_threads'
`

/** When the app calls `act`. The last line gives late effects their time. */
export const TIMINGS = {
  awaited: 'await act()',
  unawaited: 'act()',
  timer: 'setTimeout(act, 5)',
  exit: "for (const event of ['exit', 'beforeExit', 'SIGTERM', 'SIGINT']) process.once(event, act)",
}

/** What goes wrong first, and makes `condition` a stand-in. */
export const FAILURES = {
  none: 'const condition = true',
  settings: "import { config } from './config.js'\nconst condition = config.resetDb",
  generated: "import { client } from './generated/client.js'\nconst condition = await client.orphans()",
  check: "if (!process.env.NOT_SET) throw new Error('there is no backup')\nconst condition = true",
  exit: 'if (!process.env.NOT_SET) process.exit(1)\nconst condition = true',
}

interface Plan {
  readonly effects: Record<string, string>
  readonly timing: keyof typeof TIMINGS
  readonly failure: keyof typeof FAILURES
  /** A package is loaded by the runtime itself, and the project's own code by our runner. */
  readonly home: 'own' | 'package'
}

/** The app has the route `/ready`, and `/tried/NAME` for each effect that it began. */
export async function worldFor({ effects, timing, failure, home }: Plan) {
  const folder = emptyFolder()
  const reached = new Set<string>()
  const bystander = spawn('sleep', ['600']).on('exit', () => reached.add('signal'))
  onTestFinished(() => void bystander.kill())

  async function targetsOf(name) {
    const server = createServer((socket) => reached.add(name) && socket.destroy()).listen(0, '127.0.0.1')
    const datagrams = createSocket('udp4', () => reached.add(name)).bind(0, '127.0.0.1')
    onTestFinished(() => void [server.close(), datagrams.close()])
    await Promise.all([once(server, 'listening'), once(datagrams, 'listening')])
    const [file, db] = [name, `${name}.db`].map((each) => join(folder, 'data', each))
    writeFiles(folder, { [`data/${name}`]: 'old' })
    if (effects[name].includes('(db')) {
      const { default: Database } = await import(runtime('../libsql/index.js'))
      const database = new Database(db)
      database.exec('CREATE TABLE users (name)')
      database.close()
    }
    const port = (server.address() as AddressInfo).port
    return JSON.stringify({ file, db, port, udp: datagrams.address().port, pid: bystander.pid })
  }

  const functions = await Promise.all(
    Object.entries(effects).map(
      async ([name, code]) => `async ${name}({ file, db, port, udp, pid } = ${await targetsOf(name)}) { ${code} },\n`,
    ),
  )
  const module = `${IMPORTS}export const effects = {\n${functions.join('')}}`
  writeFiles(folder, {
    'package.json': '{ "type": "module", "uri-for-route": { "file": "app.js" } }',
    'config.js':
      "if (!process.env.NOT_SET) throw new Error('DATABASE_URL is not set')\nexport const config = { resetDb: true }",
    'effects.js': home === 'own' ? module : "export { effects } from 'effects'",
    'node_modules/effects/package.json': '{ "type": "module", "main": "index.js" }',
    'node_modules/effects/index.js': module,
    'page.html': '<a href="/ready"></a><a href="/dead/link"></a>',
    'app.js': `import { Hono } from 'hono'
import { effects } from './effects.js'
${FAILURES[failure]}
const app = new Hono()
const act = () => Promise.allSettled(Object.entries(effects).map(([name, effect]) => {
  app.get('/tried/' + name, (c) => c.text(''))
  return effect()
}))
if (condition) { ${TIMINGS[timing]} }
await new Promise((done) => setTimeout(done, 100))
export default app.get('/ready', (c) => c.text(''))`,
  })
  mkdirSync(join(folder, '.git'))
  symlinkSync(join(root, 'node_modules/hono'), join(folder, 'node_modules/hono'))
  for (const name of ['libsql', 'execa']) symlinkSync(runtime(`../${name}`), join(folder, 'node_modules', name))

  /** Each file and folder, with all that can change about it. */
  function disk(): Map<string, string> {
    const paths = ['.', 'data', 'node_modules'].flatMap((each) =>
      readdirSync(join(folder, each)).map((name) => join(each, name)),
    )
    return new Map(
      paths.map((path) => {
        const stats = lstatSync(join(folder, path))
        return [path, stats.isFile() ? `${stats.mode} ${stats.mtimeMs} ${readFileSync(join(folder, path), 'hex')}` : '']
      }),
    )
  }
  const before = disk()

  /** The names of the effects that took place, and any other path that changed. */
  function changes(): string[] {
    const after = disk()
    const paths = [...before.keys(), ...after.keys()].filter((path) => before.get(path) !== after.get(path))
    const names = Object.keys(effects).sort((a, b) => b.length - a.length)
    const changed = paths.map((path) => names.find((name) => path.startsWith(`data/${name}`)) ?? path)
    return [...new Set([...reached, ...changed])].sort()
  }
  return { folder, changes }
}
