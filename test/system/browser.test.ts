import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Browser, chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { freePort, run, startServer } from '../support/processes.js'

let origin: string
let browser: Browser

beforeAll(async () => {
  origin = await startServer(await freePort(), root, 'npm', 'run', 'start:web')
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? run(root, 'which', 'chromium').trim(),
    args: ['--disable-quic'],
  })
})

afterAll(() => browser?.close())

test('links navigate on the client, the menu follows, and data comes from a named route', async () => {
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
