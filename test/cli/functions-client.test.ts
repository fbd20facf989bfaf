// `export --client`. test/client/agreement.slow.test.ts holds its constants to the table.
import { join } from 'node:path'
import { createClient } from 'uri-for-route/client'
import { expect, test } from 'vitest'
import { githubRoutes } from '../../bench/github.js'
import { bundle, callsByConstant, routesWithOneInt } from '../../bench/speed/size.js'
import { writeProject } from '../../bench/types/compile.js'
import { constants } from '../../bench/types/programs.js'
import { workspace } from '../support/cli.js'
import { diagnostics, versions } from '../support/compiler.js'
import { type Loose, table } from '../support/loose.js'
import { matrix } from '../support/matrix.js'

const { folder, write, read, run, json, manifest } = workspace()

const TYPES = `export const types: { Hex: { parse(text: string): number; format(value: number): string } } = {
  Hex: { parse: (text) => parseInt(text, 16), format: (value) => value.toString(16) },
}`
const { types } = await import(join(folder, write('types.ts', TYPES)))

// biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
const hostile = 'odd "\'`${globalThis.hacked = 1}*/\n\u2028\\'
const file = manifest(
  table({ types })
    .get('home', '/')
    .put('articles.save', '/articles/:id[Int]', { headers: { 'x-version': '2', 'x-key': /^unsent/ } })
    .get('colour', '/colour/:rgb[Hex]')
    .get(hostile, '/odd')
    .get('origin', '/origin')
    .subdomain(':tenant', (group) => group.get('dashboard', '/'))
    .get('old', /^\/old/)
    .with({ base: '/app' }),
)
const exported = (out, ...flags) => ['export', file, '--client', '--out', out, '--types', './types.js', ...flags]
const report = json(...exported('calls.ts'))
const written = run(...exported('plain.js'))

test('the report names the routes that need attention', () => {
  expect(report).toEqual({
    out: 'calls.ts',
    routes: 6,
    skipped: ['old'],
    usePackage: ['colour'],
    needOrigin: ['dashboard'],
    withHeaders: ['articles.save'],
  })
  expect(written.stdout).toBe('Wrote 6 constants to plain.js\n')
  expect(written.stderr).toMatch(/header conditions.*: articles\.save\n$/)
  expect(run(...exported('calls.ts', '--check')).status).toBe(0)
})

test.each(['calls.ts', 'plain.js'])('%s gives the URLs, and names stay text', async (name) => {
  const calls = await import(join(folder, name))
  const { url }: Loose = createClient<never, Loose>({ origin: 'https://example.com' })
  expect([
    url(calls.home),
    url(calls.colour, { params: { rgb: 255 } }),
    url(calls.dashboard, { params: { tenant: 'a' } }),
  ]).toEqual(['https://example.com/app', 'https://example.com/app/colour/ff', 'https://a.example.com/app'])
  expect(calls.oddGlobalThisHacked1.name).toBe(hostile)
  expect(globalThis).not.toHaveProperty('hacked')
  expect(read(name)).toContain('`PUT /articles/:id[Int]`')
  expect(read(name)).not.toContain('unsent')
})

const MAIN = `
import { createClient } from 'uri-for-route/client'
import { createApp } from 'uri-for-route/hono'
const server = createApp().put('articles.save', '/articles/:id[Int]', (c) => c.json({ id: 1 }, 200))
const api = createClient<typeof server>()
export const saved: Promise<{ id: number }> = api.data(articlesSave, { params: { id: 1 } })
// @ts-expect-error
api.data(articlesSave, { params: { id: '1' } })
// @ts-expect-error
api.data(home)`

const STRICT = {
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
}

test.each(
  versions.flatMap((version) => [
    [version, 'calls.ts', { declaration: true, isolatedDeclarations: true }],
    [version, 'plain.js', { allowJs: true, checkJs: true }],
  ]) as Loose[],
)('TypeScript %s passes %s under strict settings, and types its calls', (version, name, options) => {
  const main = `import { articlesSave, home } from './${name.replace('.ts', '.js')}'${MAIN}`
  // Users' compilers skip the bodies, so this is where they are checked.
  const text = name.endsWith('.ts') ? read(name).replace('// @ts-nocheck', '') : read(name)
  const files = { [name]: text, 'types.ts': TYPES, 'main.ts': main }
  expect(diagnostics(writeProject('constants', files, { ...STRICT, ...options }), version)).toEqual([])
})

test("a call to any of GitHub's routes with one Int bundles to at most 3,600 bytes, and a further call adds little", () => {
  const path = join(folder, write('github.ts', constants(githubRoutes)))
  const routes = routesWithOneInt()
  for (const route of routes.slice(0, matrix ? undefined : 2)) {
    const { bytes, code } = bundle(callsByConstant([route], path))
    expect(code).toContain(route.spec.split(':')[0])
    expect(bytes, route.name).toBeLessThanOrEqual(3600)
  }
  expect(bundle(callsByConstant(routes.slice(0, 11), path)).bytes).toBeLessThanOrEqual(3600 + 10 * 60)
})

test.each([
  [['--out', 'x.json'], /--client writes an ES module/],
  [['--out', 'x.ts', '--functions'], /give one/],
])('%j is rejected', (args, message) => {
  expect(run('export', file, '--client', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
})
