import { expectType } from 'tsd'
import {
  defineRoutes,
  fromManifest,
  type Manifest,
  type RouteMatch,
  type RouteParams,
  stringifyManifest,
} from 'uri-for-route'
import { routes, site } from './mistakes/table.js'

declare function make<Type>(): Type
declare function matchOf<Match, Name>(
  table: { match(url: string): Match },
  name: Name & string,
): Extract<Match, { name: Name }>
type Text = string | number | bigint

// Subdomains.
expectType<{ tenant: Text }>(make<RouteParams<typeof site, 'app.dashboard'>>())
site.uriForRoute('app.dashboard', 'acme')
const nested = defineRoutes()
  .prefix('/v1', (v1) =>
    v1.subdomain(':region[Enum[eu,us]].api', (api) =>
      api.subdomain(':shard[Int]', (shard) => shard.get('item', '/:id[Int]').get('raw', /raw/)).get('status', '/'),
    ),
  )
  .subdomain('www2', routes, { name: 'old.' })
  .subdomain(make<string>(), (any) => any.get('loose', '/'))
expectType<{ region: 'eu' | 'us'; shard: number; id: number }>(matchOf(nested, 'item').params)
expectType<'eu' | 'us'>(matchOf(nested, 'raw').params.region)
nested.uriForRoute('old.view_user', 4)
nested.uriForRoute('loose', { anything: 1 })
nested.with({ defaults: { region: 'eu' } }).uriForRoute('status')

// Translations.
expectType<{ locale: 'en' | 'fr' }>(make<RouteParams<typeof site, 'about'>>())
site.uriForRoute('about', 'fr')
site.with({ defaults: { locale: 'fr' } }).uriForRoute('about')
const shop = defineRoutes()
  .post('pair', { en: '/:a/with/:b[Int]/*', 'pt-BR': '/:b[Int]/com/:a/*' }, { query: { n: 'Int?' } })
  .add({ cart: { route: { en: 'PUT /cart/:id[Int]', 'pt-BR': 'PUT /carrinho/:id[Int]' }, was: ['/basket/:id'] } })
expectType<{ a: string; b: number; locale: 'en' | 'pt-BR'; splat: [string] }>(matchOf(shop, 'pair').params)
const localized = defineRoutes().prefix('/:locale[Enum[de,en,pt-BR]]', shop).subdomain(':locale', shop, { name: 'on.' })
expectType<{ id: number; locale: 'en' | 'pt-BR' }>(matchOf(localized, 'cart').params)
expectType<{ id: number; locale: 'en' | 'pt-BR' }>(matchOf(localized, 'on.cart').params)
defineRoutes().get('a', { en: '/about', fr: '/:locale/a-propos' }).uriForRoute('a', 'fr')
defineRoutes().get('a', make<Record<string, string>>()).uriForRoute('a', { locale: 'any' })
defineRoutes().get('a', { en: make<string>(), fr: make<string>() }).uriForRoute('a', { locale: 'en', id: 1 })

// Old specs.
expectType<true | undefined>(site.match('/')?.moved)
expectType<{ id: number }>(make<RouteParams<typeof site, 'user'>>())
const moved = defineRoutes()
  .prefix('/:org', (org) => org.get('a', '/:id/:tab?/**', { was: ['/old/:org/:id/**', '/:id/:org/:extra/**'] }))
  .subdomain(':tenant', (tenant) => tenant.any('b', '/:id', { was: ['/b/:id', '/t/:tenant/:id'], methods: ['PUT'] }))
  .get('c', { en: '/c', fr: '/fr/c' }, { was: ['/see'] })
  .get('d', '/d/:id', { was: make<string[]>() })
expectType<true | undefined>(routes.merge(moved).with({ base: '/x' }).match('/')?.moved)
expectType<keyof RouteMatch<typeof routes>>(make<'name' | 'params' | 'query' | 'issues'>())

// Manifests and lists.
const manifest = site.toManifest()
expectType<1 | 2>(manifest.version)
expectType<1>(routes.toManifest().version)
expectType<1 | 2>(
  defineRoutes()
    .get('a', '/', { query: { ids: 'Int[,]' } })
    .toManifest().version,
)
stringifyManifest(manifest satisfies Manifest)
expectType<RouteMatch<typeof site> | undefined>(fromManifest<typeof manifest>('').match('/'))
expectType<string[] | undefined>(site.list()[0]?.was)
