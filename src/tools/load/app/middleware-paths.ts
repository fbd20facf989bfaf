// The paths where middleware may respond by itself, as that of `serveStatic` and `mount` does.

import { dirname, resolve } from 'node:path'
import type { Node } from '@babel/types'
import { isFolder } from '../../project/files.js'
import { filesUp } from '../../project/paths.js'
import { isStandIn, missingBehind } from '../module/stand-in.js'
import { type Contents, isMount } from './entries.js'
import {
  codeOfHandler,
  type HandlerCode,
  isRefusal,
  passesRequestOn,
  pathTestsIn,
  responsesOf,
  servesFiles,
} from './handler-code.js'
import { origins, staticFiles } from './origins.js'
import { parameterIn, splitPattern } from './pattern.js'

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
  const [manifest] = file ? filesUp(dirname(file), ['package.json', 'deno.json', 'deno.jsonc']) : []
  const starts = manifest ? [dirname(manifest), '.'] : ['.']
  return starts
    .flatMap((start) => [resolve(start, root), resolve(start, `./${root}`)].slice(0, root === '/' ? 0 : 2))
    .find(isFolder)
}

function hasRoutesBelow(path: string, served: Contents['served']): boolean {
  const start = path.replace(/\/?\*$/, '')
  return served.some((item) =>
    isMount(item) ? isUnder(start, withoutSlash(item.basePath)) : item.path.startsWith(start),
  )
}

/** The files that a Worker's assets, or another folder that cannot be seen, may hold. */
export const ANY_FILE: MiddlewarePath = { pattern: '/*', isStatic: true }

/** The paths that some code tests a request for, and under which there is no route. */
export const pathsTestedIn = (code: Node, hasRoutes: (path: string) => boolean): MiddlewarePath[] =>
  pathTestsIn(code).flatMap(({ path, isStart }) => (hasRoutes(path) ? [] : { pattern: isStart ? `${path}*` : path }))

/** Whether it may respond with something other than a refusal or the report of an error. */
const mayServe = (code: HandlerCode | undefined): boolean =>
  !code || !responsesOf(code, ({ type }) => type !== 'CatchClause').every(isRefusal)

/** Middleware that comes after every route under its path has no route to prepare for, so it is there to respond. */
function fallbacksOf({ served, middleware, servedAfter }: Contents): MiddlewarePath[] {
  return middleware.flatMap((entry) => {
    const { path, method, handler } = entry
    const isHonos = /^hono(\/|$)/.test(missingBehind(handler)?.name ?? '')
    if (!path.endsWith('*') || method === 'OPTIONS' || isHonos || staticFiles.has(handler)) return []
    const pattern = globOf(path)
    const code = isStandIn(handler) ? undefined : codeOfHandler(handler)
    if (code && servesFiles(code.node)) return { ...ANY_FILE, pattern }
    const later = served.slice(Math.max(0, served.length - (servedAfter.get(entry) ?? 0)))
    if (hasRoutesBelow(path, later) || !mayServe(code)) return []
    return method === 'GET' ? { pattern, isOnlyGet: true } : { pattern }
  })
}

function fallbackOfNotFound(code: HandlerCode | undefined): MiddlewarePath[] {
  if (!code) return []
  if (servesFiles(code.node)) return [ANY_FILE]
  return passesRequestOn(code.node) ? [{ pattern: '/*' }] : []
}

export function middlewarePathsOf(
  contents: Contents,
  notFound: unknown,
): { paths: MiddlewarePath[]; usedPatterns: string[]; remarks: string[] } {
  const { served, middleware } = contents
  const paths = new Map<string, MiddlewarePath>()
  const add = (path: MiddlewarePath): unknown => paths.set(JSON.stringify(path), path)
  const explained = new Set<string>()
  const mounted = new Set<string>()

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
    else mounted.add(entry.path)
  }
  // Only running other middleware would tell whether it responds, but with no route behind it, it has no other use.
  const used = middleware.map(({ path }) => path).filter((path) => /^\/[^:*]+\*?$/.test(path) && !explained.has(path))
  const lonely = [...new Set(used)].filter((path) => !hasRoutesBelow(path, served))
  for (const pattern of lonely) add({ pattern })
  const codes = new Set(
    [notFound, ...middleware.map(({ handler }) => handler)].flatMap((each) => codeOfHandler(each) ?? []),
  )
  const tested = [...codes].flatMap(({ node }) => pathsTestedIn(node, (path) => hasRoutesBelow(path, served)))
  for (const path of [...fallbacksOf(contents), ...fallbackOfNotFound(codeOfHandler(notFound)), ...tested]) add(path)
  return {
    paths: [...paths.values()],
    usedPatterns: used.filter((path) => !mounted.has(path)),
    remarks: lonely.map((path) => `skipped ${path}: it has middleware and no route, so its paths are not known`),
  }
}
