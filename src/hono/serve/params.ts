// `c.req.param()` for a route whose values Hono cannot spell one by one.
import type { Context } from 'hono'
import { parametersOf } from '../../spec/addresses.js'
import { stateOfRequest, type Visit } from '../request/state.js'

type Texts = Record<string, string>

/** Hono gives the values of whichever entry is running, for as long as the request lives, and so does this. */
function takeOverParam(request: Context['req']): Map<number, Texts> {
  const byEntry = new Map<number, Texts>()
  const native = request.param.bind(request)
  function param(name?: string): unknown {
    const texts = byEntry.get(request.routeIndex)
    if (!texts) return name ? native(name) : native()
    if (!name) return { ...texts }
    return Object.hasOwn(texts, name) ? texts[name] : undefined
  }
  Object.defineProperty(request, 'param', { value: param, configurable: true, writable: true })
  return byEntry
}

/** Makes the running entry give the values of the mount and of the route. `names` are those of the route's pattern. */
export function useOwnParams(c: Context, { route, params, url }: Visit, names: ReadonlySet<string>): void {
  const native: Texts = c.req.param()
  const ofMount = url.mountPattern.split(/[/{]/)
  const isKept = (name: string): boolean => !names.has(name) || ofMount.includes(`:${name}`)
  const texts = Object.fromEntries(Object.entries(native).filter(([name]) => isKept(name)))
  for (const { name, splat, type } of parametersOf(route)) {
    const value = params[name]
    if (splat >= 0 || value === undefined) continue
    const sent = Object.hasOwn(native, name) ? native[name] : undefined
    texts[name] = sent !== undefined && type.read(sent) === value ? sent : (type.write(value) ?? String(value))
  }
  const state = stateOfRequest(c.req)
  state.texts ??= takeOverParam(c.req)
  state.texts.set(c.req.routeIndex, texts)
}
