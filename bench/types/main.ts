// `npm run bench:types`. With `--limits`, it also finds the longest single chain that each compiler takes.
import { githubRoutes, repeated } from '../github.js'
import { machine, median, printTable, printTarget } from '../report.js'
import { type Cost, compile, compilers, measure, type Version, writeProject } from './compile.js'
import * as programs from './programs.js'

const RUNS = 7

const onHono5 = (source: string): string => source.replaceAll("from 'hono", "from 'hono-5")

const sources = {
  add: programs.add(githubRoutes),
  'chains of 25, merged': programs.chains(githubRoutes),
  'add, ten times the routes and links': programs.add(repeated(10)),
  'add, with a handler on every route': programs.handlers(githubRoutes),
  'typesafe-routes': programs.typesafeRoutes(githubRoutes),
  'Hono 5 hc, chains of 25': onHono5(programs.honoClient(githubRoutes)),
  'API and client': programs.api(githubRoutes, programs.onlyCall),
  'API and constants': programs.apiWithConstants(githubRoutes, programs.onlyCall),
  'API and Hono 5 hc': onHono5(programs.honoApi(githubRoutes, programs.onlyCall)),
  'API and client, answers read': programs.api(githubRoutes, programs.readAnswer),
  'API and constants, answers read': programs.apiWithConstants(githubRoutes, programs.readAnswer),
  'API and Hono 5 hc, answers read': onHono5(programs.honoApi(githubRoutes, programs.readAnswer)),
  '@remix-run/route-pattern': programs.remix(githubRoutes),
}
type Program = keyof typeof sources

const projects = Object.entries(sources).map(([name, source]) => ({
  name,
  folder: writeProject(`bench/${name}`, typeof source === 'string' ? { 'main.ts': source } : source),
  costs: [] as Cost[],
}))
// Round by round, so that a slow moment on the machine falls on all alike.
for (let run = 0; run < RUNS; run++) for (const { folder, costs } of projects) costs.push(measure(folder))

const middle = (program: string, figure: keyof Cost): number =>
  median(projects.find(({ name }) => name === program)?.costs.map((cost) => cost[figure]) ?? [])
const ratio = (slow: Program, fast: Program): number => middle(slow, 'seconds') / middle(fast, 'seconds')

printTable(
  `TypeScript 7, medians of ${RUNS} (${machine()})`,
  ['program', 'check time', 'instantiations', 'memory'],
  projects.map(({ name }) => [
    name,
    `${middle(name, 'seconds').toFixed(2)} s`,
    `${Math.round(middle(name, 'instantiations') / 1000)}k`,
    `${Math.round(middle(name, 'megabytes'))} MB`,
  ]),
)
const overHono = ratio('Hono 5 hc, chains of 25', 'chains of 25, merged')
const overRemix = ratio('@remix-run/route-pattern', 'chains of 25, merged')
const ofTypesafe = ratio('add', 'typesafe-routes')
const growth = ratio('add, ten times the routes and links', 'add')
const overHc = ratio('API and Hono 5 hc', 'API and client')
const overHcRead = ratio('API and Hono 5 hc, answers read', 'API and client, answers read')
const constantsOverHc = ratio('API and Hono 5 hc', 'API and constants')
const constantsOverHcRead = ratio('API and Hono 5 hc, answers read', 'API and constants, answers read')
console.log()
printTarget('the client at least 3 times as fast as hc', overHc, overHc >= 3)
printTarget('the same with each answer narrowed and read', overHcRead, overHcRead >= 3)
printTarget('the client with constants at least 3 times as fast as hc', constantsOverHc, constantsOverHc >= 3)
printTarget('the same with each answer narrowed and read', constantsOverHcRead, constantsOverHcRead >= 3)
printTarget('chains at least 4 times as fast as hc', overHono, overHono >= 4)
printTarget('chains at least 10 times as fast as Remix', overRemix, overRemix >= 10)
printTarget('add at most twice the time of typesafe-routes', ofTypesafe, ofTypesafe <= 2)
printTarget('ten times the routes in at most 15 times the time', growth, growth <= 15)

function longestChain(version: Version): string {
  const [step, most] = [50, 5000]
  const routes = repeated(5)
  const takes = (length: number): boolean =>
    compile(writeProject('bench/one chain', { 'main.ts': programs.oneChain(routes.slice(0, length)) }), version).ok
  if (takes(most)) return `${most} or more`
  let [good, bad] = [0, most]
  while (bad - good > step) {
    const length = Math.floor((good + bad) / 2 / step) * step
    if (takes(length)) good = length
    else bad = length
  }
  return `${good}`
}

if (process.argv.includes('--limits')) {
  const seconds = (program: Program, version: Version): string =>
    `${measure(projects.find(({ name }) => name === program)?.folder ?? '', version).seconds.toFixed(2)} s`
  printTable(
    'Each compiler, one run',
    ['TypeScript', 'add', 'add, ten times', 'API and client', 'longest single chain'],
    (Object.keys(compilers).sort() as Version[]).map((version) => [
      version,
      seconds('add', version),
      seconds('add, ten times the routes and links', version),
      seconds('API and client, answers read', version),
      longestChain(version),
    ]),
  )
}
