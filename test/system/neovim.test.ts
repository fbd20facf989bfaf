// Neovim with the installed package, set up by the lines that the docs give.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { documentedSetup, editorPath, LINK_BY_EXTENSION, plainFiles, webFiles } from '../support/editors.js'
import { writeFiles } from '../support/packed.js'
import { emptyFolder, run } from '../support/processes.js'
import { newRepository, textsIn } from './repository.js'

function seenIn(folder, scenario) {
  const home = emptyFolder()
  writeFiles(home, { 'nvim/init.lua': documentedSetup('lua') })
  const env = { ...process.env, SCENARIO: scenario, XDG_CONFIG_HOME: home, XDG_STATE_HOME: home, XDG_DATA_HOME: home }
  const args = ['--headless', '-n', '-c', `luafile ${join(root, 'test/system/neovim.lua')}`]
  execFileSync(editorPath('nvim'), args, { cwd: folder, env, stdio: 'pipe' })
  return JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'))
}

test("from a repository's root, Neovim follows and checks a route, and renames it in unsaved files of every type", async () => {
  const folder = newRepository()
  const menu = LINK_BY_EXTENSION.eta
  writeFiles(folder, { 'ui/package.json': '{ "dependencies": { "web": "*" } }', 'ui/menu.eta': menu('users') })

  expect(seenIn(folder, 'project')).toEqual({
    servers: 1,
    hover: expect.stringContaining('GET /users'),
    definition: ['app.ts', 4, 8],
    fromPath: ['app.ts', 4, 8],
    diagnostics: ['hand-written', 'unknown-name'],
  })
  const wanted = { ...webFiles('people', '\n'), 'ui/menu.eta': `unsaved\n${menu('people')}` }
  expect(textsIn(folder, wanted)).toEqual(wanted)
  await vi.waitFor(() => expect(run(folder, 'ps', '-eo', 'args')).not.toContain(folder), { timeout: 10_000 })
})

test('in a plain Hono app, Neovim reports a closed file, fixes and completes a path, and finds a route', () => {
  expect(seenIn(newRepository(plainFiles), 'paths')).toEqual({
    closed: 'no route takes "/gone"',
    fixed: '<a href="/users">All</a>',
    completions: ['/users', '/about/team'],
    symbols: [['[Constant] GET /about/team', 4]],
    log: 'Loaded 2 routes',
  })
})

test('Neovim starts nothing in a project that lacks the package', () => {
  const folder = emptyFolder()
  writeFiles(folder, { 'package.json': '{}', 'app.ts': '' })
  expect(seenIn(folder, 'no_install')).toEqual({ servers: 0, error: '' })
})
