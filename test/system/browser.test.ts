import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Browser, chromium, type Page } from 'playwright-core'
import { afterAll, beforeAll, expect, test } from 'vitest'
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
  const page = await open(`http://127.0.0.1:${port}`)
  expect(page.url()).toBe(`${site}/en`)
  await click(page, 'Books')
  await page.getByLabel('Title').fill('e')
  await click(page, 'Search', 'button')
  expect(await click(page, 'Next')).toEqual([`${site}/en/books?q=e&page=2`, ['The Time Machine']])
  expect(await click(page, 'Français')).toEqual([`${site}/fr/livres?q=e&page=2`, ['The Time Machine']])
  expect(await alternates(page)).toEqual([
    ['en', `${site}/en/books?q=e&page=2`],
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
    `http://localhost:${port}/en/books/B0002?from=mail#top`,
    'Les Misérables',
  ])
})

test("the Eta page leads to a tenant's subdomain, which keeps its host in French and links back", async () => {
  const acme = `http://acme.localhost:${port}`
  const books = ['Frankenstein', 'The Time Machine']
  const page = await open(`http://localhost:${port}/en/about`)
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

test('links navigate on the client, the menu follows, and data comes through the client', async () => {
  const page = await browser.newPage({ viewport: { width: 800, height: 400 } })
  const requests: string[] = []
  const errors: Error[] = []
  page.on(
    'request',
    (request) =>
      ['document', 'fetch'].includes(request.resourceType()) && requests.push(request.url().replace(origin, '')),
  )
  page.on('pageerror', (error) => errors.push(error))
  const follow = (name) => page.getByRole('link', { name, exact: true }).click()
  const current = () => page.locator('[aria-current]').allTextContents()

  await page.goto(`${origin}/en`)
  await page.getByRole('heading', { name: 'Library' }).waitFor()
  expect(await current()).toEqual(['Home'])
  await follow('Books')
  await follow('Frankenstein')
  await follow('science fiction')
  await page.getByRole('link', { name: 'The Time Machine' }).waitFor()
  expect([page.url(), await current(), await page.locator('li').allTextContents()]).toEqual([
    `${origin}/en/books?tag=science%20fiction`,
    ['Books'],
    ['Frankenstein', 'The Time Machine'],
  ])
  expect(requests).toEqual(['/en', '/api/books', '/api/books/B0001', '/api/books?tag=science%20fiction'])
  await page.screenshot({ path: join(root, '.scratch/web.png') })

  await page.goBack()
  await page.getByRole('heading', { name: 'Frankenstein' }).waitFor()
  expect(errors).toEqual([])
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
