// Requests a second over loopback, beside the same app in plain Hono.
import { deepStrictEqual } from 'node:assert'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import autocannon from 'autocannon'
import { median, printTable } from '../report.js'
import { samples } from './samples.js'

// Short turns, compared in pairs: the speed of a shared machine drifts by more than the apps differ.
const ROUNDS = 50
const REQUESTS_A_ROUND = 20_000

const gets = samples.filter(({ method }) => method === 'GET')

interface Server {
  readonly load: () => Promise<number>
  readonly heap: () => Promise<number>
  readonly stop: () => void
}

async function start(kind: 'named' | 'based' | 'typed' | 'plain'): Promise<Server> {
  const child = fork(new URL('server.ts', import.meta.url), [kind])
  child.on('exit', (code) => {
    if (code) throw new Error(`the ${kind} server has failed`)
  })
  const reply = async (): Promise<number> => (await once(child, 'message'))[0]
  const origin = `http://127.0.0.1:${await reply()}`
  for (const { url, name, texts } of gets) {
    const text = await (await fetch(origin + url)).text()
    deepStrictEqual(
      JSON.parse(text, (_, value) => (typeof value === 'number' ? `${value}` : value)),
      { name, params: texts },
    )
  }
  return {
    async load() {
      // The first and last response bound the time, which leaves out the client's own start and stop.
      const times = { first: 0, last: 0 }
      const options = {
        url: origin,
        amount: REQUESTS_A_ROUND,
        connections: 10,
        pipelining: 10,
        requests: gets.map(({ url }) => ({ path: url })),
      }
      const result = await new Promise<autocannon.Result>((resolve, reject) => {
        autocannon(options, (error, done) => (error ? reject(error) : resolve(done))).on('response', () => {
          times.last = performance.now()
          times.first ||= times.last
        })
      })
      if (result.errors || result.non2xx)
        throw new Error(`${kind}: ${result.errors} errors and ${result.non2xx} bad statuses`)
      return (result['2xx'] * 1000) / (times.last - times.first)
    },
    heap() {
      child.send('heap')
      return reply()
    },
    stop: () => child.disconnect(),
  }
}

export async function requests(): Promise<void> {
  const servers = {
    'uri-for-route/hono': await start('named'),
    'the same, with `base`': await start('based'),
    'plain Hono, with an expression for each type': await start('typed'),
    'plain Hono': await start('plain'),
  }
  const runs = Object.entries(servers).map(([name, server]) => ({
    name,
    server,
    rates: [] as number[],
    heaps: [] as number[],
  }))
  for (let round = 0; round < ROUNDS; round++) {
    for (const { server, rates, heaps } of runs) {
      rates.push(await server.load())
      if ((round + 1) % (ROUNDS / 10) === 0) heaps.push(await server.heap())
    }
  }
  for (const { server } of runs) server.stop()
  const plainRates = runs.at(-1)?.rates ?? []
  const share = (rates: readonly number[]): number =>
    median(rates.map((rate, round) => rate / (plainRates[round] as number)))
  printTable(
    `Serve ${(ROUNDS * REQUESTS_A_ROUND).toLocaleString('en')} requests over loopback, with no error`,
    ['app', 'requests a second', 'of plain Hono', 'heap after the first tenth', 'heap at the end'],
    runs.map(({ name, rates, heaps }) => [
      name,
      Math.round(median(rates)),
      share(rates).toFixed(2),
      `${heaps[0]?.toFixed(1)} MB`,
      `${heaps.at(-1)?.toFixed(1)} MB`,
    ]),
  )
}
