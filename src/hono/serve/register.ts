// Each middleware and handler becomes a Hono entry of its own, so that Hono's helpers and error handling see them.
import type { Handler, MiddlewareHandler } from 'hono'
import type { CompiledRoute } from '../../spec/route.js'
import type { Binding } from '../binding.js'
import { relay } from '../forward/relay.js'
import { gate, stepAside } from '../request/gate.js'
import { type Site, tieToSite } from '../request/site.js'
import { type Entry, respond, takes } from './entry.js'
import { adaptHandler } from './hono-handler.js'
import { addEntry, listEntry } from './listing.js'
import { type Dialect, dialectOf, namesOf, type Pattern, sparePatternsOf } from './patterns.js'
import { readerOf } from './readers.js'

// Hono 5 registers these parts in the place of the function that holds them.
const PARTS = Symbol.for('hono.handlerParts')

const partsOf = (middleware: MiddlewareHandler): MiddlewareHandler[] =>
  (middleware as { [PARTS]?: MiddlewareHandler[] })[PARTS]?.flatMap(partsOf) ?? [middleware]

/** `source` is the user's function that the entry runs. */
function toHandler(entry: Entry, source: object): Handler {
  const { middleware, pattern, route } = entry
  const { name } = middleware ?? route
  const isListed = pattern.role === 'page' && !route.moved && !pattern.isSpare
  const isPage = isListed && !middleware
  const handler = gate({ name, isPage, takes: (c) => takes(c, entry), respond: (c, next) => respond(c, next, entry) })
  // Tools such as hono-openapi keep what they know of a route on its functions.
  if (isListed) Reflect.deleteProperty(Object.assign(handler, source), PARTS)
  return tieToSite(handler, entry.site, pattern.isSpare ? undefined : route)
}

function methodsOf({ methods }: CompiledRoute, { role }: Pattern, dialect: Dialect): string[] {
  // Under `ALL`, a spelling that is no page stays out of what `methodNotAllowed` allows.
  const isHidden = (role === 'slashed' || role === 'trimmed') && dialect.hasExpressions
  if (isHidden || methods.includes('ANY')) return ['ALL']
  // Hono dispatches HEAD as GET.
  return [...new Set(methods.map((method) => (method === 'HEAD' ? 'GET' : method)))]
}

/** The names in the route's patterns, unless Hono gives just the route's values under them. */
function foreignNamesOf(route: CompiledRoute, patterns: readonly Pattern[], dialect: Dialect): Set<string> | undefined {
  const names = namesOf(route, dialect)
  const pages = patterns.filter(({ role }) => role === 'page')
  const isOnePattern = pages.length === 1 && !pages[0]?.path.endsWith('*')
  const isAllInPath = !route.host && !route.translations
  const isNative = isOnePattern && isAllInPath && [...names].every(([{ whole }, name]) => whole?.name === name)
  return isNative ? undefined : new Set(names.values())
}

/** The names that an outer app's router may give the values of a route with a hyphen in a name. */
function misreadNamesOf(route: CompiledRoute, dialect: Dialect): Set<string> {
  const names = [...namesOf(route, dialect).values()]
  const stems = names.map((name) => name.replace(/-.*/, ''))
  return new Set([...names, ...stems, ...namesOf(route, { ...dialect, hasWordNames: true }).values()])
}

export function register(site: Site, route: CompiledRoute, patterns: Pattern[], binding: Binding): void {
  const { app, ownBase } = site
  const dialect = dialectOf(app)
  const spares = sparePatternsOf(route, dialect, patterns)
  const foreignNames = spares.length ? misreadNamesOf(route, dialect) : foreignNamesOf(route, patterns, dialect)
  const handler = adaptHandler(binding.handler)
  const reader = readerOf(site, route)
  const hasRedirects = !!route.was || patterns.some(({ role }) => role === 'slashed')

  function registerPattern(pattern: Pattern, method: string): void {
    const { path, role } = pattern
    const isGet = method === 'GET' || method === 'ALL'
    if (role === 'listing') {
      if (isGet && !route.moved) addEntry(site, method, path, tieToSite(gate({ name: route.name, isPage: true }), site))
      return
    }
    const add: typeof addEntry = pattern.isSpare ? listEntry : addEntry
    const serves = !route.moved && role !== 'slashed'
    const steps = serves ? binding.middleware.flatMap(partsOf) : []
    for (const [step, middleware] of [...steps, undefined].entries()) {
      const entry: Entry = {
        site,
        table: binding.table,
        name: binding.name,
        route,
        pattern,
        onlyRedirects: !serves,
        hasConditions: !!route.headers || route.methods.includes('HEAD') || role !== 'page' || !!pattern.isSpare,
        hasRedirects: serves && hasRedirects,
        reader: role === 'page' && !foreignNames && !path.endsWith('/') ? reader : undefined,
        declaresQuery: !!route.fields,
        foreignNames,
        isFirst: step === 0,
        handler,
        middleware,
      }
      const direct: Handler = (c, next) => (takes(c, entry, ownBase) ? respond(c, next, entry) : stepAside(c, next))
      add(site, method, path, toHandler(entry, middleware ?? binding.handler), direct)
    }
    // Under a base path, the app that is served may be the one that ours was cloned from, with an `onError` of its own.
    if (serves && ownBase !== '/') add(site, method, path, relay)
    else if (serves) listEntry(site, method, path, relay)
    if (role === 'page' && isGet && steps.length && !pattern.isSpare) {
      site.pages.push({ path, middleware: steps, locale: route.locale })
    }
  }

  // The last entry that fits a request gives its label, so spares come first.
  for (const pattern of [...spares, ...patterns]) {
    for (const method of methodsOf(route, pattern, dialect)) registerPattern(pattern, method)
  }
}
