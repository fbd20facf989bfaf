// Subdomains, translations, old specs, forms, comma lists and the new kinds of base.
import {
  defineRoutes,
  type FormAttributes,
  fromManifest,
  type MovedRoute,
  type RouteTable,
  stringifyManifest,
} from 'uri-for-route'
import { createSigner } from 'uri-for-route/signed'
import { equal, exactly, refuses } from '../program/expect.js'
import { routes } from './routes.js'

const { uriForRoute, pathForRoute, formFor, match } = routes

equal(pathForRoute('app.dashboard', { tenant: 'acme' }), 'https://acme.example.com/dashboard')
equal(match('/dashboard', 'GET', { host: 'acme.example.com' })?.params, { tenant: 'acme' })
refuses('bad-param', () => uriForRoute('app.dashboard', { tenant: 'evil.com/' }))

equal(uriForRoute('about', { locale: 'fr' }), 'https://example.com/fr/a-propos')
equal(routes.with({ defaults: { locale: 'fr' } }).pathForRoute('team'), '/fr/equipe')
const about = match('/about')
if (about?.name === 'about') exactly<'en' | 'fr'>()(about.params.locale)
equal(about?.params, { locale: 'en' })

equal(match('/user/4'), { name: 'user', params: { id: 4 }, query: {}, moved: true })
exactly<true | undefined>()(match('/')?.moved)
export const moved: RouteTable<MovedRoute<'a', '/a', undefined, '/b'>> = defineRoutes().get('a', '/a', { was: ['/b'] })

equal(pathForRoute('search', {}, { q: 'a', ids: [1, 2] }), '/search?q=a&ids=1,2')
equal(match('/search?q=a&ids=1,2')?.query, { q: 'a', ids: [1, 2] })

equal(exactly<FormAttributes>()(formFor('remove', 4)), {
  action: 'https://example.com/people/4?_method=DELETE',
  method: 'post',
})
equal(formFor('search'), { action: 'https://example.com/search', method: 'get' })

const [dashboard, translated, user] = routes.list()
equal([dashboard?.subdomain, translated?.translations?.fr, user?.was], [':tenant', '/fr/a-propos', ['/user/:id[Int]']])

const manifest = routes.toManifest()
equal(exactly<1 | 2>()(manifest.version), 2)
equal(fromManifest<typeof routes>(stringifyManifest(manifest)).match('/us')?.name, 'team')

const page = defineRoutes().get('page', '/page/:n[Int]')
equal(page.with({ base: '/#' }).uriForRoute('page', 1), '/#/page/1')
equal(page.with({ base: 'myapp://open' }).match('myapp://open/page/1')?.params, { n: 1 })

const resource = <Name extends string>(name: Name) => defineRoutes().prefix(`/${name}`, page, { name: `${name}.` })
const linked = <Row extends { n: number }>(row: Row) => resource('books').pathForRoute('books.page', row)
equal(linked({ n: 2, title: 'Dune' }), '/books/page/2')

const { sign, verify } = createSigner(routes, { secrets: ['s'.repeat(32)], ignore: ['utm_*'] })
const link = await sign('app.dashboard', { tenant: 'acme' })
equal((await verify(`${link}&utm_source=mail`)).ok, true)
equal(await verify(link.replace('acme', 'other')), { ok: false, reason: 'invalid' })

export function mistakes(): void {
  // @ts-expect-error the subdomain has a value
  uriForRoute('app.dashboard')
  // @ts-expect-error no such locale
  uriForRoute('about', { locale: 'de' })
  // @ts-expect-error the old spec lacks the id
  defineRoutes().get('a', '/a/:id', { was: ['/b'] })
}
