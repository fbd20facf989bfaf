// Each middleware and handler becomes a Hono entry of its own, so that Hono's helpers and error handling see them.
import type { Context, Handler, MiddlewareHandler, Next } from 'hono'
import type { CompiledRoute } from '../../spec/route.js'
import type { Binding } from '../binding.js'
import { relay } from '../forward/relay.js'
import { type Site, tieToRoute, tieToSite } from '../request/site.js'
import { stepAside } from '../request/step-aside.js'
import { type Entry, runEntry } from './entry.js'
import { addEntry, listEntry } from './listing.js'
import { keepNotFound } from './loops.js'
import { type Dialect, namesOf, type Pattern, sparePatternsOf } from './patterns.js'
import { takesNext } from './takes-next.js'

// Hono 5 registers these parts in the place of the function that holds them.
const PARTS = Symbol.for('hono.handlerParts')

const partsOf = (middleware: MiddlewareHandler): MiddlewareHandler[] =>
  (middleware as { [PARTS]?: MiddlewareHandler[] })[PARTS]?.flatMap(partsOf) ?? [middleware]

/** `showRoutes` and `toSSG` take a function of one parameter for a page, and one of two for middleware. */
const labelled = (handler: Handler, name: string, isPage: boolean): Handler =>
  Object.defineProperties(handler, { name: { value: name }, length: { value: isPage ? 1 : 2 } })

function toHandler(entry: Entry): Handler {
  const { middleware, pattern, route } = entry
  const handler: Handler = (c: Context, next: Next) => runEntry(c, next, entry)
  const isPage = pattern.role === 'page' && !route.moved && !pattern.isSpare
  // Tools such as hono-openapi keep what they know of a route on its functions.
  if (isPage) Reflect.deleteProperty(Object.assign(handler, middleware ?? entry.handler), PARTS)
  tieToSite(handler, entry.site)
  if (!entry.onlyRedirects && !pattern.isSpare) tieToRoute(handler, route.name)
  return labelled(handler, (middleware ?? route).name, isPage && !middleware)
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

export interface Registration {
  readonly site: Site
  readonly dialect: Dialect
  readonly route: CompiledRoute
  readonly binding: Binding
  readonly patterns: readonly Pattern[]
  readonly reader: CompiledRoute | undefined
}

function registerPattern(
  registration: Registration,
  pattern: Pattern,
  method: string,
  foreignNames: Entry['foreignNames'],
): void {
  const { site, route, binding } = registration
  const { path, role } = pattern
  const isGet = method === 'GET' || method === 'ALL'
  if (role === 'listing') {
    const listing = labelled((c, next) => stepAside(c, next), route.name, true)
    tieToSite(listing, site)
    if (isGet && !route.moved) addEntry(site, method, path, listing)
    return
  }
  const { handler, table, name } = binding
  const hasConditions = !!route.headers || route.methods.includes('HEAD') || role !== 'page' || !!pattern.isSpare
  const spellsLiterals = role === 'page' && !foreignNames && !path.endsWith('/')
  const add: typeof addEntry = pattern.isSpare ? listEntry : addEntry
  const serves = !route.moved && role !== 'slashed'
  const own = serves ? binding.middleware.flatMap(partsOf) : []
  const steps = serves && route.was ? [keepNotFound, ...own] : own
  for (const [step, middleware] of [...steps, undefined].entries()) {
    const isFirst = step === 0
    const entry = {
      site,
      table,
      name,
      route,
      pattern,
      onlyRedirects: !serves,
      hasConditions,
      reader: spellsLiterals ? registration.reader : undefined,
      declaresQuery: !!route.fields,
      foreignNames,
      isFirst,
      takesNext: !middleware && takesNext(handler),
      handler,
      middleware,
    }
    const { ownBase } = site
    add(site, method, path, toHandler(entry), (c, next) => runEntry(c, next, entry, ownBase))
  }
  // Under a base path, the app that is served may be the one that ours was cloned from, with an `onError` of its own.
  if (serves && site.ownBase !== '/') add(site, method, path, relay)
  else if (serves) listEntry(site, method, path, relay)
  if (role === 'page' && isGet && own.length && !pattern.isSpare) site.pages.push({ path, middleware: own })
}

export function register(registration: Registration): void {
  const { route, patterns, dialect } = registration
  const spares = sparePatternsOf(route, dialect, patterns)
  const foreignNames = spares.length ? misreadNamesOf(route, dialect) : foreignNamesOf(route, patterns, dialect)
  // The last entry that fits a request gives its label, so spares come first.
  for (const pattern of [...spares, ...patterns]) {
    for (const method of methodsOf(route, pattern, dialect))
      registerPattern(registration, pattern, method, foreignNames)
  }
}
