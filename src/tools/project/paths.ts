// Questions about paths, and the search upwards from a folder.
import { realpathSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { attempt } from '../../values/custom.js'
import { isFile } from './files.js'

/** A folder and each one above it. */
export function foldersUp(start: string): string[] {
  const folders = [resolve(start)]
  // An array's iterator visits what is added while it is walked.
  for (const folder of folders) if (dirname(folder) !== folder) folders.push(dirname(folder))
  return folders
}

/** The files with one of these names in a folder and above it, the nearest first. */
export const filesUp = (folder: string, names: readonly string[]): string[] =>
  foldersUp(folder)
    .flatMap((each) => names.map((name) => join(each, name)))
    .filter(isFile)

export const nearestPackageJson = (folder: string): string | undefined => filesUp(folder, ['package.json'])[0]

/** Whether the path is the folder or something in it. Both are absolute. */
export const isInside = (folder: string, path: string): boolean => `${path}${sep}`.startsWith(join(folder, sep))

/** The path with no symbolic link in it. The file need not exist. */
export function realPathOf(path: string): string {
  const folder = dirname(path)
  return attempt(() => realpathSync.native(path)) ?? (folder === path ? path : join(realPathOf(folder), basename(path)))
}

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path)

/** A file as a report names it: from the root, and with forward slashes on every system. */
export function nameOf(path: string, root: string): string {
  // `relative` is slow, and every file and finding is named.
  const name = path.startsWith(root + sep) ? path.slice(root.length + 1) : relative(root, path)
  return name.replaceAll(sep, '/')
}
