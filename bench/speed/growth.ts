// How the costs grow with the table and with the URL.
import { defineRoutes } from 'uri-for-route'
import { type GithubRoute, repeated } from '../github.js'
import { median, printTable } from '../report.js'
import { builders, type Contender, matchers } from './peers.js'
import { race } from './race.js'
import { portable, type Sample, samples } from './samples.js'

function heapAfterCollecting(): number {
  if (!globalThis.gc) throw new Error('run with --expose-gc')
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

/** The milliseconds and megabytes from nothing to the first answer. */
function firstUse(declare: Contender<unknown>, routes: readonly GithubRoute[], sample: Sample): [number, number] {
  // All are held to the end, so that each run's memory is what it adds.
  const held: unknown[] = []
  const runs = Array.from({ length: 5 }, () => {
    const [heap, start] = [heapAfterCollecting(), performance.now()]
    const run = declare(routes)
    if (!run(sample)) throw new Error(`no answer for ${sample.url}`)
    const time = performance.now() - start
    held.push(run)
    return { time, megabytes: (heapAfterCollecting() - heap) / 2 ** 20 }
  })
  return [median(runs.map(({ time }) => time)), median(runs.map(({ megabytes }) => megabytes))]
}

export function declaring(): void {
  const sample = samples[2] as Sample
  const [small, large] = [portable(repeated(1)), portable(repeated(10))]
  for (const [title, contenders] of Object.entries({ 'first link': builders, 'first match': matchers })) {
    const rows = Object.entries(contenders).map(([name, declare]) => {
      const [time, memory] = firstUse(declare, small, sample)
      const [tenTime, tenMemory] = firstUse(declare, large, {
        ...sample,
        name: `${sample.name}-0`,
        url: `/v0${sample.url}`,
      })
      return [
        name,
        `${time.toFixed(1)} ms`,
        `${memory.toFixed(2)} MB`,
        (tenTime / time).toFixed(1),
        (tenMemory / memory).toFixed(1),
      ]
    })
    printTable(
      `Declare the table, then the ${title}`,
      ['library', 'time', 'memory', 'time at ten times the routes', 'memory at ten times'],
      rows,
    )
  }
}

const OPTIONALS = Array.from({ length: 30 }, (_, index) => `/:p${index}[Slug]?/a`).join('')

/** A spec, and a URL of about the given length that keeps its matcher busy. */
const HOSTILE: [label: string, spec: string, url: (length: number) => string][] = [
  ['`/x/**/:a-:b/y`, many segments', '/x/**/:a-:b/y', (length) => `/x${'/-'.repeat(length / 2)}/y`],
  ['`/x/**/:a-:b/y`, one long segment', '/x/**/:a-:b/y', (length) => `/x/a/${'a'.repeat(length)}/y`],
  ['`/*.*.*`, one dot', '/*.*.*', (length) => `/${'a'.repeat(length)}.a`],
  ['`/*.*.*[Int]`, all dots', '/*.*.*[Int]', (length) => `/${'a.'.repeat(length / 2)}a`],
  ['`/*[Slug].*.*`, all dots', '/*[Slug].*.*', (length) => `/_${'a.'.repeat(length / 2)}a`],
  ['30 optionals, then `/**[Slug]`', `${OPTIONALS}/**[Slug]`, (length) => `${'/a'.repeat(length / 2)}_`],
]

export function hostile(): void {
  const rows = HOSTILE.map(([label, spec, url]) => {
    const { match } = defineRoutes().get('r', spec)
    const [long, middle, short] = [url(65_500), url(32_750), url(6550)]
    const {
      full = 0,
      half = 0,
      tenth = 0,
    } = race({ full: () => match(long), half: () => match(middle), tenth: () => match(short) })
    return [label, `${full.toFixed(3)} ms`, (full / half).toFixed(1), (full / tenth).toFixed(1)]
  })
  printTable(
    'Match a hostile URL',
    ['spec', 'time at 64 KiB', 'over that at half the length', 'over that at a tenth'],
    rows,
  )
}
