// The app's own origins. A URL on one of them is checked as a path.
import { attempt } from '../../../values/custom.js'
import { HOLE, type Text } from '../../scan/value.js'
import { UsageError } from '../../usage-error.js'

export interface Origins {
  /** The URL from its root on, if it is on one of the origins. */
  pathOn(url: Text): Text | undefined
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
export function createOrigins(given: readonly string[], ofBase: string): Origins {
  const hostIn = (text: string): string | undefined =>
    WRITTEN_ORIGIN.exec(text)?.[1]
      ?.toLowerCase()
      .replace(/:(80|443)$/, '')
  const hosts = new Set([...given.map(hostOfSetting), ...[ofBase].flatMap((origin) => hostIn(origin) ?? [])])
  return {
    pathOn(written) {
      const url = hosts.size ? spelledOut(written) : undefined
      if (!url || !hosts.has(hostIn(url.text) ?? '')) return undefined
      return { ...url, text: url.text.replace(WRITTEN_ORIGIN, '').replace(/^\/?/, '/'), front: undefined }
    },
    isForeign(url) {
      const host = hosts.size ? hostIn(spelledOut(url).text) : undefined
      return !!host && !hosts.has(host)
    },
  }
}
