// What may serve a path that no route takes, found with no flag: a static file, a build's output, or middleware.

import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { decode } from '../../../values/escape.js'
import { isUnder } from '../../load/app/middleware-paths.js'
import type { Loaded } from '../../load/load.js'
import { memo } from '../../memo.js'
import { BUILD_FOLDER } from '../../presets/guesses.js'
import { FILE_NAME } from '../../presets/link-kinds.js'
import { PLATFORM_PATHS } from '../../presets/servers.js'
import { isFile } from '../../project/files.js'
import { isInside } from '../../project/paths.js'
import { isIgnoredByGit } from '../../scan/sources.js'
import { HOLE } from '../../scan/value.js'
import { redirectsIn, type StaticFolders, staticFoldersOf } from './static-folders.js'
import { mayBe } from './written-url.js'

/**
 * - `file`: the file is there.
 * - `built`: it is not, but a build may write it.
 * - `middleware`: middleware, a proxy or the hosting platform may respond.
 * - `conditional`: the app declares a route there under a condition.
 * - `fallback`: something responds to every path, as the shell of a single-page app does.
 */
export type Server = 'file' | 'built' | 'middleware' | 'conditional' | 'fallback'

/** `file` holds the link. `isPage`: a browser navigates there, as it does not for a script's request. */
export type FindServer = (path: string, file: string, isPage: boolean, mayGet: boolean) => Server | undefined

/** A path with a hole may be any file of the folder before it. */
function holds(folder: string, path: string): boolean {
  if (!path.includes(HOLE)) return ['', '/index.html', '.html'].some((ending) => isFile(join(folder, path + ending)))
  const start = path.slice(0, path.lastIndexOf('/', path.indexOf(HOLE)))
  return (!!start || FILE_NAME.test(path)) && existsSync(join(folder, start))
}

export function createFindServer(middleware: Loaded['middlewarePaths'], tableFile: string, root: string): FindServer {
  /** The products of the packages around a folder, up to the project's root, or outside that up to the nearest. */
  const packagesAt = memo((folder: string): StaticFolders[] => {
    const own = staticFoldersOf(folder, folder === root)
    const isPackage = folder === root ? own.some(({ buildStrings }) => buildStrings) : own.length > 0
    const isTop = dirname(folder) === folder || (isPackage && (folder === root || !isInside(root, folder)))
    return isTop ? own : [...own, ...packagesAt(dirname(folder))]
  })

  const redirectsAt = memo(redirectsIn)

  return (raw, file, isPage, mayGet) => {
    const path = decode(raw) ?? raw
    const packages = [...new Set([file, tableFile].flatMap((each) => packagesAt(dirname(each))))]
    const bases = packages.flatMap((each) => each.bases ?? []).filter((base) => isUnder(path, base))
    const names = [path, ...bases.map((base) => path.slice(base.length) || '/')]
    const taking = middleware
      .filter(({ isStatic, isOnlyGet }) => mayGet || !(isStatic || isOnlyGet))
      .filter(({ pattern }) => mayBe(pattern, path, '*') || pattern === `${path}/*`)
    const folders = [...new Set(packages.flatMap((each) => each.folders)), ...taking.flatMap((each) => each.root ?? [])]
    // A page's neighbours are served wherever the page is.
    const beside = [
      ...packages.flatMap(({ bundlerRoot }) => bundlerRoot ?? []),
      ...(/\.html?$/.test(file) ? [dirname(file)] : []),
    ]
    if (mayGet && [...folders, ...beside].some((folder) => names.some((name) => holds(folder, name)))) return 'file'

    if (taking.some(({ isConditional }) => isConditional)) return 'conditional'
    const unseen = taking.filter((each) => !each.root)
    const isRewritten = packages.some(({ rewritten }) => rewritten.some((start) => path.startsWith(start)))
    const isOfPlatform = PLATFORM_PATHS.some((start) => path.startsWith(start))
    const redirects = folders.flatMap(redirectsAt).filter((pattern) => mayBe(pattern, path, '*'))
    if (redirects.some((pattern) => pattern !== '/*')) return 'middleware'
    if (isRewritten || isOfPlatform || unseen.some(({ pattern }) => pattern !== '/*')) return 'middleware'
    // A folder of uploads is made when the app runs.
    if (path.includes(HOLE) && taking.some(({ isStatic, pattern }) => isStatic && pattern !== '/*')) return 'built'
    if (mayGet && (FILE_NAME.test(path) || names.includes('/'))) {
      const name = names.includes('/') ? '/index.html' : (names.at(-1) as string)
      const isBuilt = ({ buildStrings, bundlerRoot }: StaticFolders): boolean =>
        buildStrings?.some((text) => text.includes(`/${basename(name)}`)) || (!!bundlerRoot && BUILD_FOLDER.test(name))
      const isIgnored = (folder: string): boolean => isIgnoredByGit(join(folder, name), root)
      if (unseen.length || packages.some(isBuilt) || folders.some(isIgnored)) return 'built'
    }
    const isSinglePage = redirects.length > 0 || packages.some((each) => each.isSinglePage)
    const takesPages = unseen.length > 0 || (isSinglePage && !FILE_NAME.test(path))
    return unseen.some(({ isStatic }) => !isStatic) || (isPage && takesPages) ? 'fallback' : undefined
  }
}
