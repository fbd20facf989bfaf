import { expectType } from 'tsd'
import {
  type AnyRouteTable,
  defineRoutes,
  type LinkProps,
  type QueryIssue,
  type RouteMatch,
  type RouteName,
  type RouteParams,
} from 'uri-for-route'
import { createClient, ResponseError } from 'uri-for-route/client'
import { createApp, defineHandlers } from 'uri-for-route/hono'
import { pages } from './mistakes/table.js'

declare function make<Type>(): Type
type Locale = 'en' | 'de'
type Pages = typeof pages

// A lenient route with no required key has no issues, so its query needs no check.
const match = pages.match('/')
if (match?.name === 'posts') {
  expectType<{ page: number; ids: number[]; tag?: string }>(match.query)
  expectType<undefined>(match.issues)
  expectType<{ locale: Locale }>(match.params)
  pages.pathWith(match, { page: 2, locale: 'en', tag: null, ids: [1] })
}
if (match?.name === 'search') {
  expectType<QueryIssue[] | undefined>(match.issues)
  pages.pathWith(match, { q: 'tea' })
}
// A layout changes the locale of whichever page it shows.
if (match && match.name !== 'legacy') pages.pathWith(match, { locale: 'de' })
if (match?.name === 'home') pages.pathWith(match, { anything: 1 })

const lines = defineRoutes().add({
  lenient: { route: 'GET /a', query: { n: 'Int=1' }, lenient: true },
  strict: { route: 'GET /b', query: { n: 'Int=1' }, lenient: false },
})
const fromLines = lines.match('/')
if (fromLines?.name === 'lenient') expectType<{ n: number }>(fromLines.query)
if (fromLines?.name === 'strict') expectType<{ n: number } | undefined>(fromLines.query)

// A flag that is known only at run time may be off.
const unsure = defineRoutes().any('a', '/', { query: { n: 'Int=1' }, lenient: make<boolean>() })
expectType<{ n: number } | undefined>(unsure.match('/')?.query)
expectType<QueryIssue[] | undefined>(unsure.match('/')?.issues)

const query = { n: 'Int=1' } as const
const flag = make<boolean>()
expectType<QueryIssue[] | undefined>(
  defineRoutes()
    .get('a', '/', { query, lenient: flag || undefined })
    .match('/')?.issues,
)

// Options may be generic.
export const withOptions = <Options extends { query: { n: 'Int=1' } }>(options: Options) => {
  createApp().get('a', '/a', options, (c, route) => c.text(route.query.n.toFixed()))
  return defineRoutes().get('a', '/a', options).pathForRoute('a', {}, { n: 2 })
}

expectType<1 | 3 | 4>(lines.toManifest().version)
expectType<1 | 3>(lines.toManifest({ only: 'strict' }).version)

// A map as a prefix.
expectType<{ locale?: Locale | undefined }>(make<RouteParams<Pages, 'pricing'>>())
expectType<{ locale: 'de' }>(make<RouteMatch<Pages, 'imprint'>['params']>())
const shops = defineRoutes().prefix({ en: '/shop/:shop[Int]', de: '/laden/:shop[Int]' }, (shop) =>
  shop.subdomain(':tenant', (on) => on.get('item', '/:id[Int]').get('cart', { de: '/korb' })),
)
expectType<{ locale: Locale; shop: number; tenant: string; id: number }>(
  make<RouteMatch<typeof shops, 'item'>['params']>(),
)
expectType<{ locale: 'de'; shop: number; tenant: string }>(make<RouteMatch<typeof shops, 'cart'>['params']>())

// One route's match, and the links to some routes.
expectType<{ q: string; page: number }>(make<RouteMatch<Pages, 'search'>['query']>())
expectType<'app.inbox' | 'app.mail'>(make<RouteMatch<Pages, 'app.*'>['name']>())
expectType<'app.inbox' | 'app.mail' | 'home'>(make<LinkProps<Pages, 'app.*' | 'home'>['name']>())
expectType<LinkProps<Pages>>(make<LinkProps<Pages, '*'>>())
pages.linkTo(make<LinkProps<Pages, 'app.*'>>())
pages.pathWith(make<RouteMatch<Pages, 'app.mail'>>(), { id: 2 })

// Generic code can name these types, and infers a table from them.
declare function tableOf<Table extends AnyRouteTable>(match: RouteMatch<Table>, link: LinkProps<Table>): Table
export const same = <Table extends AnyRouteTable>(match: RouteMatch<Table>, link: LinkProps<Table>) => {
  expectType<Table>(tableOf(match, link))
}
export const nameOf = <Name extends RouteName<Pages>>(match: RouteMatch<Pages, Name>): string => match.name

// A wrapper takes what `prefix` and `subdomain` take.
const section = (...given: Parameters<typeof lines.prefix>) => lines.prefix(...given)
section('/a', defineRoutes())

// A subclass of the client's error may have any `data` of its own.
export class WithField extends ResponseError {
  data = 1
}
export class WithMethod extends ResponseError {
  data() {
    return this.response.json()
  }
}
const thrown = make<unknown>()
if (thrown instanceof ResponseError) expectType<unknown>(thrown.data)
if (thrown instanceof WithField) expectType<number>(thrown.data)

// A module goes under a map as under any prefix, and a lenient route adds no 400 to its responses.
const feature = defineRoutes().get('list', '/list', { query: { page: 'Int=1' }, lenient: true })
const handlers = defineHandlers(feature).handle('list', (c, route) => c.json(route.query.page, 200))
const site = defineRoutes().prefix({ en: '', de: '/de' }, feature)
const api = createApp(site)
  .handleAll(handlers)
  .get('tags', '/tags', { query: { n: 'Int?' }, lenient: true }, (c) => c.json([], 200))
  .get('find', '/find', { query: { q: 'Str' }, lenient: true }, (c) => c.json([], 200))
const client = createClient<typeof api>(api.routes)
expectType<200>((await client.request('list', { params: { locale: 'de' } })).status)
expectType<200>((await client.request('tags')).status)
expectType<200 | 400>((await client.request('find', { query: { q: 'a' } })).status)
