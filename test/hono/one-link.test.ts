// During a request, every way to ask for a link gives the same URL, and a browser that follows it reaches its route.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SEED } from '../support/arbitraries.js'
import { matrix } from '../support/matrix.js'
import { buildSite, sitePlan } from '../support/sites.js'

test('route, linksFor and signerFor agree through every table, and their links arrive with no redirect', async () => {
  let signedLinks = 0
  await fc.assert(
    fc.asyncProperty(sitePlan, async (plan) => {
      const { start, browse, wanted } = buildSite(plan)
      const page = await browse(start)
      expect(page.status).toBe(200)
      const links = await page.json()
      expect(links).toHaveLength(wanted.length)

      for (const [index, { uris, paths, signed }] of links.entries()) {
        const resolved = paths.map((path) => new URL(path, start).href)
        const unsigned = signed.map((link) => link.replace(/[?&]signature=.*/, ''))
        expect(new Set([...uris, ...resolved, ...unsigned])).toEqual(new Set([uris[0]]))
        expect(new Set(paths).size).toBe(1)
        for (const link of new Set([uris[0], ...signed])) {
          const response = await browse(link)
          expect([link, response.status]).toEqual([link, 200])
          expect(await response.json()).toMatchObject(wanted[index])
        }
        signedLinks += signed.length
      }
    }),
    { seed: SEED, numRuns: matrix ? 2000 : 150 },
  )
  expect(signedLinks).toBeGreaterThan(500)
})
