import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { runtime, userProject } from '../support/packed.js'
import { freePort, run, startServer } from '../support/processes.js'
import { workerdCommand } from '../support/workerd.js'

let origin: string

beforeAll(async () => {
  const folder = userProject('module', 'hono@4')
  cpSync(join(root, 'test/system/runtimes/worker.js'), join(folder, 'app.js'))
  const port = await freePort()
  const [program, ...args] = workerdCommand(folder, 'app.js', port)
  origin = await startServer(port, folder, program, ...args)
})

// Node 20 has no WebSocket, so a newer one is the client.
const ROUND_TRIP = `
const socket = new WebSocket(process.argv[1])
const fail = (why) => () => { throw new Error(why) }
socket.onopen = () => socket.send('hello')
socket.onmessage = ({ data }) => process.stdout.write(data, () => process.exit())
socket.onerror = fail('the upgrade failed')
setTimeout(fail('no answer came'), 20_000)`

test.each([
  ['asked directly', '/rooms/7.json'],
  ['behind a forward', '/lobby/ada'],
  ['behind two forwards and a header', '/porch'],
])("a WebSocket %s answers, and its callback reads its route's params", (_, path) => {
  const answer = run(root, runtime('node'), '-e', ROUND_TRIP, `${origin.replace('http', 'ws')}/app${path}`)
  expect(JSON.parse(answer)).toEqual({ data: 'hello', params: { 'room-id': '7', format: 'json' } })
})

test.each([
  ['GET', '/where', undefined],
  ['GET', '/ask', undefined],
  ['POST', '/ask', 'unread'],
  ['POST', '/read', 'read'],
])('`request.cf` reaches the last handler of %s %s', async (method, path, body) => {
  const response = await fetch(`${origin}/app${path}`, { method, body, headers: { 'x-cf': '{"country":"NZ"}' } })
  expect(await response.json()).toEqual({ country: 'NZ', body: body ?? '' })
})
