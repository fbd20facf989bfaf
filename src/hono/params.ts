// `c.req.param()` for a route whose Hono pattern is wider than its spec.
import type { Context, Next } from 'hono'
import type { Params } from '../match/route.js'
import type { CompiledRoute } from '../spec/route.js'

/** Runs `step` with `c.req.param()` giving the route's own values as text. Later entries get Hono's back. */
export async function withOwnParams<Result>(
  c: Context,
  route: CompiledRoute,
  pattern: string,
  params: Params,
  next: Next,
  step: (next: Next) => Result,
): Promise<Awaited<Result>> {
  const widened = pattern.split('/')
  const ofMount = Object.entries(c.req.param()).filter(([name]) => !widened.includes(`:${name}`))
  const ofRoute = route.slots
    .filter(({ name, splat }) => splat < 0 && params[name] !== undefined)
    .map(({ name, type }) => [name, type.write(params[name]) ?? String(params[name])] as const)
  const texts = new Map([...ofMount, ...ofRoute])

  const param = (name?: string): unknown => (name ? texts.get(name) : Object.fromEntries(texts))
  const install = (): unknown =>
    Object.defineProperty(c.req, 'param', { value: param, configurable: true, writable: true })
  const remove = (): unknown => Reflect.deleteProperty(c.req, 'param')
  install()
  try {
    return await step(async () => {
      remove()
      await next().finally(install)
    })
  } finally {
    remove()
  }
}
