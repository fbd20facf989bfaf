// The calls of `serveStatic` as they are written, for when only a table was loaded and its app did not run.
import { type MiddlewarePath, staticFolder } from '../../load/app/middleware-paths.js'
import type { Scan } from '../../scan/scan.js'

export const writtenStaticPaths = (scans: readonly Scan[]): MiddlewarePath[] =>
  scans
    .filter(({ isTest }) => !isTest)
    .flatMap(({ source, staticMounts }) =>
      staticMounts.map(({ path, root: given }) => {
        const root = given === undefined ? undefined : staticFolder(given, source.path)
        return { pattern: path === '*' ? '/*' : path, isStatic: true, ...(root && { root }) }
      }),
    )
    // Such a one may take any page, and a table's own pages are better judged by the table.
    .filter(({ pattern, root }) => root || pattern !== '/*')
