import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parseArgs } from 'node:util'
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { createLinter } from '../../dist/tools/lint/linter.js'
import { loadTables } from '../../dist/tools/load/load.js'
import { findSources } from '../../dist/tools/scan/sources.js'
import { workspace } from './cli.js'
import { matrix } from './matrix.js'
import { restyled } from './restyle.js'

export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries<string | Buffer>(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
}

/** A workspace that holds these files, by path. */
export function project(files) {
  const space = workspace()
  writeFiles(space.folder, files)
  return space
}

/** Opens a linter, in this process, on the files of a folder. `args` are those of `lint`. */
export async function linterIn(root, args, origin: string[] = []) {
  const options = { ignore: { type: 'string', multiple: true }, public: { type: 'string', multiple: true } } as const
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
  const tableFile = join(root, positionals[0])
  const settings = { root, tableFile, origin, ignore: values.ignore ?? [], public: values.public ?? [] }
  const linter = createLinter(await loadTables(tableFile, undefined), settings)
  const paths = positionals.length > 1 ? positionals.slice(1) : [root]
  for (const file of findSources(paths, root).files) linter.setFile(file)
  return linter
}

/** What becomes of a file's links: the rule of each finding, and then why each of the others is not checked. */
export function verdictsOf(linter, file) {
  const { findings, outcomes } = linter.reportOf(file)
  return [...findings.map(({ rule }) => rule), ...outcomes.filter((outcome) => outcome !== 'checked')]
}

/** The rule of each finding with the code that it marks, and then the reason and the text of each unchecked link. */
export function accountOf(linter, file): string[] {
  const { findings, unchecked } = linter.reportOf(file)
  return [
    ...findings.map(({ rule, start, end }) => `${rule} ${linter.textOf(file).slice(start, end)}`),
    ...unchecked.map(({ reason, text }) => `${reason} ${text}`),
  ]
}

/** Gives a function that lints a project of its own against the table, and gives the verdicts of one of its files. */
export function verdictsAgainst(table) {
  const { folder } = workspace()
  let count = 0
  return async (files, name = Object.keys(files).at(-1) as string, ...args) => {
    const root = join(folder, `${count++}`)
    writeFiles(root, { 'package.json': '{}', 'routes.json': JSON.stringify(table.toManifest()), ...files })
    return verdictsOf(await linterIn(root, ['routes.json', ...args]), join(root, name))
  }
}

const RUNS = matrix ? 20 : 3

/**
 * One test for each case of `[extension, text, ...findings]`, with all the cases in one project.
 * A finding is `error message` or `warning message`, or a part of that.
 * A last test adds comments to the cases and lays them out anew, which must change no verdict.
 */
export function lintCases(files, args, cases) {
  const { folder } = workspace()
  const paths = cases.map(([extension], index) => join(folder, `case${index}.${extension}`))
  let linter: Awaited<ReturnType<typeof linterIn>>
  beforeAll(async () => {
    writeFiles(folder, files)
    for (const [index, path] of paths.entries()) writeFileSync(path, cases[index][1])
    linter = await linterIn(folder, args)
  }, 120_000)

  for (const [index, [extension, text, ...expected]] of cases.entries()) {
    test(`${extension}: ${`${text}`.replace(/\s+/g, ' ').slice(-100)}`, () => {
      expect(linter.findingsOf(paths[index]).map(({ level, message }) => `${level} ${message}`)).toEqual(
        expected.map((part) => expect.stringContaining(part)),
      )
    })
  }

  test('comments and layout change no verdict', () => {
    // A comment that silences means something by its line, and comments would take a long file over the limit.
    const texts = new Map<string, string>(linter.files().map((path) => [path, linter.textOf(path)]))
    const changing = [...texts].filter(
      ([, text]) => text && text.length < 10_000 && !text.includes('uri-for-route-ignore'),
    )
    const all = () => changing.map(([path]) => [texts.get(path), verdictsOf(linter, path).sort()])
    const before = all()
    fc.assert(
      fc.property(fc.integer(), (seed) => {
        for (const [path, text] of changing) linter.setFile(path, restyled(path, text, seed))
        expect(all()).toEqual(before)
      }),
      { seed: 31, numRuns: RUNS, endOnFailure: true },
    )
  })
}
