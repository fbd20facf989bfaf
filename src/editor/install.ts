// Which copy of the package serves a file. The VS Code extension starts a server for each copy in a workspace.
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const packageIn = (folder: string): string => join(folder, 'node_modules', 'uri-for-route')

/** The nearest folder whose node_modules has the server. Releases from before the server have no extension in them either. */
export function installAbove(path: string): string | undefined {
  const folder = dirname(path)
  if (existsSync(join(packageIn(folder), 'dist', 'uri-for-route.vsix'))) return folder
  return folder === path ? undefined : installAbove(folder)
}
