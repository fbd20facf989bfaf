// The packages of a workspace that may use the names of one app's routes.
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { attempt } from '../../values/custom.js'
import { foldersUp, isInside } from './paths.js'
import { packageJsonIn } from './read-config.js'
import { workspaceMembers } from './workspaces.js'

const DEEPEST_PACKAGE = 3

export function dependenciesOf(folder: string): string[] {
  const { dependencies, devDependencies, peerDependencies } = packageJsonIn(folder)
  return Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies })
}

function packagesUnder(folder: string, depth = DEEPEST_PACKAGE): string[] {
  const entries = depth ? (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) : []
  const inner = entries.filter((entry) => entry.isDirectory() && entry.name !== 'node_modules' && entry.name[0] !== '.')
  return [
    ...(existsSync(join(folder, 'package.json')) ? [folder] : []),
    ...inner.flatMap(({ name }) => packagesUnder(join(folder, name), depth - 1)),
  ]
}

/** An editor may have opened just one package of a workspace. */
function workspaceAbove(start: string): string[] {
  for (const folder of foldersUp(start)) {
    if (packageJsonIn(folder).workspaces || existsSync(join(folder, 'pnpm-workspace.yaml'))) return [folder]
    if (existsSync(join(folder, '.git'))) break
  }
  return []
}

/** The packages beside `root` that hold one of `files`, and all that depend on those or on `root`, however indirectly. */
export function relatedPackages(root: string, files: readonly string[], folders: readonly string[]): string[] {
  const tops = [...new Set([...folders, ...workspaceAbove(root)])].filter((folder) => folder !== root)
  // A folder may hold packages that no workspace lists, and a workspace may list some that lie deeper.
  const others = [
    ...new Set(tops.flatMap((folder) => [...packagesUnder(folder), ...workspaceMembers(folder).values()])),
  ]
    .filter((folder) => !isInside(root, folder) && !isInside(folder, root))
    .map((folder) => ({ folder, dependencies: dependenciesOf(folder) }))
  const homes = others.filter(({ folder }) => files.some((file) => isInside(folder, file)))
  // A set visits what is added while it is walked.
  const related = new Set([root, ...homes.map(({ folder }) => folder)])
  for (const used of related) {
    const name = `${packageJsonIn(used).name}`
    for (const { folder, dependencies } of others) if (dependencies.includes(name)) related.add(folder)
  }
  return [...related].slice(1)
}
