import { checkOptions, fail, isObject, show } from '../errors.js'
import type { CompiledRoute } from '../spec/route.js'
import { routeNamed, stateOf } from '../table/state.js'
import type { ClientOptions, CreateClient } from './client.types.js'

interface Input {
  readonly params?: unknown
  readonly query?: unknown
  readonly json?: unknown
  readonly form?: object
  readonly headers?: RequestInit['headers']
  readonly signal?: AbortSignal
  readonly method?: string
}

interface Table {
  readonly with: (settings: { base: string | undefined }) => Table
  readonly uriForRoute: (name: string, params: unknown, query: unknown) => string
}

// Registered, so that `instanceof` holds between an imported and a required copy of this package.
const BRAND = Symbol.for('uri-for-route/ResponseError')

/** What `data` throws for an answer that is not 2xx. The body of `response` is unread. */
export class ResponseError extends Error {
  override name = 'ResponseError'
  declare readonly response: Response

  constructor(message: string, response: Response) {
    super(message)
    this.response = response
    Object.defineProperty(this, BRAND, { value: true })
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // A subclass inherits this method, and must not claim every ResponseError.
    // biome-ignore lint/complexity/noThisInStatic: as above
    return this === ResponseError ? isObject(value) && BRAND in value : super[Symbol.hasInstance](value)
  }
}

/** The method that is asked for, or else the route's first that suits the request. */
function methodOf(route: CompiledRoute, asked: string | undefined, hasBody: boolean): string {
  const isAny = route.methods.includes('ANY')
  const offered = isAny ? ['GET', 'POST'] : route.methods
  const candidates = asked ? [asked.toUpperCase()] : offered
  const method =
    candidates.find((each) => !hasBody || (each !== 'GET' && each !== 'HEAD')) ??
    fail('bad-param', `${candidates[0]} takes no body`, route)
  if (!isAny && !offered.includes(method) && !(method === 'HEAD' && offered.includes('GET'))) {
    fail('bad-param', `the method cannot be ${show(asked)}; give ${offered.join(', ')}`, route)
  }
  return method
}

function toFormData(route: CompiledRoute, fields: object): FormData {
  // The entries of a FormData or a Map would be lost without a word.
  if (!isObject(fields) || Symbol.iterator in fields) fail('bad-param', 'the form must be a plain object', route)
  const form = new FormData()
  for (const [key, value] of Object.entries(fields)) {
    for (const item of [value].flat()) {
      if (item instanceof Blob) form.append(key, item)
      else if (isObject(item)) fail('bad-param', `the form key ${show(key)} cannot be ${show(item)}`, route)
      else if (item != null) form.append(key, `${item}`)
    }
  }
  return form
}

async function parseBody(response: Response): Promise<unknown> {
  // A browser gives an empty stream, and not `null`, for some answers that have no body.
  const body = await response.blob()
  const type = response.headers.get('content-type') ?? ''
  if (/[/+]json\s*(;|$)/i.test(type)) return body.size ? JSON.parse(await body.text()) : null
  if (/^text\/|xml\b|charset/i.test(type)) return body.text()
  return body.size ? body : null
}

function clientOf(routes: Table, options: ClientOptions = {}): object {
  checkOptions(options, 'base', 'fetch', 'headers')
  const state = stateOf(routes)
  const { uriForRoute } = routes.with({ base: options.base })

  async function request(name: string, input: Input = {}): Promise<Response> {
    checkOptions(input, 'params', 'query', 'json', 'form', 'headers', 'signal', 'method')
    const { params, query, json, form, signal = null } = input
    const route = routeNamed(state, name)
    const url = uriForRoute(name, params, query)
    if (json !== undefined && form !== undefined) fail('bad-param', 'give json or form, not both', route)
    const body = json !== undefined ? JSON.stringify(json) : form !== undefined ? toFormData(route, form) : null
    const method = methodOf(route, input.method, body !== null)

    const headers = new Headers(typeof options.headers === 'function' ? await options.headers() : options.headers)
    if (json !== undefined) headers.set('content-type', 'application/json')
    // `fetch` writes the type of a form, with its boundary.
    if (form !== undefined) headers.delete('content-type')
    for (const [key, wanted] of Object.entries(route.headers ?? {})) {
      if (typeof wanted === 'string') headers.set(key, wanted)
    }
    for (const [key, value] of new Headers(input.headers)) headers.set(key, value)

    // Looked up at each call and called with no `this`, which a browser's own `fetch` insists on.
    const send = options.fetch ?? fetch
    return send(url, { method, headers, body, signal })
  }

  async function data(name: string, input?: Input): Promise<unknown> {
    const response = await request(name, input)
    if (!response.ok) throw new ResponseError(`Route ${show(name)} answered ${response.status}`, response)
    return parseBody(response)
  }

  return { request, data }
}

/** A client of the server whose type is `Api`. It needs only the table at run time. */
export const createClient = clientOf as unknown as CreateClient
