import { fail } from '../errors.js'

const MIN_SECRET_LENGTH = 32

export type Bytes = Uint8Array<ArrayBuffer>

/** HMAC-SHA-256 under a list of secrets, of which the first signs and all verify. */
export interface Keys {
  readonly sign: (bytes: Bytes) => Promise<Bytes>
  readonly verify: (mac: Bytes, bytes: Bytes) => Promise<boolean>
}

function checkSecrets(secrets: readonly string[]): void {
  if (!Array.isArray(secrets) || !secrets.length) fail('bad-param', 'secrets must be a list of at least one secret')
  // The message must not show a secret.
  const short = secrets.findIndex((secret) => typeof secret !== 'string' || secret.length < MIN_SECRET_LENGTH)
  if (short >= 0) fail('bad-param', `secrets[${short}] must be a string of at least ${MIN_SECRET_LENGTH} characters`)
}

const importKey = (secret: string): Promise<CryptoKey> =>
  crypto.subtle.importKey('raw', new TextEncoder().encode(secret), { name: 'HMAC', hash: 'SHA-256' }, false, [
    'sign',
    'verify',
  ])

export function createKeys(given: readonly string[]): Keys {
  checkSecrets(given)
  const secrets = [...given]
  let imported: Promise<CryptoKey[]> | undefined
  const keys = (): Promise<CryptoKey[]> => {
    imported ??= Promise.all(secrets.map(importKey))
    return imported
  }
  return {
    async sign(bytes) {
      const [key] = await keys()
      return new Uint8Array(await crypto.subtle.sign('HMAC', key as CryptoKey, bytes))
    },
    async verify(mac, bytes) {
      // WebCrypto compares in constant time, and every key is tried.
      const results = await Promise.all((await keys()).map((key) => crypto.subtle.verify('HMAC', key, mac, bytes)))
      return results.includes(true)
    },
  }
}
