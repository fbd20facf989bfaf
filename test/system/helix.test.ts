// Helix with the installed package, set up by the lines that the docs give. It needs a terminal, which tmux provides.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { documentedSetup, editorPath, plainFiles, webFiles } from '../support/editors.js'
import { writeFiles } from '../support/packed.js'
import { emptyFolder, run } from '../support/processes.js'
import { newRepository, textsIn } from './repository.js'

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 })

function startHelix(folder, file) {
  const home = emptyFolder()
  const log = join(home, 'helix.log')
  const tmux = (...args) => run(folder, 'tmux', '-u', '-S', join(home, 'socket'), '-f', '/dev/null', ...args)
  writeFiles(folder, { '.helix/languages.toml': documentedSetup('toml') })
  const command = [
    'env',
    `XDG_CONFIG_HOME=${home}`,
    `XDG_CACHE_HOME=${home}`,
    editorPath('hx'),
    '-v',
    '--log',
    log,
    file,
  ]
  tmux('new-session', '-d', '-x', '160', '-y', '40', ...command)
  onTestFinished(() => void tmux('kill-server'))
  return {
    press: (...keys) => tmux('send-keys', ...keys),
    command: (line) => tmux('send-keys', `:${line}`, 'Enter'),
    shows: (text) => eventually(() => expect(tmux('capture-pane', '-p')).toContain(text)),
    log: () => (existsSync(log) ? readFileSync(log, 'utf8') : ''),
  }
}

test("from a repository's root, Helix follows and checks a route, and renames it in unsaved files of every type", async () => {
  const folder = newRepository()
  const helix = startHelix(folder, 'web/page.njk:2:12')
  await helix.shows('hand-written')

  for (const file of Object.keys(webFiles('users')).filter((each) => each.includes('kinds'))) {
    helix.command(`open ${file}`)
    helix.press('[', 'Space')
    await helix.shows(`${file} [+]`)
  }
  helix.command('open web/page.njk:1:41')
  helix.press('g', 'd')
  await helix.shows(".get('users', '/users'")
  helix.command('open web/page.njk:1:41')
  helix.press('Space', 'r')
  await helix.shows('rename-to:users')
  helix.press('C-u', 'people', 'Enter')
  await helix.shows("pathForRoute('people')")
  helix.command('write-all')

  const wanted = webFiles('people', '\n')
  await eventually(() => expect(textsIn(folder, wanted)).toEqual(wanted))
})

test('in a plain Hono app, Helix reports a closed file, fixes and completes a path, and finds a route', async () => {
  const helix = startHelix(newRepository(plainFiles), 'web/page.html:1:12')
  await helix.shows('unknown-path')
  helix.press('Space', 'a')
  await helix.shows('Change to "/users"')
  helix.press('Enter')
  await helix.shows('<a href="/users">')

  helix.press('o', '<a href="/ab')
  await helix.shows('/about/team')
  helix.press('Tab', 'Enter')
  await helix.shows('<a href="/about/team"')
  helix.press('Escape')
  await helix.shows('NOR')
  helix.press('Space', 'S', 'team')
  await helix.shows('GET /about/team')
  helix.press('C-c', 'Space', 'D')
  await helix.shows('closed.html')
  expect(helix.log()).toContain('Loaded 2 routes')
})

test('Helix looks only in the project for the server', async () => {
  const folder = emptyFolder()
  writeFiles(folder, { 'package.json': '{}', 'page.njk': '' })
  const helix = startHelix(folder, 'page.njk')
  await eventually(() => expect(helix.log()).toContain(`Cannot find module '${folder}/node_modules/uri-for-route/`))
})
