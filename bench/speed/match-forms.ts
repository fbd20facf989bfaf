// Each form of match, among GitHub's routes. Every router gives decoded text, and a list for a megasplat.
import { deepStrictEqual } from 'node:assert'
import FindMyWay from 'find-my-way'
import { TrieRouter } from 'hono/router/trie-router'
import { addRoute, createRouter, findRoute } from 'rou3'
import { defineRoutes } from 'uri-for-route'
import { definitionsOf } from '../github.js'
import { printTable } from '../report.js'
import { decodeAll } from './peers.js'
import { nanoseconds, printSummary, raceOver } from './race.js'
import { colonSpec, flat, type Row, routes, rows } from './samples.js'

type Params = Record<string, unknown> | undefined
type Match = (url: string) => Params

interface Form {
  readonly spec: string
  /** A peer that cannot spell the form in one pattern gets several. */
  readonly findMyWay: readonly string[]
  readonly rou3: readonly string[]
  readonly hono: readonly string[]
  readonly url: (row: Row) => string
}

const archives = ['/archive', '/archive/:y', '/archive/:y/:m']
const FORMS: Form[] = [
  {
    spec: '/archive/:y?/:m?',
    findMyWay: archives,
    rou3: archives,
    hono: archives,
    url: ({ count, month }) => (month ? `/archive/${count}/${month}` : `/archive/${count}`),
  },
  {
    spec: '/export/:id.:fmt',
    findMyWay: ['/export/:id.:fmt'],
    rou3: ['/export/:id.:fmt'],
    hono: [],
    url: ({ count, format }) => `/export/report-${count}.${format}`,
  },
  {
    spec: '/files/**',
    findMyWay: ['/files/*'],
    rou3: ['/files/**:rest'],
    hono: ['/files/:rest{.+}'],
    url: ({ list }) => `/files/${list.map(encodeURIComponent).join('/')}`,
  },
]

const withList = (params: Params, key: string): Params =>
  params?.[key] === undefined ? params : { splat: [(params[key] as string).split('/')] }

function contenders(form: Form): Record<string, Match> {
  const { match } = defineRoutes().add({ ...definitionsOf(routes), form: `GET ${form.spec}` })
  const [findMyWay, rou3, hono] = [FindMyWay(), createRouter<string>(), new TrieRouter<string>()]
  const gets = routes.filter(({ method }) => method === 'GET').map(({ spec }) => colonSpec(spec))
  for (const pattern of [...gets, ...form.findMyWay]) findMyWay.on('GET', pattern, () => {})
  for (const pattern of [...gets, ...form.rou3]) addRoute(rou3, 'GET', pattern, pattern)
  for (const pattern of [...gets, ...form.hono]) hono.add('GET', pattern, pattern)
  const byHono: Match = (url) => withList(decodeAll(hono.match('GET', url)[0][0]?.[1] as never), 'rest')
  return {
    ours: (url) => match(url)?.params as Params,
    'find-my-way': (url) => withList(findMyWay.find('GET', url)?.params, '*'),
    rou3: (url) => withList(decodeAll(findRoute(rou3, 'GET', url)?.params), 'rest'),
    ...(form.hono.length ? { "Hono's TrieRouter": byHono } : {}),
  }
}

export function matchForms(): void {
  const races = FORMS.map((form) => {
    const urls = rows.map((row) => flat(form.url(row)))
    const all = contenders(form)
    for (const [name, match] of Object.entries(all)) {
      for (const url of urls) deepStrictEqual([name, { ...match(url) }], [name, all.ours?.(url)])
    }
    return { form: `\`${form.spec}\``, urls, all }
  })
  const results = races.map(({ form, urls, all }) => {
    const { ours = 0, ...peers } = raceOver(urls, all)
    const [fastest = '', theirs = 0] = Object.entries(peers).sort(([, a], [, b]) => a - b)[0] ?? []
    return { form, ours, fastest, theirs, ratio: theirs / ours }
  })
  printTable(
    'Each form of match',
    ['form', 'ours', 'the fastest peer', 'its time', 'our speed over its'],
    results.map((row) => [row.form, nanoseconds(row.ours), row.fastest, nanoseconds(row.theirs), row.ratio.toFixed(2)]),
  )
  printSummary(results)
}
