import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Browser, chromium, type Page } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { freePort, run, startServer } from '../support/processes.js'

let origin: string
let port: number
let browser: Browser

beforeAll(async () => {
  origin = await startServer(await freePort(), root, 'npm', 'run', 'start:web')
  port = await freePort()
  await startServer(port, root, 'npm', 'start')
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? run(root, 'which', 'chromium').trim(),
    args: ['--disable-quic'],
  })
})

afterAll(() => browser?.close())

/** Clicks a link or a button of the site, and gives the URL and the list of the page that it leads to. */
async function click(page: Page, name, role: 'link' | 'button' = 'link') {
  await Promise.all([page.waitForEvent('load'), page.getByRole(role, { name, exact: true }).click()])
  return [page.url(), await page.locator('li').allTextContents()]
}

async function open(url) {
  const page = await browser.newPage({ viewport: { width: 800, height: 400 } })
  await page.goto(url)
  return page
}

const alternates = (page: Page) =>
  page
    .locator('link[hreflang]')
    .evaluateAll((links: HTMLLinkElement[]) => links.map((link) => [link.hreflang, link.href]))

test('a search, its pages and the language switch keep each other', async () => {
  const site = `http://localhost:${port}`
  const page = await open(site)
  await click(page, 'Books')
  await page.getByLabel('Title').fill('e')
  await click(page, 'Search', 'button')
  expect(await click(page, 'Next')).toEqual([`${site}/books?q=e&page=2`, ['The Time Machine']])
  expect(await click(page, 'Français')).toEqual([`${site}/fr/livres?q=e&page=2`, ['The Time Machine']])
  expect(await alternates(page)).toEqual([
    ['en', `${site}/books?q=e&page=2`],
    ['fr', `${site}/fr/livres?q=e&page=2`],
  ])
  await page.screenshot({ path: join(root, '.scratch/site-list.png') })
  expect((await click(page, 'Previous'))[0]).toBe(`${site}/fr/livres?q=e`)
})

test('forms post and delete, in the language of their page', async () => {
  const list = `http://localhost:${port}/fr/livres`
  const page = await open(`${list}/nouveau`)
  await page.getByLabel('Title').fill('Candide')
  await page.getByLabel('Tags').fill('satire, novel')
  expect(await click(page, 'Add', 'button')).toEqual([`${list}/B0005`, ['satire', 'novel']])
  expect((await click(page, 'Remove', 'button'))[0]).toBe(list)
  expect((await page.goto(`${list}/B0005`))?.status()).toBe(404)
})

test('an old bookmark leads to the page, with its query and hash', async () => {
  const page = await open(`http://localhost:${port}/catalogue/B0002?from=mail#top`)
  expect([page.url(), await page.locator('h1').textContent()]).toEqual([
    `http://localhost:${port}/books/B0002?from=mail#top`,
    'Les Misérables',
  ])
})

test("the Eta page leads to a tenant's subdomain, which keeps its host in French and links back", async () => {
  const acme = `http://acme.localhost:${port}`
  const books = ['Frankenstein', 'The Time Machine']
  const page = await open(`http://localhost:${port}/about`)
  await page.screenshot({ path: join(root, '.scratch/site-about.png') })
  expect(await click(page, 'Acme book club')).toEqual([`${acme}/`, books])
  expect(await click(page, 'Français')).toEqual([`${acme}/fr`, books])
  expect(await alternates(page)).toEqual([
    ['en', `${acme}/`],
    ['fr', `${acme}/fr`],
  ])
  await page.screenshot({ path: join(root, '.scratch/site-tenant.png') })
  expect((await click(page, 'Frankenstein'))[0]).toBe(`http://localhost:${port}/fr/livres/B0001`)
})

/** Opens a page of the frontend, and records its documents and API calls. An uncaught error fails the test. */
async function openFrontend(path) {
  const page = await browser.newPage({ viewport: { width: 800, height: 400 } })
  const requests: string[] = []
  const errors: Error[] = []
  page.on('request', (request) => {
    if (['document', 'fetch'].includes(request.resourceType())) requests.push(request.url().replace(origin, ''))
  })
  page.on('pageerror', (error) => errors.push(error))
  onTestFinished(() => expect(errors).toEqual([]))
  await page.goto(origin + path)
  const texts = (selector) => page.locator(selector).allTextContents()
  return {
    page,
    requests,
    follow: (name) => page.getByRole('link', { name, exact: true }).click(),
    expectPage: (url, selector, expected) =>
      expect
        .poll(async () => [page.url(), await texts(selector)], { timeout: 10_000 })
        .toEqual([origin + url, expected]),
  }
}

test('links navigate on the client, the menu follows, and data comes through the client', async () => {
  const { page, requests, follow, expectPage } = await openFrontend('/')
  await expectPage('/', '[aria-current], h1', ['Home', 'Library'])
  await follow('Books')
  await follow('Frankenstein')
  await follow('science fiction')
  await expectPage('/books?tag=science%20fiction', '[aria-current], li', ['Books', 'Frankenstein', 'The Time Machine'])
  expect(requests).toEqual(['/', '/api/books', '/api/books/B0001', '/api/books?tag=science%20fiction'])
  await page.goBack()
  await expectPage('/books/B0001', 'h1', ['Frankenstein'])
})

test('a stale bookmark shows its page, and the filter sets the query and starts at the first page', async () => {
  const { page, follow, expectPage } = await openFrontend('/books?page=abc')
  await expectPage('/books?page=abc', 'li', ['Frankenstein', 'Les Misérables', 'On the Origin of Species'])
  await follow('Next')
  await expectPage('/books?page=2', 'li', ['The Time Machine'])
  await page.getByLabel('Tag').selectOption('history')
  await expectPage('/books?tag=history', 'li', ['Les Misérables'])
  await page.screenshot({ path: join(root, '.scratch/web.png') })
  await page.getByLabel('Tag').selectOption('All books')
  await expectPage('/books', 'li:first-child', ['Frankenstein'])
})

test('the language switch keeps the page, links stay in its language, and English has no prefix', async () => {
  const { requests, follow, expectPage } = await openFrontend('/books?tag=history')
  await follow('Français')
  await expectPage('/fr/livres?tag=history', 'nav a', ['Accueil', 'Livres', 'English'])
  await follow('Les Misérables')
  await expectPage('/fr/livres/B0002', 'h1', ['Les Misérables'])
  await follow('English')
  await expectPage('/books/B0002', 'nav a', ['Home', 'Books', 'Français'])
  expect(requests.filter((url) => !url.startsWith('/api/'))).toEqual(['/books?tag=history'])
})

test("a query shows the server's error", async () => {
  const { expectPage } = await openFrontend('/books/B0099')
  await expectPage('/books/B0099', '[role=alert]', ['No such book'])
})

test("a mutation shows the server's error, and leads to the new book once it succeeds", async () => {
  const { page, expectPage } = await openFrontend('/fr/livres/nouveau')
  async function add(title) {
    await page.getByLabel('Title').fill(title)
    await page.getByRole('button', { name: 'Add' }).click()
  }
  await add(' ')
  await expectPage('/fr/livres/nouveau', '[role=alert]', ['A book needs a title.'])
  await add('Frankenstein')
  await expectPage('/fr/livres/nouveau', '[role=alert]', ['We already have Frankenstein.'])
  await page.route('**/api/books', (route) => route.fulfill({ status: 502 }), { times: 1 })
  await add('Candide')
  await expectPage('/fr/livres/nouveau', '[role=alert]', ['Route "api.add" answered 502'])
  await add('Candide')
  await expectPage('/fr/livres/B0005', 'h1', ['Candide'])
})

test('the bundle holds no server code, no Hono and no route that was left out', () => {
  const assets = join(root, 'examples/web/dist/assets')
  const bundle = readdirSync(assets)
    .map((name) => readFileSync(join(assets, name), 'utf8'))
    .join()
  expect(bundle).toContain('books.show')
  expect(
    bundle.match(/hono|Context is not finalized|Frankenstein|admin\.stats|\/admin\/|books\.create|\/download\//gi),
  ).toBeNull()
})
