// The forms that the arguments of a link can take.
import { fail, isObject, show } from '../errors.js'
import { parametersOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed } from '../spec/tokens.js'
import type { Values } from '../values/query.js'

/** The only parameter of the path, or if the path has none, the only one of the route. */
function nameOfBareValue(route: CompiledRoute, value: unknown): string {
  const parameters = route.slots.length ? route.slots : parametersOf(route)
  const only = parameters.length === 1 ? parameters[0] : undefined
  if (!only || !isNamed(only)) fail('bad-param', `params cannot be ${show(value)}; give an object`, route)
  return only.name
}

/** Takes the short forms of `params`: a list of splats, or the value of the only parameter. */
export function paramsObject(route: CompiledRoute, params: unknown): Values | undefined {
  if (params == null) return undefined
  if (Array.isArray(params)) {
    if (route.splats.length === 0) fail('splat-arity', 'params cannot be a list; give an object', route)
    return { splat: params }
  }
  if (isObject(params)) return params
  // A computed key in a literal is several times slower.
  const values: Record<string, unknown> = {}
  values[nameOfBareValue(route, params)] = params
  return values
}

export function queryObject(query: unknown, route?: CompiledRoute): Values | undefined {
  if (query == null) return undefined
  // The entries of a Map or URLSearchParams would be lost without a word.
  if (!isObject(query) || Symbol.iterator in query) fail('bad-query', 'the query must be a plain object', route)
  return query
}
