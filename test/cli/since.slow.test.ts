import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, readdirSync, statSync } from 'node:fs'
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
  const stamps = stampsIn(folder)
  expect(run('lint', '--since', 'main')).toMatchObject({ status: 1, stdout: broken('main') })
  expect([stampsIn(folder), readdirSync(temporary)]).toEqual([stamps, []])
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
    stdout: 'new.ts:1:1 warning HEAD has no app or table, so nothing was compared\n',
  })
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
