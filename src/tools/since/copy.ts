// Writes a revision's files to a folder, and lends that copy what the working tree has installed.
import { existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { attempt } from '../../values/custom.js'
import { memo } from '../memo.js'
import { isFolder } from '../project/files.js'
import { foldersUp, isInside, isInstalled } from '../project/paths.js'
import { readBlobs, type TreeEntry, treeOf } from './git.js'

/** The same folder in the working tree and in the copy. */
export interface Twins {
  readonly working: string
  readonly copy: string
}

/** These are large, and no route comes from their contents. They are written empty, since one may come from their names. */
const MEDIA = /\.(png|jpe?g|gif|webp|avif|ico|psd|mp[34]|mov|webm|wav|ogg|woff2?|[ot]tf|pdf|zip|t?gz)$/i
const PACKAGE_FILE = /^(package\.json|deno\.jsonc?)$/
const VARIABLES_FILE = /^\.env(\.|$)/

/** Git itself would not check out such a path. */
const leavesTree = ({ path }: TreeEntry): boolean => /(^|[\\/])(\.\.?|\.git)([\\/]|$)/i.test(path)

/** A junction needs no privilege on Windows. Where a link cannot be made, the loader names what it then lacks. */
function link(target: string, path: string): void {
  attempt(() => symlinkSync(target, path, isFolder(target) ? 'junction' : 'file'))
}

export const inCopy = (path: string, { working, copy }: Twins): string => join(copy, relative(working, path))
export const inWorking = (path: string, { working, copy }: Twins): string => join(working, relative(copy, path))

/** Gives the paths that it wrote, or `undefined` if the repository lacks a part of the commit. */
export function writeCommit(commit: string, root: Twins): string[] | undefined {
  const entries = treeOf(commit, root.working)?.filter((entry) => !leavesTree(entry))
  if (!entries) return undefined
  const pathOf = ({ path }: TreeEntry): string => join(root.copy, path)
  const makeFolder = memo((folder: string) => mkdirSync(folder, { recursive: true }) ?? folder)
  makeFolder(root.copy)
  for (const entry of entries) makeFolder(dirname(pathOf(entry)))

  const links: [target: string, path: string][] = []
  const isMedia = ({ kind, path }: TreeEntry): boolean => kind === 'file' && MEDIA.test(path)
  for (const entry of entries.filter(isMedia)) writeFileSync(pathOf(entry), '')
  const blobs = entries.filter((entry) => entry.kind !== 'submodule' && !isMedia(entry))
  const isWhole = readBlobs(blobs, root.working, (entry, bytes) => {
    if (entry.kind === 'file') writeFileSync(pathOf(entry), bytes)
    else links.push([resolve(root.working, dirname(entry.path), bytes.toString()), pathOf(entry)])
  })
  const inSubmodules = entries.flatMap(({ kind, id, path }) => {
    const twins = { working: join(root.working, path), copy: join(root.copy, path) }
    return (kind === 'submodule' && existsSync(join(twins.working, '.git')) && writeCommit(id, twins)) || []
  })
  // The links come last, so that nothing is written through one.
  for (const [target, path] of links) link(isInside(root.working, target) ? inCopy(target, root) : target, path)
  return isWhole ? [...entries.map(pathOf), ...inSubmodules] : undefined
}

/** The packages in a node_modules folder, and its other entries. */
const packagesIn = (folder: string): string[] =>
  readdirSync(folder).flatMap((name) =>
    name[0] === '@' && isFolder(join(folder, name))
      ? readdirSync(join(folder, name)).map((each) => join(name, each))
      : name,
  )

/** It is not reached through a link, which might lead out of the copy. */
const isReal = (folder: string): boolean => attempt(() => realpathSync(folder)) === folder

/** Its parent must be real. Gives `false` if the revision has a link or a file in its place. */
function makeRealFolder(folder: string): boolean {
  attempt(() => mkdirSync(folder))
  return isReal(folder) && isFolder(folder)
}

function lendPackages({ working, copy }: Twins, root: Twins): void {
  const [from, to] = [join(working, 'node_modules'), join(copy, 'node_modules')]
  if (!isFolder(from) || !makeRealFolder(to)) return
  for (const name of packagesIn(from)) {
    const real = attempt(() => realpathSync.native(join(from, name)))
    if (!real || (dirname(name) !== '.' && !makeRealFolder(join(to, dirname(name))))) continue
    // A package of the workspace is linked to its folder, and has to be the revision's own.
    const isOwn = isInside(root.working, real) && !isInstalled(`${real.slice(root.working.length)}/`)
    link(isOwn ? inCopy(real, root) : real, join(to, name))
  }
}

/** Gives a folder of the copy each package and .env file of a working folder that it lacks. */
export function lend(folder: Twins, root: Twins): void {
  if (!isFolder(folder.working) || !isReal(folder.copy)) return
  lendPackages(folder, root)
  for (const name of readdirSync(folder.working).filter((each) => VARIABLES_FILE.test(each)))
    link(join(folder.working, name), join(folder.copy, name))
}

/** `files` are those of the copy, whose parent folder is ours too. */
export function lendToAll(files: readonly string[], root: Twins): void {
  const packages = files.filter(
    (file) => PACKAGE_FILE.test(basename(file)) && !isInstalled(file.slice(root.copy.length)),
  )
  for (const copy of new Set([root.copy, ...packages.map((file) => dirname(file))]))
    lend({ working: inWorking(copy, root), copy }, root)
  const above = foldersUp(dirname(root.working)).find((folder) => isFolder(join(folder, 'node_modules')))
  if (above) link(join(above, 'node_modules'), join(dirname(root.copy), 'node_modules'))
}
