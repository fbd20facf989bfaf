// The route that takes a path may not be the one that the link was meant for.
import type { CompiledRoute } from '../../../spec/route.js'
import { isMegasplat } from '../../../spec/tokens.js'
import { routesOf, type TableState } from '../../../table/state.js'
import { type Hidden, type HiddenAmong, indexHidden } from '../../analysis/hidden.js'
import { acceptsAny } from '../../lint/resolve/methods.js'
import type { Paths } from '../../lint/resolve/paths.js'
import { weakMemo } from '../../memo.js'
import { HOLE } from '../../scan/value.js'
import { UsageError } from '../../usage-error.js'
import { giveUp } from '../site.js'

const FILE_NAME = /^\/[^/]+\.\w+$/

export const isCatchAll = ({ segments }: CompiledRoute): boolean => isMegasplat(segments[0]?.slots[0])

const literalsIn = ({ segments }: CompiledRoute): number => segments.filter(({ slots }) => !slots.length).length

/** Whether `other` takes some of the same requests, and spells out more of their path. */
const isCloser = (other: CompiledRoute, route: CompiledRoute): boolean =>
  other.name !== route.name &&
  literalsIn(other) > literalsIn(route) &&
  other.methods.some((method) => route.methods.includes(method))

/** What `check` reports, or why it cannot. */
const hiddenIn = weakMemo((state: TableState): HiddenAmong | UsageError => {
  try {
    return indexHidden(routesOf(state))
  } catch (error) {
    if (error instanceof UsageError) return error
    throw error
  }
})

const reasonOf = ({ by, route }: Hidden): string => `check finds that ${by.name} takes URLs of ${route.name}`

/** A browser sends a form with `_method` as a POST, and only a middleware can turn that into the other method. */
export function checkPostedForm(route: CompiledRoute, path: string, paths: Paths): void {
  const takesPost = (each: CompiledRoute): boolean => acceptsAny(each, ['POST']) && !isCatchAll(each)
  const posted = takesPost(route) ? undefined : paths.destinationsOf(path).exact.find((fit) => takesPost(fit.route))
  if (posted) giveUp(`the form is sent as a POST, so it may be meant for ${posted.route.name}`)
}

/** Gives up if the path may be meant for another route as it stands. It gives a doubt if that takes some certain value. */
export function doubtAboutRoute(
  route: CompiledRoute,
  path: string,
  paths: Paths,
  state: TableState,
): string | undefined {
  if (isCatchAll(route) || (route.slots.length && !path.includes(HOLE) && FILE_NAME.test(path)))
    giveUp('only a catch-all route takes it, so it may be a file')
  const { exact, possible } = paths.destinationsOf(path)
  const rival = exact.find((other) => isCloser(other.route, route))
  if (rival) giveUp(`it may be meant for ${rival.route.name}, which is reached if ${route.name} passes the request on`)

  const hiddenAmong = hiddenIn(state)
  if (hiddenAmong instanceof UsageError) giveUp(hiddenAmong.message)
  const findings = hiddenAmong([route, ...possible]).filter((hidden) => hidden.route === route || hidden.by === route)
  const takesPath = (address: CompiledRoute): boolean => exact.some((fit) => fit.route === address)
  const shared = findings.find((hidden) => takesPath(hidden.by) && takesPath(hidden.route))
  if (shared) giveUp(reasonOf(shared))
  return findings[0] && reasonOf(findings[0])
}
