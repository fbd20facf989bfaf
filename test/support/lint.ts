import { mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { workspace } from './cli.js'

/** A workspace that holds these files, by path. */
export function project(files) {
  const space = workspace()
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(space.folder, path)), { recursive: true })
    space.write(path, text)
  }
  return space
}

/**
 * One test for each case of `[extension, text, ...findings]`, from one run of `lint` over them all.
 * A finding is `error message` or `warning message`, or a part of that.
 */
export function lintCases(files, args, cases) {
  const nameOf = ([extension], index) => `case${index}.${extension}`
  const { json } = project({
    ...files,
    ...Object.fromEntries(cases.map((each, index) => [nameOf(each, index), each[1]])),
  })
  const findings = json('lint', ...args)
  for (const [index, each] of cases.entries()) {
    const [extension, text, ...expected] = each
    test(`${extension}: ${`${text}`.replace(/\s+/g, ' ').slice(-100)}`, () => {
      const found = findings.filter(({ file }) => file === nameOf(each, index))
      expect(found.map(({ level, message }) => `${level} ${message}`)).toEqual(
        expected.map((part) => expect.stringContaining(part)),
      )
    })
  }
}
