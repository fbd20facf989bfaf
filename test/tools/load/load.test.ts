import { chmodSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { check } from '../../../dist/cli/commands/check.js'
import { list } from '../../../dist/cli/commands/list.js'
import { match } from '../../../dist/cli/commands/match.js'
import { openapi } from '../../../dist/cli/commands/openapi.js'
import { readText, writeText } from '../../../dist/tools/project/files.js'
import { moduleOf, workspace } from '../../support/cli.js'
import { oneRoute } from '../../support/loose.js'

const { folder, write, read, run, json, manifest } = workspace()

test('a module loads as the tsconfig.json of its project says', () => {
  mkdirSync(join(folder, 'site/src/pages'), { recursive: true })
  write('site/tsconfig.json', '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }')
  write('site/base.json', '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "hono/jsx" } }')
  write(
    'site/tsconfig.app.json',
    `// With a comment
    { "extends": "./base.json", "include": ["src"], "compilerOptions": {
      "paths": { "@/*": ["./src/*"], "uri-for-route": ["./types.d.ts"] } }, }`,
  )
  write('site/src/pages/page.tsx', 'export const page = <b>a</b>')
  write('site/src/pages/index.ts', "export * from './page.js'\nexport const same = <T>(value: T) => <T>value")
  write('site/types.d.ts', 'export declare const defineRoutes: unknown')
  write('site/src/late.tsx', "export const late = 'late'")
  const source = moduleOf(".get(same(page.toString()), (await import('@/late.js')).late)")
  write('site/src/routes.ts', `import { page, same } from '@/pages'\n${source}`)
  expect(json('list', 'site/src/routes.ts')).toEqual([{ name: '<b>a</b>', methods: ['GET'], spec: '/late' }])
})

test.each(['', '.toApp()'])('createApp()%s gives its table under any name, with JSX by a pragma', (ending) => {
  const source = `/** @jsxImportSource hono/jsx */
import { createApp } from 'uri-for-route/hono'
const page = <b />
export const server = createApp().get('home', '/', (c) => c.html(page))${ending}`
  expect(json('list', write('server.tsx', source))).toMatchObject([{ name: 'home' }])
})

test.each([
  ['worker.ts', 'export default { fetch: () => new Response() }', 'the export "default" serves requests'],
  ['bare.ts', 'export const port = 1', 'or by default; export'],
])('%s, which has no table and no app, is told what to export', async (name, source, cause) => {
  const { message } = await list.run([join(folder, write(name, source)), ''], {}).then(Object, (error) => error)
  expect(message).toContain(cause)
  expect(message).toContain('export the Hono app itself, or the table as "routes"')
})

test('a command names the tables that it did not read, but not the parts of the one that it did', async () => {
  const source = `import { defineRoutes } from 'uri-for-route'
export const admin = defineRoutes().get('users', '/users')
export const shop = defineRoutes().get('cart', '/cart')
export const routes = defineRoutes().merge(shop).prefix('/admin', admin).with({ base: '/v1' })
export default routes
export const uploadRoutes = defineRoutes().post('up', '/up')
export const env = new Proxy({}, { get(_, key) { if (key === 'routes') throw new Error('not set') } })`
  const file = join(folder, write('many.ts', source))
  for (const command of [list, check, match, openapi]) {
    expect((await command.run([file, '/up'], {})).notes?.filter((note) => note.includes('exported'))).toEqual([
      'The table uploadRoutes is exported too, and was not read; try --export uploadRoutes.',
    ])
  }
  expect((await list.run([file, ''], { export: 'routes' })).notes).toEqual([])
})

test('openapi does not write over a module', () => {
  const { status, stderr } = run('openapi', manifest(oneRoute('/')), '--out', write('kept.ts', 'kept'))
  expect([status, stderr, read('kept.ts')]).toEqual([2, expect.stringContaining('cannot be a module'), 'kept'])
})

test('a read-only file is not replaced', () => {
  const file = join(folder, write('locked.json', 'kept'))
  chmodSync(file, 0o444)
  expect(() => writeText(file, 'new')).toThrow('it is read-only')
  expect(readText(file)).toBe('kept')
})
