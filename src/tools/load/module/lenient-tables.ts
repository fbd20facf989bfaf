// This package rejects a stand-in as a spec, a base or a set of types. Here it gets text that it accepts and that can be traced.
import { isObject, RouteError } from '../../../errors.js'
import { STATE } from '../../../table/state.js'
import { isCustom } from '../../../values/members.js'
import type { StandIns } from './missing.js'
import { isStandIn, type Missing, missingIn } from './stand-in.js'

type Callable = (...args: unknown[]) => unknown

const VERB = /^(get|post|put|patch|del|delete|options|any)$/

/** The position of the path among the arguments of a table's method. */
const pathPosition = (method: string): number => (method === 'prefix' ? 0 : VERB.test(method) ? 1 : -1)

const isPlainObject = (value: unknown): value is object =>
  !isStandIn(value) && isObject(value) && Object.getPrototypeOf(value) === Object.prototype

function asPath(value: unknown): unknown {
  // A map has a path for each locale.
  if (isPlainObject(value)) return Object.fromEntries(Object.entries(value).map(([key, path]) => [key, asPath(path)]))
  const text = isStandIn(value) ? `${value}` : value
  return typeof text === 'string' && missingIn(text)?.before === '' ? `/${text}` : value
}

/** Every word in some sources that may name a custom type, with a stand-in for each. */
function typesFrom(standIn: object, sources: readonly string[]): object {
  const names = sources.flatMap((source) => source.match(/(?<=[[|'"])[A-Z]\w*(?=[\][|?='"])/g) ?? [])
  return Object.fromEntries(names.filter(isCustom).map((name) => [name, Reflect.get(standIn, name)]))
}

/** What a stand-in in a route's name, or in what `add` is given, replaces. */
function missingAmong(method: string, [first]: readonly unknown[]): Missing | undefined {
  if (VERB.test(method)) return missingIn(`${first}`)?.missing
  return method === 'add' ? missingIn(Object.entries(Object(first)).join())?.missing : undefined
}

/** The package's exports, and the tables that come from them, with their arguments made acceptable. */
export function lenientTables(exports: object, standIns: StandIns, sources: () => string[]): object {
  function accepted(method: string, argument: unknown, position: number): unknown {
    if (position === pathPosition(method)) return asPath(argument)
    if (method !== 'with' && method !== 'defineRoutes') return argument
    const { base, types } = Object(argument)
    return {
      ...Object(argument),
      ...(base && { base: asPath(base) }),
      ...(isStandIn(types) && { types: typesFrom(types, sources()) }),
    }
  }

  function call(original: Callable, method: string, self: unknown, args: unknown[]): unknown {
    try {
      return Reflect.apply(
        original,
        self,
        args.map((argument, position) => accepted(method, argument, position)),
      )
    } catch (error) {
      const missing = error instanceof RouteError && STATE in exports && missingAmong(method, args)
      if (!missing) throw error
      // Not even the routes' names are known, so they are as a table that is missing.
      return Object(exports).merge(standIns.get(missing))
    }
  }

  const lenient = (original: Callable, method: string): Callable =>
    new Proxy(original, {
      apply(_, self, args) {
        const result = call(original, method, self, args)
        const isTable = STATE in Object(result) || STATE in Object(Object(result).routes)
        return isTable && !('fetch' in Object(result)) ? lenientTables(Object(result), standIns, sources) : result
      },
    })

  const members = Reflect.ownKeys(exports).map((key) => {
    const member = Reflect.get(exports, key)
    return [key, typeof member === 'function' && typeof key === 'string' ? lenient(member, key) : member]
  })
  return Object.fromEntries(members)
}
