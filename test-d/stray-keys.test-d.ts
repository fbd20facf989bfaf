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

// @ts-expect-error in a query that shares no key
Link({ name: 'tags', query: ofBooks })
// @ts-expect-error through a spread
api.request('users', { query: { ...ofBooks, page: 1 } })
// @ts-expect-error in a request
api.request('users', { query: ofBooks })
// @ts-expect-error in a whole input
api.data('users', inputOfBooks)
// @ts-expect-error with HEAD
api.data('users', { query: ofBooks, method: 'HEAD' })
// @ts-expect-error in a URL
api.url('users', { query: ofBooks })

for (const query of [ofUsers, paging, { page: 1, sort: undefined }]) {
  routes.linkTo({ name: 'users', query })
  routes.linkTo({ name: 'books', query })
  api.request('users', { query })
  api.url('books', { query })
}
routes.linkTo({ name: 'open', query: ofBooks })
routes.linkTo({ name: 'tags', query: texts })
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
  routes.linkTo({ name: 'users', query }),
]
export const call = <Name extends 'users' | 'books'>(name: Name, input: ClientInput<Api, Name>) => api.data(name, input)

expectType<'page'>({} as keyof NonNullable<ClientInput<Api, 'users'>['query']>)

// A link sees no method, getter or brand, and skips `null`.
declare const filter: { page: number; sort(): void; readonly label: string } & { readonly __brand: 'filter' }
routes.linkTo({ name: 'users', query: filter })
api.url('users', { query: filter })
const unsorted = { ...ofBooks, sort: null }
api.url('users', { query: unsorted })
Link({ name: 'users', query: unsorted })

// The query of the props has the route's own keys and no others.
type UsersQuery = NonNullable<Extract<LinkProps<typeof routes>, { name: 'users' }>['query']>
expectType<'page'>({} as keyof UsersQuery)
export const whole: Required<UsersQuery> = { page: 1 }
export interface Sorted extends UsersQuery {
  sort?: 'new'
}
export function nextPage(props: Extract<LinkProps<typeof routes>, { name: 'users' | 'books' }>) {
  Link({ ...props, query: { ...props.query, page: 2 } })
  routes.linkTo({ ...props, query: { ...props.query, page: 2 } })
}
