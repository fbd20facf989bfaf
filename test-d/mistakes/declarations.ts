// Each line with a comment is one mistake, and must give one error.
import { defineRoutes } from 'uri-for-route'
import { routes } from './table.js'

const other = defineRoutes().get('home', '/start')
const user = defineRoutes().get('user', '/user/:id')
const asText = { parse: (text: string) => text, format: (value: string) => value }
const asNumber = { parse: Number, format: (value: number) => `${value}` }
type UserId = string & { readonly brand: 'user' }
type PostId = string & { readonly brand: 'post' }
declare function schemaOf<Output>(): { '~standard': { validate(input: unknown): unknown; types: { output: Output } } }
declare const postId: PostId
const branded = defineRoutes({ types: { UserId: schemaOf<UserId>(), PostId: schemaOf<PostId>() } }).get('user', '/:id[UserId]')

routes.post('home', '/home') // a name used twice
routes.add({ fine: 'GET /fine', home: 'POST /home' }) // a name used twice, through add
routes.merge(other) // a name used twice, through merge
routes.prefix('/x', other) // a name used twice, through prefix
routes.prefix('/x', (x) => x.get('report', '/'), { name: 'admin.' }) // a name used twice, through a name prefix
routes.prefix('/org/:id', user) // a param that prefix and route share
routes.prefix('/org/:id', (org) => org.get('user', '/user/:id')) // a param that prefix and route share, in a function
routes.prefix('/org/:id', (org) => org.get('users', '/', { query: { id: 'Int' } })) // a query key that the prefix has
routes.prefix('/org/{id}', user) // a bad prefix
routes.prefix('/x', (x) => x.get('a', '/:id[Itn]')) // a bad spec under a prefix
routes.get('/user', '/user') // a spec in the place of the name
routes.add({ a: 'GTE /a' }) // a misspelt method
routes.add({ a: '/a' }) // no method
routes.add({ a: 'GET /a', b: 'GET /:id[Itn]' }) // a bad spec in add
routes.add({ a: { route: 'GET /a', query: { n: 'Itn' } } }) // a bad query type in add
routes.add({ a: { route: 'GET /a', qeury: { n: 'Int' } } }) // a misspelt option in add
routes.get('a', '/a', { query: { n: 'Itn?' } }) // a bad query type
routes.get('a', '/:id', { query: { id: 'Int' } }) // a query key that is a path parameter
routes.get('a', '/a', { methods: ['PUT'] }) // methods on a verb
defineRoutes({ types: { Int: asNumber } }) // a custom type with a built-in name
defineRoutes({ types: { Day: schemaOf<Date>() } }) // a schema of objects with no format
defineRoutes({ types: { Slow: { parse: async (text: string) => text, format: String } } }) // an async type
defineRoutes({ types: { Id: asText } }).merge(defineRoutes({ types: { Id: asNumber } })) // two types under one name
branded.uriForRoute('user', { id: postId }) // one brand for another
routes.merge(routes) // a table merged with itself
routes.prefix('/x', routes) // a table under a prefix of itself
routes.get('a', '/informes/:año') // a name with a letter outside ASCII
routes.get('a', '/a', { query: { n: schemaOf<number>() } }) // a schema for a query key
routes.get('a', '/a', { query: schemaOf<{ n: number }>() }) // a schema for the whole query
routes.add({ a: { route: 'GET /a', query: { n: schemaOf<number>() } } }) // a schema for a query key, in add
