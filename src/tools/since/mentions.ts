// Judges a path of which only the text is known: not its method, its base, or whether it is a link at all.
import { addressesOf } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { decode } from '../../values/escape.js'
import type { Request } from '../lint/resolve/methods.js'
import type { Project } from '../lint/resolve/project.js'
import { HOLE } from '../scan/value.js'
import { type Fate, fateOf, type Target } from './fate.js'
import type { Link, Mention } from './targets.js'

/** `link` is what the linter knows of the same place. */
type Judge = (mention: Mention, file: string, link: Link | undefined) => Fate | undefined

const LOCAL_HOST = /(^|\.)localhost$|^(127\.0\.0\.1|0\.0\.0\.0)$/
const ANY_REQUEST: Request = { sender: '', methods: undefined }

/** The words that a path must have to reach the route. */
export const wordsOf = ({ segments }: CompiledRoute): string[] =>
  segments.flatMap(({ texts }) => texts).flatMap((text) => (decode(text) ?? text).match(/[\p{L}\p{N}_@-]+/gu) ?? [])

/** A spec or a path, with a hole for each param and a slash at its end. */
const shapeOf = (path: string): string => path.replace(/(?<=\/)[:*][^/]*/g, HOLE).replace(/\/?\??$/, '/')

export function createJudge(old: Project, current: Project, origins: readonly string[]): Judge {
  const [oldBase, base] = [old.state.base, current.state.base]
  const ownHosts = [...origins, oldBase.origin, base.origin].flatMap(
    (origin) => /\/\/(?:www\.)?([^:/]+)/.exec(origin)?.[1] ?? [],
  )
  const isOwnHost = (host: string): boolean =>
    host.endsWith(HOLE) || LOCAL_HOST.test(host) || ownHosts.some((own) => `.${host}`.endsWith(`.${own}`))
  // A base on localhost says nothing of where the app is deployed.
  const knowsHosts = ownHosts.some((host) => !LOCAL_HOST.test(host))

  const shapes = current.routes.flatMap(addressesOf).map(({ spec }) => shapeOf(base.path + spec))
  /** A sub-app's `get('/users')` names a part of a route, wherever it is mounted. */
  const isPartOfRoute = (path: string): boolean => shapes.some((shape) => shape.includes(shapeOf(path)))

  return (mention, file, link) => {
    const { path, host = link?.frontHost, hasFront, holesAreValues } = mention
    const request = link?.request ?? ANY_REQUEST
    const isForeign = !!host && !isOwnHost(host)
    if (isForeign && knowsHosts) return undefined
    const judge = (before: string, after: Target['after']): Fate | undefined =>
      fateOf({ file, before, after, host, request, holesAreValues }, old, current)
    // Other code may put the base in front of a path.
    const mayLackBase = !!oldBase.path && (!host || hasFront)
    const fate =
      judge(path, hasFront ? [path, base.path + path] : [path]) ??
      (mayLackBase ? judge(oldBase.path + path, [base.path + path, path]) : undefined)
    if (!fate || fate.kind === 'works') return fate

    const { route } = fate
    const declaring = mention.declaring()
    const mayDeclare = !!declaring && current.serverFiles.has(file) && isPartOfRoute(path)
    if (declaring === 'handled' || (mayDeclare && declaring === 'argument')) return undefined
    if (mayDeclare) return { kind: 'unchecked', route, reason: 'it may declare a route under a mount' }
    const literal = decode(path) ?? path
    if (route.regexp || wordsOf(route).some((word) => literal.includes(word)))
      return isForeign ? { ...fate, advice: 'if that host is not yours, set "origin" in package.json' } : fate
    // A route such as `/:slug` takes `/tmp` too.
    const hasWord = /\p{L}/u.test(literal.replaceAll(HOLE, ''))
    return hasWord ? { kind: 'unchecked', route, reason: 'that route took any such text, link or not' } : undefined
  }
}
