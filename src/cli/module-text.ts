// A table as the source of a module. All that a user wrote goes through `literal`, and so stays data.

import { show } from '../errors.js'
import type { Declaration } from '../spec/route.js'
import { isLineMethod } from '../table/declare.js'
import { unicodeEscape } from '../values/escape.js'
import type { Values } from '../values/query.js'
import { UsageError } from './usage-error.js'

export interface ModuleSource {
  readonly routes: readonly Declaration[]
  readonly base: string
  readonly defaults?: Values
  /** Where `{ types }` is imported from. */
  readonly typesModule?: string | undefined
}

const quote = (text: string): string => JSON.stringify(text).replace(/[\u2028\u2029]/g, unicodeEscape)

// Written plainly, `__proto__` would set the prototype.
const key = (text: string): string => (text === '__proto__' ? `[${quote(text)}]` : quote(text))

function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'bigint') return `${value}n`
  if (value instanceof RegExp) return `new RegExp(${quote(value.source)}, ${quote(value.flags)})`
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (typeof value !== 'object' || value === null) return String(value)
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return entries.length ? `{ ${entries.map(([name, item]) => `${key(name)}: ${literal(item)}`).join(', ')} }` : '{}'
}

/** A call of its own, for a route that `add` cannot hold, or would move: an object lists its integer keys first. */
function ownCall({ name, methods, spec, regexp, query, headers }: Declaration): string | undefined {
  if (!regexp && methods.every(isLineMethod) && !/^\d+$/.test(name) && spec[0] !== ' ') return undefined
  const call = `.any(${literal(name)}, ${literal(regexp ? new RegExp(regexp, regexp.flags.replace('y', '')) : spec)}, ${literal({ methods, query, headers })})`
  return regexp && spec ? `.prefix(${literal(spec)}, (group) => group${call})` : call
}

function definition({ name, methods, spec, query, headers }: Declaration): string {
  const route = `${methods} ${spec}`
  return `    ${key(name)}: ${literal(query || headers ? { route, query, headers } : route)},`
}

export function moduleText({ routes, base, defaults = {}, typesModule }: ModuleSource): string {
  const calls: string[] = []
  let definitions: string[] = []
  const flush = (): void => {
    if (definitions.length) calls.push(`.add({\n${definitions.join('\n')}\n  })`)
    definitions = []
  }
  for (const route of routes) {
    const call = ownCall(route)
    if (call) {
      flush()
      calls.push(call)
    } else definitions.push(definition(route))
  }
  flush()

  for (const [name, value] of Object.entries(defaults)) {
    if ([value].flat().some((item) => item && typeof item === 'object')) {
      throw new UsageError(
        `the default for ${show(name)} is an object, which a module cannot hold; export a .json manifest`,
      )
    }
  }
  const hasDefaults = Object.keys(defaults).length > 0
  if (base || hasDefaults)
    calls.push(`.with(${literal({ base: base || undefined, defaults: hasDefaults ? defaults : undefined })})`)
  return [
    '// Written by uri-for-route. Do not edit.',
    'import { defineRoutes } from "uri-for-route"',
    ...(typesModule ? [`import { types } from ${literal(typesModule)}`] : []),
    '',
    `export const routes = defineRoutes(${typesModule ? '{ types }' : ''})`,
    ...calls.map((call) => `  ${call}`),
    '',
  ].join('\n')
}
