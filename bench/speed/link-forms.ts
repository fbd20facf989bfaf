// Each form of link, beside path-to-regexp compiled ahead, with URLSearchParams for a query.
import { strictEqual } from 'node:assert'
import { compile } from 'path-to-regexp'
import { defineRoutes } from 'uri-for-route'
import { createApp } from 'uri-for-route/hono'
import { printTable } from '../report.js'
import { nanoseconds, printSummary, raceOver } from './race.js'
import { type Row, rows } from './samples.js'

const routes = defineRoutes()
  .get('post', '/users/:user/posts/:id[Int]')
  .get('user', '/users/:user')
  .get('local', '/:lang[Enum[en,fr]]/users/:user')
  .get('search', '/search/:user', { query: { q: 'Str', page: 'Int?' } })
  .get('archive', '/archive/:y[Int]?/:m[Int]?')
  .get('export', '/export/:id.:fmt')
  .get('upload', '/upload/:id/*/**')
  .get('files', '/files/**')
  .with({ defaults: { lang: 'en' } })

const peer = {
  post: compile('/users/:user/posts/:id'),
  user: compile('/users/:user'),
  local: compile('/:lang/users/:user'),
  search: compile('/search/:user'),
  archive: compile('/archive{/:y}{/:m}'),
  export: compile('/export/:id.:fmt'),
  upload: compile('/upload/:id/:kind/*rest'),
  files: compile('/files/*rest'),
}

type Link = (row: Row) => string

/** The link that a handler writes, kept so that no request is timed with it. */
async function linkOfHandler(): Promise<Link> {
  let link: Link | undefined
  const app = createApp(defineRoutes().get('post', '/users/:user/posts/:id[Int]'))
    .handle('post', (c, route) => {
      link = ({ word, count }) => route.pathForRoute('post', { user: word, id: count })
      return c.text('')
    })
    .toApp()
  await app.request('/users/ada/posts/1')
  if (!link) throw new Error('the handler has not run')
  return link
}

export async function linkForms(): Promise<void> {
  const { pathForRoute } = routes
  const peerPost: Link = ({ word, count }) => peer.post({ user: word, id: `${count}` })
  const peerQuery = ({ word, count }: Row): string => `?${new URLSearchParams({ q: word, page: `${count}` })}`
  const forms: Record<string, [ours: Link, theirs: Link]> = {
    'plain object': [({ word, count }) => pathForRoute('post', { user: word, id: count }), peerPost],
    'bare value': [({ word }) => pathForRoute('user', word), ({ word }) => peer.user({ user: word })],
    'with a default': [
      ({ word }) => pathForRoute('local', { user: word }),
      ({ word }) => peer.local({ lang: 'en', user: word }),
    ],
    'inside a handler': [await linkOfHandler(), peerPost],
    'open query': [
      ({ word, count }) => pathForRoute('user', { user: word }, { q: word, page: count }),
      (row) => peer.user({ user: row.word }) + peerQuery(row),
    ],
    'declared query': [
      ({ word, count }) => pathForRoute('search', { user: word }, { q: word, page: count }),
      (row) => peer.search({ user: row.word }) + peerQuery(row),
    ],
    '`/archive/:y[Int]?/:m[Int]?`': [
      ({ count, month }) => pathForRoute('archive', { y: count, m: month }),
      ({ count, month }) => peer.archive({ y: `${count}`, m: month === undefined ? undefined : `${month}` }),
    ],
    '`/export/:id.:fmt`': [
      ({ word, format }) => pathForRoute('export', { id: word, fmt: format }),
      ({ word, format }) => peer.export({ id: word, fmt: format }),
    ],
    '`/upload/:id/*/**`': [
      ({ word, format, list }) => pathForRoute('upload', { id: word, splat: [format, list] }),
      ({ word, format, list }) => peer.upload({ id: word, kind: format, rest: list }),
    ],
    '`/files/**`': [({ list }) => pathForRoute('files', [list]), ({ list }) => peer.files({ rest: list })],
  }
  // Every form runs before any is timed, so that the engine has seen them all, as it has in an app.
  for (const [ours, theirs] of Object.values(forms)) {
    for (const row of rows) strictEqual(ours(row), theirs(row).replaceAll('+', '%20'))
  }
  const results = Object.entries(forms).map(([form, [ours, theirs]]) => {
    const times = raceOver(rows, { ours, theirs })
    return { form, ...times, ratio: times.theirs / times.ours }
  })
  printTable(
    'Each form of link',
    ['form', 'ours', 'path-to-regexp', 'our speed over theirs'],
    results.map(({ form, ours, theirs, ratio }) => [form, nanoseconds(ours), nanoseconds(theirs), ratio.toFixed(2)]),
  )
  printSummary(results)
}
