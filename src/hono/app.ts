import { type ErrorHandler, Hono, type MiddlewareHandler } from 'hono'
import { checkOptions, fail, show } from '../errors.js'
import { compileRoute } from '../spec/route.js'
import { fromVerb, type Options, type Translations, VERBS } from '../table/declare.js'
import { gapWarning, SERVED, type ServedTable } from '../table/served.js'
import { append, emptyState, routeNamed, routesOf, stateOf } from '../table/state.js'
import { createTable } from '../table/table.js'
import { type AddressOptions, parseAddress } from './address.js'
import { type Binding, type Steps, toSteps } from './binding.js'
import { findGaps, type Guard, guardFinder, guardNames, toGuard } from './guards.js'
import { requireKnownMounting, requireRecentHono } from './insides.js'
import { bindingsOf } from './module.js'
import { serve } from './serve/serve.js'
import type { CreateApp } from './types/app.types.js'

function createBuilder(routes?: object, options: AddressOptions & { app?: Hono } = {}): object {
  requireRecentHono()
  checkOptions(options, 'app', 'base', 'trustProxy')
  const address = parseAddress(options)
  const bindings = new Map<string, Steps | Binding>()
  const guards: Guard[] = []
  let state = routes === undefined ? emptyState({}) : stateOf(routes)
  let table = routes
  let errorHandler: ErrorHandler | undefined
  let built: Hono | undefined

  function refuseLate(what: string): void {
    if (built) fail('missing-handler', `${what} comes after toApp(), and would never run`)
  }

  function bind(name: string, steps: Steps): object {
    refuseLate(`the handler of ${show(name)}`)
    if (bindings.has(name)) fail('duplicate-name', 'the route has a handler already', routeNamed(state, name))
    bindings.set(name, steps)
    return builder
  }

  function use(names: unknown, ...middleware: unknown[]): object {
    const guard = toGuard(names, middleware)
    refuseLate('this call of use')
    guards.push(guard)
    return builder
  }

  function onError(handler: ErrorHandler): object {
    if (typeof handler !== 'function') fail('missing-handler', 'onError needs a function: onError((error, c) => …)')
    refuseLate('this call of onError')
    errorHandler = handler
    return builder
  }

  function servedTable(guardsOn: (name: string) => Guard[]): Required<ServedTable> {
    const middlewareOf = (name: string): MiddlewareHandler[] => [
      ...guardsOn(name).flatMap((guard) => guard.middleware),
      ...(bindings.get(name)?.middleware ?? []),
    ]
    return {
      state,
      guardsOf: (name) => guardsOn(name).flatMap(guardNames),
      guardGaps: () => findGaps(guards, state, middlewareOf),
    }
  }

  function toApp(): Hono {
    if (built) return built
    const unbound = routesOf(state).flatMap(({ name }) => (bindings.has(name) ? [] : show(name)))
    if (unbound.length) {
      fail('missing-handler', `no handler for ${unbound.join(', ')}; give each one with handle(name, handler)`)
    }
    const guardsOn = guardFinder(guards, state)
    const app = options.app ?? new Hono()
    requireKnownMounting(app)
    const served = servedTable(guardsOn)
    for (const gap of served.guardGaps()) console.warn(gapWarning(gap))
    serve(app, served, address, (name) => {
      const bound = bindings.get(name) as Steps | Binding
      const guarding = guardsOn(name).flatMap((guard) => guard.middleware)
      return { table: state, name, ...bound, middleware: [...guarding, ...bound.middleware] }
    })
    if (errorHandler) app.onError(errorHandler)
    built = app
    return app
  }

  const builder: Record<string, unknown> = {
    get routes() {
      table ??= createTable(state)
      return table
    },
    use,
    onError,
    handle: (name: string, ...rest: unknown[]) => bind(routeNamed(state, name).name, toSteps(name, rest)),
    handleAll(...modules: unknown[]) {
      for (const [name, binding] of modules.flatMap((module) => bindingsOf(module, state))) bind(name, binding)
      return builder
    },
    toApp,
  }
  // So that the command line can list the guards of a module that exports only this object.
  Object.defineProperty(builder, SERVED, { get: () => servedTable(guardFinder(guards, state)) })
  for (const verb of VERBS) {
    builder[verb] = (name: string, spec: string | RegExp | Translations, ...rest: unknown[]) => {
      const hasOptions = typeof rest[0] !== 'function' && !Array.isArray(rest[0])
      const declared = fromVerb(verb, name, spec, hasOptions ? (rest.shift() as Options) : undefined)
      const steps = toSteps(name, rest)
      state = append(state, [compileRoute(declared, state.types)])
      table = undefined
      return bind(name, steps)
    }
  }
  return builder
}

/** Binds handlers to the routes of a table. Like a Hono app, and unlike a table, it is changed in place. */
export const createApp = createBuilder as CreateApp
