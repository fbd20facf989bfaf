// How the Hono middleware reaches a signer's check without that being public.
import { fail } from '../errors.js'
import type { Target } from '../match/url.js'

type Reason = 'invalid' | 'expired'

/** Gives why the signature of a path, less any base, is refused; or `undefined` if it is good. */
export type Checker = (target: Target) => Promise<Reason | undefined>

export const CHECKER = Symbol.for('uri-for-route/signed')

export const checkerOf = (signer: unknown): Checker =>
  (signer as { [CHECKER]?: Checker } | undefined)?.[CHECKER] ??
  fail('bad-param', 'give the signer that createSigner made')
