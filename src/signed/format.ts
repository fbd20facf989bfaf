// Version 1 of the signature, as docs/signed-links.md describes it. Stored links depend on every byte of it.
import { normalize } from '../values/escape.js'
import type { Bytes } from './keys.js'
import { type Pair, SIGNATURE_KEY } from './pairs.js'

const TOKEN = /^v1\.(\d{0,15})\.([\da-f]{64})$/

export interface Signature {
  /** In seconds since 1970, as text; empty for a link that does not expire. */
  readonly expires: string
  readonly mac: Bytes
}

export function writeSignature({ expires, mac }: Signature): string {
  return `v1.${expires}.${Array.from(mac, (byte) => byte.toString(16).padStart(2, '0')).join('')}`
}

export function readSignature(pairs: readonly Pair[]): Signature | undefined {
  const tokens = pairs.filter(({ key }) => key === SIGNATURE_KEY).map(({ value }) => value)
  const [, expires = '', hex] = (tokens.length === 1 && TOKEN.exec(tokens[0] as string)) || []
  return hex
    ? { expires, mac: Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16)) }
    : undefined
}

/** The bytes that are signed; `undefined` for a path with a malformed escape. */
export function signedBytes(raw: string, pairs: readonly Pair[], expires: string): Bytes | undefined {
  const path = normalize(raw)?.replace(/%../g, (escaped) => escaped.toUpperCase())
  const query = new URLSearchParams(pairs.map(({ key, value }) => [key, value]))
  // The sort is stable, so the order within a list still counts.
  query.sort()
  return path ? new TextEncoder().encode(JSON.stringify(['uri-for-route', 1, expires, path, [...query]])) : undefined
}
