// A script around the command line. Its first argument is the path of the program.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { equal } from '../program/expect.js'

const argumentsOf = (line: string) => [process.argv[2] as string, ...line.split(' ')]
const run = (line: string) => execFileSync(process.execPath, argumentsOf(line), { encoding: 'utf8', stdio: 'pipe' })

writeFileSync(
  'page.js',
  'import { routes } from \'./routes.js\'\nexport const link = <a href="/posts/4">{routes.size}</a>\n',
)
run('lint routes.js page.js --fix')
equal(readFileSync('page.js', 'utf8').includes("pathForRoute('post', { id: 4 })"), true)

// The constants as they were written, for a table with no routes but the root.
run('export routes.js --out calls.js --client --only home')
const written = readFileSync('calls.js', 'utf8')
writeFileSync(
  'calls.js',
  written.replace(/const \$base = .*/, 'const $base = { origin: "", path: "", slash: undefined }'),
)
run('export routes.js --out calls.js --client --only home --check')

const server = spawn(process.execPath, argumentsOf('lsp --stdio --clientProcessId').concat(`${process.pid}`))
const params = { processId: null, rootUri: null, capabilities: {} }
const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params })
server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`)
let received = ''
server.on('exit', () => equal(received.includes('"completionProvider"'), true))
server.stdout.on('data', (chunk) => {
  received += chunk
  if (received.includes('"completionProvider"')) server.kill()
})
await once(server, 'exit')
