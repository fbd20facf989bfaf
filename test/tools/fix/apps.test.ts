// After `lint --fix`, a generated app starts and responds as before.
import { existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { root } from '../../../bench/types/compile.js'
import { fixIn } from '../../support/fix.js'
import { appPlan, buildApp } from '../../support/fix-apps.js'
import { project } from '../../support/lint.js'
import { matrix } from '../../support/matrix.js'

/** Values for which an edit that `--unsafe` makes is right too. */
const VALID = [
  { n: 2, text: 'plain', row: { id: '7' } },
  { n: 40, text: 'a-b_c.d~', row: { id: '12' } },
]
// An id is plain text, which `--fix` takes on trust, and says so.
const ODD = [
  { n: 1, text: 'a/b?c=d&e#f', row: { id: '7' } },
  { n: 0, text: '’ %20+é"<', row: { id: '7' } },
  { n: -1, text: 'a@b', row: { id: '1' } },
]

/** Bundles the app as it is on disk, starts it, and gives its responses. */
async function responsesOf(folder, stage, paths, bindings) {
  const outfile = join(folder, 'node_modules/.built', `${stage}.mjs`)
  buildSync({
    entryPoints: [join(folder, 'src/app.tsx')],
    outfile,
    tsconfig: join(folder, existsSync(join(folder, 'tsconfig.app.json')) ? 'tsconfig.app.json' : 'tsconfig.json'),
    bundle: true,
    format: 'esm',
    external: ['uri-for-route', 'hono', 'eta', 'nunjucks'],
    loader: { '.eta': 'text', '.njk': 'text' },
  })
  const { default: app } = await import(outfile)
  const requests = bindings.flatMap((env) => paths.map((path) => app.request(`https://example.com${path}`, {}, env)))
  const responses: Response[] = await Promise.all(requests)
  return Promise.all(responses.map(async (each) => [each.status, each.headers.get('location'), await each.text()]))
}

for (const plan of fc.sample(appPlan, { seed: 31, numRuns: matrix ? 40 : 4 })) {
  const { files, paths } = buildApp(plan)
  const { folder } = project(files)
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(root, join(folder, 'node_modules/uri-for-route'), 'junction')
  const { links: _, templateLinks: __, ...shape } = plan

  test(JSON.stringify(shape), async () => {
    const before = await responsesOf(folder, 'before', paths, [...VALID, ...ODD])
    expect(new Set(before.map(([status]) => status))).toEqual(new Set([200, 302]))

    const fixed = await fixIn(folder, { table: 'src/routes.tsx' })
    expect(await responsesOf(folder, 'fixed', paths, [...VALID, ...ODD])).toEqual(before)

    const unsafe = await fixIn(folder, { table: 'src/routes.tsx', isUnsafe: true })
    expect(await responsesOf(folder, 'unsafe', paths, VALID)).toEqual(before.slice(0, VALID.length * paths.length))
    expect(fixed.links).toBeGreaterThan(5)
    expect(unsafe.links).toBeGreaterThan(0)
  })
}
