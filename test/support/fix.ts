import { join } from 'node:path'
import { fixFiles } from '../../src/tools/fix/fix-files.js'
import { createLinter } from '../../src/tools/lint/linter.js'
import { loadTables } from '../../src/tools/load/load.js'
import { findSources } from '../../src/tools/scan/sources.js'

/** Runs `lint --fix` over a folder, in this process. `reasonsIn` tells why the links of a file were left. */
export async function fixIn(root, { table = 'routes.ts', isUnsafe = false, paths = [root] } = {}) {
  const tableFile = join(root, table)
  const loaded = await loadTables(tableFile, undefined)
  const linter = createLinter(loaded, { root, tableFile, ignore: [], public: [] })
  for (const file of findSources(paths, root).files) linter.setFile(file)
  const fixed = await fixFiles(linter, { tableFile, state: loaded.state, isUnsafe })
  const reasonsIn = (file) => linter.findingsOf(join(root, file)).map((each) => fixed.reasonFor(each) ?? each.message)
  return { ...fixed, reasonsIn }
}

/** With it, the compiler reads the project's own files and little else. */
export const SMALL_CONFIG = JSON.stringify({ compilerOptions: { lib: ['es5'], noResolve: true } })
