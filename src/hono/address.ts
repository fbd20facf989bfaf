// The public address of the server that a request came to.
import type { Context } from 'hono'
import { fail, show } from '../errors.js'
import { type Base, baseText, isWebBase, parseBase } from '../link/base.js'
import { attempt } from '../values/custom.js'
import { claimsOf, type HeaderFamily } from './request/proxy.js'

export interface AddressOptions {
  /** The public address of the server's root. With it, nothing in a request decides where links point. */
  readonly base?: string | undefined
  /**
   * The headers to believe, for a server behind a proxy that overwrites them. `true` takes `X-Forwarded-*` if the
   * request has any, and else `Forwarded`.
   */
  readonly trustProxy?: boolean | 'x-forwarded' | 'forwarded' | undefined
}

export interface Address {
  readonly base: Base | undefined
  readonly trustProxy: boolean | HeaderFamily
}

export function serverBase(base: Base): Base {
  return isWebBase(base)
    ? base
    : fail('bad-spec', `a server cannot stand at ${show(baseText(base))}; give a base such as https://example.com`)
}

export function parseAddress({ base, trustProxy = false }: AddressOptions): Address {
  const isFamily = trustProxy === 'x-forwarded' || trustProxy === 'forwarded'
  // Text from the environment may be `true`, but a misspelt family must not pass for both.
  if (typeof trustProxy === 'string' && !isFamily && !/^(true|1|)$/.test(trustProxy)) {
    fail('bad-spec', `trustProxy cannot be ${show(trustProxy)}; give true, 'x-forwarded' or 'forwarded'`)
  }
  return {
    base: base === undefined ? undefined : serverBase(parseBase(base)),
    trustProxy: isFamily ? trustProxy : !!trustProxy,
  }
}

export function requestOrigin(c: Context): string {
  const { url } = c.req
  const end = url.indexOf('/', url.indexOf('//') + 2)
  return end < 0 ? url : url.slice(0, end)
}

const ifLike = (form: RegExp, value: string | undefined): string | undefined =>
  value !== undefined && form.test(value) ? value : undefined

/** The address that the client asked for, by the proxy's word if that is trusted. A malformed value is passed over. */
export function askedBase(c: Context, { trustProxy }: Address): Base {
  const origin = requestOrigin(c)
  if (!trustProxy) return { origin, path: '' }
  const claims = claimsOf(c, trustProxy)
  const [ownScheme, ownHost = ''] = origin.split('://')
  const scheme = ifLike(/^(http|ws)s?$/i, claims.proto)?.replace(/^ws/i, 'http') ?? ownScheme
  const host = ifLike(/^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i, claims.host) ?? ownHost
  const port = ifLike(/^\d+$/, claims.port)
  const prefix = ifLike(/^(\/[\w.~%!$&()*+,;=:@-]+)+\/?$/, claims.prefix) ?? ''
  const authority = port ? host.replace(/(:\d+)?$/, `:${port}`) : host
  return {
    origin: attempt(() => new URL(`${scheme}://${authority}`).origin) ?? origin,
    path: attempt(() => parseBase(prefix).path) ?? '',
  }
}

export const publicBase = (c: Context, address: Address): Base => address.base ?? askedBase(c, address)
