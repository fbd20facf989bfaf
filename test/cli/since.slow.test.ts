import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, readdirSync, statSync, symlinkSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { honoApp, MAIN, repository } from '../support/project.js'

const PAGER = { 'package.json': '{}', 'pager.ts': "pager({ baseUrl: '/staff' })" }
const broken = (old) => `pager.ts:1:19 error "/staff" led to GET /staff in ${old}, and now no route takes it\n`

function changed(before = {}, after = {}) {
  const project = repository({ ...PAGER, 'app.ts': honoApp('/staff'), ...before })
  project.commit()
  project.write({ 'app.ts': honoApp('/team'), ...after })
  return project
}

const stampsIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => [name, statSync(join(folder, name)).mtimeMs])

test('a revision is read with no install, hook or filter, and leaves no trace', () => {
  const { run, git, write, folder, temporary } = changed({ '.gitattributes': '*.ts filter=mark export-ignore' })
  git('config', 'filter.mark.smudge', 'touch ran; cat')
  git('config', 'filter.mark.clean', 'touch ran; cat')
  write({ '.git/hooks/post-checkout': '#!/bin/sh\ntouch ran' })
  chmodSync(join(folder, '.git/hooks/post-checkout'), 0o755)
  git('config', 'core.fsmonitor', 'touch ran; false')
  const stamps = stampsIn(folder)
  expect(run('lint', '--since', ':app.ts').status).toBe(2)
  expect(run('lint', '--since', 'main')).toMatchObject({ status: 1, stdout: broken('main') })
  expect([stampsIn(folder), readdirSync(temporary)]).toEqual([stamps, []])
})

test('one place gets one finding, though several rules and branches lead to it', () => {
  const script = "fetch('/staff')\nconst PAGE = isNew ? '/staff' : '/staff'\nfetch(PAGE)"
  const { run } = changed({ 'pager.ts': script, 'page.html': '<a href="/staff">Staff</a>' })
  const rows = JSON.parse(run('lint', 'app.ts', '--since', 'HEAD', '--unchecked', '--json').stdout)
  expect(rows.map(({ file, line, rule }) => `${file}:${line} ${rule}`)).toEqual([
    'page.html:1 broken',
    'pager.ts:1 broken',
    'pager.ts:3 broken',
  ])
})

test('OLD may be a manifest', () => {
  const { run, write } = repository({ ...PAGER, 'app.ts': honoApp('/staff') })
  run('export', 'app.ts', '--out', 'old.json')
  write({ 'app.ts': honoApp('/team') })
  expect(run('lint', 'app.ts', '--since', 'old.json').stdout).toContain('led to staff.get (GET /staff) in old.json')
})

test("installed packages are the working tree's, and a workspace's are the revision's", () => {
  const app = `import { page } from '@shop/paths'\nimport { prefix } from 'vendor'\n${honoApp()}app.get(prefix + page, (c) => c.text(''))`
  const { runIn, install, commit, write } = repository({
    'package.json': '{ "workspaces": ["packages/*"] }',
    'packages/paths/package.json': '{ "name": "@shop/paths", "type": "module", "main": "index.js" }',
    'packages/paths/index.js': "export const page = 'staff'",
    'packages/web/package.json': '{ "name": "web" }',
    'packages/web/app.ts': app,
    'packages/web/pager.ts': PAGER['pager.ts'],
    'node_modules/vendor/index.js': "exports.prefix = '/'",
  })
  install({ '@shop/paths': 'packages/paths' })
  commit()
  write({ 'packages/paths/index.js': "export const page = 'team'" })
  expect(runIn('packages/web', 'lint', 'app.ts', '--since', 'HEAD').stdout).toBe(broken('HEAD'))
})

test('an entry file that has moved is found, and a revision with no app is a warning', () => {
  const moved = changed({}, { 'app.ts': null, 'src/server.ts': honoApp('/team') })
  expect(moved.run('lint', 'src/server.ts', '--since', 'HEAD').stdout).toBe(broken('HEAD'))
  expect(
    changed({ 'app.ts': '' }, { 'app.ts': null, 'new.ts': honoApp('/team') }).run('lint', '--since', 'HEAD'),
  ).toMatchObject({
    status: 0,
    stdout: 'new.ts:1:1 warning HEAD does not have this app or table, so nothing was compared\n',
  })
})

test.each([
  ['package', { 'apps/b/package.json': '{ "name": "b" }', 'apps/b/app.ts': honoApp('/b') }, 'apps/b/app.ts'],
  ['file', { 'apps/a/admin.ts': honoApp('/b') }, 'apps/a/admin.ts'],
])('an app in a new %s is not compared with its neighbour', (_, added, file) => {
  const { run, commit, write } = repository({
    ...PAGER,
    'apps/a/package.json': '{ "name": "a", "uri-for-route": { "file": "app.ts" } }',
    'apps/a/app.ts': honoApp('/staff'),
  })
  commit()
  write(added)
  expect(run('lint', file, '--since', 'HEAD')).toMatchObject({
    status: 0,
    stdout: `${file}:1:1 warning HEAD does not have this app or table, so nothing was compared\n`,
  })
})

test("a bundle that git ignores is compared with its package's app", () => {
  const { run } = changed({ '.gitignore': 'dist' }, { 'dist/app.js': honoApp('/team') })
  expect(run('lint', 'dist/app.js', '--since', 'HEAD').stdout).toBe(broken('HEAD'))
})

test('an installed app is not compared with itself', () => {
  const { run } = changed({ '.gitignore': 'node_modules' }, { 'node_modules/api/app.mjs': honoApp('/team') })
  expect(run('lint', 'node_modules/api/app.mjs', '--since', 'HEAD')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('HEAD has no version of it'),
  })
})

test("packages are lent beside a revision's own node_modules, and never through its links", () => {
  const app = `import { page } from 'vendor'\n${honoApp()}app.get(page, (c) => c.text(''))`
  const { run, commit, write, folder } = repository({
    ...PAGER,
    'app.ts': app,
    'node_modules/.gitkeep': '',
    'other/package.json': '{}',
    '../outside/kept': '',
  })
  const outside = join(folder, '../outside')
  symlinkSync(outside, join(folder, 'node_modules/@scope'))
  symlinkSync(join(outside, 'missing'), join(folder, 'other/node_modules'))
  commit()
  for (const link of ['node_modules/@scope', 'other/node_modules']) unlinkSync(join(folder, link))
  write({
    'app.ts': honoApp('/team'),
    'node_modules/vendor/index.js': "exports.page = '/staff'",
    'node_modules/@scope/name/index.js': '',
    'other/node_modules/name/index.js': '',
  })
  expect(run('lint', 'app.ts', '--since', 'HEAD').stdout).toBe(broken('HEAD'))
  expect(readdirSync(outside)).toEqual(['kept'])
})

test('the variables that git sets for a hook do not move the root', () => {
  const { run, env } = changed({ 'src/app.ts': honoApp('/staff') }, { 'src/app.ts': honoApp('/team') })
  Object.assign(env, { GIT_DIR: '.git', GIT_WORK_TREE: '.' })
  expect(run('lint', 'src/app.ts', '--since', 'HEAD').stdout).toBe(broken('HEAD'))
})

test("a revision's module is never unsealed", () => {
  const { run, install, commit, write, folder } = repository(PAGER)
  install()
  const path = `'/' + execSync('touch ${folder}/ran; printf b')`
  write({
    'app.ts': `import { execSync } from 'node:child_process'\n${honoApp('/staff')}app.get(${path}, (c) => c.text(''))`,
  })
  commit()
  write({ 'app.ts': honoApp('/team') })
  const { stdout } = run('lint', 'app.ts', '--since', 'HEAD')
  expect(stdout).toMatch(/^app.ts:1:1 warning the table of HEAD is partial, .*: app.ts:6: /)
  expect(stdout).toContain(broken('HEAD'))
  expect(existsSync(join(folder, 'ran'))).toBe(false)
})

test('a shallow clone is told what to fetch, and that is enough', () => {
  const { runIn, git, commit, folder } = changed()
  git('checkout', '-b', 'topic')
  commit()
  git('clone', '--depth=1', `file://${folder}`, 'clone')
  const lint = () => runIn('clone', 'lint', 'app.ts', '--since', 'origin/main')
  const { status, stderr } = lint()
  expect(status).toBe(2)
  git('-C', 'clone', ...(/run "git (.*?)"/.exec(stderr) as string[])[1].split(' '))
  expect(lint().stdout).toBe(broken('origin/main'))
})

test.each(['--output=ran', 'HEAD\nHEAD', 'HEAD:app.ts', 'old.json', ''])('%j is no revision', (old) => {
  const { run, folder } = changed()
  expect(run('lint', 'app.ts', `--since=${old}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--since'),
  })
  expect(existsSync(join(folder, 'ran'))).toBe(false)
})

test('Ctrl-C leaves no copy behind', async () => {
  const { folder, temporary, env } = changed({ 'app.ts': 'for (;;);' })
  const command = spawn(process.execPath, [MAIN, 'lint', 'app.ts', '--since', 'HEAD'], {
    cwd: folder,
    env,
    stdio: 'ignore',
  })
  const patience = { timeout: 30_000 }
  await vi.waitFor(() => expect(readdirSync(temporary, { recursive: true }).join()).toContain('app.ts'), patience)
  command.kill('SIGINT')
  await once(command, 'exit')
  await vi.waitFor(() => expect(readdirSync(temporary)).toEqual([]), patience)
})
