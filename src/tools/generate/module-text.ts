// A table as the source of a module. All that a user wrote goes through `literal`, and so stays data.

import { show } from '../../errors.js'
import type { CompiledRoute, Declaration } from '../../spec/route.js'
import { isLineMethod } from '../../table/declare.js'
import { unicodeEscape } from '../../values/escape.js'
import type { Values } from '../../values/query.js'
import { hasMadeUpName } from '../made-up.js'
import { UsageError } from '../usage-error.js'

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
function ownCall(route: Declaration): string | undefined {
  const { name, methods, spec, regexp, query, lenient, headers, translations, was } = route
  const fitsLine = !regexp && !translations && methods.every(isLineMethod) && spec[0] !== ' '
  if (fitsLine && !/^\d+$/.test(name)) return undefined
  // A store may have sorted the keys of a manifest, whose `spec` still says which locale is the first.
  const specs = Object.entries(translations ?? {}).sort(([, a], [, b]) => Number(b === spec) - Number(a === spec))
  const given = regexp
    ? new RegExp(regexp, regexp.flags.replace('y', ''))
    : translations
      ? Object.fromEntries(specs)
      : spec
  const call = `.any(${literal(name)}, ${literal(given)}, ${literal({ methods, query, lenient, headers, was })})`
  return regexp && spec ? `.prefix(${literal(spec)}, (group) => group${call})` : call
}

function definition({ name, methods, spec, query, lenient, headers, was }: Declaration): string {
  const route = `${methods} ${spec}`
  return `${key(name)}: ${literal(query || headers || was ? { route, query, lenient, headers, was } : route)},`
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`)

/** Cuts a list where `keyOf` changes. */
function runsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const runs: [Item, ...Item[]][] = []
  for (const item of items) {
    const last = runs.at(-1)
    if (last && keyOf(last[0]) === keyOf(item)) last.push(item)
    else runs.push([item])
  }
  return runs
}

/** The lines of the calls that declare these routes, whatever their subdomain. */
const routeCalls = (routes: readonly Declaration[]): string[] =>
  runsOf(routes, (route) => !ownCall(route)).flatMap((run) =>
    ownCall(run[0]) ? run.map((route) => ownCall(route) as string) : ['.add({', ...indent(run.map(definition)), '})'],
  )

function tableText(exportName: string, { routes, base, defaults = {}, typesModule }: ModuleSource): string {
  const calls = runsOf(routes, ({ subdomain }) => subdomain).flatMap((run) => {
    const [{ subdomain }] = run
    if (subdomain === undefined) return routeCalls(run)
    return [`.subdomain(${literal(subdomain)}, (group) => group`, ...indent(routeCalls(run)), ')']
  })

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
  const start = `export const ${exportName} = defineRoutes(${typesModule ? '{ types }' : ''})`
  return [start, ...indent(calls)].join('\n')
}

/** `main` is exported as `routes`, and each of `others` by its name, which must be an identifier. */
export function moduleText(main: ModuleSource, others: readonly (ModuleSource & { name: string })[] = []): string {
  const isDraft = main.routes.some((route) => hasMadeUpName(route as CompiledRoute))
  return [
    isDraft
      ? '// Read from a Hono app by uri-for-route. Edit it: rename the routes, and give their params types.'
      : '// Written by uri-for-route. Do not edit.',
    'import { defineRoutes } from "uri-for-route"',
    ...(main.typesModule ? [`import { types } from ${literal(main.typesModule)}`] : []),
    '',
    tableText('routes', main),
    // `lint --fix` imports this, since many apps have a `routes` of their own.
    ...(isDraft ? ['', 'export const { pathForRoute } = routes'] : []),
    ...others.flatMap((other) => ['', tableText(other.name, other)]),
    '',
  ].join('\n')
}
