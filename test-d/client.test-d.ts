import { sValidator } from '@hono/standard-validator'
import type { Context, Next, TypedResponse } from 'hono'
import { cors } from 'hono/cors'
import type { RedirectStatusCode } from 'hono/utils/http-status'
import { validator } from 'hono/validator'
import { expectType } from 'tsd'
import { defineRoutes, fromManifest, type RouteName } from 'uri-for-route'
import {
  type Client,
  type ClientData,
  type ClientInput,
  createClient,
  ResponseError,
  type RouteConstant,
} from 'uri-for-route/client'
import { createApp, defineHandlers, type RouteHandler } from 'uri-for-route/hono'
import { z } from 'zod'

const routes = defineRoutes()
  .get('list', '/books', { query: { page: 'Int?' } })
  .get('show', '/books/:id[Int]')
  .post('create', '/books')
  .put('cover', '/books/:id[Int]/cover')
  .delete('remove', '/books/:id[Int]')
  .get('search', '/search')
  .get('page', '/page')
  .any('both', '/both', { methods: ['GET', 'POST'] })

const signedIn = async (c: Context, next: Next) => (c.req.header('a') ? next() : c.json({ why: 'who' }, 401))

const books = defineHandlers(routes)
  .handle('list', (c) => c.json([{ id: 1, at: new Date() }]))
  .handle('show', async (c, { params, redirect }) => {
    if (params.id < 0) return redirect('list')
    return params.id ? c.json({ title: 'a' }, 200) : c.json({ error: 'gone' }, 404)
  })
  .use(cors(), signedIn)
  .handle('create', [sValidator('json', z.object({ title: z.string() }))], (c) => c.json({ id: 1 }, 201))
  .handle(
    'cover',
    [sValidator('form', z.object({ image: z.file(), n: z.coerce.number(), alt: z.string().optional() }))],
    (c) => c.text('ok', 200),
  )
  .handle('remove', (c) => c.body(null, 204))

const server = createApp(routes)
  .handle('search', [validator('query', (query) => ({ q: `${query.q}` }))], (c) => c.json({ hits: 0 }, 200))
  .handle('page', (c) => c.html('<p>'))
  .handle('both', (c) => c.text('', 200))
  .use('search', (c, next) => (c.req.header('a') ? next() : c.text('slow down', 429)))
  .get('ping', '/ping', (c) => c.text('pong', 200))
  .handleAll(books)
type Api = typeof server

const api: Client<Api> = createClient<Api>(routes, { base: 'https://example.com', fetch, headers: () => ({ a: 'b' }) })
createClient<Api>(routes, { fetch: server.toApp().request })

export async function answers() {
  const shown = await api.request('show', { params: { id: 1 } })
  const real: Response = shown
  expectType<200 | RedirectStatusCode | 404>(shown.status)
  if (shown.status === 404) expectType<{ error: string }>(await shown.json())
  if (shown.ok) expectType<{ title: string }>(await shown.clone().json())

  const created = await api.request('create', { json: { title: 'a' }, headers: real.headers })
  expectType<201 | 400 | 401>(created.status)
  if (created.status === 401) expectType<{ why: string }>(await created.json())

  const listed = await api.request('list')
  if (listed.ok) expectType<{ id: number; at: string }[]>(await listed.json())

  const found = await api.request('search', { query: { q: 'a' } })
  if (!found.ok) expectType<'slow down'>(await found.text())

  const page = await api.request('page')
  if (page.status === 418) expectType<unknown>(await page.json())
}

export async function data(image: File) {
  expectType<{ title: string }>(await api.data('show', { params: { id: 1 }, signal: AbortSignal.abort() }))
  expectType<'ok'>(await api.data('cover', { params: { id: 1 }, form: { image, n: 1 } }))
  await api.data('cover', { params: { id: 1 }, form: { image, n: 1, alt: undefined } })
  // @ts-expect-error a required field needs a value
  await api.data('cover', { params: { id: 1 }, form: { image: [image].at(1), n: 1 } })
  // @ts-expect-error a required key needs a value
  await api.data('search', { query: { q: null } })
  expectType<null>(await api.data('remove', { params: { id: 1 } }))
  expectType<unknown>(await api.data('page', undefined))
  const { data } = api
  expectType<'pong'>(await data('ping'))
}

api.request('list', { query: { page: 2 } })
api.request('both', { method: 'POST', json: 1 })
// @ts-expect-error not a method of the route
api.request('both', { method: 'PUT' })
// @ts-expect-error a GET has no body
api.request('list', { json: {} })
// @ts-expect-error the validator is for JSON
api.request('create', { json: { title: 'a' }, form: {} })
// @ts-expect-error the validator of the query needs q
api.request('search')
// @ts-expect-error the route has no params
api.request('list', { params: { id: 1 } })
// @ts-expect-error the input is needed
api.request('show', undefined)

expectType<{ title: string }>({} as ClientInput<Api, 'create'>['json'])

const query = <Name extends RouteName<Api['routes']>>(name: Name, input: ClientInput<Api, Name>) => ({
  queryKey: [name, input],
  queryFn: (): Promise<ClientData<Api, Name>> => api.data(name, input),
})
expectType<Promise<{ title: string }>>(query('show', { params: { id: 1 } }).queryFn())

// A table's own type narrows the names, and brings its defaults.
const manifest = routes.toManifest({ only: 'show' })
const part = fromManifest<typeof manifest>(manifest).with({ defaults: { id: 1 } })
const narrow = createClient<Api, typeof part>(part)
expectType<Promise<{ title: string }>>(narrow.data('show'))
// @ts-expect-error the table lacks it
narrow.data('list')

// A handler in a file of its own keeps its answers with `satisfies`. One whose type hides them answers anything.
const apart = ((c, route) => c.json({ id: route.params.id }, 200)) satisfies RouteHandler<typeof routes, 'show'>
const annotated: RouteHandler<typeof routes, 'list'> = (c) => c.json([], 200)
const odd = createApp(routes)
  .handle('show', apart)
  .handle('list', annotated)
  .handle('search', () => JSON.parse(''))
  .handle('page', (c, route) => (c.req.query('a') ? c.json(1, 200) : route.forward('list')))
  .handle('both', (_) => {
    throw new Error()
  })
const oddApi = createClient<typeof odd>(routes)
expectType<Promise<{ id: number }>>(oddApi.data('show', { params: { id: 1 } }))
expectType<Promise<unknown>>(oddApi.data('list'))
expectType<Promise<unknown>>(oddApi.data('search'))
expectType<Promise<unknown>>(oddApi.data('page'))
oddApi.request('both').then((response) => expectType<number>(response.status))

// With no server's type, or a handler that it does not know of, links are checked and answers are unknown.
expectType<Promise<unknown>>(createClient(routes).data('create', { json: 1 }))
const bare = createApp(routes)
expectType<Promise<unknown>>(createClient<typeof bare>(routes).data('show', { params: { id: 1 } }))
// @ts-expect-error the id is a number
createClient(routes).data('show', { params: { id: 'a' } })

// A raw body will do wherever a route takes one, and a header may be absent.
declare const token: string | undefined
api.request('create', { body: '{}', init: { cache: 'no-store' } })
api.request('cover', { params: { id: 1 }, body: new FormData(), headers: { a: token, b: null } })
api.request('both', { body: new Blob() })
api.request('both', { form: { at: new Date() } })
// @ts-expect-error a GET has no raw body either
api.request('list', { body: 'a' })
// @ts-expect-error a raw body does not stand for the params
api.request('cover', { body: 'a' })
createClient<Api>(routes, { origin: 'https://example.com', headers: () => (token ? { authorization: token } : {}) })

// A response to HEAD has no body.
declare const eitherMethod: 'GET' | 'HEAD'
expectType<Promise<{ title: string } | null>>(api.data('show', { params: { id: 1 }, method: 'HEAD' }))
expectType<Promise<{ title: string } | null>>(api.data('show', { params: { id: 1 }, method: eitherMethod }))
expectType<Promise<{ title: string }>>(api.data('show', { params: { id: 1 }, method: 'GET' }))
const probe = createApp().any('probe', '/', { methods: ['HEAD'] }, (c) => c.json({ id: 1 }, 200))
expectType<Promise<{ id: number } | null>>(createClient<typeof probe>(probe.routes).data('probe'))

expectType<string>(api.url('create'))
expectType<string>(api.url('cover', { params: { id: 1 } }))
// @ts-expect-error the validator of the query needs q
api.url('search', {})

export async function failures(error: Error) {
  if (api.isError(error, 'show')) {
    expectType<RedirectStatusCode | 404>(error.response.status)
    if (error.response.status === 404) expectType<{ error: string }>(await error.response.json())
  } else if (api.isError(error, 'ping')) expectType<unknown>(await error.response.json())
}

export function errorData(error: unknown) {
  if (error instanceof ResponseError) expectType<unknown>(error.data)
  if (api.isError(error, 'search')) expectType<'slow down'>(error.data)
  // The route can also redirect, and a redirect has no body.
  else if (api.isError(error, 'show')) expectType<{ error: string } | undefined>(error.data)
  else if (api.isError(error, 'remove')) expectType<{ why: string }>(error.data)
  else if (api.isError(error, 'page')) expectType<unknown>(error.data)
  else if (api.isError(error, 'ping')) expectType<unknown>(error.data)
}
export const whyOf = (error: Error) => api.isError(error, 'create') && 'why' in error.data && error.data.why.length
export const madeByHand = [new ResponseError('', new Response()), new ResponseError('', new Response(), 'show')]

// `ClientInput` sees the defaults and the names of the table that it is given.
const shelf = routes.with({ defaults: { id: 1 } })
const shelfApi = createClient<Api, typeof shelf>(shelf)
const withDefault: ClientInput<Api, 'show', typeof shelf> = {}
expectType<Promise<{ title: string }>>(shelfApi.data('show', withDefault))
// @ts-expect-error the server's table has no default
export const withNoDefault: ClientInput<Api, 'show'> = {}
// @ts-expect-error only the server has this route
export type NotInTable = ClientInput<Api, 'ping', typeof shelf>
const onShelf = <Name extends RouteName<typeof shelf>>(name: Name, input: ClientInput<Api, Name, typeof shelf>) =>
  shelfApi.data(name, input)
expectType<Promise<{ title: string }>>(onShelf('show', {}))

// Constants have the types that names have.
declare const show: RouteConstant<'show'>
declare const ping: RouteConstant<'ping'>
const light: Client<Api, never, 'constants'> = createClient<Api>({ origin: 'https://example.com' })
expectType<Promise<{ title: string }>>(light.data(show, { params: { id: 1 } }))
expectType<Promise<{ title: string } | null>>(light.data(show, { params: { id: 1 }, method: 'HEAD' }))
expectType<Promise<'pong'>>(light.data(ping))
expectType<string>(light.url(show, { params: { id: 1 } }))
export const statusOf = (error: unknown) => light.isError(error, show) && error.response.status === 404
export const dataOf = (error: unknown) => light.isError(error, show) && error.data?.error.length
const load = <Name extends RouteName<Api['routes']>>(route: RouteConstant<Name>, input: ClientInput<Api, Name>) =>
  light.data(route, input)
expectType<Promise<{ title: string }>>(load(show, { params: { id: 1 } }))
expectType<Promise<unknown>>(createClient<never, typeof routes>().data(show, { params: { id: 1 } }))

// The form with no table takes nothing from code that was written for the form with one.
declare const made: ReturnType<typeof createClient<Api>>
expectType<Promise<'pong'>>(made.data('ping'))
expectType<Promise<'pong'>>(createClient<Api>(JSON.parse('')).data('ping'))
export const clientOf = <Server extends Api>(): Client<Server> => createClient<Server>(routes)

// `c.json(undefined)` sends no body.
const rows = [{ id: 1 }]
const lookup = createApp()
  .get('find', '/find', (c) => c.json(rows.at(1), 200))
  .get('later', '/later', async (c) => (rows.length ? c.json(rows.at(1), 200) : c.json({ error: '' }, 404)))
expectType<Promise<{ id: number } | null>>(createClient<typeof lookup>(lookup.routes).data('find'))
expectType<Promise<{ id: number } | null>>(createClient<typeof lookup>(lookup.routes).data('later'))
// A response whose type is written out keeps that type.
declare const stated: Response & TypedResponse<{ id: number } | undefined, 200, 'json'>
const writtenOut = createApp().get('find', '/find', () => stated)
expectType<Promise<{ id: number } | undefined>>(createClient<typeof writtenOut>(writtenOut.routes).data('find'))

// A wrapper takes the arguments of `createClient`, where the options may be left out.
const wrapped = (...args: Parameters<typeof createClient<typeof server>>) => createClient<typeof server>(...args)
wrapped(server.routes)
wrapped(server.routes, { origin: 'https://example.com' })
