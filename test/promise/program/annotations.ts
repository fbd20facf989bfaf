// Tables whose types are written out, as `isolatedDeclarations` demands and as declaration files hold them.
import {
  type CurrentFunction,
  defineRoutes,
  type LinkFunction,
  type LinkOptions,
  type Manifest,
  type NoParams,
  type PlainLinkFunction,
  type QueryKey,
  type RegExpSpec,
  type Route,
  type RouteParams,
  type RouteTable,
} from 'uri-for-route'
import { equal } from './expect.js'

type A = Route<'a', '/a'>
type User = Route<'user', '/user/:id[Int]'>
type Search = Route<'search', '/search', QueryKey<'q', 'Str'> | QueryKey<'page', 'Int?'>>

export const empty: RouteTable = defineRoutes()
export const get: RouteTable<A> = defineRoutes().get('a', '/a')
export const post: RouteTable<A> = defineRoutes().post('a', '/a')
export const put: RouteTable<A> = defineRoutes().put('a', '/a')
export const patch: RouteTable<A> = defineRoutes().patch('a', '/a')
export const remove: RouteTable<A> = defineRoutes().delete('a', '/a')
export const del: RouteTable<A> = defineRoutes().del('a', '/a')
export const options: RouteTable<A> = defineRoutes().options('a', '/a')
export const any: RouteTable<A> = defineRoutes().any('a', '/a')
export const some: RouteTable<A> = defineRoutes().any('a', '/a', { methods: ['GET', 'POST'] })
export const added: RouteTable<A> = defineRoutes().add({ a: 'PUT,PATCH /a' })
export const guarded: RouteTable<A> = defineRoutes().add({ a: { route: 'POST /a', headers: { 'x-key': 'k' } } })

const tables: RouteTable<A>[] = [get, post, put, patch, remove, del, options, any, some, added, guarded]
equal(
  tables.map((table) => table.list()[0]?.methods.join()),
  ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'DELETE', 'OPTIONS', 'ANY', 'GET,POST', 'PUT,PATCH', 'POST'],
)

export const users: RouteTable<User> = defineRoutes().get('user', '/user/:id[Int]')
export const search: RouteTable<Search> = defineRoutes().post('search', '/search', {
  query: { q: 'Str', page: 'Int?' } as const,
})
export const searchAdded: RouteTable<Search> = defineRoutes().add({
  search: { route: 'GET /search', query: { q: 'Str', page: 'Int?' } },
})
export const merged: RouteTable<A | User | Search> = post.merge(users).merge(search)
export const grown: RouteTable<A | User> = post.delete('user', '/user/:id[Int]')
export const prefixed: RouteTable<Route<'v1.a', '/v1/a'>> = defineRoutes().prefix('/v1', post, { name: 'v1.' })
export const nested: RouteTable<A | Route<'b', '/:org/b'>> = get.prefix('/:org', (org) => org.put('b', '/b'), {
  name: '',
})
export const old: RouteTable<Route<'old', RegExpSpec<''>>> = defineRoutes().get('old', /^\/old$/)
export const oldBelow: RouteTable<Route<'old', RegExpSpec<'/v1'>>> = defineRoutes().prefix('/v1', old, { name: '' })
export const based: RouteTable<A> = post.with({ base: '/app' })
export const defaulted: RouteTable<User, unknown, 'id'> = users.with({ defaults: { id: 1 } })
export const typed: RouteTable<Route<'n', '/:n[Hex]'>, { Hex: number }> = defineRoutes({
  types: { Hex: { parse: (text: string) => Number.parseInt(text, 16), format: (n: number) => n.toString(16) } },
}).get('n', '/:n[Hex]')

equal(merged.uriForRoute('search', { q: 'a' }), '/search?q=a')
equal(grown.match('/user/4', 'DELETE')?.name, 'user')
equal(prefixed.uriForRoute('v1.a'), '/v1/a')
equal(nested.uriForRoute('b', 'acme'), '/acme/b')
equal(oldBelow.match('/v1/old')?.name, 'old')
equal(defaulted.uriForRoute('user'), '/user/1')
equal(typed.uriForRoute('n', 255), '/ff')
// @ts-expect-error: an annotated table keeps its checks
equal(merged.uriForRoute('user', { id: 4, stray: 1 }), '/user/4')

// A variable keeps the type of its first table.
let changing = defineRoutes().get('a', '/a')
changing = changing.with({ base: '/app' })
equal(changing.uriForRoute('a'), '/app/a')
changing = defineRoutes().post('a', '/a')
changing = defineRoutes().add({ a: 'DELETE /a' })
equal(changing.match('/a', 'DELETE')?.name, 'a')

let growing: RouteTable<Route<string, string>> = defineRoutes().add({} as Record<string, string>)
for (const name of ['x', 'y']) growing = growing.get(name, `/${name}/:id` as string)
for (const name of ['z']) growing = growing.post(name, `/${name}/:id` as string)
equal(growing.uriForRoute('z', { id: 1 }), '/z/1')

export const uriForRoute: LinkFunction<User, unknown, never, LinkOptions, string> = users.uriForRoute
export const pathForRoute: LinkFunction<A, unknown, never, LinkOptions, string> = defineRoutes().post(
  'a',
  '/a',
).pathForRoute
export const uriFor: PlainLinkFunction = users.uriFor
export const isCurrent: CurrentFunction<User, unknown> = users.isCurrent
const nothing: NoParams = {}
const alsoNothing: RouteParams<typeof get, 'a'> = nothing
equal([uriForRoute('user', 4), pathForRoute('a', alsoNothing), uriFor('/x')], ['/user/4', '/a', '/x'])
equal(isCurrent('/user/4', 'user', { id: 4 }), true)

export const manifest: Manifest<A, unknown, never> = defineRoutes().post('a', '/a').toManifest()
export const filtered: Manifest<User> = merged.toManifest({ only: 'user' })
export const anyManifest: Manifest = defaulted.toManifest()
// The one type that has widened: it was `1`, and grows with each version of the format.
const version: number = manifest.version
equal([version, filtered.routes.length, anyManifest.defaults], [1, 1, { id: 1 }])
