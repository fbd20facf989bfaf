import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from '@babel/parser'
import { expect, test } from 'vitest'
import { githubRoutes } from '../../bench/github.js'
import { root } from '../../bench/types/compile.js'
import { routes as github } from '../../examples/github/routes.js'
import { createSite } from '../../examples/site/app.js'
import { jsonOf, statusOf, textOf } from '../support/serve.js'

const app = createSite('http://localhost')
const linksIn = (page: string) => [...page.matchAll(/href="([^"]*)"/g)].map(([, href]) => href.replaceAll('&amp;', '&'))

test('every link of the site leads to a page', async () => {
  const seen = new Set(['http://localhost/'])
  for (const url of seen) {
    const response = await app.request(url)
    expect([url, response.status]).toEqual([url, 200])
    if (url.includes('/github')) continue
    for (const link of linksIn(await response.text())) seen.add(new URL(link, url).href)
  }
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'http://localhost/fr/livres/B0002',
      'http://localhost/fr/livres?page=2',
      'http://localhost/fr/a-propos',
      'http://localhost/fr/fichiers/reading%20lists/fact%2Ffiction/100%25%20science%3F.txt',
      'http://past-times.localhost/fr',
    ]),
  )
  const signed = [...seen].find((url) => url.includes('signature=')) as string
  expect([await textOf(app, signed), await statusOf(app, signed.split('?')[0])]).toEqual([
    'Monday to Saturday, 9 to 6.',
    403,
  ])
})

test('the form redirects to the new book, in the same language', async () => {
  const response = await app.request('/fr/livres', {
    method: 'POST',
    body: new URLSearchParams({ title: '<Candide>', tags: 'a, b' }),
  })
  expect([response.status, response.headers.get('location')]).toEqual([303, 'http://localhost/fr/livres/B0005'])
  expect(await textOf(app, '/fr/livres/B0005')).toMatch(/aria-current="page">Livres.*<h1>&lt;Candide&gt;<\/h1>/)
})

test('a book with no title is refused', async () => {
  expect(await statusOf(app, '/books', { method: 'POST', body: new URLSearchParams({ title: ' ' }) })).toBe(400)
})

test('the Eta page is escaped once, and links in its language', async () => {
  expect(await textOf(app, '/fr/a-propos')).toContain('<a href="http://past-times.localhost/fr">Past &amp; Times</a>')
})

test('a page that is not there has no twin in another language', async () => {
  for (const url of ['/livres', '/fr/books', '/nothing']) {
    const response = await app.request(url)
    expect([url, response.status, await response.text()]).toEqual([url, 404, expect.not.stringContaining('hreflang')])
  }
})

test('only a known tenant has a page, and the bare domain and www are none', async () => {
  const pages = await Promise.all(
    ['acme.', 'nobody.', '', 'www.'].map((label) => textOf(app, `http://${label}localhost/`)),
  )
  expect(pages.map((page) => /<h1>(.*?)</.exec(page)?.[1])).toEqual([
    'Acme book club',
    'Not found',
    'Library',
    'Library',
  ])
})

test('the GitHub index links to every GET route, and each answers with its name and decoded params', async () => {
  const entries = [...(await textOf(app, '/github/index')).matchAll(/<li><a href="([^"]*)">([^<]*)/g)]
  expect(entries.map(([, , name]) => name)).toEqual(
    githubRoutes.filter(({ method }) => method === 'GET').map(({ name }) => name),
  )
  const others: string[] = []
  for (const [, href, name] of entries) {
    // A table under a base links to its root with a slash, and a mount redirects that.
    const url = href === '/github/' ? (await app.request(href)).headers.get('location') : href
    if ((await jsonOf(app, url)).name !== name) others.push(name)
  }
  expect(others).toEqual(['repos/compare-commits'])
  expect(await jsonOf(app, '/github/repos/a%2Fb/%C3%A9/issues/7')).toEqual({
    name: 'issues/get',
    params: { owner: 'a/b', repo: 'é', issue_number: 7 },
  })
})

test('no page holds a hand-written path', () => {
  const pages = readdirSync(join(root, 'examples'), { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.tsx'),
  )
  expect(pages.length).toBeGreaterThan(5)
  for (const path of pages)
    expect(readFileSync(join(root, 'examples', path), 'utf8')).not.toMatch(/(href|action|src)=\{?["'`]/)
})

test("the frontend's glue is under 40 lines, and its lookup of a page is the only cast", () => {
  const read = (name) => readFileSync(join(root, 'examples/web', name), 'utf8')
  function castsIn(name) {
    const nodes = JSON.stringify(parse(read(name), { sourceType: 'module', plugins: ['typescript', 'jsx'] }))
    return nodes.match(/"TS(AsExpression|NonNullExpression|AnyKeyword)"/g)?.length ?? 0
  }
  expect(read('router.tsx').trimEnd().split('\n').length).toBeLessThan(40)
  expect(['router.tsx', 'main.tsx', 'pages.tsx'].map(castsIn)).toEqual([1, 0, 0])
})

test('the tables that were written by the command line are up to date', () => {
  expect(github.list()).toEqual(githubRoutes.map(({ name, method, spec }) => ({ name, methods: [method], spec })))
  expect(spawnSync('npm run export:web -- --check', { cwd: root, shell: true }).status).toBe(0)
})
