import { mkdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { webFiles } from '../support/editors.js'
import { userProject, writeFiles } from '../support/packed.js'
import { emptyFolder } from '../support/processes.js'

/** A repository whose root has no package.json. The package is installed in its folder `web`. */
export function newRepository(files: Record<string, string> = webFiles('users')): string {
  const folder = emptyFolder()
  mkdirSync(join(folder, '.git'))
  renameSync(userProject('module', 'hono@4'), join(folder, 'web'))
  writeFiles(folder, { ...files, 'web/package.json': '{ "name": "web", "type": "module" }' })
  return folder
}

/** What the folder now has under each of these names. */
export const textsIn = (folder: string, files: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.keys(files).map((file) => [file, readFileSync(join(folder, file), 'utf8')]))
