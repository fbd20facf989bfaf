// The input of a call, as the second argument of `fetch`.
import { fail, isObject } from './errors.js'
import type { ClientHeaders } from './input.types.js'
import { JSON_TYPE } from './response.js'
import type { RouteConstant } from './route.js'

export interface Input {
  readonly params?: unknown
  readonly query?: unknown
  readonly json?: unknown
  readonly form?: object
  readonly body?: RequestInit['body']
  readonly headers?: ClientHeaders
  readonly signal?: AbortSignal
  readonly method?: string
  readonly init?: RequestInit
}

function reject(route: RouteConstant, sentence: string): never {
  fail('bad-param', `Route "${route.name}": ${sentence}`)
}

/** The method that is asked for, or else the route's first that suits the request. */
function methodOf(route: RouteConstant, asked: string | undefined, hasBody: boolean): string {
  const offered = route.methods.includes('ANY') ? (asked ? [asked] : ['GET', 'POST']) : route.methods
  // A route that takes GET takes HEAD too, but gets it only when it is asked for.
  const isImplied = (method: string): boolean => method === 'HEAD' && offered.includes('GET')
  if (asked && !offered.includes(asked) && !isImplied(asked)) {
    reject(route, `the method cannot be ${asked}; give ${offered.join(', ')}`)
  }
  const candidates = asked ? [asked] : offered.filter((method) => !isImplied(method))
  return (
    candidates.find((method) => !hasBody || (method !== 'GET' && method !== 'HEAD')) ??
    reject(route, `${candidates[0]} takes no body`)
  )
}

function toJson(route: RouteConstant, json: unknown): string {
  function check(_key: string, value: unknown): unknown {
    // JSON writes a FormData, a Map, a file or a promise as `{}`.
    if (isObject(value) && Symbol.toStringTag in value && !Object.keys(value).length) throw value[Symbol.toStringTag]
    return value
  }
  // On Bun, a FormData has a `toJSON`. A function gives no JSON at all.
  if (json instanceof FormData || typeof json === 'function') reject(route, `json cannot be sent: ${json}`)
  try {
    return JSON.stringify(json, check)
  } catch (cause) {
    reject(route, `json cannot be sent: ${cause}`)
  }
}

function toFormData(route: RouteConstant, fields: object): FormData {
  // The entries of a FormData or a Map would be lost without a word.
  if (!isObject(fields) || Symbol.iterator in fields) reject(route, 'form is not a plain object')
  const form = new FormData()
  for (const [key, value] of Object.entries(fields)) {
    for (const item of [value].flat()) {
      const field = (item instanceof Date && item.toJSON()) || item
      if (isObject(field) && !(field instanceof Blob)) reject(route, `form key "${key}" cannot be an object`)
      if (field != null) form.append(key, field as string | Blob)
    }
  }
  return form
}

/** A header replaces an earlier one of its name. `null` removes that, and `undefined` leaves it. */
function putHeaders(headers: Headers, given: ClientHeaders): void {
  const source = given ?? []
  const pairs = Symbol.iterator in source ? [...(source as Headers)] : Object.entries(source)
  for (const [key, value] of pairs) if (value !== undefined) headers.delete(key)
  for (const [key, value] of pairs) if (value != null) headers.append(key, value)
}

/** Encodes a form as its content type says, since a server would find no fields in any other encoding. */
function encodeForm(route: RouteConstant, form: FormData, headers: Headers): FormData | URLSearchParams {
  const type = headers.get('content-type')
  if (!type || /form-data/i.test(type)) {
    // `fetch` writes this type itself, with the boundary.
    headers.delete('content-type')
    return form
  }
  if (!/urlencoded/i.test(type) || [...form.values()].some(isObject)) {
    reject(route, `form cannot be sent as ${type}`)
  }
  return new URLSearchParams(form as Iterable<string[]> as string[][])
}

export function requestInit(route: RouteConstant, input: Input, clientHeaders: ClientHeaders): RequestInit {
  const {
    init,
    json,
    form,
    body: raw = init?.body ?? null,
    method = init?.method,
    signal = init?.signal ?? null,
  } = input
  const hasJson = json !== undefined
  if (+hasJson + +(form !== undefined) + +(raw !== null) > 1) reject(route, 'give json, form or body, not both')
  let body = hasJson ? toJson(route, json) : form !== undefined ? toFormData(route, form) : raw
  // `fetch` would send "[object Object]".
  if (body?.constructor === Object || Array.isArray(body)) reject(route, 'body cannot be an object; give json')

  const headers = new Headers()
  putHeaders(headers, clientHeaders)
  // The client's content type is for every request, so it gives way to a body of another kind.
  if (hasJson && !JSON_TYPE.test(`${headers.get('content-type')}`)) headers.set('content-type', 'application/json')
  if (body instanceof FormData || body instanceof URLSearchParams || (body as Blob | null)?.type) {
    headers.delete('content-type')
  }
  for (const [key, wanted] of Object.entries(route.headers ?? {})) {
    if (typeof wanted === 'string') headers.set(key, wanted)
  }
  putHeaders(headers, init?.headers)
  putHeaders(headers, input.headers)
  if (body instanceof FormData) body = encodeForm(route, body, headers)

  // `fetch` rejects a stream that comes without `duplex`.
  return {
    ...(raw && { duplex: 'half' }),
    ...init,
    method: methodOf(route, method?.toUpperCase(), body !== null),
    headers,
    body,
    signal,
  }
}

/** Whether a request may be sent again after a redirect. A stream can be read only once. */
export const mayFollow = ({ redirect = 'follow', body }: RequestInit): boolean =>
  redirect === 'follow' && !(isObject(body) && Symbol.asyncIterator in body)
