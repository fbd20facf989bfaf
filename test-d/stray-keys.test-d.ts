// A query in a variable, where the compiler does not look for unknown keys by itself.
import { expectType } from 'tsd'
import { defineRoutes, type LinkProps, type RouteQuery } from 'uri-for-route'
import { type ClientInput, createClient } from 'uri-for-route/client'
import { createApp } from 'uri-for-route/hono'

const routes = defineRoutes()
  .get('books', '/books', { query: { page: 'Int?', sort: 'Enum[new,top]?' } })
  .get('users', '/users', { query: { page: 'Int?' } })
  .get('tags', '/tags', { query: { q: 'Str?' } })
  .get('find', '/find', { query: { q: 'Str', lang: 'Str?' } })
  .get('open', '/open')
const server = createApp(routes).handle('users', (c) => c.json([1], 200))
type Api = typeof server
const api = createClient<Api>(routes)

declare const ofBooks: RouteQuery<typeof routes, 'books'>
declare const ofUsers: RouteQuery<typeof routes, 'users'>
declare const inputOfBooks: ClientInput<Api, 'books'>
declare const texts: Record<string, string>
declare const Link: (props: LinkProps<typeof routes>) => string
interface Paging {
  page: number
}
declare const paging: Paging

// @ts-expect-error `sort` is not declared
routes.linkTo({ name: 'users', query: ofBooks })
// @ts-expect-error in props
Link({ name: 'users', query: ofBooks })
// @ts-expect-error through a spread
Link({ name: 'users', query: { ...ofBooks, page: 1 } })
// @ts-expect-error in a query that shares no key
Link({ name: 'tags', query: ofBooks })
// @ts-expect-error in a handler
server.handle('books', (c, route) => c.text(route.linkTo({ name: 'users', query: route.query })))
// @ts-expect-error in a request
api.request('users', { query: ofBooks })
// @ts-expect-error in a whole input
api.data('users', inputOfBooks)
// @ts-expect-error with HEAD
api.data('users', { query: ofBooks, method: 'HEAD' })
// @ts-expect-error in a URL
api.url('users', { query: ofBooks })

for (const query of [ofUsers, paging, { page: 1, sort: undefined }]) {
  Link({ name: 'users', query })
  Link({ name: 'books', query })
  api.request('users', { query })
  api.url('books', { query })
}
Link({ name: 'open', query: ofBooks })
Link({ name: 'tags', query: texts })
api.request('open', { query: ofBooks })
api.request('tags', { query: texts })

// The query of a link object still fits wherever its own keys do.
export function handOn(props: Extract<LinkProps<typeof routes>, { name: 'users' }>) {
  routes.pathForRoute('users', {}, props.query)
  routes.pathForRoute('users', {}, { ...props.query, page: 2 })
  routes.pathForRoute('books', {}, props.query)
  routes.pathForRoute('open', {}, props.query)
  Link({ name: 'books', query: props.query })
  api.request('users', { query: props.query })
}

export const paged = <Query extends Paging>(query: Query) => [
  api.data('users', { query }),
  api.url('users', { query }),
  Link({ name: 'users', query }),
]
export const call = <Name extends 'users' | 'books'>(name: Name, input: ClientInput<Api, Name>) => api.data(name, input)

expectType<'page'>({} as keyof NonNullable<ClientInput<Api, 'users'>['query']>)
