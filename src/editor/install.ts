// Which copy of the package serves a file. The VS Code extension starts a server for each copy in a workspace.
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { foldersUp } from '../tools/project/paths.js'

export const packageIn = (folder: string): string => join(folder, 'node_modules', 'uri-for-route')

/** The nearest folder whose node_modules has the server. Releases from before the server have no extension in them either. */
export const installAbove = (path: string): string | undefined =>
  foldersUp(dirname(path)).find((folder) => existsSync(join(packageIn(folder), 'dist', 'uri-for-route.vsix')))
