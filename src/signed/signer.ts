import { checkOptions, fail, show } from '../errors.js'
import { originFor, subdomainFor } from '../link/host.js'
import { routeLink, withinLimit } from '../link/link.js'
import type { LinkFunction } from '../link/link.types.js'
import type { Match } from '../match/match.js'
import type { MatchOf } from '../match/match.types.js'
import type { RequestHeaders } from '../match/route.js'
import { splitUrl, type Target } from '../match/url.js'
import type { CompiledRoute } from '../spec/route.js'
import type { AnyRoute } from '../spec/route.types.js'
import { targetOf } from '../table/matcher.js'
import { routeNamed, stateOf } from '../table/state.js'
import type { SomeTable } from '../table/table.types.js'
import { INTERNALS, type SignerInternals } from './checker.js'
import { hasTellingComma } from './commas.js'
import { hasUnsignedDefault, withDefaults } from './defaults.js'
import { type Content, signedBytes, writeSignature } from './format.js'
import { type Bytes, createKeys } from './keys.js'
import { createOpener } from './open.js'
import { declaredKey, ignoredKeys, type KeyTest, type Pair, pairsOf, SIGNATURE_KEY, searchOf } from './pairs.js'
import { createReadings } from './readings.js'
import { dropsSignedValue } from './strict.js'

export interface SignOptions {
  /** Seconds from now. Without it, the link never expires. */
  readonly expiresIn?: number | undefined
  /** The fragment. It never reaches a server, so it is not signed. */
  readonly hash?: string | undefined
}

export interface SignerOptions {
  /** The first signs, and all verify. Each has at least 32 characters. */
  readonly secrets: readonly string[]
  /** Query keys that others may add to a link, each whole or as a prefix and `*`: `['utm_*', 'fbclid']`. */
  readonly ignore?: readonly string[] | undefined
}

type Verdict<Found> = { ok: true; match: Found } | { ok: false; reason: 'invalid' | 'expired' }

export interface Signer<Routes extends AnyRoute, Types = unknown, Defaults = never> {
  readonly sign: LinkFunction<Routes, Types, Defaults, SignOptions, Promise<string>>
  /**
   * Checks an absolute URL or a path, with or without the base. Without `method`, GET routes are tried first.
   * Without `headers`, a header condition is waived if no other route fits.
   */
  readonly verify: (
    url: string | { readonly href: string },
    method?: string,
    headers?: RequestHeaders,
  ) => Promise<Verdict<MatchOf<Routes, Types>>>
}

function expiryOf(expiresIn: number | undefined): string {
  if (expiresIn === undefined) return ''
  if (typeof expiresIn !== 'number' || !(expiresIn > 0 && expiresIn < 1e12)) {
    fail('bad-param', `expiresIn cannot be ${show(expiresIn)}; give a positive number of seconds`)
  }
  return `${Math.ceil(Date.now() / 1000 + expiresIn)}`
}

function refuseKeys(route: CompiledRoute, pairs: readonly Pair[], test: KeyTest, why: string): void {
  const key = declaredKey(route, test) ?? pairs.find((pair) => test(pair.key))?.key
  if (key !== undefined) fail('bad-query', `the query key ${show(key)} ${why}`, route)
}

/** Whether the route would give its handler other values than those that were signed. */
const changesValues = (route: CompiledRoute, signed: Content): boolean =>
  hasUnsignedDefault(route, signed) || dropsSignedValue(route, signed)

export function createSigner<Routes extends AnyRoute, Types, Defaults>(
  routes: SomeTable<Routes, Types, Defaults>,
  options: SignerOptions,
): Signer<Routes, Types, Defaults>
export function createSigner(routes: object, options: SignerOptions): object {
  const state = stateOf(routes)
  if (state.base.path.includes('#')) {
    fail('bad-spec', "a hash router's links never reach a server, so they cannot be signed; give a base with no #")
  }
  const keys = createKeys(options?.secrets)
  const isIgnored = ignoredKeys(options.ignore)
  const readings = createReadings(state)
  const open = createOpener(state, readings, keys, isIgnored)
  const withoutBase = { ...state, base: { ...state.base, path: '' } }

  async function signLink(
    route: CompiledRoute,
    link: string,
    expiresIn: number | undefined,
    subdomain = '',
  ): Promise<string> {
    if (route.host && !subdomain) fail('missing-param', 'a signature needs the subdomain of its link', route)
    const { path, search: given } = splitUrl(withinLimit(link, route), '') as Target
    const search = withDefaults(route, given)
    const pairs = pairsOf(search)
    refuseKeys(route, pairs, (key) => key === SIGNATURE_KEY, 'is reserved in a signed link')
    refuseKeys(route, pairs, isIgnored, 'is one that the signer ignores, so a signed link cannot hold or declare it')
    const expires = expiryOf(expiresIn)
    const version = subdomain || hasTellingComma(route, pairs) ? 2 : 1
    const mac = await keys.sign(signedBytes({ version, expires }, { subdomain, path, pairs }) as Bytes)
    const fragment = link.slice(path.length + given.length)
    const signature = `${SIGNATURE_KEY}=${writeSignature({ version, expires, mac })}`
    return withinLimit(`${path}${search}${search ? '&' : '?'}${signature}${fragment}`, route)
  }

  async function sign(name: string, params?: unknown, query?: unknown, options: SignOptions = {}): Promise<string> {
    checkOptions(options, 'expiresIn', 'hash')
    const route = routeNamed(state, name)
    const link = routeLink(route, '', state.defaults, params, query, { hash: options.hash })
    const origin = originFor(route, state.base.origin, state.defaults, params)
    const signed = await signLink(route, link, options.expiresIn, subdomainFor(route, state.defaults, params))
    return origin + withinLimit(state.base.path + signed, route)
  }

  async function verify(url: string | object, method?: string, headers?: RequestHeaders): Promise<Verdict<Match>> {
    // A proxy may have stripped the base. A URL that has it is read in that one way, as `match` reads it.
    const target = targetOf(state, `${url}`, headers) ?? targetOf(withoutBase, `${url}`, headers)
    const opened = target ? await open(target) : 'invalid'
    if (typeof opened === 'string') return { ok: false, reason: opened }
    const match = readings.match(opened.target, method, headers)
    const isGood = match && !changesValues(routeNamed(state, match.name), opened.signed)
    return isGood ? { ok: true, match } : { ok: false, reason: 'invalid' }
  }

  const internals: SignerInternals = {
    state,
    signLink,
    async check(target, route) {
      const opened = await open(target)
      if (typeof opened === 'string') return opened
      return route && changesValues(route, opened.signed) ? 'invalid' : undefined
    },
    withoutUnsigned: (search) =>
      searchOf(pairsOf(search).filter(({ key }) => key !== SIGNATURE_KEY && !isIgnored(key))),
  }
  return { sign, verify, [INTERNALS]: internals }
}
