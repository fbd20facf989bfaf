import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createJiti } from 'jiti'
import { describe, expect, test } from 'vitest'
import { nameOf } from '../../../dist/tools/project/paths.js'
import { createResolver } from '../../../dist/tools/project/resolve.js'
import { workspace } from '../../support/cli.js'
import { writeFiles } from '../../support/lint.js'

const folder = realpathSync(workspace().folder)
const jiti = createJiti(import.meta.url)
let count = 0

/** A list stands for empty files, and an object for JSON. */
function projectOf(empty, configs = {}, root = join(folder, `${count++}`)) {
  const texts = Object.entries(configs).map(([path, value]) => [
    path,
    value?.constructor === String ? value : JSON.stringify(value),
  ])
  writeFiles(root, { 'package.json': '{}', ...Object.fromEntries([...empty.map((path) => [path, '']), ...texts]) })
  const using =
    (runtime?) =>
    (specifier, importer = 'src/main.ts') => {
      const target = createResolver(runtime)(specifier, join(root, importer), true)
      if (target.kind === 'absent') return target.isOwn ? 'looks local' : 'absent'
      return target.kind === 'own' ? nameOf(target.path, root) : `package ${target.name}`
    }
  return { root, read: using(), run: using(jiti) }
}

const paths = (map) => ({ compilerOptions: { paths: map } })
const member = (name, fields = {}) => ({ name, ...fields })

describe('for the loader and the other tools alike', () => {
  test.each<[string, string, string, string[], object?]>([
    ['TypeScript before its output', './a.js', 'src/a.ts', ['src/a.js', 'src/a.ts']],
    ['.jsx as .tsx', './a.jsx', 'src/a.tsx', ['src/a.tsx']],
    ['.mjs as .mts', './a.mjs', 'src/a.mts', ['src/a.ts', 'src/a.mts']],
    ['no extension', './a', 'src/a.cjs', ['src/a.cjs']],
    ['a folder', './menu', 'src/menu/index.tsx', ['src/menu/index.tsx']],
    ['the parent folder', '..', 'index.js', ['index.js']],
    ['a file that is no script', './a.css', 'src/a.css', ['src/a.css']],
    ['a missing file', './a.js', 'looks local', []],
    ['a missing alias', '@/a', 'looks local', []],
    ['a builtin', 'node:fs', 'package node:fs', []],
    ['a data URL', 'data:text/javascript,', 'package data:text/javascript,', []],
    ['an installed package', 'hono/cors', 'package hono/cors', []],
    ['a package that is not installed', 'not-installed', 'absent', []],
    ['paths', '+/a', 'lib/a.ts', ['lib/a.ts'], { 'tsconfig.json': paths({ '+/*': ['./lib/*'] }) }],
    ['baseUrl', 'db/a', 'lib/db/a.ts', ['lib/db/a.ts'], { 'tsconfig.json': { compilerOptions: { baseUrl: 'lib' } } }],
    ['paths to types alone', 'hono', 'package hono', ['a.d.ts'], { 'tsconfig.json': paths({ hono: ['./a.d.ts'] }) }],
    [
      'paths under a parent that is not installed',
      '+/a',
      'base/lib/a.ts',
      ['base/lib/a.ts'],
      {
        'tsconfig.json': '{ /* own */ "extends": ["@none/tsconfig", "./base/paths"], }',
        'base/paths.json': paths({ '+/*': ['./lib/*'] }),
      },
    ],
    [
      'paths in the referenced project that holds the importer',
      '+/a',
      'app/a.ts',
      ['app/a.ts', 'node/a.ts'],
      {
        'tsconfig.json': { files: [], references: [{ path: './node' }, { path: './tsconfig.app.json' }] },
        'node/tsconfig.json': paths({ '+/*': ['./*'] }),
        'tsconfig.app.json': { include: ['src'], ...paths({ '+/*': ['./app/*'] }) },
      },
    ],
    ['#imports', '#db', 'lib/db.ts', ['lib/db.ts'], { 'package.json': { imports: { '#db': './lib/db.ts' } } }],
    [
      '#imports by the longest pattern, under a condition',
      '#pages/home',
      'views/home.js',
      ['views/home.js', 'lib/pages/home.js'],
      { 'package.json': { imports: { '#*': './lib/*.js', '#pages/*': { default: './views/*.js' } } } },
    ],
    [
      'an import map',
      'db/a.ts',
      'lib/a.ts',
      ['lib/a.ts'],
      { 'deno.jsonc': '{ imports: { "db/": "./lib/" } } // Deno' },
    ],
    [
      'an import map in a file of its own',
      'db',
      'maps/db.ts',
      ['maps/db.ts'],
      { 'deno.json': { importMap: 'maps/a.json' }, 'maps/a.json': { imports: { db: './db.ts' } } },
    ],
    ['import_map.json', 'db', 'db.ts', ['db.ts'], { 'import_map.json': { imports: { db: './db.ts' } } }],
    ['a mapped package', 'web/cors', 'package hono/cors', [], { 'deno.json': { imports: { web: 'npm:hono@4' } } }],
    [
      'the longest key of an import map',
      'db/a/b.ts',
      'b.ts',
      ['b.ts'],
      { 'deno.json': { imports: { 'db/': './db/', 'db/a/': './' } } },
    ],
    ['JSR', 'jsr:@hono/hono@^4/cors', 'package hono/cors', []],
    ['esm.sh', 'https://esm.sh/hono@4', 'package hono', []],
    ['deno.land', 'https://deno.land/x/hono@v4/mod.ts', 'package hono', []],
    [
      "npm's workspaces",
      '@app/db',
      'libs/db/main.ts',
      ['libs/db/main.ts'],
      { 'package.json': { workspaces: ['libs/*'] }, 'libs/db/package.json': member('@app/db', { main: 'main.ts' }) },
    ],
    [
      "Yarn's workspaces, at any depth",
      '@app/db/users',
      'libs/a/db/src/users.ts',
      ['libs/a/db/src/users.ts'],
      { 'package.json': { workspaces: { packages: ['libs/**'] } }, 'libs/a/db/package.json': member('@app/db') },
    ],
    [
      "pnpm's workspaces, with a package that is not built",
      '@app/db/users',
      'db/src/tables/users.ts',
      ['db/src/tables/users.ts'],
      {
        'pnpm-workspace.yaml': 'packages: [db] # on one line',
        'db/package.json': member('@app/db', { exports: { './*': { import: './dist/tables/*.js' } } }),
      },
    ],
    [
      'a member that is named after its dependency',
      'absent-one',
      'absent',
      ['app/index.ts'],
      {
        'package.json': { workspaces: ['app'] },
        'app/package.json': member('absent-one', { dependencies: { 'absent-one': '1' } }),
      },
    ],
  ])('%s', (_, specifier, expected, empty, configs) => {
    const { read, run } = projectOf(empty, configs)
    expect([read(specifier), run(specifier)]).toEqual([expected, expected])
  })
})

test('jsconfig.json counts where there is no tsconfig.json', ({ onTestFinished }) => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'resolve-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const { read, run } = projectOf(['lib/a.js'], { 'jsconfig.json': paths({ '+/*': ['./lib/*'] }) }, root)
  expect([read('+/a'), run('+/a')]).toEqual(['lib/a.js', 'lib/a.js'])
})

test('a linked package that is built runs as a package, and is read as its source', () => {
  const { root, read, run } = projectOf(['db/dist/index.js', 'db/src/index.ts'], {
    'db/package.json': member('db', { main: 'dist/index.js' }),
  })
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(join(root, 'db'), join(root, 'node_modules/db'), 'junction')
  expect([read('db'), run('db')]).toEqual(['db/src/index.ts', 'package db'])
})

test('a linked folder runs by its real path, and is read by the path that the importer knows', () => {
  const { root, read, run } = projectOf(['shared/a.ts', 'src/main.ts'])
  symlinkSync(join(root, 'shared'), join(root, 'src/linked'), 'junction')
  expect([read('./linked/a.js'), run('./linked/a.js')]).toEqual(['src/linked/a.ts', 'shared/a.ts'])
})

test('a component has the aliases of a referenced project, which cannot list it', () => {
  const { read } = projectOf(['app/a.ts'], {
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': paths({ '+/*': ['./app/*'] }),
  })
  expect(read('+/a', 'src/Page.vue')).toBe('app/a.ts')
})

test('an import that an alias or a workspace claims looks local, and one that only `*` claims does not', () => {
  const { read } = projectOf([], {
    'package.json': { workspaces: ['db'] },
    'db/package.json': member('db'),
    'tsconfig.json': paths({ '+/*': ['./lib/*'], config: ['./config.ts'], '*': ['./types/*'] }),
  })
  const local = ['+/a', 'config', 'db/a', '$env/static', '#a', 'file://%']
  expect(local.map((specifier) => read(specifier))).toEqual(local.map(() => 'looks local'))
  expect(read('not-installed')).toBe('absent')
})

test.each([
  ['@/a', 'src/a.ts'],
  ['@/a', 'app/a.ts'],
  ['@/a', 'a.ts'],
  ['~/a', 'src/a.ts'],
  ['~/a', 'app/a.ts'],
  ['~/a', 'a.ts'],
  ['$lib/a', 'src/lib/a.ts'],
  ['$lib', 'src/lib/index.ts'],
  ['#shared/a', 'shared/a.ts'],
  ['#shared/a', 'src/shared/a.ts'],
])('the usual alias %s is read as %s, and never run on that guess', (specifier, path) => {
  const { read, run } = projectOf([path])
  expect(read(specifier)).toBe(path)
  expect(run(specifier)).toMatch(/^(looks local|absent)$/)
})
