import type { Context, MiddlewareHandler } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { checkOptions, fail } from '../../errors.js'
import { internalsOf } from '../../signed/checker.js'
import { pairsOf, SIGNATURE_KEY, searchOf } from '../../signed/pairs.js'
import type { SignOptions } from '../../signed/signer.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routeNamed, type TableState } from '../../table/state.js'
import { subdomainAt } from './host.js'
import { toUri, write } from './links.js'
import { mountPatternOf } from './matched.js'
import { placeOf } from './place.js'
import { scopeFor } from './scope.js'
import { traceOf } from './trace.js'

/** The signers that have passed the link which the client sent. */
const PASSED = Symbol.for('uri-for-route/passed')

/** A signature covers the table's path alone, so one tenant's link would open under any other. */
function refuseValuesIn(mountPattern: string): void {
  if (/[:*]/.test(mountPattern)) {
    fail(
      'bad-spec',
      `a signature cannot cover the values of the mount ${mountPattern}; put them in the table with prefix()`,
    )
  }
}

/** Nor can it cover the values of a subdomain that the signer's own table does not know of. */
function refuseUnseenHost(signed: TableState, route: CompiledRoute): void {
  if (route.host?.slots.length && !signed.hasSubdomains) {
    fail('bad-spec', 'a signature cannot cover this subdomain; give createSigner the table that is served', route)
  }
}

/** Answers 403 unless the URL carries a good signature. Use it on a route, or on the app that serves the table. */
export function requireSignature(signer: { readonly verify: unknown }): MiddlewareHandler {
  const { state, check, withoutUnsigned } = internalsOf(signer)
  return async function requireSignature(c, next) {
    const passed: readonly object[] = c.get(PASSED as never) ?? []
    // The link of a forward is the app's own, and has no signature.
    if (traceOf(c.req).forward && passed.includes(signer)) return next()

    const mountPattern = mountPatternOf(c, c.req.routeIndex)
    refuseValuesIn(mountPattern)
    const place = placeOf(c, mountPattern)
    const scope = scopeFor(c, state)
    const served = scope.view.served
    const current = served.hasSubdomains ? scope.current() : undefined
    if (current) refuseUnseenHost(state, routeNamed(served, current.name))
    const subdomain = subdomainAt(c, state, scope.address)
    const reason = place && (await check({ path: place.sentPath, search: place.search, subdomain }))
    if (!place || reason) {
      const message = reason === 'expired' ? 'This link has expired' : 'This link is not valid'
      throw new HTTPException(403, { message, cause: { reason: reason ?? 'invalid' } })
    }
    c.set(PASSED as never, [...passed, signer] as never)
    // The signature stays, so that a form can post to the link that showed it.
    const signature = pairsOf(place.search).filter(({ key }) => key === SIGNATURE_KEY)
    traceOf(c.req).search = searchOf([...pairsOf(withoutUnsigned(place.search)), ...signature])
    await next()
  }
}

/** A `sign` whose links follow the request's origin, mount, `base` and defaults. */
export function signerFor<Sign>(c: Context, signer: { readonly sign: Sign }): { readonly sign: Sign }
export function signerFor(c: Context, signer: object): object {
  const { state, signLink } = internalsOf(signer)
  const scope = scopeFor(c, state)
  async function sign(name: string, params?: unknown, query?: unknown, options: SignOptions = {}): Promise<string> {
    checkOptions(options, 'expiresIn', 'hash')
    refuseValuesIn(scope.place?.mountPattern ?? '/')
    const route = scope.view.routeNamed(name)
    refuseUnseenHost(state, route)
    const written = write(scope, route, name, params, query, { hash: options.hash })
    return toUri(scope, { ...written, link: await signLink(route, written.link, options.expiresIn, written.subdomain) })
  }
  return { sign }
}
