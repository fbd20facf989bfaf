// What became of one path between two tables.
import { addressesOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { mayTake } from '../lint/resolve/holes.js'
import { acceptsAny, mayAccept, type Request } from '../lint/resolve/methods.js'
import { resolvePath } from '../lint/resolve/path-link.js'
import type { Project } from '../lint/resolve/project.js'
import { mayBe } from '../lint/resolve/written-url.js'
import { REASONS_FOR_ONE } from '../lint/unchecked.js'
import { mayBeInGap } from '../load/gaps.js'
import type { Use } from '../scan/reading.js'
import { HOLE, plainText } from '../scan/value.js'

export interface Target {
  readonly file: string
  /** Its path from the root under the old table. */
  readonly before: string
  /** The paths that it may have under the new one. The first is the likeliest. */
  readonly after: readonly [string, ...string[]]
  readonly host: string | undefined
  readonly request: Request & Partial<Pick<Use, 'likely' | 'via'>>
  /** Each hole is a value, and so not a word such as `new` in another route's path. */
  readonly holesAreValues: boolean
}

export type Fate = { readonly route: CompiledRoute; readonly advice?: string } & (
  | { readonly kind: 'works' }
  /** `now` and `reason` are clauses. */
  | { readonly kind: 'broken'; readonly now: string }
  | { readonly kind: 'unchecked'; readonly reason: string }
)

/** A link with no host of its own is on that of its page, which may be any. */
function isOnHost({ host: subdomain }: CompiledRoute, host: string | undefined): boolean {
  if (!subdomain || !host || host.startsWith(HOLE)) return true
  const labels = host.split('.')
  const { length } = subdomain.segments
  return labels.length > length && mayTake(subdomain, labels.slice(0, length), length)
}

interface Takers {
  readonly exact: readonly CompiledRoute[]
  readonly possible: readonly CompiledRoute[]
  readonly catchAlls: readonly CompiledRoute[]
}

/** Whatever their methods. */
function takersOf(text: string, host: string | undefined, { paths }: Project): Takers {
  const below = paths.locate(text)?.below
  if (!below) return { exact: [], possible: [], catchAlls: [] }
  // A hole right after a word may be the query.
  const mayEndInQuery = below.endsWith(HOLE) && !below.endsWith(`/${HOLE}`)
  const all = [below, ...(mayEndInQuery ? [below.slice(0, -1)] : [])].map((path) => paths.destinationsOf(path, 'none'))
  const onHost = (routes: readonly CompiledRoute[]): CompiledRoute[] => routes.filter((route) => isOnHost(route, host))
  return {
    exact: onHost(all.flatMap(({ exact }) => exact.map(({ route }) => route))),
    possible: onHost(all.flatMap(({ possible }) => possible)),
    catchAlls: onHost(all.flatMap(({ catchAlls }) => catchAlls)),
  }
}

const hasSpec = (routes: readonly CompiledRoute[], { spec }: CompiledRoute): boolean =>
  routes.some((route) => route.spec === spec)

/** Whether `other` accepts a method that `route` did. */
const sharesMethod = (other: CompiledRoute, route: CompiledRoute): boolean =>
  route.methods.includes('ANY') || acceptsAny(other, route.methods)

/** As Hono's middleware for trailing slashes would. */
const isRedirected = (text: string, file: string, project: Project): boolean =>
  resolvePath(
    { url: plainText(text), at: 0, from: 0, sender: '<a>', via: 'browser', methods: ['GET'] },
    file,
    project,
  ) === 'middleware'

/** Gives `undefined` for a path that led to no route, or that is not the table's to serve. */
export function fateOf(target: Target, old: Project, current: Project): Fate | undefined {
  const { file, before, after, host, request } = target
  const accepts = (route: CompiledRoute): boolean => mayAccept(route, request)
  const was = takersOf(before, host, old)
  const fitted = was.exact.filter(accepts)
  const led = fitted.length ? fitted : was.possible.filter(accepts)
  const [route] = led
  if (!route) return undefined
  const spellings = after.flatMap((text) => {
    const location = current.paths.locate(text)
    return location ? [location.url.path, location.below ?? location.url.path] : []
  })
  if (spellings.some(current.served.mayCover)) return undefined

  // Whether a wildcard is a catch-all depends on its neighbours, so it keeps the role that it had.
  const takers = after.map((text) => takersOf(text, host, current))
  const catchAlls = takers.flatMap((each) => each.catchAlls)
  const routesOf = (list: 'exact' | 'possible'): CompiledRoute[] => [
    ...takers.flatMap((each) => each[list]).filter((each) => !hasSpec(was.catchAlls, each)),
    ...catchAlls.filter((each) => hasSpec(led, each)),
  ]
  const answering = routesOf(fitted.length ? 'exact' : 'possible').filter(accepts)
  const lost = request.methods
    ? led.filter(() => !answering.length)
    : led.filter((each) => !answering.some((other) => sharesMethod(other, each)))
  if (!lost.length) {
    // A route that stood behind this one, as `/:slug` does behind `/archive`, may have nothing at that path.
    const isLeftToOthers =
      fitted.length > 0 && answering.every((each) => each.spec !== route.spec && hasSpec(fitted, each))
    if (!isLeftToOthers) return { kind: 'works', route }
    return { kind: 'unchecked', route, reason: `only the wider route ${answering[0]?.spec} takes it now` }
  }
  const unchecked = (reason: string): Fate => ({ kind: 'unchecked', route: lost[0] as CompiledRoute, reason })
  if (lost.length < led.length)
    return fitted.length ? unchecked('its path has lost a method, and the one that it sends is not known') : undefined
  if (!answering.length && !target.holesAreValues && routesOf('possible').some(accepts))
    return unchecked('only some values of its placeholders lead to a route now')

  const mayGet = request.methods?.includes('GET') ?? led.some((each) => acceptsAny(each, ['GET']))
  const server = spellings.map((path) => current.findServer(path, file, mayGet, mayGet)).find((each) => each)
  const isFileRoute = current.fileRoutes().some((pattern) => spellings.some((path) => mayBe(pattern, path)))
  if (server === 'file' || isFileRoute) return { kind: 'works', route }
  if (server && server !== 'fallback') return unchecked(REASONS_FOR_ONE[server])
  if (mayGet && isRedirected(after[0], file, current)) return unchecked(REASONS_FOR_ONE.middleware)
  if (spellings.some((path) => mayBeInGap(current.gaps, path))) return unchecked(REASONS_FOR_ONE.partial)
  const mayBePage =
    mayGet && (request.likely ?? 'GET') === 'GET' && request.via !== 'client' && request.sender !== 'fetch'
  if (mayBePage && spellings.some((path) => path !== '/' && current.pagesOf(file).has(path)))
    return unchecked(REASONS_FOR_ONE.pages)

  const methods = [...new Set(routesOf('exact').flatMap((each) => each.methods))]
  if (methods.length) return { kind: 'broken', route, now: `its path takes only ${methods.join(', ')}` }
  const isCaught = !!server || [...catchAlls, ...takers.flatMap(({ exact }) => exact)].some(accepts)
  return { kind: 'broken', route, now: isCaught ? 'only a catch-all takes it' : 'no route takes it' }
}

/** The address that a name has now, in the language of the old one if it has that. */
export function successorOf(old: CompiledRoute, { routes }: Project): CompiledRoute | undefined {
  const route = routes.find(({ name }) => name === old.name)
  return route && (addressesOf(route).find(({ moved, locale }) => !moved && locale === old.locale) ?? route)
}
