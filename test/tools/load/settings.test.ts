import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readSettings } from '../../../dist/tools/load/settings.js'
import { workspace } from '../../support/cli.js'
import { oneRoute } from '../../support/loose.js'

const { folder, write, json, manifest } = workspace()
const settingsText = (settings) => JSON.stringify({ 'uri-for-route': settings })

mkdirSync(join(folder, 'web/src'), { recursive: true })
const settingsOf = (text) => {
  write('web/package.json', text)
  return readSettings(join(folder, 'web/src'))
}

test('the settings give what a call leaves out, and an option replaces its setting', () => {
  write('package.json', settingsText({ file: manifest(oneRoute('/a')), public: ['web'], ignore: ['/auth/*'] }))
  write('web/logo.png', '')
  write('page.html', '<a href="/auth/in"></a>\n<a href="/blog/1"></a>\n<img src="/logo.png">')
  const errorLines = (...flags) => json('lint', ...flags).flatMap(({ level, line }) => (level === 'error' ? line : []))
  expect([errorLines(), errorLines('--ignore', '/blog/*')]).toEqual([[2], [1]])
  expect([json('list')[0].spec, json('list', manifest(oneRoute('/b')))[0].spec]).toEqual(['/a', '/b'])
})

test('only the nearest package.json counts, and its paths start from its folder', () => {
  write('package.json', settingsText({ file: 'outer.ts' }))
  expect(settingsOf(`\uFEFF${settingsText({ file: 'src/app.ts', public: ['public'] })}`)).toMatchObject({
    file: join(folder, 'web/src/app.ts'),
    public: [join(folder, 'web/public')],
  })
  expect(settingsOf('{ "dependencies": { "uri-for-route": "1" } }')).toBeUndefined()
})

test('origin is one origin or a list', () => {
  const originOf = (origin) => settingsOf(settingsText({ origin }))?.origin
  expect(originOf('https://Example.com/')).toEqual(['https://example.com'])
  expect(originOf(['http://localhost:3000', 'https://a.b'])).toEqual(['http://localhost:3000', 'https://a.b'])
})

test.each([
  [{ files: 'a.ts' }, 'unknown key "files"'],
  [{ file: 1 }, '"file" in "uri-for-route" must be a path'],
  [{ public: 'public' }, 'must be a list of strings'],
  [{ origin: 'example.com' }, 'must be an origin with no path'],
  [{ origin: ['https://example.com', 'https://example.com/app'] }, 'not "https://example.com/app"'],
  [{ origin: [null] }, 'not null'],
  ['a.ts', 'must be an object'],
])('%j is an error', (settings, cause) => {
  expect(() => settingsOf(settingsText(settings))).toThrow(cause)
})
