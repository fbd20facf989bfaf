// The paths where middleware may respond by itself, as that of `serveStatic` and `mount` does.
import { statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { attempt } from '../../../values/custom.js'
import { isFile } from '../../project/files.js'
import { foldersUp } from '../../project/paths.js'
import { missingBehind } from '../module/stand-in.js'
import { type Contents, isMount } from './entries.js'
import { origins, staticFiles } from './origins.js'
import { parameterIn, splitPattern } from './pattern.js'
import { mayRespond, sourceOf } from './roles.js'

export interface MiddlewarePath {
  /** A URL path in which `*` stands for any text, as in `--ignore`: `/static/*`, `/favicon.ico` or `/*`. */
  readonly pattern: string
  /** The absolute folder in which the whole URL path names a file, if the middleware is known to serve just that. */
  readonly root?: string
  /** True if it serves only the files of some folder, though that may be unknown or not built yet. */
  readonly isStatic?: boolean
  /** True if it may respond to any GET request and to no other, as with the page of a single-page app. */
  readonly isOnlyGet?: boolean
  /** True if it stands for a route that the app declares under a condition, which did not hold. */
  readonly isConditional?: boolean
}

export const isUnder = (path: string, start: string): boolean => `${path}/`.startsWith(`${start}/`)

export const withoutSlash = (path: string): string => path.replace(/\/$/, '')

export const globOf = (path: string): string =>
  `/${splitPattern(path)
    .map((segment) => (parameterIn(segment) ? '*' : segment))
    .join('/')}`

/** A root is relative to where the server starts, which is taken to be the folder of its package. */
export function staticFolder(root: string, file: string | undefined): string | undefined {
  const isPackage = (folder: string): boolean =>
    ['package.json', 'deno.json', 'deno.jsonc'].some((name) => isFile(resolve(folder, name)))
  const starts = [...(file ? foldersUp(dirname(file)).filter(isPackage).slice(0, 1) : []), '.']
  return starts
    .flatMap((start) => [resolve(start, root), resolve(start, `./${root}`)].slice(0, root === '/' ? 0 : 2))
    .find((folder) => attempt(() => statSync(folder).isDirectory()))
}

function hasRoutesBelow(path: string, served: Contents['served']): boolean {
  const start = path.replace(/\/?\*$/, '')
  return served.some((item) =>
    isMount(item) ? isUnder(start, withoutSlash(item.basePath)) : item.path.startsWith(start),
  )
}

/** The files that a Worker's assets, or another folder that cannot be seen, may hold. */
export const ANY_FILE: MiddlewarePath = { pattern: '/*', isStatic: true }

const SERVES_FILES = /\bASSETS\b|\bserveStatic\b|\bgetAssetFromKV\b|index\.html/
const PASSES_REQUEST_ON = /\b(fetch|proxy)\)?\(|\.req\.raw\s*[,)]/
const PATH_TEST = /\b(?:path|pathname|url)\s*(?:===?\s*|(\.startsWith\())['"`](\/[^'"`$*]+)['"`]/g

/** The paths that some code tests a request for, as in `if (url.pathname === '/ws')`, and under which there is no route. */
export function pathsTestedIn(source: string, hasRoutes: (path: string) => boolean): MiddlewarePath[] {
  return [...source.matchAll(PATH_TEST)].flatMap(([, isStart, path = '']) =>
    hasRoutes(path) ? [] : { pattern: isStart ? `${path}*` : path },
  )
}

/** A response with a status of error or with no content, as a guard or CORS middleware gives. It serves no link. */
const REFUSAL = /\breturn\b[^;]*?(,|\bstatus:)\s*(204|[45]\d\d)\b/g

function withoutCatchBlocks(source: string): string {
  const start = /\bcatch\s*(\(\w*\)\s*)?\{/.exec(source)
  if (!start) return source
  let end = start.index + start[0].length
  for (let depth = 1; depth && end < source.length; end++)
    depth += Number(source[end] === '{') - Number(source[end] === '}')
  return source.slice(0, start.index) + withoutCatchBlocks(source.slice(end))
}

function onlyRefuses(source: string): boolean {
  const rest = withoutCatchBlocks(source).replace(REFUSAL, '')
  return rest !== source && !/\breturn\b(?!\s*(await\s+)?(next\(\)|[;}]))|\.res\s*=[^=]/.test(rest)
}

/** Middleware that comes after every route under its path has no route to prepare for, so it is there to respond. */
function fallbacksOf({ served, middleware, servedAfter }: Contents): MiddlewarePath[] {
  return middleware.flatMap((entry) => {
    const { path, method, handler } = entry
    const isHonos = /^hono(\/|$)/.test(missingBehind(handler)?.name ?? '')
    if (!path.endsWith('*') || method === 'OPTIONS' || isHonos || staticFiles.has(handler)) return []
    const pattern = globOf(path)
    if (SERVES_FILES.test(sourceOf(handler))) return { ...ANY_FILE, pattern }
    const later = served.slice(Math.max(0, served.length - (servedAfter.get(entry) ?? 0)))
    if (hasRoutesBelow(path, later) || !mayRespond(handler) || onlyRefuses(sourceOf(handler))) return []
    return method === 'GET' ? { pattern, isOnlyGet: true } : { pattern }
  })
}

function fallbackOfNotFound(source: string): MiddlewarePath[] {
  if (SERVES_FILES.test(source)) return [ANY_FILE]
  return PASSES_REQUEST_ON.test(source) ? [{ pattern: '/*' }] : []
}

export function middlewarePathsOf(
  contents: Contents,
  notFound: unknown,
): { paths: MiddlewarePath[]; remarks: string[] } {
  const { served, middleware } = contents
  const paths = new Map<string, MiddlewarePath>()
  const add = (path: MiddlewarePath): unknown => paths.set(JSON.stringify(path), path)
  const explained = new Set<string>()

  for (const entry of middleware) {
    const files = staticFiles.get(entry.handler)
    if (!files && origins.get(entry)?.call !== 'mount') continue
    const root = files?.root === undefined ? undefined : staticFolder(files.root, origins.get(entry)?.position()?.file)
    add({
      pattern: globOf(entry.path),
      ...(root && { root }),
      ...(files && (files.isOneFile ? { isOnlyGet: true } : { isStatic: true })),
    })
    if (files) explained.add(entry.path)
  }
  // Only running other middleware would tell whether it responds, but with no route behind it, it has no other use.
  const lonely = [...new Set(middleware.map(({ path }) => path))].filter(
    (path) => /^\/[^:*]+\*?$/.test(path) && !explained.has(path) && !hasRoutesBelow(path, served),
  )
  for (const pattern of lonely) add({ pattern })
  const sources = [notFound, ...new Set(middleware.map(({ handler }) => handler))].map(sourceOf)
  const tested = pathsTestedIn(sources.join('\n'), (path) => hasRoutesBelow(path, served))
  for (const path of [...fallbacksOf(contents), ...fallbackOfNotFound(sourceOf(notFound)), ...tested]) add(path)
  return {
    paths: [...paths.values()],
    remarks: lonely.map((path) => `skipped ${path}: it has middleware and no route, so its paths are not known`),
  }
}
