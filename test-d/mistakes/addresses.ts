// Each line with a comment is one mistake, and must give one error.
import { defineRoutes } from 'uri-for-route'
import { site } from './table.js'

const none = defineRoutes()
const user = none.get('user', '/user/:id')

site.uriForRoute('app.dashboard') // no tenant, and no params
site.uriForRoute('app.invoice', { id: 1 }) // a missing tenant
none.subdomain('API', user) // a subdomain in upper case
none.subdomain('a..b', user) // an empty label
none.subdomain('app-:tenant', user) // a value that shares its label
none.subdomain(':tenant?', user) // an optional label
none.subdomain('*', user) // a wildcard for a label
none.subdomain(':tenant[Itn]', user) // a bad type in a subdomain
none.subdomain(':id', user) // a param that subdomain and route share
site.uriForRoute('about') // no locale
site.uriForRoute('about', { locale: 'de' }) // an unknown locale
site.with({ defaults: { locale: 'de' } }) // an unknown locale as a default
none.get('a', { en: '/user/:id', fr: '/membre/:nom' }) // translations whose params differ
none.get('a', { de: '/de/:id', en: '/en/:id[Int]', fr: '/fr/:id' }) // one of three translations that differs in a type
none.get('a', { en: '/:id', fr: '/{id}' }) // a bad spec in a translation
none.get('a', { en: '/a', 'fr,be': '/b' }) // a bad locale
none.get('a', {}) // no translations
none.get('a', { en: '/a', fr: '/b' }, { query: { locale: 'Str' } }) // locale as a query key of a translated route
none.add({ a: { route: { en: 'GET /:id', fr: 'GET /fr' } } }) // translations whose params differ, in add
none.add({ a: { route: { en: 'GET /a', fr: 'POST /b' } } }) // translations whose methods differ
none.add({ a: { route: { en: 'GET /a', fr: '/b' } } }) // a translation with no method
none.prefix('/:locale[Enum[en,de]]', (all) => all.get('a', { en: '/a', fr: '/b' })) // a locale that the prefix refuses
none.get('a', '/people/:id', { was: ['/user/:id', '/member/:name'] }) // an old spec that lacks a param
none.get('a', '/:org/:id', { was: ['/old'] }) // an old spec that lacks two params
none.get('a', '/people/:id', { was: ['/user/:id?'] }) // an old spec in which a required param is optional
none.get('a', '/files/**', { was: ['/old/*'] }) // an old spec with another wildcard
none.get('a', '/a', { was: ['/{id}'] }) // a bad old spec
none.get('a', '/a', { was: '/old' }) // one old spec in the place of a list
none.get('a', /a/, { was: ['/old'] }) // an old spec for a RegExp route
none.add({ a: { route: 'GET /:id', was: ['/old'] } }) // an old spec that lacks a param, in add
none.prefix('/:org', (org) => org.get('a', '/:id', { was: ['/old/:id'] })) // an old spec that lacks a param of the prefix
none.prefix('/org', (org) => org.get('a', '/:id', { was: ['/old'] })) // an old spec that lacks a param, under a prefix
none.subdomain(':a.:b', (on) => on.get('a', '/', { was: ['/:a'] })) // an old spec with half of the subdomain's params
