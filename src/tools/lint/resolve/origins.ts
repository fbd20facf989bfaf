// The app's own origins. A URL on one of them is checked as a path.
import type { Base } from '../../../link/base.js'
import { attempt } from '../../../values/custom.js'
import { HOLE, type Text } from '../../scan/value.js'
import { UsageError } from '../../usage-error.js'

export interface Origins {
  /** The URL from its root on, if it is on one of the origins. */
  pathOn(url: Text): Text | undefined
  hostOf(url: Text): string | undefined
  /** Whether the URL spells out an origin, and the app is known to have others. */
  isForeign(url: Text): boolean
}

const WRITTEN_ORIGIN = /^\s*(?:(?:https?|wss?):)?\/\/([\w.:-]+)(?=[/?#]|$)/i
/** The `front` of a URL that begins with a constant is that constant's code. */
const CONSTANT = /(?:^| )'(https?:\/\/[^'$]*)'$/

function hostOfSetting(origin: string): string {
  const url = attempt(() => new URL(origin))
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` && !url.host.includes('*')) return url.host
  throw new UsageError(
    `the setting "origin" takes an origin with no path, such as https://example.com, not "${origin}"`,
  )
}

function spelledOut(url: Text): Text {
  const constant = url.text[0] === HOLE && CONSTANT.exec(url.front ?? '')?.[1]
  return constant ? { ...url, text: constant + url.text.slice(1), holes: url.holes.slice(1) } : url
}

/** The scheme does not count, since a site usually redirects one to the other. */
export function createOrigins(given: readonly string[], base: Base): Origins {
  const hostIn = (text: string): string | undefined =>
    WRITTEN_ORIGIN.exec(text)?.[1]
      ?.toLowerCase()
      .replace(/:(80|443)$/, '')
  const named = given.map(hostOfSetting)
  const hosts = new Set([...named, ...[base.origin].flatMap((origin) => hostIn(origin) ?? [])])
  const [basePath = ''] = base.path.split('#')
  const isUnderBase = (path: string): boolean =>
    path.startsWith(basePath) && !/^[^/?#]/.test(path.slice(basePath.length))
  return {
    pathOn(written) {
      const url = hosts.size ? spelledOut(written) : undefined
      if (!url || !hosts.has(hostIn(url.text) ?? '')) return undefined
      const text = url.text.replace(WRITTEN_ORIGIN, '').replace(/^\/?/, '/')
      // A base says nothing of what else its host serves.
      const isOwn = named.includes(hostIn(url.text) ?? '') || isUnderBase(text)
      return isOwn ? { ...url, text, front: undefined } : undefined
    },
    hostOf: (url) => hostIn(spelledOut(url).text),
    isForeign(url) {
      const host = hosts.size ? hostIn(spelledOut(url).text) : undefined
      return !!host && !hosts.has(host)
    },
  }
}
