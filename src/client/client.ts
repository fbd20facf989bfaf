import { STATE } from '../table/state.js'
import type { ClientOptions, CreateClient } from './client.types.js'
import { errorData } from './error-data.js'
import { checkKeys, fail, ResponseError } from './errors.js'
import { type Input, mayFollow, requestInit } from './request.js'
import { parseBody } from './response.js'
import { type RouteConstant, routeIn, type Table } from './route.js'
import { isRootRedirect, readBase, underBase, withoutSlash, withSubdomainOnce } from './url.js'

type Reference = string | RouteConstant

function clientOf(first?: Table & ClientOptions, second?: ClientOptions): object {
  const table = first?.[STATE] && first
  // An app or a manifest has `routes`.
  if (!table && (second || first?.routes)) fail('bad-spec', 'this is not a route table')
  const options = (table ? second : first) ?? {}
  checkKeys(options, 'origin', 'base', 'fetch', 'headers')
  const { origin, base } = options
  const given = readBase(base ?? origin ?? '')
  if (origin != null && (base != null || given.path)) fail('bad-spec', 'give base, or origin with no path')

  function routeOf(reference: Reference): RouteConstant {
    const route = table ? routeIn(table, reference as string) : (reference as RouteConstant | undefined)
    return route?.base ? route : fail('unknown-route', `"${reference}" is not a route constant`)
  }

  function urlOf(route: RouteConstant, input: Input | undefined): string {
    const home = base == null ? route.base : given
    const server = (origin == null ? home : given).origin
    const link = route.link(input?.params, input?.query, server)
    return underBase(withSubdomainOnce(link, server, home.origin), home, route.ownsSlash)
  }

  function url(reference: Reference, input?: Input): string {
    checkKeys(input, 'params', 'query')
    return urlOf(routeOf(reference), input)
  }

  async function request(reference: Reference, input: Input = {}): Promise<Response> {
    checkKeys(input, 'params', 'query', 'json', 'form', 'body', 'headers', 'signal', 'method', 'init')
    const route = routeOf(reference)
    const target = urlOf(route, input)
    const headers = typeof options.headers === 'function' ? await options.headers() : options.headers
    // Looked up at each call and called with no `this`, which a browser's own `fetch` insists on.
    const send = options.fetch ?? fetch
    const init = requestInit(route, input, headers)
    const response = await send(target, init)
    const isRedirected = route.ownsSlash && mayFollow(init) && isRootRedirect(response, target)
    return isRedirected ? send(withoutSlash(target), init) : response
  }

  async function data(reference: Reference, input?: Input): Promise<unknown> {
    const response = await request(reference, input)
    if (response.ok) return parseBody(response)
    const { name } = routeOf(reference)
    const error = new ResponseError(`Route "${name}" answered ${response.status}`, response, name)
    throw Object.assign(error, { data: await errorData(response) })
  }

  const isError = (error: unknown, reference: Reference): boolean =>
    error instanceof ResponseError && error.route === routeOf(reference).name

  return { request, data, url, isError }
}

/** Makes a client of the server whose type is `Api`, from its table or for the constants of `export --client`. */
export const createClient = clientOf as unknown as CreateClient
