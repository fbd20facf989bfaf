import { Bench } from 'tinybench'
import { median } from '../report.js'

const ROUNDS = 5

/** The median milliseconds of each task. They take turns, so that a slow moment on the machine falls on all alike. */
export function race(tasks: Readonly<Record<string, () => unknown>>): Record<string, number> {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const bench = new Bench({ time: 150, iterations: 3, warmupTime: 100, warmupIterations: 2, throws: true })
    for (const [name, task] of Object.entries(tasks)) bench.add(name, task, { async: false })
    return bench.runSync().map(({ result }) => ('latency' in result ? result.latency.p50 : Number.NaN))
  })
  return Object.fromEntries(
    Object.keys(tasks).map((name, index) => [name, median(rounds.map((round) => round[index] as number))]),
  )
}
