// Accounts for a string that reads as a path, where nothing shows that it is a link.
import { frontOf, type PathString } from '../../scan/path-strings.js'
import type { Scan } from '../../scan/scan.js'
import { HOLE, pathOf, type Text } from '../../scan/value.js'
import type { Unchecked } from '../unchecked.js'
import { withHoles } from './pages.js'
import { type PathLink, resolvePath } from './path-link.js'
import type { Project } from './project.js'
import { under } from './unrooted.js'

/** A wildcard, a param as Hono or OpenAPI writes it, or a placeholder in code that was not parsed. */
const PATTERN_PART = /\*+|:\w+\{[^/]*\}|\$?\{[^{}/]+\}/
const MAY_BE_OWN_FRONT = new RegExp(`^${HOLE}*$|//(${HOLE}|localhost|127\\.0\\.0\\.1)(:[^/]*)?$`)

function afterFront(url: Text, front: string): Text {
  const holes = url.holes.slice(front.split(HOLE).length - 1)
  return { ...url, text: url.text.slice(front.length), holes, front: undefined }
}

/** Whether it is the end of some route's path, as that of a mounted app is. */
function endsRoute(path: string, { bases }: Project): boolean {
  const fromWord = path.replace(new RegExp(`^(/${HOLE})+`), '')
  const starts = [fromWord, `${fromWord}/${HOLE}`]
  return !fromWord || starts.some((each) => bases.prefixesOf({ path: each, methods: undefined }).length > 0)
}

/**
 * Gives `undefined` if a route or a file takes the path, or if it is another site's.
 * It is a link only on one of the app's own origins.
 */
export function resolvePathString(
  { url: written, at, mayBe }: PathString,
  { source, isTest }: Scan,
  project: Project,
): PathLink | Unchecked | undefined {
  const { origins, paths, state } = project
  const own = origins.pathOn(written)
  const front = frontOf(written.text)
  if (!own && (origins.isForeign(written) || !MAY_BE_OWN_FRONT.test(front))) return undefined
  const url = withHoles(withHoles(own ?? afterFront(written, front), PATTERN_PART))
  const path = pathOf(url)
  if (own && path.replace(/\/$/, '') === state.base.path) return undefined
  if (mayBe === 'declaration' && endsRoute(path, project)) return undefined

  const use = {
    at,
    from: at,
    sender: 'URL',
    via: 'guess',
    methods: undefined,
    likely: 'GET',
    isIndirect: true,
  } as const
  // A placeholder may hold the base, and a router may add it.
  const spellings = own || !state.base.path ? [url] : [url, under(state.base.path, url)]
  const links = spellings.map((each) =>
    paths.locate(each.text) ? resolvePath({ ...use, url: each }, source.path, project) : 'computed',
  )
  const [link] = links
  const isTaken = links.some((each) => !each || (typeof each === 'object' && each.possible.length > 0))
  if (isTaken) return own && !isTest ? link : undefined
  if (isTest) return 'test'
  if (typeof link !== 'object') return link
  if (link.catchAll) return 'catch-all'
  // Other code may add to the start of a URL.
  const isStart = (): boolean =>
    !!link.below && paths.destinationsOf(link.below.replace(/\/?$/, `/${HOLE}`)).possible.length > 0
  return own && !mayBe && !isStart() ? link : 'stray'
}
