// The signature, as docs/reference/signed-links.md describes it. Stored links depend on every byte of each version.
import { normalize } from '../values/escape.js'
import type { Bytes } from './keys.js'
import { type Pair, SIGNATURE_KEY } from './pairs.js'

const TOKEN = /^v([12])\.(\d{0,15})\.([\da-f]{64})$/

/** Version 2 also covers a subdomain, and which commas part the items of a list. */
export type Version = 1 | 2

export interface Signature {
  readonly version: Version
  /** In seconds since 1970, as text; empty for a link that does not expire. */
  readonly expires: string
  readonly mac: Bytes
}

/** What a signature is made of, besides its own fields. */
export interface Content {
  /** Empty for a route that has none. */
  readonly subdomain: string
  readonly path: string
  readonly pairs: readonly Pair[]
}

export function writeSignature({ version, expires, mac }: Signature): string {
  return `v${version}.${expires}.${Array.from(mac, (byte) => byte.toString(16).padStart(2, '0')).join('')}`
}

export function readSignature(pairs: readonly Pair[]): Signature | undefined {
  const [token, second] = pairs.filter(({ key }) => key === SIGNATURE_KEY)
  const [, version, expires = '', hex] = TOKEN.exec(token?.value ?? '') ?? []
  if (!hex || second) return undefined
  const mac = Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))
  return { version: Number(version) as Version, expires, mac }
}

/** The bytes that are signed; `undefined` for a path with a malformed escape. */
export function signedBytes({ version, expires }: Omit<Signature, 'mac'>, content: Content): Bytes | undefined {
  const path = normalize(content.path)?.replace(/%../g, (escaped) => escaped.toUpperCase())
  if (!path) return undefined
  // The sort is stable, so the order within a list still counts.
  const pairs = [...content.pairs].sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
  const fields =
    version === 1
      ? [path, pairs.map(({ key, value }) => [key, value])]
      : [content.subdomain, path, pairs.map(({ key, items }) => [key, items])]
  return new TextEncoder().encode(JSON.stringify(['uri-for-route', version, expires, ...fields]))
}
