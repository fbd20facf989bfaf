import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fixFiles } from '../../dist/tools/fix/fix-files.js'
import { fixesFor } from '../../dist/tools/fix/fixes.js'
import { createLinter } from '../../dist/tools/lint/linter.js'
import { loadTables } from '../../dist/tools/load/load.js'
import { findSources } from '../../dist/tools/scan/sources.js'
import { project } from './lint.js'

/** Runs `lint --fix` over a folder, in this process. `reasonsIn` tells why the links of a file were left. */
export async function fixIn(root, { table = 'routes.ts', isUnsafe = false } = {}) {
  const tableFile = join(root, table)
  const loaded = await loadTables(tableFile, undefined)
  const linter = createLinter(loaded, { root, tableFile, ignore: [], public: [] })
  for (const file of findSources([root], root).files) linter.setFile(file)
  const fixed = await fixFiles(linter, { tableFile, state: loaded.state, isUnsafe })
  const reasonsIn = (file) => linter.findingsOf(join(root, file)).map((each) => fixed.reasonFor(each) ?? each.message)
  return { ...fixed, reasonsIn }
}

const applied = (text, edits) =>
  edits.reduceRight((edited, { start, end, text: code }) => edited.slice(0, start) + code + edited.slice(end), text)

/**
 * One test for each case of `[title, files, expected]`. Each has a package of its own, with a `routes.ts` unless it
 * brings one. `expected` is a part of the first file once it is fixed, or a RegExp for the reason that it stays.
 * No module is run and no compiler is asked, so a case takes a few milliseconds.
 */
export async function fixCases(routes, cases, { isUnsafe = false } = {}) {
  const defaults = { 'package.json': '{}', 'tsconfig.json': '{}', 'routes.ts': TABLE_MODULE }
  const entries = cases.flatMap(([, files], index) =>
    Object.entries({ ...defaults, ...files }).map(([path, text]) => [`case${index}/${path}`, text]),
  )
  const isLink = ([, text]) => !!text?.linksTo
  const { folder, manifest } = project(
    Object.fromEntries(entries.filter((entry) => entry[1] !== undefined && !isLink(entry))),
  )
  for (const [path, { linksTo }] of entries.filter(isLink)) symlinkSync(linksTo, join(folder, path))
  const loaded = await loadTables(join(folder, manifest(routes)), undefined)

  for (const [index, [title, files, expected]] of cases.entries()) {
    test(title, () => {
      const root = join(folder, `case${index}`)
      const [path, tableFile] = [join(root, Object.keys(files)[0] as string), join(root, 'routes.ts')]
      const linter = createLinter(loaded, { root, tableFile, ignore: [], public: [] })
      linter.setFile(path)
      const file = { path, text: linter.textOf(path), isLegacy: linter.isLegacy(path) }
      const { edits, left } = fixesFor(file, linter.findingsOf(path), { tableFile, state: loaded.state, isUnsafe })
      if (typeof expected === 'string')
        expect([...left.values(), applied(file.text, edits)]).toEqual([expect.stringContaining(expected)])
      else expect([...left.values()]).toEqual([expect.stringMatching(expected)])
    })
  }
}

export const TABLE_MODULE = `import { defineRoutes } from 'uri-for-route'
export const routes = defineRoutes()
export const { pathForRoute } = routes
`

/** With it, the compiler reads the project's own files and little else. */
export const SMALL_CONFIG = JSON.stringify({ compilerOptions: { lib: ['es5'], noResolve: true } })
