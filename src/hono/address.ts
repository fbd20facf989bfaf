// The options that say where clients reach a server.
import { fail, show } from '../errors.js'
import { type Base, baseText, isWebBase, parseBase } from '../link/base.js'

export interface AddressOptions {
  /** The public address of the server's root. With it, nothing in a request decides where links point. */
  readonly base?: string | undefined
  /**
   * The headers to believe, for a server behind a proxy that overwrites them. `true` takes `X-Forwarded-*` if the
   * request has any, and else `Forwarded`.
   */
  readonly trustProxy?: boolean | 'x-forwarded' | 'forwarded' | undefined
}

export type HeaderFamily = 'x-forwarded' | 'forwarded'

export interface Address {
  readonly base: Base | undefined
  readonly trustProxy: boolean | HeaderFamily
}

export function serverBase(base: Base): Base {
  return isWebBase(base)
    ? base
    : fail('bad-spec', `a server cannot be reached at ${show(baseText(base))}; give a base such as https://example.com`)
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
