import { chmodSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readText, writeText } from '../../dist/cli/files.js'
import { moduleOf, workspace } from '../support/cli.js'
import { oneRoute } from '../support/loose.js'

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
