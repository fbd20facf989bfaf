import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node'
import { definitionsOf, githubRoutes } from '../../bench/github.js'
import { bundle, routesWithOneInt } from '../../bench/speed/size.js'
import { compilerPath, writeProject } from '../../bench/types/compile.js'
import { functionName } from '../../dist/tools/generate/functions/names.js'
import { workspace } from '../support/cli.js'
import { diagnostics, versions } from '../support/compiler.js'
import { codeOf, type Loose, table } from '../support/loose.js'
import { matrix } from '../support/matrix.js'

const { folder, write, read, run, json, manifest } = workspace()

const TYPES = `export const types: {
  Hex: { parse(text: string): number | undefined; format(value: number): string }
  Day: { parse(text: string): Date; format(value: Date): string }
} = {
  Hex: { parse: (text) => parseInt(text, 16), format: (value) => value.toString(16) },
  Day: { parse: (text) => new Date(text), format: (value) => value.toISOString().slice(0, 10) },
}`
write('types.ts', TYPES)
const { types } = await import(join(folder, 'types.ts'))

// biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
const hostile = 'odd "\'`${globalThis.hacked = 1}*/\n\u2028\\'
const routes = table({ types })
  .get('home', '/')
  .get('articles.show', '/articles/:id[Int]')
  .get('archive', '/:locale[Enum[en,fr]]/archive/:year[PositiveInt]?/:on-day[Date]?')
  .get('search', '/search', { query: { q: 'Str', page: 'Int?', tag: 'Slug[]' } })
  .get('upload', '/upload/*[Uuid|Bool]/**')
  .get('file', '/file/:name.:format', { headers: { 'x-key': 'a secret' } })
  .get('colour', '/colour/:rgb[Hex]', { query: { since: 'Day?' } })
  .get('shard', '/shard/:shard[BigInt]')
  .get(hostile, '/`$:id[Enum[`,"]]/\\*/ @internal \n\u2028', { query: JSON.parse('{"__proto__":"Str?","*/":"Num[]"}') })
  .get('about', { en: '/about', fr: '/a-propos' }, { was: ['/who/:old[Hex]'] })
  .subdomain(':tenant', (group) => group.get('dashboard', '/').get('pair', '/:a-:b'))
  .delete('delete', '/delete')
  .get('old', /^\/old/)
  .with({ base: 'https://example.com/app', defaults: { locale: 'en', shard: 7n, since: new Date(0) } })
const file = manifest(routes)
const exported = (out, ...flags) => ['export', file, '--functions', '--out', out, '--types', './types.js', ...flags]
const report = json(...exported('links.ts'))
const written = run(...exported('plain.js'))

test('routes with no function, and functions that need the package, are named', () => {
  expect(report).toEqual({
    out: 'links.ts',
    routes: 13,
    skipped: ['old'],
    usePackage: ['file', 'colour', 'pair'],
    needOrigin: [],
  })
  expect(written.stdout).toBe('Wrote 13 functions to plain.js\n')
  expect(written.stderr).toMatch(/^A RegExp route.*: old\n.*: file, colour, pair\n$/)
})

test.each(['links.ts', 'plain.js'])('%s gives the links, and names and specs stay text', async (name) => {
  const links = await import(join(folder, name))
  expect([links.articlesShow(4), links.archive(), links.shard(), links._delete()]).toEqual([
    '/app/articles/4',
    '/app/en/archive',
    '/app/shard/7',
    '/app/delete',
  ])
  expect(links.colour(255)).toBe('/app/colour/ff?since=1970-01-01')
  const query = JSON.parse('{"__proto__":"a","*/":[1]}')
  expect(links.oddGlobalThisHacked1('`', query)).toBe(routes.pathForRoute(hostile, '`', query))
  expect(() => links.articlesShow(1.5)).toThrow(/articles\.show.*id/)
  expect(globalThis).not.toHaveProperty('hacked')
  expect(read(name)).not.toMatch(/^ ?\/?\*.*@internal|a secret/m)
})

test('the option origin moves a subdomain to another domain', async () => {
  const { dashboard, pair } = await import(join(folder, 'plain.js'))
  const params = { tenant: 'acme', a: 1, b: 2 }
  expect(dashboard(params)).toBe('https://acme.example.com/app/')
  for (const [link, path] of [
    [dashboard, '/app/'],
    [pair, '/app/1-2'],
  ]) {
    expect(link(params, {}, { origin: 'http://localhost:3000/' })).toBe(`http://acme.localhost:3000${path}`)
    for (const origin of ['', 'localhost', 'http://127.0.0.1', 'https://a@b.test', 'javascript://a']) {
      expect(codeOf(() => link(params, {}, { origin }))).toBe('bad-spec')
    }
  }
  const bare = manifest(table().subdomain('api', (group) => group.get('status', '/')))
  expect(run('export', bare, '--functions', '--out', 'bare.ts').stderr).toMatch(/option origin: status/)
})

const CALLS = `
interface Filter { sort: string; tags: string[] }
declare const filter: Filter
declare const row: { id: number; title: string }
export const good: string[] = [
  links.home(), links.home({}, filter, { hash: 'top' }), links.articlesShow(row), links.articlesShow(4, { a: [1, null] }),
  links.archive(), links.archive({ year: null, locale: 'fr' }), links.search({ q: 'a' }), links.search({}, { q: 'a', tag: ['x'] }),
  links.upload([true, ['a', 1]]), links.colour(255, { since: new Date() }), links.file({ name: 'a', format: 1 }),
]
links.about('fr'), links.dashboard({ tenant: 'a' }, {}, { origin: 'http://localhost' })
links.about('de') // wrong
links.dashboard() // wrong
links.home({}, {}, { origin: '' }) // wrong
links.articlesShow() // wrong
links.articlesShow('4') // wrong
links.articlesShow({ id: 4, di: 4 }) // wrong
links.articlesShow(4, { a: {} }) // wrong
links.articlesShow(4, 'a=1') // wrong
links.articlesShow(4, new Map()) // wrong
links.articlesShow(4, ['a']) // wrong
links.articlesShow(4, {}, { hsah: '' }) // wrong
links.home({ id: 1 }) // wrong
links.archive({ locale: 'de' }) // wrong
links.search({ page: 1 }) // wrong
links.search({}, { q: 'a', pgae: 1 }) // wrong
links.upload([true]) // wrong
links.colour('ff') // wrong
links.colour(1, { since: '2024' }) // wrong
`
const STRICT = {
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitReturns: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  target: 'es2020',
}

test.each(
  versions.flatMap((version) => [
    [version, 'links.ts', { declaration: true, isolatedDeclarations: true }],
    [version, 'plain.js', { allowJs: true, checkJs: true }],
  ]) as Loose[],
)('TypeScript %s passes %s under strict settings, and refuses wrong calls', (version, name, options) => {
  const main = `import * as links from './${name.replace('.ts', '.js')}'${CALLS}`
  const files = { [name]: read(name), 'types.ts': TYPES, 'main.ts': main }
  const found = diagnostics(writeProject('functions', files, { ...STRICT, ...options }), version)
  const wrong = main.split('\n').flatMap((line, index) => (line.endsWith('// wrong') ? [`main.ts ${index + 1}`] : []))
  expect(
    found.map(({ file, line }) => `${file} ${line}`),
    JSON.stringify(found, null, 1),
  ).toEqual(wrong)
})

test('an editor finds the definition, the references and the spec', async () => {
  const main = "import { upload } from './links.js'\nupload([true, ['a']])\n"
  const project = writeProject('functions-editor', { 'links.ts': read('links.ts'), 'types.ts': TYPES, 'main.ts': main })
  const uri = (name) => pathToFileURL(join(project, name)).href
  const server = spawn(process.execPath, [compilerPath('7'), '--lsp', '--stdio'])
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  )
  const ask = (method, name, position): Promise<Loose> =>
    connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: uri(name) },
      position,
      context: { includeDeclaration: false },
    })
  try {
    connection.onRequest(() => null)
    connection.listen()
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: uri(''), capabilities: {} })
    await connection.sendNotification('initialized', {})
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: uri('main.ts'), languageId: 'typescript', version: 0, text: main },
    })
    const call = { line: 1, character: 0 }
    const [definition] = await ask('definition', 'main.ts', call)
    expect(definition.uri).toBe(uri('links.ts'))
    expect(read('links.ts').split('\n')[definition.range.start.line]).toMatch(/^export function upload/)
    expect(await ask('references', 'links.ts', definition.range.start)).toContainEqual({
      uri: uri('main.ts'),
      range: expect.objectContaining({ start: call }),
    })
    expect((await ask('hover', 'main.ts', call)).contents.value).toContain('GET /upload/*[Uuid|Bool]/**')
  } finally {
    await connection.sendRequest('shutdown')
    await connection.sendNotification('exit')
    connection.dispose()
  }
})

test("each link of GitHub's table with one Int bundles to at most 1,000 bytes", () => {
  run('export', manifest(table().add(definitionsOf(githubRoutes))), '--functions', '--out', 'github.ts')
  for (const { name, spec } of routesWithOneInt().slice(0, matrix ? undefined : 4)) {
    const { bytes, code } = bundle(`export { ${functionName(name)} } from ${JSON.stringify(join(folder, 'github.ts'))}`)
    expect(code).toContain(spec.split(':')[0])
    expect(bytes, name).toBeLessThanOrEqual(1000)
  }
})

test('filters and --check work, and a file with no need of the package does not import it', () => {
  const args = ['export', file, '--functions', '--out', 'few.ts', '--only', 'articles.*', '--only', 'home']
  run(...args, '--except', 'home')
  expect(read('few.ts').match(/^(export function \w+|import)/gm)).toEqual(['export function articlesShow'])
  expect([run(...args, '--check').status, run(...args, '--except', 'home', '--check').status]).toEqual([1, 0])
})

test.each([
  ['repos/get-content', 'reposGetContent'],
  ['view_user', 'viewUser'],
  ['API.v2.getHTML', 'apiV2GetHTML'],
  ['HTMLPage', 'htmlPage'],
  ['$fail', 'fail'],
  ['__proto__', 'proto'],
  ['année.été', 'annéeÉté'],
  ['文章.显示', '文章显示'],
  ['404', '_404'],
  ['new', '_new'],
  ['then', '_then'],
  ['encodeURIComponent', '_encodeURIComponent'],
])('the route %s gives the function %s', (route, name) => {
  expect(functionName(route)).toBe(name)
})

test.each([
  [
    [manifest(table().get('a.b', '/1').get('a-b', '/2').get('?', '/3')), '--out', 'x.ts'],
    /"a.b" and "a-b" .* aB; "\?" has no letter/,
  ],
  [[file, '--out', 'x.ts'], /custom types \(Hex, Day\)/],
  [[file, '--out', 'x.json'], /--functions writes an ES module/],
])('%j is refused', (args, message) => {
  expect(run('export', ...args, '--functions')).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
})

test('a table is not exported to a .cjs file, which could not be loaded', () => {
  expect(run('export', file, '--out', 'x.cjs')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/a \.cjs file cannot hold.*module\.exports/),
  })
})
