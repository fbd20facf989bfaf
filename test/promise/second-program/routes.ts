import { defineRoutes } from 'uri-for-route'

export const routes = defineRoutes()
  .subdomain(':tenant', (tenant) => tenant.get('dashboard', '/dashboard'), { name: 'app.' })
  .get('about', { en: '/about', fr: '/fr/a-propos' })
  .get('user', '/people/:id[Int]', { was: ['/user/:id[Int]'] })
  .delete('remove', '/people/:id[Int]')
  .get('search', '/search', { query: { q: 'Str', ids: 'Int[,]', page: 'Int?' } })
  .add({ team: { route: { en: 'GET /team', fr: 'GET /fr/equipe' }, was: ['/us'] } })
  .with({ base: 'https://example.com' })
