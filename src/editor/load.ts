// Starts one load of a project's table.
import { relative } from 'node:path'
import type { Outcome } from '../tools/load/child/protocol.js'
import { type Child, startChild } from '../tools/load/child/start.js'
import { createTypeHost } from '../tools/load/custom-type-calls.js'
import { isModulePath, loadTables } from '../tools/load/load.js'
import { takeSnapshot } from '../tools/load/snapshot.js'
import { messageOf } from '../tools/usage-error.js'

export type Load = Pick<Child, 'outcome' | 'end'>

async function readManifest(file: string): Promise<Outcome> {
  try {
    return { snapshot: takeSnapshot(await loadTables(file, undefined), createTypeHost(), undefined), logs: '' }
  } catch (error) {
    return { failure: { message: messageOf(error), files: [file] }, logs: '' }
  }
}

/** A manifest is data, and needs no child. */
export const startLoad = (file: string, root: string): Load =>
  isModulePath(file)
    ? startChild({ path: relative(root, file), isSealed: true, recordsCalls: true }, root)
    : { outcome: readManifest(file), end() {} }
