// The packages of a monorepo, and the source behind their entry points. It need not have been installed or built.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { attempt } from '../../values/custom.js'
import { isRecord, packageJsonIn, readConfig, stringsIn } from './read-config.js'

/** How many folders `**` may stand for. */
const DEEPEST_MEMBER = 3

function memberPatterns(root: string): string[] {
  const { workspaces = readConfig(join(root, 'pnpm-workspace.yaml')) } = packageJsonIn(root)
  return stringsIn(isRecord(workspaces) ? workspaces.packages : workspaces)
}

const subfolders = (folder: string): string[] =>
  (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [])
    .filter((entry) => !entry.isFile() && entry.name !== 'node_modules' && entry.name[0] !== '.')
    .map(({ name }) => join(folder, name))

const foldersUnder = (folder: string, depth: number): string[] =>
  depth ? [folder, ...subfolders(folder).flatMap((each) => foldersUnder(each, depth - 1))] : [folder]

function expand(folder: string, part: string): string[] {
  if (part === '**') return foldersUnder(folder, DEEPEST_MEMBER)
  return part.includes('*') ? subfolders(folder) : [join(folder, part)]
}

/** The folder of each package of the workspace whose root this is, by name. It is empty for any other folder. */
export function workspaceMembers(root: string): Map<string, string> {
  const members = new Map<string, string>()
  for (const pattern of memberPatterns(root)) {
    const folders = pattern.split('/').reduce((found, part) => found.flatMap((each) => expand(each, part)), [root])
    for (const folder of folders) {
      const { name, dependencies } = packageJsonIn(folder)
      // An app may have the name of a package that it depends on, as one of Hono's templates has.
      if (name && !dependencies?.[name] && !members.has(name)) members.set(name, folder)
    }
  }
  return members
}

/** What the `exports` or `imports` of a package.json give for a request, under any condition. The best key comes first. */
export function mappedTargets(map: unknown, request: string): string[] {
  if (!isRecord(map)) return []
  if (Object.hasOwn(map, request)) return stringsIn(map[request])
  return Object.keys(map)
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)
    .flatMap((key) => {
      const [start = '', end] = key.split('*')
      if (end === undefined || !request.startsWith(start) || !request.endsWith(end)) return []
      const middle = request.slice(start.length, request.length - end.length)
      return stringsIn(map[key]).map((target) => target.replaceAll('*', () => middle))
    })
}

/** Where the source of a built file usually is: `src/db` for `./dist/db.js`. */
export const unbuilt = (target: string): string[] => {
  const stem = /^(?:\.\/)?(?:dist|build|lib)\/(?:src\/)?(.*?)(?:\.[cm]?js)?$/.exec(target)?.[1]
  return stem === undefined ? [] : [`src/${stem}`]
}

/** The paths that a subpath of a package, such as `.` or `./db`, may mean. */
export function memberPaths(folder: string, subpath: string, prefersSource: boolean): string[] {
  const { exports, main } = packageJsonIn(folder)
  const hasSubpaths = isRecord(exports) && Object.keys(exports)[0]?.startsWith('.')
  const targets = mappedTargets(hasSubpaths ? exports : { '.': exports ?? main }, subpath)
  const sources = targets.flatMap(unbuilt)
  const declared = prefersSource ? [...sources, ...targets] : [...targets, ...sources]
  return [...declared, subpath, join('src', subpath)].map((path) => join(folder, path))
}
