// What each package of a project serves by itself. There, a path that no route takes may be the package's own.
import { dirname, join } from 'node:path'
import { attempt } from '../../../values/custom.js'
import { lazy, memo } from '../../memo.js'
import { PAGE_FOLDERS, PAGE_FRAMEWORKS, PAGE_ROUTERS } from '../../presets/pages.js'
import { isFolder } from '../../project/files.js'
import { isInside, nameOf, nearestPackageJson } from '../../project/paths.js'
import { dependenciesOf } from '../../project/related-packages.js'
import { pageOf, routeOf } from '../../scan/file-routes.js'
import type { Scan } from '../../scan/scan.js'
import { findSources } from '../../scan/sources.js'
import { findPages, type Pages } from './pages.js'
import type { Table } from './project.js'

/** What the disk tells of a package, whichever of its files are linted. */
export interface PackageOnDisk {
  readonly hasFramework: boolean
  readonly hasRouter: boolean
  /** The files that may be pages or routes by their names. */
  readonly files: readonly { path: string; filePage: string | undefined; fileRoute: string | undefined }[]
}

export interface Layout {
  /** The folder of a file's package. */
  packageOf(file: string): string
  packageAt(folder: string): PackageOnDisk
}

export function createLayout(root: string): Layout {
  const packageAbove = memo((folder: string): string => dirname(nearestPackageJson(folder) ?? join(root, '-')))
  const packageOf = (file: string): string => packageAbove(dirname(file))

  function packageAt(folder: string): PackageOnDisk {
    const dependencies = dependenciesOf(folder)
    const folders = PAGE_FOLDERS.map((name) => join(folder, name)).filter(isFolder)
    const paths = attempt(() => findSources(folders, root).files) ?? []
    return {
      hasFramework: PAGE_FRAMEWORKS.some((name) => dependencies.includes(name)),
      // A project with no package.json of its own may lie inside any other.
      hasRouter: isInside(root, folder) && PAGE_ROUTERS.some((name) => dependencies.includes(name)),
      files: paths.map((path) => {
        const name = nameOf(path, folder)
        return { path, filePage: pageOf(name), fileRoute: routeOf(name) }
      }),
    }
  }
  return { packageOf, packageAt: memo(packageAt) }
}

export interface Packages {
  /** The pages that a link in this file may lead to. */
  pagesOf(file: string): Pages
  /** The paths that a framework around the app serves by file name. */
  fileRoutes(): readonly string[]
  /**
   * Whether the file's package has a server other than the app that was loaded.
   * One that it `builds` may have any path, and a `framework` has only those that its files show.
   */
  serverOf(file: string): 'builds' | 'framework' | undefined
}

/** `linksIn` gives the paths of a file's links that lead to a page. Nothing is looked up before it is asked for. */
export function createPackages(scans: readonly Scan[], table: Table, linksIn: (scan: Scan) => string[]): Packages {
  const { layout, serverFiles, madeUpNames, paths, tableFile } = table
  const { packageOf, packageAt } = layout
  const own = lazy(() => new Set([tableFile, ...serverFiles].map(packageOf)))
  const linted = lazy(() => new Set(scans.map(({ source }) => source.path)))
  const scansByPackage = lazy(() => {
    const found = new Map<string, Scan[]>()
    for (const scan of scans) {
      const folder = packageOf(scan.source.path)
      if (!found.has(folder)) found.set(folder, [])
      found.get(folder)?.push(scan)
    }
    return found
  })
  const scansIn = (folder: string): Scan[] => scansByPackage().get(folder) ?? []

  function filesIn(folder: string): PackageOnDisk['files'] {
    const others = packageAt(folder).files.filter(({ path }) => !linted().has(path) && !serverFiles.has(path))
    return [
      ...scansIn(folder).map(({ source, filePage, fileRoute }) => ({ ...source, filePage, fileRoute })),
      ...others,
    ]
  }

  function pagesIn(folders: readonly string[]): Pages {
    const within = folders.flatMap(scansIn)
    const onDisk = folders.map(packageAt)
    return findPages(paths, {
      declared: within.flatMap(({ pages }) => pages),
      byFile: folders.flatMap(filesIn).flatMap(({ filePage }) => filePage ?? []),
      links: () => within.flatMap(linksIn),
      hasFramework: onDisk.some(({ hasFramework }) => hasFramework),
      // A router may take its pages from a table.
      hasRouter: madeUpNames.size > 0 && onDisk.some(({ hasRouter }) => hasRouter),
    })
  }

  const ofAll = lazy(() => pagesIn([...scansByPackage().keys()]))
  const pagesAt = memo((folder: string): Pages => {
    const pages = pagesIn([folder])
    if (scansByPackage().size < 2) return pages
    const has = (path: string): boolean => pages.has(path) || ofAll().has(path)
    if (pages.exist) return { ...pages, has }
    // A package of components has the pages of those that use it. The app's own has its table.
    return own().has(folder) ? { ...ofAll(), mayBeAny: false } : ofAll()
  })

  const serverAt = memo((folder: string): ReturnType<Packages['serverOf']> => {
    // Any package may serve a table.
    if (!madeUpNames.size || own().has(folder)) return undefined
    if (scansIn(folder).some(({ isTest, buildsServer }) => buildsServer && !isTest)) return 'builds'
    return packageAt(folder).hasFramework ? 'framework' : undefined
  })

  return {
    pagesOf: (file) => pagesAt(packageOf(file)),
    fileRoutes: lazy(() => [...scansByPackage().keys()].flatMap(filesIn).flatMap(({ fileRoute }) => fileRoute ?? [])),
    serverOf: (file) => serverAt(packageOf(file)),
  }
}
