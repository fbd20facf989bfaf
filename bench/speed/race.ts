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

/** The milliseconds that each function takes for one input, timed over all of them. */
export function raceOver<Input, Name extends string>(
  inputs: readonly Input[],
  contenders: Readonly<Record<Name, (input: Input) => unknown>>,
): Record<Name, number> {
  const results: unknown[] = new Array(inputs.length)
  const tasks = Object.entries<(input: Input) => unknown>(contenders).map(([name, run]) => [
    name,
    () => {
      for (let index = 0; index < inputs.length; index++) results[index] = run(inputs[index] as Input)
    },
  ])
  const times = Object.entries(race(Object.fromEntries(tasks))).map(([name, time]) => [name, time / inputs.length])
  return Object.fromEntries(times)
}

export const nanoseconds = (milliseconds: number): string => `${Math.round(milliseconds * 1e6)} ns`

export function printSummary(results: readonly { form: string; ratio: number }[]): void {
  const mean = Math.exp(results.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / results.length)
  const [worst] = results.toSorted((a, b) => a.ratio - b.ratio)
  console.log(`\nGeometric mean ${mean.toFixed(2)}; worst ${worst?.ratio.toFixed(2)}, for ${worst?.form}`)
}
