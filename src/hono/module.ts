// The handlers of one feature, apart from the app that will serve them.
import type { MiddlewareHandler } from 'hono'
import { fail, show } from '../errors.js'
import type { CompiledRoute } from '../spec/route.js'
import { routeNamed, stateOf, type TableState } from '../table/state.js'
import { type Binding, type Steps, toMiddleware, toSteps } from './binding.js'
import type { DefineHandlers } from './types/module.types.js'
import { featureView, namePrefixOf, placesOf, type View } from './view.js'

interface ModuleState {
  readonly table: TableState
  readonly middleware: readonly MiddlewareHandler[]
  readonly handlers: ReadonlyMap<CompiledRoute, Steps>
  /** The name prefixes under which alone it is served. */
  readonly under: readonly string[] | undefined
}

const MODULE = Symbol.for('uri-for-route/handlers')

function createModule(state: ModuleState): object {
  const module = {
    [MODULE]: state,
    withEnv: () => module,
    use: (...middleware: unknown[]) =>
      createModule({ ...state, middleware: [...state.middleware, ...toMiddleware(middleware, 'use(signedIn)')] }),
    handle(name: string, ...rest: unknown[]) {
      const route = routeNamed(state.table, name)
      const { middleware, handler } = toSteps(name, rest)
      if (state.handlers.has(route)) fail('duplicate-name', 'the route has a handler already', route)
      const handlers = new Map(state.handlers).set(route, { middleware: [...state.middleware, ...middleware], handler })
      return createModule({ ...state, handlers })
    },
    under(...namePrefixes: string[]) {
      if (!namePrefixes.length) fail('bad-spec', "under needs the name that prefix was given: under('articles.')")
      return createModule({ ...state, under: namePrefixes })
    },
  }
  return module
}

/** Starts a module of handlers for some routes of a table. Like a table, each call gives a new one. */
export const defineHandlers = ((table: object) =>
  createModule({ table: stateOf(table), middleware: [], handlers: new Map(), under: undefined })) as DefineHandlers

/** Where `served` has the route. A table that was built twice, or read from a manifest, has it by name and spec. */
function servedAs(served: TableState, route: CompiledRoute): readonly CompiledRoute[] {
  const places = placesOf(served, route)
  if (places.length) return places
  const twin = served.routes[served.positions.get(route.name) ?? served.size]
  return twin?.spec === route.spec && `${twin.methods}` === `${route.methods}` ? [twin] : []
}

/** The bindings that a module gives to the routes of `served`, by their names there. */
export function bindingsOf(module: unknown, served: TableState): [string, Binding][] {
  const { table, handlers, under } =
    (module as { [MODULE]?: ModuleState } | undefined)?.[MODULE] ??
    fail('missing-handler', `handleAll takes what defineHandlers gives, not ${show(module)}`)
  const views = new Map<string, View>()

  return [...handlers].flatMap(([route, steps]) => {
    const all = servedAs(served, route)
    const lacking = under?.find((prefix) => !all.some(({ name }) => name === prefix + route.name))
    if (!all.length || lacking !== undefined) {
      const where = lacking === undefined ? '' : ` under the name ${show(lacking)}`
      fail(
        'unknown-route',
        `the app's table does not hold this route${where}; merge or prefix the module's table`,
        route,
      )
    }
    return all.flatMap((place): [string, Binding][] => {
      const namePrefix = namePrefixOf(place, route)
      if (under && !under.includes(namePrefix)) return []
      if (place.splats.length > route.splats.length) {
        fail('bad-spec', "a wildcard in the prefix would shift the module's splat; give it a name", place)
      }
      const view = views.get(namePrefix) ?? featureView(served, table, namePrefix)
      views.set(namePrefix, view)
      return [[place.name, { ...steps, view }]]
    })
  })
}
