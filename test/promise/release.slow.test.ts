// Holds the promise test itself to each release, so that it cannot be bent to fit a break.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { diagnostics } from '../support/compiler.js'
import { namesFrom, runModule, scriptsOf, writeProgram } from './program.js'
import { offeredBy, releases } from './released.js'

for (const release of releases) {
  const { commit, program } = release
  // A shallow clone lacks the commit.
  const hasHistory = spawnSync('git', ['cat-file', '-e', commit], { cwd: root }).status === 0
  const folder = join(root, '.scratch/release', commit)
  const commandLine = join(folder, 'dist/cli/main.js')

  describe.runIf(hasHistory)(`the release ${commit}`, () => {
    beforeAll(() => {
      rmSync(folder, { recursive: true, force: true })
      mkdirSync(folder, { recursive: true })
      const files = ['src', 'package.json', 'tsconfig.json', ...(release.buildFiles ?? [])]
      const input = execFileSync('git', ['archive', commit, ...files], { cwd: root, maxBuffer: 2 ** 26 })
      execFileSync('tar', ['-x'], { cwd: folder, input })
      if (release.buildFiles) execFileSync('npm', ['run', 'build'], { cwd: folder })
      else expect(diagnostics(folder, '7')).toEqual([])
    }, 120_000)

    test.each(Object.keys(release.exports))('has the listed exports in %s', (entry) => {
      const index = readFileSync(join(folder, entry.replace('uri-for-route', 'src'), 'index.ts'), 'utf8')
      expect(namesFrom(index, () => true).sort()).toEqual(offeredBy(release, ({ exports }) => exports[entry]))
    })

    test('has the listed commands and flags', async () => {
      const help = execFileSync(process.execPath, [commandLine, '--help'], { encoding: 'utf8' })
      const { OPTIONS } = await import(join(folder, 'dist/cli/options.js'))
      expect(help.match(/(?<=^ {2}uri-for-route )\w+/gm)?.sort()).toEqual(
        offeredBy(release, ({ commands }) => commands),
      )
      expect(Object.keys(OPTIONS).sort()).toEqual(offeredBy(release, ({ flags }) => flags))
    })

    test('compiles and runs the program', () => {
      // Inside the release's folder, `uri-for-route` is the release.
      const project = writeProgram(`release/${commit}/project`, program)
      expect(diagnostics(project, '7')).toEqual([])
      for (const source of scriptsOf(program)) runModule(project, source, commandLine)
    })
  })
}
