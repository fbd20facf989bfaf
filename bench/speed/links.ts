// Building and matching links, beside the peers.
import { deepStrictEqual, strictEqual } from 'node:assert'
import { printTable } from '../report.js'
import { builders, type Contender, matchers, OURS } from './peers.js'
import { nanoseconds, raceOver } from './race.js'
import { routes, type Sample, samples } from './samples.js'

/** Checks every answer, and prints the times. */
function compare<Result>(
  title: string,
  contenders: Record<string, Contender<Result>>,
  check: (result: Result, sample: Sample, name: string) => void,
): void {
  const runs = Object.entries(contenders).map(([name, declare]) => {
    const run = declare(routes)
    for (const sample of samples) check(run(sample), sample, name)
    return [name, run] as const
  })
  const times = raceOver(samples, Object.fromEntries(runs))
  printTable(
    title,
    ['library', 'time a call', 'as a multiple of ours'],
    Object.entries(times).map(([name, time]) => [name, nanoseconds(time), (time / (times[OURS] as number)).toFixed(2)]),
  )
}

export function build(): void {
  compare('Build a link by name', builders, (link, { url }, name) =>
    strictEqual(link || '/', url, `${name}: ${link} for ${url}`),
  )
}

export function match(): void {
  compare('Match a URL, with decoded values', matchers, (found, { name, texts }, library) => {
    const asTexts = Object.fromEntries(Object.entries(found?.params ?? {}).map(([key, value]) => [key, `${value}`]))
    deepStrictEqual([library, found?.name, asTexts], [library, name, texts])
  })
}
