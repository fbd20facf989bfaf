import { join } from 'node:path'
import { expect, test } from 'vitest'
import { nameOf } from '../../../src/tools/project/paths.js'
import { relatedPackages } from '../../../src/tools/project/related-packages.js'
import { writeFiles } from '../../support/packed.js'
import { emptyFolder } from '../../support/processes.js'

const using = (name, dependency, field = 'dependencies') => JSON.stringify({ name, [field]: { [dependency]: '*' } })
const WEB = { 'apps/web/package.json': using('web', 'api') }
const PNPM = { 'pnpm-workspace.yaml': 'packages:\n  - apps/*' }

test.each<[string, Record<string, string>, string[], string[]?]>([
  ['in an npm workspace', { ...WEB, 'package.json': '{ "workspaces": ["apps/*"] }' }, ['apps/web']],
  ['in a pnpm workspace', { ...WEB, ...PNPM }, ['apps/web']],
  ["in the editor's folder", WEB, ['apps/web'], ['.']],
  ['not outside a workspace', WEB, []],
  ['not past the root of the repository', { ...WEB, ...PNPM, 'apps/api/.git/HEAD': '' }, []],
  [
    'not in node_modules or a hidden folder',
    { ...PNPM, 'node_modules/a/package.json': using('a', 'api'), '.cache/package.json': using('b', 'api') },
    [],
  ],
  [
    'however deep the workspace lists it',
    { 'package.json': '{ "workspaces": ["a/b/c/*"] }', 'a/b/c/d/package.json': using('d', 'api') },
    ['a/b/c/d'],
  ],
  [
    'by any kind of dependency',
    {
      ...PNPM,
      'a/package.json': using('a', 'api', 'devDependencies'),
      'b/package.json': using('b', 'a', 'peerDependencies'),
    },
    ['a', 'b'],
  ],
])('a package that depends on the app is found %s', (_, files, wanted, opened = []) => {
  const folder = emptyFolder()
  writeFiles(folder, { ...files, 'apps/api/package.json': '{ "name": "api" }' })
  const found = relatedPackages(
    join(folder, 'apps/api'),
    [],
    opened.map((each) => join(folder, each)),
  )
  expect(found.map((each) => nameOf(each, folder))).toEqual(wanted)
})
