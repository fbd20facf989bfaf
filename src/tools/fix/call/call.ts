// The call that replaces a site. It is tried out, and must give the site's URL to the letter.
import { RouteError } from '../../../errors.js'
import { routeLink } from '../../../link/link.js'
import { movedLink } from '../../../link/moved.js'
import type { CompiledRoute } from '../../../spec/route.js'
import { matchTarget, targetOf } from '../../../table/matcher.js'
import { routeNamed, routesOf, type TableState } from '../../../table/state.js'
import { createPaths, type Destinations, type Fit, type Paths } from '../../lint/resolve/paths.js'
import type { WrittenUrl } from '../../lint/resolve/written-url.js'
import { weakMemo } from '../../memo.js'
import { HOLE } from '../../scan/value.js'
import { giveUp, type Hole, type Site } from '../site.js'
import { doubtAbout, isTrusted, type Surroundings } from './doubts.js'
import { checkPostedForm, doubtAboutRoute, isCatchAll } from './rivals.js'
import { type WrittenCall, writeCall } from './write.js'

export interface CheckedCall {
  /** The code between the parentheses. */
  readonly code: string
  /** What may go wrong for some contents of its values, each as a clause. */
  readonly doubts: readonly string[]
  /** The code of each other value whose type leaves its text open. */
  readonly trusted: readonly string[]
  readonly hasConverted: boolean
}

const NOT_ONE_URL = 'a part of the URL is written elsewhere'

const pathsOf = weakMemo((state: TableState) => createPaths(routesOf(state), state.base.path))

function locate(text: string, address: CompiledRoute, paths: Paths): { fit: Fit; url: WrittenUrl; path: string } {
  const { url, below: path } = paths.locate(text) ?? giveUp(NOT_ONE_URL)
  const isAddress = ({ route }: Fit): boolean =>
    route.name === address.name && route.spec === address.spec && route.locale === address.locale
  const fit = path ? paths.destinationsOf(path).exact.find(isAddress) : undefined
  return fit && path ? { fit, url, path } : giveUp(NOT_ONE_URL)
}

function surroundingsOf(position: number, path: string, route: CompiledRoute, paths: Paths): Surroundings {
  function filledWith(text: string): Destinations {
    let at = 0
    return paths.destinationsOf(path.replaceAll(HOLE, () => (at++ === position ? text : HOLE)))
  }
  const isRival = (other: CompiledRoute): boolean =>
    other.name !== route.name && other.spec !== route.spec && !isCatchAll(other)
  return {
    route,
    worksIfEmpty: filledWith('').exact.some((fit) => !isCatchAll(fit.route)),
    leadsElsewhere: (text = HOLE) => filledWith(text).possible.some(isRival),
  }
}

/** Where the app redirects an old URL. */
function redirected(state: TableState, route: CompiledRoute, url: string): string | undefined {
  const [, search = '', hash = ''] = /(\?[^#]*)?(#.*)?$/s.exec(url) ?? []
  const target = targetOf(state, url, undefined)
  const match = target && matchTarget(state, target, route.methods[0] as string, undefined)
  const link = match?.name === route.name && movedLink(routeNamed(state, route.name), state.base.path, match, search)
  return link ? link + hash : undefined
}

function linkOf({ samples: [params, query, options] }: WrittenCall, name: string, state: TableState): string {
  try {
    return routeLink(routeNamed(state, name), state.base.path, state.defaults, params, query, Object(options))
  } catch (error) {
    if (!(error instanceof RouteError)) throw error
    return giveUp(`a link would be rejected: ${error.message.replace(/^Route ".*?" \(.*?\): /s, '')}`)
  }
}

function tryOut(call: WrittenCall, text: string, route: CompiledRoute, state: TableState): void {
  let position = 0
  const written = text.replaceAll(HOLE, () => call.placed[position++]?.sample ?? HOLE)
  const link = linkOf(call, route.name, state)
  if (link === (route.moved ? redirected(state, route, written) : written)) return
  giveUp(`a link would be written ${call.placed.reduce((shown, { sample }) => shown.replace(sample, '…'), link)}`)
}

function checkGivesEveryKey({ keys }: WrittenCall, { slots, fields }: CompiledRoute): void {
  const declared = [...slots.flatMap(({ name, splat }) => (splat < 0 ? name : [])), ...(fields?.keys() ?? [])]
  const absent = declared.find((key) => !keys.includes(key))
  if (absent) giveUp(`the request's defaults may add ${absent} to a link`)
}

/** `address` is the translation or old spec that lint found the link to lead to. `isPosted` is for a form that is no GET. */
export function callFor(site: Site, address: CompiledRoute, state: TableState, isPosted: boolean): CheckedCall {
  if (address.host) giveUp('a link to a subdomain would begin with its origin')
  const paths = pathsOf(state)
  const holes = site.pieces.filter((piece): piece is Hole => typeof piece !== 'string')
  const text = site.pieces.map((piece) => (typeof piece === 'string' ? piece : HOLE)).join('')
  const { fit, url, path } = locate(text, address, paths)
  const { route } = fit
  if (isPosted) checkPostedForm(route, path, paths)
  const routeDoubt = doubtAboutRoute(route, path, paths, state)

  const call = writeCall({ fit, url, holes }, site.style, 'edit')
  if (call.objections[0]) giveUp(call.objections[0])
  const doubts = call.placed.map((each, position) => doubtAbout(each, surroundingsOf(position, path, route, paths)))
  if (site.mayHaveDefaults) checkGivesEveryKey(call, routeNamed(state, route.name))
  tryOut(call, text, route, state)
  return {
    code: call.code,
    doubts: [routeDoubt, ...doubts].filter((doubt) => doubt !== undefined),
    trusted: call.placed.filter((each, position) => !doubts[position] && isTrusted(each)).map(({ hole }) => hole.code),
    hasConverted: call.hasConverted,
  }
}
