// Holds the promise test itself to the release, so that it cannot be bent to fit a break.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { diagnostics } from '../support/compiler.js'
import { namesFrom, runModule, sources, writeProgram } from './program.js'
import { RELEASE, releasedCommands, releasedExports, releasedFlags } from './released.js'

// A shallow clone lacks the commit.
const hasHistory = spawnSync('git', ['cat-file', '-e', RELEASE], { cwd: root }).status === 0
const release = join(root, '.scratch/release')
const commandLine = join(release, 'dist/cli/main.js')

describe.runIf(hasHistory)(`the release ${RELEASE}`, () => {
  beforeAll(() => {
    rmSync(release, { recursive: true, force: true })
    mkdirSync(release, { recursive: true })
    const input = execFileSync('git', ['archive', RELEASE, 'src', 'package.json', 'tsconfig.json'], { cwd: root })
    execFileSync('tar', ['-x'], { cwd: release, input })
    expect(diagnostics(release, '7')).toEqual([])
  }, 120_000)

  test.each(Object.entries(releasedExports))('has the listed exports in %s', (entry, names) => {
    const index = readFileSync(join(release, entry.replace('uri-for-route', 'src'), 'index.ts'), 'utf8')
    expect(namesFrom(index, () => true).sort()).toEqual(names)
  })

  test('has the listed commands and flags', async () => {
    const help = execFileSync(process.execPath, [commandLine, '--help'], { encoding: 'utf8' })
    expect(help.match(/(?<=^ {2}uri-for-route )\w+/gm)?.sort()).toEqual(releasedCommands)
    expect(Object.keys((await import(join(release, 'dist/cli/options.js'))).OPTIONS)).toEqual(releasedFlags)
  })

  test('compiles and runs the program', () => {
    // Inside the release's folder, `uri-for-route` is the release.
    const project = writeProgram('release/program')
    expect(diagnostics(project, '7')).toEqual([])
    for (const source of Object.keys(sources)) runModule(project, source, commandLine)
  })
})
