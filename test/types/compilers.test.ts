import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { githubRoutes, repeated } from '../../bench/github.js'
import { root, writeProject } from '../../bench/types/compile.js'
import { add, addTable } from '../../bench/types/programs.js'
import { diagnostics, EXACTLY, typeTestFiles, versions } from '../support/compiler.js'
import { matrix } from '../support/matrix.js'

// Outside tsd, `expectType` would only test assignability.
const withoutTsd = (text) =>
  text.replace("import { expectType } from 'tsd'", '').replace(/expectType<(.*?)>\(/gs, 'exactly<$1>()(') + EXACTLY
const expectingErrors = (text) => text.replace(/^.*\) \/\/ /gm, '// @ts-expect-error\n$&')

const files = Object.fromEntries(
  Object.entries(typeTestFiles).map(([path, text]) => [
    path,
    path.startsWith('mistakes/') ? expectingErrors(text) : withoutTsd(text),
  ]),
)

const settings = versions.flatMap((version) =>
  (matrix ? [false, true] : [true]).flatMap((strictest) =>
    (matrix ? ['nodenext', 'bundler'] : ['nodenext']).map((resolution) => ({
      version,
      strictest,
      resolution,
    })),
  ),
)

test.each(settings)(
  'test-d passes on $version under $resolution (strictest: $strictest)',
  ({ version, strictest, resolution }) => {
    const folder = writeProject('compilers', files, {
      skipLibCheck: false,
      skipDefaultLibCheck: true,
      exactOptionalPropertyTypes: strictest,
      noUncheckedIndexedAccess: strictest,
      module: resolution === 'bundler' ? 'esnext' : 'nodenext',
      moduleResolution: resolution,
    })
    expect(diagnostics(folder, version)).toEqual([])
  },
)

// Outside the matrix, cost.test.ts compiles the same table.
test.runIf(matrix).each(versions)('TypeScript %s takes ten times the GitHub table', (version) => {
  expect(diagnostics(writeProject('ten times', { 'main.ts': add(repeated(10)) }), version)).toEqual([])
})

test.runIf(matrix).each(versions)(
  'on %s, a library can export the GitHub table, and its user keeps the checks',
  (version) => {
    const library = `${addTable(githubRoutes)}
import { createApp } from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
export const { uriForRoute, pathForRoute, uriFor, linkTo, match, isCurrent, list } = routes
export const small = defineRoutes({ types: { N: { parse: Number, format: (n: number) => n.toFixed() } } })
  .prefix('/:n[N]', (p) => p.get('a', /a/).get('b', '/b', { query: { q: 'Int' } }))
  .with({ defaults: { n: 1 } })
export const rich = defineRoutes()
  .get('a', '/:by[Enum[new,top]]/:id[Int|Enum[me]]?/**', { query: { q: 'Str', page: 'Int?', tag: 'Enum[a,b][]' } })
  .add({ b: { route: 'GET /b', query: { q: 'Str', n: 'Int?' } }, c: 'POST /c/:id', 404: 'GET /d' })
  .prefix('/:org', small, { name: 'org.' })
  .merge(defineRoutes().get('m', '/m'))
  .with({ defaults: { by: 'new', org: 'x' } })
export const names = rich.list().map(({ name }) => name)
export const some = rich.toManifest({ only: ['a', 'org.*'] })
export const matched = rich.match('/')
export const { linkTo: richLinkTo, isCurrent: richIsCurrent } = rich
export const served = createApp(rich).get('e', '/e', { query: { a: 'Int', b: 'Int' } }, (c) => c.text(''))
export const found = small.match('/')
export const manifest = small.toManifest()
export const app = createApp(small)
export const { sign, verify } = createSigner(small, { secrets: [] })`
    const user = `import { routes, uriForRoute } from './out/index.js'
routes.uriForRoute('issues/get', { owner: 'a', repo: 'b', issue_number: 1 })
uriForRoute('issues/get', { owner: 'a', repo: 'b', issue_number: 'one' })`
    const folder = writeProject(
      'library',
      { 'package.json': '{ "type": "module" }', 'index.ts': library },
      { noEmit: false, declaration: true, rootDir: '.', outDir: 'out', skipLibCheck: false, skipDefaultLibCheck: true },
    )
    // As an installed package, where only what it exports can be named.
    for (const path of ['dist', 'package.json'])
      cpSync(join(root, path), join(folder, 'node_modules/uri-for-route', path), { recursive: true })
    expect(diagnostics(folder, version)).toEqual([])

    rmSync(join(folder, 'index.ts'))
    writeFileSync(join(folder, 'user.ts'), user)
    expect(diagnostics(folder, version)).toMatchObject([
      { line: 3, message: "Type 'string' is not assignable to type 'number'." },
    ])
  },
)
