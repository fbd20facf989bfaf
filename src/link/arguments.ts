// The forms that the arguments of a link can take.
import { fail, isObject, show } from '../errors.js'
import { parametersOf } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { isNamed } from '../spec/tokens.js'
import type { Values } from '../values/query.js'

/** The only parameter of the path, or if the path has none, the only one of the route. */
function nameOfBareValue(route: CompiledRoute, value: unknown): string {
  const parameters = route.slots.length > 0 ? route.slots : parametersOf(route)
  const only = parameters.length === 1 ? parameters[0] : undefined
  if (!only || !isNamed(only)) fail('bad-param', `params cannot be ${show(value)}; give an object`, route)
  return only.name
}

/** Refuses a short form of `params` that the route cannot take: a list of splats, or the value of its only parameter. */
export function checkParams(route: CompiledRoute, params: unknown): void {
  if (typeof params !== 'object' && params !== undefined) nameOfBareValue(route, params)
  else if (Array.isArray(params) && route.splats.length === 0) {
    fail('splat-arity', 'params cannot be a list; give an object', route)
  }
}

/** `params` in its long form. */
export function paramsObject(route: CompiledRoute, params: unknown): Values | undefined {
  checkParams(route, params)
  if (params == null) return undefined
  if (Array.isArray(params)) return { splat: params }
  return isObject(params) ? params : { [nameOfBareValue(route, params)]: params }
}

export function queryObject(query: unknown, route?: CompiledRoute): Values | undefined {
  if (query == null) return undefined
  // The entries of a Map or URLSearchParams would be lost without a word.
  if (!isObject(query) || Symbol.iterator in query) fail('bad-query', 'the query must be a plain object', route)
  return query
}
