import { defineRoutes } from 'uri-for-route'

export const routes = defineRoutes()
  .get('home', '/')
  .get('view_user', '/view/user/:id[Int]')
  .get('by_slug', '/view/slug/:id[Slug]')
  .get('page', '/page/:n[PositiveInt]')
  .get('doc', '/doc/:title')
  .get('day', '/day/:on[Date]')
  .get('sorted', '/sorted/:by[Enum[new,top]]')
  .get('product', '/product/:id/:special_price?')
  .get('search', '/search', { query: { q: 'Str', page: 'Int?', tag: 'Str[]' } })
  .post('upload', '/upload/:id/*/**')
  .get('file', '/file/*.*')
  .get('tree', '/tree/**')
  .get('legacy', /^\/old\/(\d+)$/)
  .prefix('/admin', (admin) => admin.get('report', '/report/:year[Int]?'), { name: 'admin.' })

export const { uriForRoute } = routes

export const site = defineRoutes()
  .subdomain(':tenant', (tenant) => tenant.get('dashboard', '/').get('invoice', '/invoice/:id[Int]'), { name: 'app.' })
  .get('about', { en: '/about', fr: '/fr/a-propos' })
  .get('user', '/people/:id[Int]', { was: ['/user/:id[Int]'] })

export const pages = defineRoutes()
  .prefix({ en: '', de: '/de' }, (t) =>
    t
      .get('home', '')
      .get('posts', '/posts', { query: { page: 'PositiveInt=1', tag: 'Slug?', ids: 'Int[]' }, lenient: true })
      .get('search', '/search', { query: { q: 'Str', page: 'Int=1' }, lenient: true })
      .get('pricing', { en: '/pricing', de: '/preise' })
      .get('imprint', { de: '/impressum' }),
  )
  .prefix('/app', (t) => t.get('inbox', '').get('mail', '/:id[Int]'), { name: 'app.' })
  .get('legacy', /^\/old/)
  .with({ defaults: { locale: 'en' } })
