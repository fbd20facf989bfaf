// What a module may serve besides the routes that its app has after this run.
import { attempt } from '../../../values/custom.js'
import { ASSETS_BINDING, SERVING_PACKAGES } from '../../presets/servers.js'
import { packageOf } from '../../project/specifiers.js'
import { scriptOf } from '../../script/script.js'
import { wordsIn } from '../../script/syntax.js'
import type { HonoApp } from '../app/entries.js'
import { codeOfHandler, receiversOfRequest } from '../app/handler-code.js'
import { ANY_FILE, globOf, type MiddlewarePath, pathsTestedIn, withoutSlash } from '../app/middleware-paths.js'
import type { ConditionalCall, ConditionalCalls } from './conditional.js'
import type { Module } from './module.js'

/** Whether a Worker's own `fetch` hands its request to more than one function, and so not always to the app. */
function hasSecondHandler(fetch: unknown): boolean {
  const code = codeOfHandler(fetch)
  return !!code && (receiversOfRequest(code).size > 1 || wordsIn(code.node).includes(ASSETS_BINDING))
}

const servesByItself = (specifier: string): boolean => SERVING_PACKAGES.some((name) => name.test(packageOf(specifier)))

function pathsTestedByEntry({ file, source }: Module, { routes }: HonoApp): MiddlewarePath[] {
  const mayTest = source.includes('==') || source.includes('startsWith')
  const script = mayTest ? attempt(() => scriptOf({ path: file, text: source })) : undefined
  return script ? pathsTestedIn(script.program, (start) => routes.some(({ path }) => path.startsWith(start))) : []
}

/** A path of params alone would stand for every link. An app that returned early is mounted where there is no route. */
function placed({ calls, mounts }: ConditionalCalls, { routes }: HonoApp): ConditionalCall[] {
  const isEmpty = (mount: string): boolean =>
    !routes.some(({ method, path }) => method !== 'ALL' && `${path}/`.includes(`${mount}/`))
  return calls.flatMap((call) => {
    if (!call.followsReturn || /\w/.test(globOf(call.path))) return call
    const empty = mounts.map(withoutSlash).filter((mount) => /\w/.test(globOf(mount)) && isEmpty(mount))
    return empty.map((mount) => ({ ...call, path: mount + call.path }))
  })
}

/** The prefix of the app that would have had the route is not known, so any may stand before it. */
function pathsOfUndeclared({ method, path, servesFiles }: ConditionalCall, { routes }: HonoApp): MiddlewarePath[] {
  if (/^\/?\*?$/.test(path)) return servesFiles ? [ANY_FILE] : []
  const start = path.replace(/\/\*?$/, '')
  const isOpen = method === 'route' || method === 'mount' || path.endsWith('*')
  const isDeclared = routes.some((entry) =>
    isOpen
      ? `${entry.path}/`.includes(`${start}/`)
      : entry.path.endsWith(start) && (method === 'use' || entry.method === method.toUpperCase()),
  )
  const patterns = isDeclared ? [] : ['', ...(isOpen ? ['/*'] : [])].map((rest) => `*${globOf(start)}${rest}`)
  return patterns.map((pattern) => ({ pattern, isConditional: true }))
}

export function pathsBesideApp(module: Module, app: HonoApp | undefined): MiddlewarePath[] {
  const ofBun = module.recording.besideApp.map((pattern) => ({ pattern: globOf(pattern) }))
  if (!app) return ofBun
  const hasOtherServer =
    hasSecondHandler(Object(module.exports.default).fetch) || [...module.packages].some(servesByItself)
  return [
    ...ofBun,
    ...pathsTestedByEntry(module, app),
    ...(hasOtherServer ? [ANY_FILE] : []),
    ...placed(module.conditionalCalls, app).flatMap((call) => pathsOfUndeclared(call, app)),
  ]
}
