// Resolves a written path to the routes that it may lead to.

import type { CompiledRoute } from '../../../spec/route.js'
import { mayBeInGap } from '../../load/gaps.js'
import { ID_NAME } from '../../presets/guesses.js'
import type { Use } from '../../scan/reading.js'
import { HOLE, LOGIC, pathOf, type Text } from '../../scan/value.js'
import type { Unchecked } from '../unchecked.js'
import { acceptsAny, mayAccept } from './methods.js'
import type { Destinations, Fit, Paths } from './paths.js'
import type { Placed } from './placing.js'
import type { Project } from './project.js'
import { mayBe, type WrittenUrl } from './written-url.js'

export interface PathLink {
  readonly use: Placed
  readonly text: Text
  readonly url: WrittenUrl
  /** The path less the base; `undefined` if it is outside. */
  readonly below: string | undefined
  /** The routes that may take the path, whatever their methods. */
  readonly possible: readonly CompiledRoute[]
  /** The routes that respond, with their values. There are none if a hole may be more than a value. */
  readonly fits: readonly Fit[]
  /** The catch-all that takes it, if no other route does. A `fallback` is one that is no route. */
  readonly catchAll?: CompiledRoute | 'fallback' | undefined
}

const NOWHERE: Destinations = { exact: [], possible: [], catchAlls: [] }

/** The route that responds. Those on a subdomain before it respond there, so the host of the page decides. */
function fitsFor({ methods, likely, mayOverride }: Use, exact: readonly Fit[]): readonly Fit[] {
  const answering = exact.filter(({ route }) => acceptsAny(route, methods ?? (likely ? [likely] : [])))
  if (!answering.length) return (!methods || mayOverride) && exact.length === 1 ? exact : []
  const onAnyHost = answering.findIndex(({ route }) => !route.host)
  return answering
    .slice(0, onAnyHost < 0 ? undefined : onAnyHost + 1)
    .filter(({ route }, index, all) => all.findIndex((other) => other.route.name === route.name) === index)
}

/** In `/notes/new${rest}` and `/notes/${id}${rest}`, the last hole follows a whole segment, and so is the query. */
function fitsBeforeQuery(below: string, paths: Paths): readonly Fit[] {
  const path = below.slice(0, -1)
  if (!below.endsWith(HOLE) || path.endsWith('/')) return []
  const isWhole = ({ route }: Fit): boolean => path.endsWith(`/${HOLE}`) || !route.segments.at(-1)?.slots.length
  return paths.destinationsOf(path).exact.filter(isWhole)
}

const COMMENT = /\/\*.*?\*\/|\/\/[^\n]*/gs

/** Whether the path's last segment is a value that, by its name, holds no slash. */
function endsInId(url: Text): boolean {
  const path = pathOf(url)
  if (!path.endsWith(`/${HOLE}`)) return false
  const code = url.holes[path.split(HOLE).length - 2]?.source ?? ''
  return ID_NAME.test(code.replace(COMMENT, ' '))
}

const COMPUTED = new RegExp(`^\\s*(/(?!/)|[${HOLE}${LOGIC}])`)
const RELATIVE = /^\s*(\.\.?\/|[\w-]+([/.?]|$))/

/** For a link that is no path from the root. One to another origin, or to a place on its own page, is not counted. */
function whyUnplaced({ via }: Use, { text }: Text): Unchecked | undefined {
  if (via !== 'browser') return undefined
  return COMPUTED.test(text) ? 'computed' : RELATIVE.test(text) ? 'relative' : undefined
}

/** Whether Hono's middleware for trailing slashes would redirect the path to a route. */
function isRedirected(path: string, { scans, paths }: Project): boolean {
  const [middleware, other] = path.endsWith('/')
    ? ['trimTrailingSlash', path.slice(0, -1)]
    : ['appendTrailingSlash', `${path}/`]
  return !!other && paths.destinationsOf(other).exact.length > 0 && scans.some(({ called }) => called.has(middleware))
}

type Resolved = PathLink | Unchecked | undefined

function resolveAsWritten(use: Placed, file: string, project: Project): Resolved {
  const { paths, served, gaps, findServer } = project
  const text = use.url
  if (text.kind !== 'text') return text.kind === 'unknown' && use.via === 'browser' ? 'computed' : undefined
  if (use.skipped) return use.skipped === 'doubt' ? whyUnplaced(use, text) : use.skipped
  const location = paths.locate(text.text)
  if (!location) return whyUnplaced(use, text)
  const { url, below } = location
  const spellings = below ? [url.path, below] : [url.path]
  if (spellings.some(served.covers)) return undefined
  const { exact, possible, catchAlls } = below ? paths.destinationsOf(below, endsInId(text) ? 'none' : 'last') : NOWHERE
  if (below && possible.some((route) => mayAccept(route, use))) {
    const beforeQuery = fitsFor(use, fitsBeforeQuery(below, paths))
    if (beforeQuery.length) return { use, text, url: { ...url, search: HOLE }, below, possible, fits: beforeQuery }
    return { use, text, url, below, possible, fits: fitsFor(use, exact) }
  }

  if (spellings.some(served.mayCover)) return undefined
  const isPage = (use.methods?.[0] ?? use.likely) === 'GET' && use.via !== 'client' && use.sender !== 'fetch'
  const pages = project.pagesOf(file)
  if (isPage && pages.has(url.path)) return 'pages'
  if (project.fileRoutes().some((route) => mayBe(route, url.path))) return undefined
  const mayGet = use.methods?.includes('GET') ?? true
  const server = spellings.map((path) => findServer(path, file, isPage, mayGet)).find((each) => each)
  if (server === 'file') return undefined
  if (mayGet && below && isRedirected(below, project)) return 'middleware'
  if (server && server !== 'fallback') return server
  if (mayBeInGap(gaps, url.path)) return 'partial'
  // Where the package serves paths of its own, only the first segment can show that a link is meant for the table.
  const isOurs = paths.hasFirstSegment(url.path)
  const other = project.serverOf(file)
  if (isPage && pages.mayBeAny && !isOurs) return 'pages'
  if (other === 'builds' || (other && !isOurs)) return 'server'
  // A page that the fallback serves often has the path of its own form's POST route.
  const isNavigation = isPage && !/form|hx-/.test(use.sender)
  const fallback = possible.length && !isNavigation ? undefined : server
  return {
    use,
    text,
    url,
    below,
    possible,
    fits: [],
    catchAll: catchAlls.find((route) => mayAccept(route, use)) ?? fallback,
  }
}

/** The URL with each string that a hole in its path may be. Two holes may share a condition, so one is filled at a time. */
function branchesOf(url: Text): Text[] {
  if (!url.holes.some(({ options }) => options)) return []
  const pieces = url.text.split(HOLE)
  return url.holes.slice(0, pathOf(url).split(HOLE).length - 1).flatMap(({ options = [] }, index) =>
    options.map((option) => ({
      ...url,
      text: pieces.slice(0, index + 1).join(HOLE) + option + pieces.slice(index + 1).join(HOLE),
      holes: url.holes.toSpliced(index, 1),
    })),
  )
}

const hasNoRoute = (link: Resolved): boolean =>
  typeof link === 'object' && !link.possible.some((route) => mayAccept(route, link.use))

/** Gives `undefined` for what is no link to a route, such as a file or another site. */
export function resolvePath(use: Placed, file: string, project: Project): Resolved {
  const link = resolveAsWritten(use, file, project)
  if (typeof link !== 'object') return link
  const branches = branchesOf(link.text).map((url) => resolveAsWritten({ ...use, url }, file, project))
  if (!branches.length) return link
  if (!hasNoRoute(link)) return branches.find(hasNoRoute) ?? link
  // A branch may hold a slash, as a value may not. No one call by name can replace such a link.
  if (branches.every(hasNoRoute)) return link
  const branch = branches.find(hasNoRoute) ?? branches[0]
  return typeof branch === 'object' ? { ...branch, fits: [] } : branch
}
