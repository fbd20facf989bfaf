import { expectType } from 'tsd'
import { defineRoutes, fromManifest, type Manifest, type Route, type RouteTable } from 'uri-for-route'

declare function make<Type>(): Type
type MethodsOf<Table> = Table extends RouteTable<infer _R, infer _T, infer _D, infer Methods> ? Methods : never
declare function methodsOf<Table>(table: Table): MethodsOf<Table>

const routes = defineRoutes().get('list', '/').post('create', '/').del('remove', '/:id')
expectType<'GET list' | 'POST create' | 'DELETE remove'>(methodsOf(routes))
expectType<'ANY a' | 'PUT b' | 'PATCH b'>(
  methodsOf(
    defineRoutes()
      .any('a', '/')
      .any('b', '/b', { methods: ['put', 'PATCH'] }),
  ),
)
expectType<`${string} a`>(methodsOf(defineRoutes().any('a', '/', { methods: make<string[]>() })))
expectType<'GET a' | 'POST a' | 'PUT b' | 'HEAD 404'>(
  methodsOf(defineRoutes().add({ a: 'GET,POST /a', b: { route: 'PUT /b', query: { n: 'Int' } }, 404: 'HEAD /c' })),
)
expectType<'GET b.list' | 'POST b.create' | 'DELETE b.remove' | 'PUT c'>(
  methodsOf(
    defineRoutes()
      .prefix('/b', routes, { name: 'b.' })
      .merge(defineRoutes().prefix('/c', (c) => c.put('c', '/')))
      .with({ base: '/x' }),
  ),
)
const some = routes.toManifest({ only: ['list', 'cr*'], except: 'list' })
expectType<'POST create'>(methodsOf(fromManifest<typeof some>('')))
expectType<string>(methodsOf(fromManifest('')))

// A type that names only the routes takes a table, and gives it back.
const one = defineRoutes().post('a', '/a')
const annotated: RouteTable<Route<'a', '/a'>> = one
export const back: typeof one = annotated
export const manifest: Manifest<Route<'a', '/a'>, unknown, never> = one.toManifest()
expectType<string>(methodsOf(annotated.get('b', '/b')))
const same = <Routes extends Route, Types, Defaults>(table: RouteTable<Routes, Types, Defaults>) => table
export const through: typeof one = same(one)
export const twin: typeof one = defineRoutes().add({ a: 'DELETE /a' })
expectType<RouteTable<Route<'a', '/a'>>>(one)

expectType<{ action: string; method: 'get' | 'post' }>({ ...routes.formFor('remove', { id: 1 }) })
// @ts-expect-error params are missing
routes.formFor('remove')
const forms = routes
  .get('search', '/:lang/search', { query: { q: 'Str', tag: 'Str[]' } })
  .post('closed', '/c', { query: {} })
forms.formFor('search', { lang: 'en' })
forms.formFor('search', 'en')
forms.formFor('closed')
// @ts-expect-error a query key keeps its type
forms.formFor('search', { lang: 'en' }, { q: 1 })
// @ts-expect-error not declared
forms.formFor('closed', {}, { q: 1 })

const listed = defineRoutes().get('a', '/', { query: { ids: 'Int[,]', by: 'Enum[a,b][,]' } })
listed.uriForRoute('a')
listed.uriForRoute('a', {}, { ids: [1, 2], by: 'a' })
expectType<{ ids: number[]; by: ('a' | 'b')[] } | undefined>(listed.match('/')?.query)
expectType<'PUT a'>(
  methodsOf(defineRoutes().subdomain('api', (api) => api.add({ a: { route: { en: 'PUT /a', fr: 'PUT /b' } } }))),
)
