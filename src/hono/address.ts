// The public address of the server that a request came to.
import type { Context } from 'hono'
import { type Base, parseBase } from '../link/base.js'
import { attempt } from '../values/custom.js'

export interface AddressOptions {
  /** The public address of the server's root. With it, nothing in a request decides where links point. */
  readonly base?: string | undefined
  /** Believe `X-Forwarded-*` and `Forwarded`. Only for a server behind a proxy that overwrites them. */
  readonly trustProxy?: boolean | undefined
}

export interface Address {
  readonly base: Base | undefined
  readonly trustProxy: boolean
}

export const parseAddress = ({ base, trustProxy = false }: AddressOptions): Address => ({
  base: base === undefined ? undefined : parseBase(base),
  trustProxy,
})

export const requestOrigin = (c: Context): string => /^[^/]*\/\/[^/?#]*/.exec(c.req.url)?.[0] ?? ''

/** A chain of proxies lists the client's side first. A value that is malformed is passed over. */
function forwarded(c: Context, field: string, form: RegExp): string | undefined {
  const first = (header: string): string => c.req.header(header)?.split(',')[0]?.trim() ?? ''
  const standard = new RegExp(`(?:^|;)\\s*${field}="?([^;"]*)`, 'i').exec(first('forwarded'))?.[1] ?? ''
  return [first(`x-forwarded-${field}`), standard].find((value) => form.test(value))
}

export function publicBase(c: Context, { base, trustProxy }: Address): Base {
  if (base) return base
  const origin = requestOrigin(c)
  if (!trustProxy) return { origin, path: '' }
  const [ownScheme, ownHost = ''] = origin.split('://')
  const host = forwarded(c, 'host', /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i) ?? ownHost
  const port = forwarded(c, 'port', /^\d+$/)
  const scheme = forwarded(c, 'proto', /^https?$/i) ?? ownScheme
  const prefix = forwarded(c, 'prefix', /^(\/[\w.~%-]+)+\/?$/) ?? ''
  return {
    origin:
      attempt(() => new URL(`${scheme}://${port ? host.replace(/(:\d+)?$/, `:${port}`) : host}`).origin) ?? origin,
    path: attempt(() => parseBase(prefix).path) ?? '',
  }
}
