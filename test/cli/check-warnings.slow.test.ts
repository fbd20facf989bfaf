// The warnings of `check` that are not about hidden routes.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { check } from '../../dist/cli/commands/check.js'
import { moduleOf, workspace } from '../support/cli.js'
import { table } from '../support/loose.js'

const { folder, write, manifest, run } = workspace()
const checked = (file, flags = {}) =>
  check.run([join(folder, file), ''], flags, { provenance: { kind: 'named' }, origin: [] })

test('a default locale that a route lacks', async () => {
  const routes = table()
    .get('about', { en: '/about', fr: '/a-propos' })
    .get('prices', { en: '/prices', de: '/preise' })
    .with({ defaults: { locale: 'de' } })
  const file = write(
    'locales.ts',
    `import { fromManifest } from 'uri-for-route'\nexport const routes = fromManifest(${JSON.stringify(routes.toManifest())})`,
  )
  const report = await checked(file)
  expect(report.json).toEqual([
    { level: 'warning', rule: 'default-locale', name: 'about', message: expect.stringContaining('only en, fr') },
  ])
  expect([report.lines.at(-1), report.hasFindings]).toEqual(['2 routes, 0 errors, 1 warning', false])
  expect((await checked(file, { strict: true })).hasFindings).toBe(true)
  expect((await checked(manifest(routes))).json).toEqual(report.json)
  expect((await checked(file, { allow: ['about'] })).json).toEqual([])
})

const SERVER = `import { Hono } from 'hono'
import { createApp } from 'uri-for-route/hono'
${moduleOf(".get('admin', '/admin').get('admin.users', '/admin/users')")}
const page = (c) => c.text('')
const server = createApp(routes).use('admin.*', page).handle('admin', page).handle('admin.users', page)`

test.each([
  ['the object of createApp', `${SERVER}\nexport { server }`],
  ['only the table', `${SERVER}\nserver.toApp()`],
  ['only an outer app', `${SERVER.replace('export ', '')}\nexport default new Hono().route('/m', server.toApp())`],
])('a guard that misses a route, in a module that exports %s', (label, source) => {
  const { status, stdout } = run('check', write(`${label.length}.ts`, source), '--json', '--allow', 'admin')
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    [{ level: 'warning', rule: 'unguarded', name: 'admin', message: expect.stringContaining('The guard "admin.*"') }],
  ])
})

test("the warning is printed once, and the app's own logs still come through", () => {
  const { stdout, stderr } = run('check', write('logs.ts', `${SERVER}\nserver.toApp()\nconsole.warn('built')`))
  expect([stdout.match(/The guard/g)?.length, stderr]).toEqual([1, 'built\n'])
})
