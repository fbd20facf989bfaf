import type { Env } from 'hono'
import type { BlankEnv } from 'hono/types'
import type { AnyRoute } from '../spec/route.types.js'
import type { DefaultsOf, RoutesOf, SomeTable, TypesOf } from '../table/table.types.js'
import type { Handle } from './handle.types.js'
import type { GuardOf, Items, Step } from './middleware.types.js'
import type { Bound, Endpoint, Guard } from './served.types.js'

export declare const moduleKey: unique symbol

/** What `handleAll` reads of a module. `places` are the name prefixes given to `under`. */
export interface ModuleFacts<Routes = AnyRoute, Needs = unknown, Served = Endpoint, Places = string> {
  readonly [moduleKey]: {
    readonly routes: Routes
    readonly needs: Needs
    readonly served: Served
    readonly places: Places
  }
}

/**
 * Handlers for some routes of a table, which `handleAll` binds. Each call gives a new module.
 * @example const articles = defineHandlers(routes).handle('articles.list', (c) => c.json([], 200))
 */
export interface HandlerModule<
  Routes extends AnyRoute,
  Types = unknown,
  Defaults = never,
  Needs extends Env = BlankEnv,
  Served extends Endpoint = never,
  Guards extends Guard = never,
> extends Bound<Served, Guards>,
    ModuleFacts<Routes, Needs, Served> {
  /** Adds a handler, and any middleware, for a route of the table. */
  readonly handle: Handle<Routes, Types, Defaults, Needs, string, Guards, 'module'>
  /** Adds middleware for the handlers after it, which see its variables. */
  readonly use: <First, Second, Third, More extends unknown[]>(
    first: Step<First, [], Needs, Guards>,
    second?: Step<Second, [First], Needs, Guards>,
    third?: Step<Third, [First, Second], Needs, Guards>,
    ...more: { [Index in keyof More]: Step<More[Index], [First, Second, Third], Needs, Guards> }
  ) => HandlerModule<
    Routes,
    Types,
    Defaults,
    Needs,
    Served,
    Guards | GuardOf<string, Items<[First, Second, Third, ...More]>>
  >
  /** States the `Env` that the handlers need. `handleAll` checks that the app, or a guard by name, gives it. */
  readonly withEnv: <Stated extends Env>() => HandlerModule<Routes, Types, Defaults, Needs & Stated, Served, Guards>
  /** Serves the module under these name prefixes alone. It tells apart two modules whose tables have one shape. */
  readonly under: <Place extends string>(first: Place, ...more: Place[]) => PlacedModule<Routes, Needs, Served, Place>
}

/** What `under` gives, for `handleAll`. */
export interface PlacedModule<Routes, Needs, Served, Places> extends ModuleFacts<Routes, Needs, Served, Places> {}

export type DefineHandlers = <Table extends SomeTable>(
  routes: Table,
) => HandlerModule<RoutesOf<Table>, TypesOf<Table>, DefaultsOf<Table>>
