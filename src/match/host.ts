const AUTHORITY = /^[a-z][a-z\d+.-]*:\/\/(?:[^/\\?#]*@)?([^/\\?#]*)/i
const IP_ADDRESS = /^(\[|[\d.]+$)/

/** The host and port of an absolute URL. */
export const hostOf = (url: string): string | undefined => AUTHORITY.exec(url)?.[1]

/** A host less its port, and less the last dot that DNS allows. */
const nameOf = (host: string): string => host.replace(/\.?(:\d*)?$/, '').toLowerCase()

/** The domain of a base's origin, if it can have subdomains. */
export function domainOf(origin: string): string | undefined {
  const name = /^(http|ws)s?:/.test(origin) ? nameOf(hostOf(origin) ?? '') : ''
  return name && !IP_ADDRESS.test(name) ? name : undefined
}

/** The labels of `host` before the domain of the base's origin. The domain itself and a foreign host have none. */
export function subdomainOf(host: string, origin: string): string {
  const domain = domainOf(origin)
  // Tested first, since some letters of other scripts have an ASCII letter as their lower case.
  if (!domain || !/^[\w.:-]+$/.test(host)) return ''
  const name = nameOf(host)
  return name.endsWith(`.${domain}`) ? name.slice(0, -domain.length - 1) : ''
}
