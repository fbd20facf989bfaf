// The packages of a workspace that may use the names of one app's routes.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { readText } from '../tools/project/files.js'
import { attempt } from '../values/custom.js'
import { isInside } from './watch.js'

const DEEPEST_PACKAGE = 3

const packageIn = (folder: string): Record<string, object | undefined> =>
  Object(attempt(() => JSON.parse(readText(join(folder, 'package.json')))))

export function dependenciesOf(folder: string): string[] {
  const { dependencies, devDependencies, peerDependencies } = packageIn(folder)
  return Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies })
}

function packagesUnder(folder: string, depth = DEEPEST_PACKAGE): string[] {
  const entries = depth ? (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) : []
  const inner = entries.filter((entry) => entry.isDirectory() && !/^(node_modules$|\.)/.test(entry.name))
  return [
    ...(existsSync(join(folder, 'package.json')) ? [folder] : []),
    ...inner.flatMap(({ name }) => packagesUnder(join(folder, name), depth - 1)),
  ]
}

/** An editor may have opened just one package of a workspace. */
function workspaceAbove(folder: string): string[] {
  if (packageIn(folder).workspaces || existsSync(join(folder, 'pnpm-workspace.yaml'))) return [folder]
  return folder === dirname(folder) || existsSync(join(folder, '.git')) ? [] : workspaceAbove(dirname(folder))
}

/** The packages beside `root` that hold one of `files`, and all that depend on those or on `root`, however indirectly. */
export function relatedPackages(root: string, files: readonly string[], folders: readonly string[]): string[] {
  const tops = [...new Set([...folders, ...workspaceAbove(root)])].filter((folder) => folder !== root)
  const others = [...new Set(tops.flatMap((folder) => packagesUnder(folder)))]
    .filter((folder) => !isInside(root, folder) && !isInside(folder, root))
    .map((folder) => ({ folder, dependencies: dependenciesOf(folder) }))
  const homes = others.filter(({ folder }) => files.some((file) => isInside(folder, file)))
  // A set visits what is added while it is walked.
  const related = new Set([root, ...homes.map(({ folder }) => folder)])
  for (const used of related) {
    const name = `${packageIn(used).name}`
    for (const { folder, dependencies } of others) if (dependencies.includes(name)) related.add(folder)
  }
  return [...related].slice(1)
}
