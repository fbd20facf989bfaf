// The HonoX projects of test/cases/projects.json, with the real package.
import { spawnSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { projectCases } from '../support/cases.js'
import { writeFiles } from '../support/packed.js'
import { emptyFolder } from '../support/processes.js'

test.each([
  ['honox-with-api', '/plants'],
  ['honox-pages', '/abuot'],
])('%s has one dead link, %s', (name, dead) => {
  const { command, files } = projectCases[name]
  const folder = emptyFolder()
  writeFiles(folder, files)
  symlinkSync(join(root, 'test/system/runtimes/node_modules'), join(folder, 'node_modules'))
  const args = [join(root, 'dist/cli/main.js'), ...command.split(' '), '--json']
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })
  expect(JSON.parse(stdout)).toMatchObject([{ level: 'error', message: `no route takes "${dead}"` }])
  expect(stderr).toContain('2 links checked')
  expect(status).toBe(1)
})
