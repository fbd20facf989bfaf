// Small apps to load. `bare` is outside the package, so nothing is installed there, not even Hono.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import { afterAll } from 'vitest'
import { routesOf } from '../../dist/table/state.js'
import { loadTables } from '../../dist/tools/load/load.js'
import { workspace } from './cli.js'
import { writeFiles } from './packed.js'

export const bare = realpathSync(mkdtempSync(join(tmpdir(), 'stand-ins-')))
afterAll(() => rmSync(bare, { recursive: true }))
export const installed = workspace().folder

// On one line, so that a case's own lines count from 2.
export const START = "import { Hono } from 'hono'; const ok = (c) => c.text('')\n"
export const APP = "\nexport default new Hono().get('/a', ok)"
let projects = 0

export function project(entry, files = {}, parent = bare) {
  const folder = join(parent, `p${projects++}`)
  writeFiles(folder, { 'app.ts': START + entry, ...files })
  return folder
}

export async function load(entry, files = {}, parent = bare) {
  const folder = project(entry, files, parent)
  const loaded = await loadTables(join(folder, 'app.ts'), undefined)
  return {
    ...loaded,
    folder,
    routes: routesOf(loaded.state).map(({ methods, spec }) => `${methods} ${spec}`),
    gaps: loaded.gaps.map(({ file, line, prefix }) => `${relative(folder, file)}:${line} ${prefix}/*`),
  }
}
