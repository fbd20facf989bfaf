// Each line with a comment is one mistake, and must give one error.
import { defineRoutes, type LinkProps, type RouteMatch } from 'uri-for-route'
import { pages } from './table.js'

declare function make<Type>(): Type
const none = defineRoutes()
const user = none.get('user', '/user/:id')
const widened = { en: '', de: '/de' }
const posts = make<RouteMatch<typeof pages, 'posts'>>()
const some = make<RouteMatch<typeof pages, 'home' | 'posts' | 'imprint'>>()

none.get('a', '/a', { lenient: true }) // lenient with no query
none.add({ a: { route: 'GET /a', lenient: true } }) // lenient with no query, in add
pages.pathForRoute('posts', {}, { page: 'abc' }) // an invalid value in a link to a lenient route
none.prefix({}, user) // a map with no prefix
none.prefix({ en: '', 'de,at': '/de' }, user) // a bad locale in a map of prefixes
none.prefix({ en: '', de: '/{de}' }, user) // a bad prefix in a map
none.prefix({ en: '/:shop', de: '/de' }, user) // prefixes whose params differ
none.prefix({ en: '/:id', de: '/de/:id' }, user) // a param that prefixes and route share
none.prefix({ en: '', de: '/de' }, (t) => t.get('a', { en: '/a', fr: '/b' })) // a locale that the prefix lacks
none.prefix({ en: '', de: '/de' }, (t) => t.get('a', /a/)) // a RegExp route under a map
none.prefix({ en: '', de: '/de' }, (t) => t.get('a', '/', { query: { locale: 'Str' } })) // locale as a query key under a map
none.prefix(widened, user) // a map whose prefixes are not literals
none.subdomain({ en: 'www', de: 'de' }, user) // a map of subdomains
pages.pathWith(posts, { pgae: 2 }) // a misspelt key
pages.pathWith(posts, { page: '2' }) // a value of the wrong type
pages.pathWith(posts, { locale: 'fr' }) // an unknown locale
pages.pathWith(posts, { locale: null }) // a required param that is removed
pages.pathWith(some, { locale: 'en' }) // a locale that one of the routes lacks
pages.pathWith(some, { pgae: 2 }) // a misspelt key, where one of the routes takes any
user.pathWith(user.match('/'), {}) // a match that may be undefined
pages.pathWith(make<RouteMatch<typeof pages>>(), {}) // a match that may be of a RegExp route
user.pathWith({ name: 'user', params: {}, query: {} }, {}) // a match that lacks its params
make<RouteMatch<typeof pages, 'psts'>>() // a misspelt name
make<(props: LinkProps<typeof pages, 'ap.*'>) => void>()({ name: 'app.inbox' }) // a pattern that fits no name
