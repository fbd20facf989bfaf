/** @jsxImportSource hono/jsx */
// The target of a forward answers as if it had been asked.
import { Hono } from 'hono'
import { except } from 'hono/combine'
import { setCookie } from 'hono/cookie'
import { cors } from 'hono/cors'
import { HTTPException } from 'hono/http-exception'
import { jsxRenderer, useRequestContext } from 'hono/jsx-renderer'
import { requestId } from 'hono/request-id'
import { streamText } from 'hono/streaming'
import { defineRoutes } from 'uri-for-route'
import { createApp, linksFor, requireSignature } from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { describe, expect, test } from 'vitest'
import type { Loose } from '../support/loose.js'
import { statusOf, textOf } from '../support/serve.js'

const routes = defineRoutes().any('from', '/from').get('to', '/to/:id[Int].:fmt')
const target = { id: 7, fmt: 'md' }
const justForward = (_, route) => route.forward('to', target)

const site = (hono, to, from: Loose = justForward, middleware: Loose[] = []): Loose =>
  (createApp(routes, { app: hono }) as Loose).handle('from', from).handle('to', middleware, to).toApp()

// Each gives the app that has the middleware and the error page, and serves under it.
const arrangements: [string, (hono: Loose, ...rest: [Loose, Loose?, Loose?]) => Loose][] = [
  ['on the app', site],
  ['on an outer app', (hono, ...rest) => hono.route('/', site(new Hono(), ...rest))],
]

describe.each(arrangements)('with middleware %s', (_, serve) => {
  test.each<[string, (c: Loose) => Response]>([
    [
      'the context',
      (c) => {
        setCookie(c, 'session', '2')
        c.header('cache-control', 'no-store')
        return c.text('')
      },
    ],
    [
      'a Response',
      () => new Response('', { headers: { 'set-cookie': 'session=2; Path=/', 'cache-control': 'no-store' } }),
    ],
  ])('both cookies are set, and headers that the target gives by %s win', async (_, to) => {
    const app = serve(new Hono().use(cors()), to, (c, route) => {
      setCookie(c, 'seen', '1')
      c.header('cache-control', 'public')
      c.header('x-before', 'kept')
      return justForward(c, route)
    })
    const { headers } = await app.request('/from')
    expect(headers.getSetCookie()).toEqual(['seen=1; Path=/', 'session=2; Path=/'])
    expect(['cache-control', 'x-before', 'access-control-allow-origin'].map((name) => headers.get(name))).toEqual([
      'no-store',
      'kept',
      '*',
    ])
  })

  test('the target can remove a header, and add to one', async () => {
    const to = (c) => {
      c.header('cache-control', undefined)
      c.header('link', '<b>', { append: true })
      return c.text('')
    }
    const app = serve(new Hono().use(cors()), to, (c, route) => {
      c.header('cache-control', 'public')
      c.header('link', '<a>')
      return justForward(c, route)
    })
    const { headers } = await app.request('/from')
    expect([headers.get('cache-control'), headers.get('link')]).toEqual([null, '<a>, <b>'])
  })

  test('an error page keeps the cookie that was set before', async () => {
    const app = serve(
      new Hono(),
      () => Promise.reject(new HTTPException(403)),
      (c, route) => {
        setCookie(c, 'seen', '1')
        return justForward(c, route)
      },
    )
    const { status, headers } = await app.request('/from')
    expect([status, headers.getSetCookie()]).toEqual([403, ['seen=1; Path=/']])
  })

  test('there is one request id', async () => {
    const ids: string[] = []
    const app = serve(
      new Hono().use(requestId({ headerName: 'x-trace' })),
      (c) => c.text(c.get('requestId')),
      (c, route) => {
        ids.push(c.get('requestId'))
        return justForward(c, route)
      },
    )
    const response = await app.request('/from')
    expect([await response.text(), response.headers.get('x-trace')]).toEqual([ids[0], ids[0]])
  })

  test("the layout is there once, and sees the target's route, status and variables", async () => {
    const Current = () => <i>{`${linksFor(useRequestContext(), routes).isCurrent('to')}`}</i>
    const renderer = jsxRenderer(
      ({ children, Layout }, c) => (
        <Layout>
          <main title={c.get('title')}>{children}</main>
        </Layout>
      ),
      { docType: false },
    )
    const app = serve(new Hono().use(renderer), (c) => {
      c.set('title', 'gone')
      c.status(410)
      return c.render(<Current />)
    })
    const response = await app.request('/from')
    expect([response.status, await response.text()]).toEqual([410, '<main title="gone"><i>true</i></main>'])
  })

  test("a target's middleware sees the error page, which is made once", async () => {
    let pages = 0
    const watch = async (c, next) => {
      await next()
      c.header('x-saw', `${c.res.status} ${c.error.message}`)
    }
    const hono = new Hono().onError((error, c) => c.text(`${error.message} ${++pages}`, 418))
    const app = serve(hono, () => Promise.reject(new HTTPException(403, { message: 'no' })), justForward, [watch])
    const response = await app.request('/from')
    expect([response.status, await response.text(), response.headers.get('x-saw')]).toEqual([418, 'no 1', '418 no'])
  })

  test("a stream keeps the target's params, and the handler that forwards gets its own request back", async () => {
    const to = (c) =>
      streamText(c, async (stream) => {
        await stream.sleep(2)
        await stream.write(`${c.req.path} ${c.req.param('fmt')}`)
      })
    const app = serve(new Hono(), to, async (c, route) => {
      const answers = await Promise.all([route.forward('to', target), route.forward('to', { id: 8, fmt: 'txt' })])
      return c.json([c.req.path, ...(await Promise.all(answers.map((answer) => answer.text())))], 201)
    })
    const response = await app.request('/from')
    expect([response.status, await response.json()]).toEqual([201, ['/from', '/to/7.md md', '/to/8.txt txt']])
  })
})

test("the app's layout nests in the outer app's", async () => {
  const wrap = (Tag) =>
    jsxRenderer(
      ({ children, Layout }) => (
        <Layout>
          <Tag>{children}</Tag>
        </Layout>
      ),
      { docType: false },
    )
  const app = new Hono().use(wrap('body')).route(
    '/m',
    site(new Hono().use(wrap('main')), (c) => c.render('page')),
  )
  expect(await textOf(app, '/m/from')).toBe('<body><main>page</main></body>')
})

test("the app's guard is asked again, since it may go by the path", async () => {
  const hono = new Hono().use(except('/from', () => Promise.reject(new HTTPException(401))))
  expect(
    await statusOf(
      site(hono, (c) => c.text('secret')),
      '/from',
    ),
  ).toBe(401)
})

test('a good signed link may be forwarded, and an unsigned one not to a signed route', async () => {
  const signer = createSigner(routes, { secrets: ['s'.repeat(32)] })
  const secret = (c) => c.text('secret')
  const everywhere = site(new Hono().use(requireSignature(signer)), secret)
  expect([await textOf(everywhere, await signer.sign('from')), await statusOf(everywhere, '/from')]).toEqual([
    'secret',
    403,
  ])
  expect(await statusOf(site(new Hono(), secret, justForward, [requireSignature(signer)]), '/from')).toBe(403)
})

test.each([
  ['GET', 302],
  ['POST', 302],
  ['PUT', 303],
  ['PATCH', 303],
  ['DELETE', 303],
])('a redirect after %s is a %i, also from the target of a forward', async (method, status) => {
  const redirect = (_, route) => route.redirect('from')
  for (const app of [site(new Hono(), redirect, redirect), site(new Hono(), redirect)]) {
    expect(await statusOf(app, '/from', { method })).toBe(status)
  }
})

test('under a base path, the error page is that of the app which is served', async () => {
  const root = new Hono()
  site(root.basePath('/v1'), () => Promise.reject(new Error('down')))
  expect(
    await textOf(
      root.onError((error, c) => c.text(error.message, 500)),
      '/v1/from',
    ),
  ).toBe('down')
})
