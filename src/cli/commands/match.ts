import { MAX_URL_LENGTH } from '../../limits.js'
import { baseText } from '../../link/base.js'
import { originFor } from '../../link/host.js'
import { movedLink } from '../../link/moved.js'
import { domainOf } from '../../match/host.js'
import type { Match } from '../../match/match.js'
import { matchRoute } from '../../match/route.js'
import { splitUrl, type Target } from '../../match/url.js'
import { addressesOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { matchTarget, targetOf } from '../../table/matcher.js'
import { append, emptyState, routeNamed, routesOf, type TableState } from '../../table/state.js'
import { addressMarks, describeAddress } from '../../tools/address-text.js'
import { nearestMisses } from '../../tools/analysis/near-misses.js'
import { customTypesOf } from '../../tools/custom-types.js'
import { ignoredValues } from '../../tools/ignored-values.js'
import { gapNotes, isModulePath, loadTables, unreadNotes } from '../../tools/load/load.js'
import { mayPassOn, ownPatternTakes } from '../../tools/made-up.js'
import { UsageError } from '../../tools/usage-error.js'
import { printable, specText, toJson } from '../../tools/words.js'
import { attempt } from '../../values/custom.js'
import type { Command } from '../options.js'
import { paint, type Report } from '../report.js'

function toHeaders(lines: readonly string[]): Headers {
  const pairs = lines.map((line) => line.split(/:(.*)/s, 2) as [string, string])
  const headers = attempt(() => new Headers(pairs))
  if (!headers) throw new UsageError("write each --header as 'Name: value'")
  return headers
}

/** Where the match of an old spec now is, or `null` if no link can hold its values. */
function movedTo(state: TableState, found: Match, { search }: Target): string | null {
  const route = routeNamed(state, found.name)
  const link = movedLink(route, state.base.path, found, search)
  const origin = route.host ? attempt(() => originFor(route, state.base.origin, undefined, found.params)) : ''
  return link === undefined || origin === undefined ? null : origin + link
}

function reportMatch(state: TableState, found: Match, target: Target): Report {
  const route = routeNamed(state, found.name)
  const address = addressesOf(route).find((each) => matchRoute(each, target.path, target.subdomain)) ?? route
  const location = found.moved ? movedTo(state, found, target) : undefined
  const ignored = ignoredValues(route, target.search)
  const values = [
    `params  ${toJson(found.params)}`,
    ...(found.issues?.map(({ message }) => `issue   ${message}`) ?? [`query   ${toJson(found.query)}`]),
    ...ignored.map(({ message }) => `ignored ${message}`),
    ...(found.moved ? [`moved   ${location ? `to ${location}` : 'but no link can be made for these values'}`] : []),
  ]
  return {
    json: { match: found, movedTo: location, ...(route.lenient && { ignored }), nearest: [] },
    lines: [paint('green', describeAddress(address)), ...values.map((line) => `  ${printable(line)}`)],
    hasFindings: !!found.issues || location === null,
  }
}

/** Passes over each route whose spec takes the path only because it is wider than the app's own pattern. */
function matchInApp(
  state: TableState,
  target: Target,
  method: string,
  headers: Headers,
): { found?: Match | undefined; rejected: CompiledRoute[] } {
  const found = matchTarget(state, target, method, headers)
  const route = found && routeNamed(state, found.name)
  if (!route || ownPatternTakes(route, target.path)) return { found, rejected: [] }
  const others = append(
    emptyState(state.types),
    routesOf(state).filter((each) => each !== route),
  )
  const next = matchInApp(others, target, method, headers)
  return { ...next, rejected: [route, ...next.rejected] }
}

function notesOfMiss({ base, hasSubdomains }: TableState, target: Target | undefined): string[] {
  if (!target) return [`The URL is not under the base, ${base.path}`]
  if (!hasSubdomains || target.subdomain) return []
  const domain = domainOf(base.origin)
  return domain
    ? [`Only a host that ends in .${domain}, the domain of the base, has a subdomain.`]
    : [`The base, "${baseText(base)}", has no domain, so no URL has a subdomain.`]
}

export const match: Command = {
  operands: ['FILE', 'URL'],
  flags: ['export', 'method', 'header'],
  summary: 'print the route and values of a URL, or why the nearest routes fail',
  example: 'src/routes.ts /user/4 --method POST',
  async run([file, url], flags) {
    // A hash router's table takes a fragment alone.
    if (!splitUrl(url.replace(/^#/, ''), ''))
      throw new UsageError(`the URL must be absolute or begin with /, and have at most ${MAX_URL_LENGTH} characters`)
    const method = flags.method?.toUpperCase() ?? 'GET'
    const headers = toHeaders(flags.header ?? [])
    const loaded = await loadTables(file, flags.export)
    const { state } = loaded
    const target = targetOf(state, url, headers)
    const { found, rejected } = target ? matchInApp(state, target, method, headers) : { rejected: [] }
    if (found && target) {
      const route = routeNamed(state, found.name)
      const unchecked = isModulePath(file) ? [] : customTypesOf(route)
      return {
        ...reportMatch(state, found, target),
        notes: [
          ...unchecked.map((name) => `A manifest does not hold the custom type ${name}, so any string passed for it.`),
          ...(mayPassOn(route) ? ['Its handler may call next(), and so leave the request to a later route.'] : []),
          ...gapNotes(loaded),
        ],
      }
    }
    const others = routesOf(state).filter((route) => !rejected.includes(route))
    const misses = [
      ...rejected.map((route) => ({
        route,
        reason: "the app's own pattern, which is narrower than this spec, rejects the path",
      })),
      ...(target ? nearestMisses(others, target, method, headers) : []),
    ]
    const nearest = misses.map(({ route, reason }) => ({
      name: route.name,
      methods: route.methods,
      spec: specText(route),
      ...addressMarks(route),
      reason,
    }))
    return {
      json: { match: null, nearest },
      lines: [
        paint('red', printable(`No route takes ${method} ${url}`)),
        ...misses.flatMap(({ route, reason }) => [`  ${describeAddress(route)}`, `    ${printable(reason)}`]),
      ],
      notes: [...notesOfMiss(state, target), ...unreadNotes(loaded), ...gapNotes(loaded)],
      hasFindings: true,
    }
  },
}
