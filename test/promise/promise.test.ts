// A program that was written against the first release still compiles, and still gives the same results.
// When this fails, mend the package: users cannot have their programs edited for them.
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { root } from '../../bench/types/compile.js'
import { type Diagnostic, diagnostics, versions } from '../support/compiler.js'
import { namesFrom, runModule, sources, writeProgram } from './program.js'
import { releasedCommands, releasedExports, releasedFlags } from './released.js'

describe.each(versions)('on TypeScript %s', (version) => {
  const project = writeProgram(`promise/${version}`)
  let errors: Diagnostic[]
  beforeAll(() => {
    errors = diagnostics(project, version)
  }, 120_000)

  test('the program compiles', () => {
    expect(errors).toEqual([])
  })

  // Every compiler writes the same JavaScript.
  if (version !== '7') return
  test.each(Object.keys(sources).filter((name) => !['expect.ts', 'routes.ts'].includes(name)))('%s runs', (source) => {
    expect(() => runModule(project, source, join(root, 'dist/cli/main.js'))).not.toThrow()
  })
})

test.each(Object.entries(releasedExports))('the program uses every export of %s', (entry, names) => {
  const used = Object.values(sources).flatMap((text) => namesFrom(text, (module) => module === entry))
  expect([...new Set(used)].sort()).toEqual(names)
})

test('the program uses every command and flag', () => {
  const script = sources['commands.ts']
  expect(releasedCommands.filter((command) => !script.includes(`'${command} `))).toEqual([])
  expect(releasedFlags.filter((flag) => !new RegExp(`--${flag}\\b`).test(script))).toEqual([])
})
