// Building and matching links, beside the peers.
import { deepStrictEqual, strictEqual } from 'node:assert'
import { printTable, printTarget } from '../report.js'
import { builders, type Contender, matchers, OURS } from './peers.js'
import { race } from './race.js'
import { routes, type Sample, samples } from './samples.js'

/** Checks every answer, prints the times, and gives how many times as fast as each peer we are. */
function compare<Result>(
  title: string,
  contenders: Record<string, Contender<Result>>,
  check: (result: Result, sample: Sample, name: string) => void,
): Record<string, number> {
  const tasks = Object.entries(contenders).map(([name, declare]): [string, () => unknown] => {
    const run = declare(routes)
    for (const sample of samples) check(run(sample), sample, name)
    const results: Result[] = new Array(samples.length)
    return [
      name,
      () => {
        for (let index = 0; index < samples.length; index++) results[index] = run(samples[index] as Sample)
      },
    ]
  })
  const times = Object.entries(race(Object.fromEntries(tasks)))
  const ours = times.find(([name]) => name === OURS)?.[1] as number
  printTable(
    title,
    ['library', 'time a call', 'as a multiple of ours'],
    times.map(([name, time]) => [name, `${Math.round((time * 1e6) / samples.length)} ns`, (time / ours).toFixed(2)]),
  )
  console.log()
  return Object.fromEntries(times.filter(([name]) => name !== OURS).map(([name, time]) => [name, time / ours]))
}

export function build(): void {
  const leads = compare('Build a link by name', builders, (link, { url }, name) =>
    strictEqual(link || '/', url, `${name}: ${link} for ${url}`),
  )
  const [overCompiled = 0, overAll] = [leads['path-to-regexp'], Math.min(...Object.values(leads))]
  printTarget('at least 1.5 times as fast as path-to-regexp', overCompiled, overCompiled >= 1.5)
  printTarget('ahead of all', overAll, overAll > 1)
}

export function match(): void {
  const leads = compare('Match a URL, with decoded values', matchers, (found, { name, texts }, library) => {
    const asTexts = Object.fromEntries(Object.entries(found?.params ?? {}).map(([key, value]) => [key, `${value}`]))
    deepStrictEqual([library, found?.name, asTexts], [library, name, texts])
  })
  const lead = Math.min(...Object.values(leads))
  printTarget('level with the fastest', lead, lead >= 1)
}
