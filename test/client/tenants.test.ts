import { defineRoutes } from 'uri-for-route'
import { expect, test } from 'vitest'
import { workspace } from '../support/cli.js'
import { bothForms } from './forms.js'

const { folder } = workspace()

const routes = defineRoutes()
  .subdomain(':tenant', (t) => t.get('tasks', '/tasks').get('file', '/:name.:format'))
  .subdomain(':tenant.:region', (t) => t.get('regional', '/tasks'))
  .get('plans', '/plans')

const clients = await bothForms(routes.with({ base: 'https://example.com/v1' }), folder)
const acme = { tenant: 'acme' }
const own = { origin: 'https://acme.example.com' }

test.each([
  [own, 'tasks', acme, 'https://acme.example.com/v1/tasks'],
  [own, 'file', { ...acme, name: 'a', format: 'csv' }, 'https://acme.example.com/v1/a.csv'],
  [own, 'plans', {}, 'https://acme.example.com/v1/plans'],
  [{ origin: 'wss://acme.example.com:8443/' }, 'tasks', acme, 'wss://acme.example.com:8443/v1/tasks'],
  [
    { origin: 'https://acme.eu.example.com' },
    'regional',
    { ...acme, region: 'eu' },
    'https://acme.eu.example.com/v1/tasks',
  ],
  [{ origin: 'http://acme.localhost:5173' }, 'tasks', acme, 'http://acme.localhost:5173/v1/tasks'],
  // Each of these origins is a domain that has tenants under it.
  [{ origin: 'https://staging.example.com' }, 'tasks', acme, 'https://acme.staging.example.com/v1/tasks'],
  [{ origin: 'https://example.com' }, 'tasks', { tenant: 'example' }, 'https://example.example.com/v1/tasks'],
  [{ origin: 'https://example.com' }, 'regional', { tenant: 'a', region: 'a' }, 'https://a.a.example.com/v1/tasks'],
  [{ origin: 'https://app.other.test' }, 'tasks', { tenant: 'app' }, 'https://app.app.other.test/v1/tasks'],
  [{ base: 'http://app.localhost' }, 'tasks', { tenant: 'app' }, 'http://app.app.localhost/tasks'],
  [{ base: 'https://app.example.com' }, 'tasks', { tenant: 'app' }, 'https://app.app.example.com/tasks'],
])('with %j, %s of %j is at %s', (options, name, params, url) => {
  expect(Object.values(clients(options)).map((api) => api.url(name, { params }))).toEqual([url, url])
})

test('with no domain in the base, the origin is the domain', async () => {
  const forms = (await bothForms(routes, folder))({ origin: 'https://app.example.com' })
  const url = 'https://app.app.example.com/tasks'
  expect(Object.values(forms).map((api) => api.url('tasks', { params: { tenant: 'app' } }))).toEqual([url, url])
})
