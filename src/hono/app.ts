import { Hono, type MiddlewareHandler } from 'hono'
import { checkOptions, fail, show } from '../errors.js'
import { compileRoute } from '../spec/route.js'
import { fromVerb, type Options, VERBS } from '../table/declare.js'
import { append, emptyState, routeNamed, routesOf, stateOf } from '../table/state.js'
import { createTable } from '../table/table.js'
import { type AddressOptions, parseAddress } from './address.js'
import type { CreateApp } from './app.types.js'
import { type Binding, register } from './register.js'
import { markSite } from './site.js'

/** Reads the end of a call: `[middleware]?, handler`. */
function toBinding(name: string, rest: readonly unknown[]): Binding {
  const [middleware, handler] = rest.length === 1 ? [[], rest[0]] : rest
  const isFunction = (value: unknown): boolean => typeof value === 'function'
  if (rest.length > 2 || !Array.isArray(middleware) || !middleware.every(isFunction) || !isFunction(handler)) {
    fail(
      'missing-handler',
      `the route ${show(name)} needs a handler as its last argument, and any middleware in a list before it`,
    )
  }
  return { middleware: middleware as MiddlewareHandler[], handler: handler as Binding['handler'] }
}

function createBuilder(routes?: object, options: AddressOptions & { app?: Hono } = {}): object {
  checkOptions(options, 'app', 'base', 'trustProxy')
  const address = parseAddress(options)
  const bindings = new Map<string, Binding>()
  let state = routes === undefined ? emptyState({}) : stateOf(routes)
  let table = routes
  let built: Hono | undefined

  function bind(name: string, binding: Binding): object {
    if (built) fail('missing-handler', `the handler of ${show(name)} comes after toApp(), and would never run`)
    if (bindings.has(name)) fail('duplicate-name', 'the route has a handler already', routeNamed(state, name))
    bindings.set(name, binding)
    return builder
  }

  const builder: Record<string, unknown> = {
    get routes() {
      table ??= createTable(state)
      return table
    },
    handle: (name: string, ...rest: unknown[]) => bind(routeNamed(state, name).name, toBinding(name, rest)),
    toApp() {
      if (built) return built
      const all = routesOf(state)
      const unbound = all.filter(({ name }) => !bindings.has(name)).map(({ name }) => show(name))
      if (unbound.length)
        fail('missing-handler', `no handler for ${unbound.join(', ')}; give each one with handle(name, handler)`)
      built = options.app ?? new Hono()
      const site = { state, address, app: built }
      for (const [position, route] of all.entries())
        register(site, route, position, bindings.get(route.name) as Binding)
      markSite(site)
      return built
    },
  }
  for (const verb of VERBS) {
    builder[verb] = (name: string, spec: string | RegExp, ...rest: unknown[]) => {
      const hasOptions = typeof rest[0] !== 'function' && !Array.isArray(rest[0])
      const declared = fromVerb(verb, name, spec, hasOptions ? (rest.shift() as Options) : undefined)
      const binding = toBinding(name, rest)
      state = append(state, [compileRoute(declared, state.types)])
      table = undefined
      return bind(name, binding)
    }
  }
  return builder
}

/** Binds handlers to the routes of a table. Like a Hono app, and unlike a table, it is changed in place. */
export const createApp = createBuilder as CreateApp
