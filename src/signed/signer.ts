import { checkOptions, fail, show } from '../errors.js'
import { routeLink, withinLimit } from '../link/link.js'
import type { LinkFunction } from '../link/link.types.js'
import { type Match, toMatch } from '../match/match.js'
import type { MatchOf } from '../match/match.types.js'
import { matchRoute } from '../match/route.js'
import { splitUrl, type Target } from '../match/url.js'
import type { AnyRoute } from '../spec/route.types.js'
import { matchTarget } from '../table/matcher.js'
import { routeNamed, routesOf, stateOf, type TableState } from '../table/state.js'
import type { RouteTable } from '../table/table.types.js'
import { CHECKER, type Checker } from './checker.js'
import { readSignature, SIGNATURE_KEY, signedBytes, writeSignature } from './format.js'

const MIN_SECRET_LENGTH = 32

export interface SignOptions {
  /** Seconds from now. Without it, the link never expires. */
  readonly expiresIn?: number | undefined
  /** The fragment. It never reaches a server, so it is not signed. */
  readonly hash?: string | undefined
}

export interface SignerOptions {
  /** The first signs, and all verify. Each has at least 32 characters. */
  readonly secrets: readonly string[]
}

type Verdict<Found> = { ok: true; match: Found } | { ok: false; reason: 'invalid' | 'expired' }

export interface Signer<Routes extends AnyRoute, Types = unknown, Defaults = never> {
  readonly sign: LinkFunction<Routes, Types, Defaults, SignOptions, Promise<string>>
  /** Checks an absolute URL or a path, with or without the base. Without `method`, GET routes are tried first. */
  readonly verify: (
    url: string | { readonly href: string },
    method?: string,
  ) => Promise<Verdict<MatchOf<Routes, Types>>>
}

function checkSecrets(secrets: readonly string[]): void {
  if (!Array.isArray(secrets) || !secrets.length) fail('bad-param', 'secrets must be a list of at least one secret')
  // The message must not show a secret.
  const short = secrets.findIndex((secret) => typeof secret !== 'string' || secret.length < MIN_SECRET_LENGTH)
  if (short >= 0) fail('bad-param', `secrets[${short}] must be text of at least ${MIN_SECRET_LENGTH} characters`)
}

const importKey = (secret: string): Promise<CryptoKey> =>
  crypto.subtle.importKey('raw', new TextEncoder().encode(secret), { name: 'HMAC', hash: 'SHA-256' }, false, [
    'sign',
    'verify',
  ])

function expiryOf(expiresIn: number | undefined): string {
  if (expiresIn === undefined) return ''
  if (typeof expiresIn !== 'number' || !(expiresIn > 0 && expiresIn < 1e12)) {
    fail('bad-param', `expiresIn cannot be ${show(expiresIn)}; give a positive number of seconds`)
  }
  return `${Math.ceil(Date.now() / 1000 + expiresIn)}`
}

function matchSigned(state: TableState, { path, search }: Target, method: string | undefined): Match | undefined {
  const query = new URLSearchParams(search)
  query.delete(SIGNATURE_KEY)
  const target = { path, search: `${query}` }
  const match = matchTarget(state, target, method ?? 'GET')
  if (match || method) return match
  for (const route of routesOf(state)) {
    const params = matchRoute(route, path)
    if (params) return toMatch(route, params, target.search)
  }
  return undefined
}

export function createSigner<Routes extends AnyRoute, Types, Defaults>(
  routes: RouteTable<Routes, Types, Defaults>,
  options: SignerOptions,
): Signer<Routes, Types, Defaults>
export function createSigner(routes: object, options: SignerOptions): object {
  const state = stateOf(routes)
  checkSecrets(options?.secrets)
  const secrets = [...options.secrets]
  let imported: Promise<CryptoKey[]> | undefined
  const keys = (): Promise<CryptoKey[]> => {
    imported ??= Promise.all(secrets.map(importKey))
    return imported
  }

  async function sign(name: string, params?: unknown, query?: unknown, options: SignOptions = {}): Promise<string> {
    checkOptions(options, 'expiresIn', 'hash')
    const { expiresIn, hash } = options
    const route = routeNamed(state, name)
    const [link = '', fragment] = routeLink(route, '', state.defaults, params, query, { hash }).split('#')
    const target = splitUrl(link, '') as Target
    if (route.fields?.has(SIGNATURE_KEY) || new URLSearchParams(target.search).has(SIGNATURE_KEY)) {
      fail('bad-query', `the query key "${SIGNATURE_KEY}" is reserved in a signed link`, route)
    }
    const expires = expiryOf(expiresIn)
    const [key] = await keys()
    const mac = new Uint8Array(
      await crypto.subtle.sign('HMAC', key as CryptoKey, signedBytes(target, expires) as Uint8Array<ArrayBuffer>),
    )
    const path = `${state.base.path}${link}${target.search ? '&' : '?'}${SIGNATURE_KEY}=${writeSignature({ expires, mac })}${fragment ? `#${fragment}` : ''}`
    return state.base.origin + withinLimit(path, route)
  }

  const check: Checker = async (target) => {
    const signature = readSignature(target.search)
    const bytes = signature && signedBytes(target, signature.expires)
    if (!signature || !bytes) return 'invalid'
    // WebCrypto compares in constant time, and every key is tried.
    const results = await Promise.all(
      (await keys()).map((key) => crypto.subtle.verify('HMAC', key, signature.mac, bytes)),
    )
    if (!results.includes(true)) return 'invalid'
    return signature.expires && Date.now() >= Number(signature.expires) * 1000 ? 'expired' : undefined
  }

  async function verify(url: string | object, method?: string): Promise<Verdict<Match>> {
    // A proxy may have stripped the base.
    for (const basePath of new Set([state.base.path, ''])) {
      const target = splitUrl(`${url}`, basePath)
      const reason = target ? await check(target) : 'invalid'
      if (reason === 'expired') return { ok: false, reason }
      const match = target && !reason && matchSigned(state, target, method)
      if (match) return { ok: true, match }
    }
    return { ok: false, reason: 'invalid' }
  }

  return { sign, verify, [CHECKER]: check }
}
