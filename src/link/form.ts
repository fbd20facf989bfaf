// The attributes of a <form> that submits to a route.
import { fail } from '../errors.js'
import type { CompiledRoute } from '../spec/route.js'
import type { Field } from '../values/query.js'

export interface Form {
  readonly action: string
  readonly method: 'get' | 'post'
}

const OVERRIDE_KEY = '_method'

/** A route that both shows a form and takes it is sent the method that takes it. */
function methodOf({ methods }: CompiledRoute): string | undefined {
  if (methods.includes('POST') || methods.includes('ANY')) return 'POST'
  return methods.find((method) => !/^(GET|HEAD|OPTIONS)$/.test(method)) ?? methods.find((method) => method === 'GET')
}

/**
 * The route to write an action with. The fields of a GET form are its query, so the action needs no key.
 * Hono's `methodOverride` escapes the commas of a query, so there a list repeats its key instead.
 */
export function formRoute(route: CompiledRoute): CompiledRoute {
  const method = methodOf(route)
  if (!route.fields || method === 'POST') return route
  const fields = [...route.fields].map(([key, field]): [string, Field] => [
    key,
    method === 'GET' ? { ...field, mark: field.mark || '?' } : { ...field, joined: false },
  ])
  return { ...route, fields: new Map(fields) }
}

/** `link` is a finished link to `formRoute(route)`. */
export function formOf(route: CompiledRoute, link: string): Form {
  const method = methodOf(route) ?? fail('bad-param', `a form cannot send ${route.methods.join(' or ')}`, route)
  const hash = link.includes('#') ? link.indexOf('#') : link.length
  const [sent, fragment] = [link.slice(0, hash), link.slice(hash)]
  const search = sent.split('?')[1]
  if (method === 'GET') {
    if (search) fail('bad-query', `a browser drops ?${search} from a GET form's action; use hidden fields`, route)
    return { action: link, method: 'get' }
  }
  if (method === 'POST') return { action: link, method: 'post' }
  if (new URLSearchParams(search).has(OVERRIDE_KEY)) {
    fail('bad-query', `the query key "${OVERRIDE_KEY}" is reserved in a form's action`, route)
  }
  return { action: `${sent}${search ? '&' : '?'}${OVERRIDE_KEY}=${method}${fragment}`, method: 'post' }
}
