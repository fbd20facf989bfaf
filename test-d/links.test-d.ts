import { expectType } from 'tsd'
import {
  defineRoutes,
  fromManifest,
  type LinkFunction,
  type LinkProps,
  type NoParams,
  type QueryKey,
  type Route,
  type RouteMatch,
  type RouteName,
  type RouteParams,
  type RouteQuery,
  type RouteTable,
} from 'uri-for-route'
import { routes, uriForRoute } from './mistakes/table.js'

type Routes = typeof routes
declare function make<Type>(): Type

// Every form of params.
expectType<string>(uriForRoute('home'))
uriForRoute('home', {})
uriForRoute('home', undefined)
uriForRoute('home', undefined, { a: 1, b: [true, null] }, { hash: 'top' })
uriForRoute('view_user', 4)
uriForRoute('view_user', { id: -4 })
uriForRoute('view_user', { id: make<number>() })
uriForRoute('view_user', { id: make<number & { brand: 'user' }>() })
uriForRoute('day', { on: make<string>() })
uriForRoute('doc', { title: `a${make<string>()}` })
uriForRoute('doc', { title: 1.5 })
uriForRoute('product', { id: 1n, special_price: undefined })
uriForRoute('admin.report')
uriForRoute('admin.report', null)
uriForRoute('admin.report', make<number | undefined>())
uriForRoute('admin.report', make<{ year: number } | undefined>())
uriForRoute('search', { q: 'x', tag: ['a'] })
uriForRoute('search', { q: 'x' }, { page: 2 })
uriForRoute('search', undefined, { q: '', tag: 'a' })

// A wider object, an interface, `as const` and readonly lists.
interface Row {
  id: number
  email: string
  created: Date
}
interface Filters {
  sort?: string
  page: number
}
uriForRoute('view_user', make<Row>(), make<Filters>())
routes.uriFor('/a', make<Filters>())
const frozen = { id: 1, splat: ['a', ['b', 'c']] } as const
uriForRoute('upload', frozen)
uriForRoute('tree', [make<readonly string[]>()])
uriForRoute('file', make<readonly [string, string]>())

// A union of names, with the params of all.
uriForRoute(make<'view_user' | 'doc' | 'home'>(), { id: 1, title: 'a' })
uriForRoute(make<'home' | 'admin.report'>())
expectType<{ id: number; title: string | number | bigint }>(make<RouteParams<Routes, 'view_user' | 'doc'>>())

// A match goes back in, once narrowed.
const match = routes.match('/')
expectType<RouteMatch<Routes> | undefined>(match)
if (match?.name === 'upload') {
  expectType<{ id: string; splat: [string, string[]] }>(match.params)
  expectType<Record<string, string | string[]>>(match.query)
  uriForRoute(match.name, match.params, match.query)
}
if (match?.name === 'home') uriForRoute(match.name, match.params, match.query)
if (match?.name === 'admin.report') uriForRoute(match.name, match.params)
if (match?.name === 'search' && !match.issues) uriForRoute(match.name, match.params, match.query)

// The exported types.
expectType<{ id: number }>(make<RouteParams<Routes, 'view_user'>>())
expectType<NoParams>(make<RouteParams<Routes, 'home'>>())
expectType<string>(make<RouteQuery<Routes, 'search'>>().q)

function link<Name extends RouteName<Routes>>(
  name: Name,
  params: RouteParams<Routes, Name>,
  query?: RouteQuery<Routes, Name>,
): string {
  return uriForRoute(name, params) + routes.pathForRoute(name, params, query, { hash: 'top' })
}
link('view_user', { id: 1 })
link('home', {})
// @ts-expect-error the wrapper keeps the checks
link('view_user', { id: 'four' })
// @ts-expect-error the wrapper keeps the checks
link('home', { id: 1 })

export const isHere = <Name extends RouteName<Routes>>(name: Name): boolean => routes.isCurrent('/', name)

export function mixUp<Name extends RouteName<Routes>>(params: RouteParams<Routes, Name>): string {
  // @ts-expect-error these are the params of some other name
  return uriForRoute('view_user', params)
}

const Link = (props: LinkProps<Routes> & { children?: string }): string => routes.linkTo(props)
Link({ name: 'home', children: 'Home' })
Link({ name: 'view_user', params: { id: 1 }, query: { tab: 'a' }, hash: 'top' })
// @ts-expect-error params are missing
Link({ name: 'view_user' })
// @ts-expect-error a required query key is missing
Link({ name: 'search' })
// @ts-expect-error a RegExp route has no link
Link({ name: 'legacy' })

// A spec that is not a literal is loose, for that route alone.
const mixed = routes
  .get('loose', make<string>())
  .get('partly', `/a/${make<string>()}/:id`)
  .add({ added: make<string>() })
mixed.uriForRoute('loose', { anything: 1 })
mixed.uriForRoute('partly', { anything: 1 })
mixed.uriForRoute('added')
const looseMatch = mixed.match('/')
if (looseMatch?.name === 'loose') expectType<Record<string, unknown>>(looseMatch.params)
// @ts-expect-error the other routes keep their checks
mixed.uriForRoute('view_user', { id: 'four' })
// @ts-expect-error and so do the names
mixed.uriForRoute('lose')
// @ts-expect-error a member of every object is no route
uriForRoute('toString')

routes.get('asks', make<string>(), { query: { q: 'Int' } }).uriForRoute('asks', { anything: 1 }, { q: 1 })

// An empty query option allows no key.
// @ts-expect-error not declared
routes.get('closed', '/closed', { query: {} }).uriForRoute('closed', {}, { q: 1 })

// Defaults make a parameter optional, and leave its type.
const local = defineRoutes()
  .get('post', '/:locale[Enum[en,fr]]/post/:id[Int]')
  .get('start', '/:locale')
  .with({ defaults: { locale: 'fr' } })
local.uriForRoute('post', { id: 1 })
local.uriForRoute('start')
// @ts-expect-error not in the enum
local.uriForRoute('post', { id: 1, locale: 'de' })
// @ts-expect-error the other parameter is still needed
local.uriForRoute('post', {})
// @ts-expect-error one of the routes refuses it
local.with({ defaults: { locale: 'de' } })

// A manifest keeps the checks; with no type, it is loose.
// @ts-expect-error a mistyped param
fromManifest<Routes>('').uriForRoute('view_user', { id: 'four' })
fromManifest('').uriForRoute('any name', { any: 'params' })

// Every built-in type.
expectType<
  | {
      a: string
      b: number
      c: number
      d: number
      e: number
      f: bigint
      g: boolean
      h: string
      i: string
      j: string
      k: number | 'me'
    }
  | undefined
>(
  defineRoutes()
    .get(
      'r',
      '/:a[Str]/:b[Int]/:c[PositiveInt]/:d[PositiveOrZeroInt]/:e[Num]/:f[BigInt]/:g[Bool]/:h[Uuid]/:i[Slug]/:j[Date]/:k[Int|Enum[me]]',
    )
    .match('/')?.params,
)

// An annotation on the result does not steer what the arguments are taken for.
export const prefixed: RouteTable<Route<'a', '/a'> | Route<'b', '/:org/b'>> = defineRoutes()
  .get('a', '/a')
  .prefix('/:org', (org) => org.put('b', '/b'))
export const searching: RouteTable<Route<'s', '/s', QueryKey<'q', 'Str'> | QueryKey<'n', 'Int?'>>> =
  defineRoutes().post('s', '/s', { query: { q: 'Str', n: 'Int?' } })

// The links of a table serve where those of a part of it are asked for.
export const fewer: LinkFunction<Route<'home', '/'>, unknown, never, { hash?: string }, unknown> = uriForRoute

// Text in a script with no case may follow a name, and any text may follow a type.
defineRoutes().get('a', '/:year年/:a[Str]ño').uriForRoute('a', { year: 2024, a: 'x' })
