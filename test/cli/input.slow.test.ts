import { describe, expect, test } from 'vitest'
import { moduleOf, workspace } from '../support/cli.js'
import { oneRoute, table } from '../support/loose.js'

const { write, run, json, manifest } = workspace()
const source = moduleOf(".get('café', '/café/:id[Int]')")
const listed = [{ name: 'café', methods: ['GET'], spec: '/café/:id[Int]' }]

describe('loading', () => {
  test.each([
    ['a.ts', `${source}const typed: number = 1\nconsole.log(typed)\nsetInterval(() => {}, 1000)`, []],
    ['b.js', source.replace('export const routes =', 'export default'), []],
    ['c.mts', source.replace('const routes', 'const api'), ['--export', 'api']],
    ['d.ts', "export { routes } from './a.js'", []],
    [
      'e.ts',
      "import { createApp } from 'uri-for-route/hono'\nexport default createApp().get('café', '/café/:id[Int]', (c) => c.text(''))",
      [],
    ],
  ])('%s', (name, text, flags) => {
    expect(json('list', write(name, text), ...flags)).toMatchObject(listed)
  })

  const utf16 = (text) => Buffer.from(text, 'utf16le')
  test.each([
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16LE', (text) => utf16(`\uFEFF${text}`)],
    ['UTF-16BE', (text) => utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16 with no mark', utf16],
  ])('a file with %s reads as a clean one', (_, save) => {
    const stored = JSON.stringify(table().get('café', '/café/:id[Int]').toManifest(), null, 2)
    expect([json('list', write('saved.js', save(source))), json('list', write('saved.json', save(stored)))]).toEqual([
      listed,
      listed,
    ])
  })
})

test.each([
  [[], 'give a command'],
  [['lsit', 'a.ts'], 'did you mean `list`?'],
  [['list'], 'list FILE'],
  [['list', 'a.ts', '--nope'], "Unknown option '--nope'"],
  [['list', 'a.ts', '--check'], 'list does not take --check'],
  [['list', 'none.ts'], 'none.ts: no such file'],
  [['list', '.'], 'it is a folder'],
  [['list', write('empty.json', '')], 'neither'],
  [['list', write('cut.json', '{\n"version": 1,')], 'JSON'],
  [['list', write('noted.json', '// routes\n{}')], 'line 1 has a comment (// routes)'],
  [['import', write('top.json', '\n/* API */ {}'), '--out', 'x.ts'], 'line 2 has a comment (/* API */)'],
  [['import', write('in.json', '{\n"a": "//",\n"b": 1 // why\n}'), '--out', 'x.ts'], 'line 3 has a comment (// why)'],
  [['list', write('next.json', '{"version": 5}')], 'version 5 is newer'],
  [['list', write('api.json', '{"openapi": "3.1.0"}')], '"import"'],
  [['list', write('latin.ts', Buffer.from(source, 'latin1'))], 'save it as UTF-8'],
  [['list', write('syntax.ts', 'export const = \n1')], 'syntax.ts'],
  [['list', write('lost.ts', "import 'no-such-package'")], 'no-such-package'],
  [['list', write('bad.ts', moduleOf(".get('a', '/:')"))], 'a colon needs a name'],
  [['list', write('other.ts', source.replace('const routes', 'const api'))], 'try --export api'],
  [['match', manifest(oneRoute('/')), 'user/1'], 'begin with /'],
  [['match', manifest(oneRoute('/')), '/', '--header', 'accept'], 'Name: value'],
  [['check', manifest(oneRoute('/')), '--allow', 'x'], 'no route is named "x"'],
  [['export', manifest(oneRoute('/'))], '--out'],
  [['import', manifest(oneRoute('/')), '--out', 'x.ts'], 'not an OpenAPI 3 or Swagger 2 document'],
  [['import', write('bad.yaml', 'a: [1\nb: 2'), '--out', 'x.ts'], 'cannot parse bad.yaml'],
])('%j exits 2 with one line', (args, cause) => {
  const { status, stdout, stderr } = run(...args)
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2])
  expect(stderr).toContain(cause)
})

test('--help has an example of each command', () => {
  const { status, stdout } = run('--help')
  expect([status, stdout.match(/(?<=^ {2}uri-for-route )\w+/gm)]).toEqual([
    0,
    expect.arrayContaining(['list', 'match', 'check', 'export', 'diff', 'openapi', 'import']),
  ])
  expect(run('check', '--help').stdout).not.toContain('--out')
})

test('list prints a table with no colour in a pipe, and no control character from a name', () => {
  const routes = table()
    .get('a\x1b[31m\n', '/a')
    .any('b', /^\/b/, { methods: ['GET', 'PUT'] })
  expect(run('list', manifest(routes)).stdout.split('\n')).toEqual([
    'METHODS  NAME               SPEC',
    'GET      a\\u001b[31m\\u000a  /a',
    'GET,PUT  b                  /^\\/b/',
    '',
  ])
})
