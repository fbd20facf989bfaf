import type { Base } from '../link/base.js'
import { underMount } from '../link/root.js'
import { fail } from './errors.js'

/** Splits a base into its origin and its path. `parseBase` does more, but is too large for a client with no table. */
export function readBase(text: string): Base {
  // A base from a file or a variable often has a line break, which `new URL` would drop too.
  const [, origin = '', path = '', slash] =
    /^([\w+.-]+:\/\/[^/?#@]*)?(\/[^/\\?][^?]*?)?(\/)*$/.exec(`${text}`.trim()) ??
    fail('bad-spec', `the base cannot be "${text}"`)
  return { origin, path, slash }
}

/** Puts the base's path into a link, after any origin. */
export const underBase = (link: string, { path, slash = '' }: Base, ownsSlash: boolean | undefined): string =>
  link.replace(/^([^/]*\/\/[^/]*|)(.*)/, (_, origin, rest) => origin + underMount(path + slash, rest, ownsSlash))

const hostOf = (url: string): string => url.replace(/^[^/]*\/\/|[:/].*/g, '')

/**
 * A link puts its route's subdomain before `origin`, which a tenant's own origin has already. Only a known domain
 * can tell: without one, `app.example.com` may as well be the domain of a tenant that is called `app`.
 */
export function withSubdomainOnce(link: string, origin: string, baseOrigin: string): string {
  const [host, domain] = [hostOf(origin), hostOf(baseOrigin)]
  const subdomain = hostOf(link).slice(0, -host.length)
  const isOwnHost = host === subdomain + domain || (host === `${subdomain}localhost` && host !== domain)
  return isOwnHost ? link.replace(`//${subdomain}`, '//') : link
}

export const withoutSlash = (url: string): string => url.replace(/\/(?=\?|$)/, '')

const pathOf = (url: string | null): string => `${url}`.replace(/^[^/]*\/\/[^/]*|\?.*/g, '')

/**
 * Under the base `/api/`, the mount `/api` redirects the root. `fetch` follows that, but `app.request` does not.
 * The origin is not compared, since an app in process names its public one. A mock of `fetch` may give no response.
 */
export function isRootRedirect(response: Response | undefined, url: string): boolean {
  const mount = response?.status === 308 && pathOf(response.headers.get('location'))
  return !!mount && `${mount}/` === pathOf(url)
}
