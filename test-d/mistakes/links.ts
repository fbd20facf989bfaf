// Each line with a comment is one mistake, and must give one error.
import { routes, uriForRoute } from './table.js'

declare const either: 'view_user' | 'doc'
declare const clashing: 'view_user' | 'by_slug'
declare const halfKnown: 'home' | 'tre'
declare const anyText: string
declare const maybeId: number | undefined
declare const maybeParams: { id: number } | undefined
const widerQuery = { q: 'x', pgae: 2 }

uriForRoute('veiw_user', { id: 4 }) // a misspelt name, with params
uriForRoute('hom') // a misspelt name, without params
uriForRoute('view_usr') // a misspelt name of a route that needs params
uriForRoute('zzzzzzzz') // a name like no other
uriForRoute(halfKnown) // a union with one misspelt name
routes.isCurrent('/', halfKnown) // a union with one misspelt name, in isCurrent
uriForRoute(anyText) // a name that is any string
uriForRoute('view_user') // no params
uriForRoute('view_user', {}) // a missing param
uriForRoute('view_user', undefined, { a: 1 }) // undefined for params
uriForRoute('view_user', maybeParams) // params that may be undefined
uriForRoute('view_user', maybeId) // a bare value that may be undefined
uriForRoute('view_user', { id: maybeId }) // a value that may be undefined
uriForRoute('view_user', { id: 4, extra: 1 }) // a stray param
uriForRoute('view_user', { id: 'four' }) // a mistyped param
uriForRoute('view_user', 'four') // a mistyped bare value
uriForRoute('product', 4) // a bare value for two params
uriForRoute('view_user', [4]) // a list for a named param
uriForRoute('home', { id: 4 }) // params for a route that has none
uriForRoute('home', 4) // a bare value for a route that has none
uriForRoute('product', { id: 1, special_prize: 1 }) // a misspelt optional
uriForRoute('admin.report', { yaer: 2024 }) // a misspelt optional, the only param
uriForRoute('view_user', { id: 1.5 }) // 1.5 for Int
uriForRoute('view_user', 1.5) // 1.5 for Int, bare
uriForRoute('page', { n: 0 }) // 0 for PositiveInt
uriForRoute('doc', { title: '' }) // an empty value
uriForRoute('file', ['a', '']) // an empty splat
uriForRoute('day', { on: 'today' }) // text that is no Date
uriForRoute('sorted', { by: 'old' }) // a wrong Enum member
uriForRoute('file', ['a']) // too few splats
uriForRoute('file', ['a', 'b', 'c']) // too many splats
uriForRoute('upload', { id: 1, splat: ['a'] }) // too few splats, beside a name
uriForRoute('upload', { id: 1 }) // no splats
uriForRoute('tree', ['a']) // a string for a megasplat
uriForRoute('tree', [[]]) // an empty megasplat
uriForRoute('legacy') // a link to a RegExp route
uriForRoute(either, { id: 4 }) // a union of names without the params of all
uriForRoute(either) // a union of names with no params
uriForRoute(clashing, { id: 4 }) // a union of names that disagree on a type
uriForRoute('search') // no required query key
uriForRoute('search', {}) // no required query key in params
uriForRoute('search', {}, { page: 2 }) // no required query key in the query
uriForRoute('search', {}, { q: 'x', pgae: 2 }) // a misspelt query key
uriForRoute('search', {}, widerQuery) // an undeclared query key in a variable
uriForRoute('search', { q: 'x', page: '2' }) // a mistyped query key in params
uriForRoute('search', {}, { q: 'x', page: 1.5 }) // 1.5 for an Int query key
uriForRoute('home', {}, { a: { b: 1 } }) // an object in a query
uriForRoute('home', {}, new Map([['a', 1]])) // a Map for a query
uriForRoute('home', {}, {}, { hsah: 'top' }) // a misspelt option
routes.linkTo({ name: 'view_user', params: { id: 'four' } }) // a mistyped param in a link object
routes.isCurrent('/', 'admn.*') // a prefix that no route has
routes.isCurrent('/', 'view_user', { id: 'four' }) // a mistyped param in isCurrent
routes.toManifest({ only: ['home', 'admn.*'] }) // a filter that matches nothing
routes.with({ defaults: { yaer: 2024 } }) // a default for no parameter
routes.with({ defaults: { year: 'now' } }) // a mistyped default
uriForRoute('day', { on: new Date() }) // a JavaScript Date for Date
uriForRoute('day', new Date()) // a JavaScript Date for Date, bare
export const generic = <Row extends { id: string }>(row: Row) => uriForRoute('view_user', row) // a generic row with a mistyped key
routes.pathForRoute('/view/user/4') // a path in the place of a name
routes.uriForRoute('https://example.com/view/user/:id', { id: 4 }) // a URL in the place of a name
routes.isCurrent('/', '/admin/*') // a path in the place of a pattern
routes.pathForRoute(Date.now() ? 'home' : 'view_user') // a union of names, one of which needs params
uriForRoute('home', { page: 2 }) // a query in the place of the params
