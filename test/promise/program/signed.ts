import { Hono, type MiddlewareHandler } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { defineRoutes, type Route } from 'uri-for-route'
import { createApp, requireSignature } from 'uri-for-route/hono'
import { createSigner, type Signer, type SignOptions } from 'uri-for-route/signed'
import { equal, exactly } from './expect.js'

type Pay = Route<'pay', '/pay/:id[Int]'>

const [older, newer] = ['o'.repeat(32), 'n'.repeat(32)]
const routes = defineRoutes().post('pay', '/pay/:id[Int]')

export const signer: Signer<Pay> = createSigner(routes, { secrets: [older] })
export const rotated: Signer<Pay, unknown, 'id'> = createSigner(routes.with({ defaults: { id: 1 } }), {
  secrets: [newer, older] as const,
})
export const { sign, verify } = signer
// A stand-in, as a user's own tests would write one.
export const standIn: Signer<Pay> = { sign, verify: async () => ({ ok: false, reason: 'expired' }) }

const options: SignOptions = { expiresIn: 3600, hash: 'total' }
const link = await exactly<Promise<string>>()(sign('pay', { id: 7 }, { via: 'mail' }, options))
equal(/^\/pay\/7\?via=mail&signature=v1\.\d+\.[\da-f]{64}#total$/.test(link), true)

async function verdictOn(url: string | URL, method?: string): Promise<unknown> {
  const verdict = await rotated.verify(url, method)
  return verdict.ok ? exactly<{ id: number }>()(verdict.match.params) : exactly<'invalid' | 'expired'>()(verdict.reason)
}
equal(await verify(link), { ok: true, match: { name: 'pay', params: { id: 7 }, query: { via: 'mail' } } })
equal(await verdictOn(new URL(link, 'https://example.com'), 'POST'), { id: 7 })
equal(await verdictOn(await rotated.sign('pay')), { id: 1 })
equal(await verdictOn(link.replace('/7', '/8')), 'invalid')

const { now } = Date
Date.now = () => now() + 7_200_000
equal(await verdictOn(link), 'expired')
Date.now = now

const guard: MiddlewareHandler = requireSignature(signer)
const hono = new Hono().onError((error, c) =>
  error instanceof HTTPException ? c.json({ cause: error.cause }, error.status) : c.text('', 500),
)
const app = createApp(routes, { app: hono })
  .handle('pay', [guard], (c, { params }) => c.json(params))
  .toApp()

async function pay(url: string): Promise<unknown> {
  const response = await app.request(url, { method: 'POST' })
  return [response.status, await response.json()]
}
equal(await pay(await sign('pay', 7)), [200, { id: 7 }])
equal(await pay('/pay/7'), [403, { cause: { reason: 'invalid' } }])
