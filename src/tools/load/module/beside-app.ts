// What a module may serve besides the routes that its app has after this run.
import { attempt } from '../../../values/custom.js'
import { ASSETS_BINDING, SERVING_PACKAGES } from '../../presets/servers.js'
import { packageOf } from '../../project/specifiers.js'
import { scriptOf } from '../../script/script.js'
import { wordsIn } from '../../script/syntax.js'
import type { HonoApp } from '../app/entries.js'
import { codeOfHandler, receiversOfRequest } from '../app/handler-code.js'
import { ANY_FILE, globOf, type MiddlewarePath, pathsTestedIn } from '../app/middleware-paths.js'
import type { ConditionalCall } from './conditional.js'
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
    ...module.conditionalCalls.flatMap((call) => pathsOfUndeclared(call, app)),
  ]
}
