// A group's routes in their new place: under a prefix, or on a subdomain.
import { fail, isObject } from '../errors.js'
import { prefixLacks, translatedRegExp, translatedSubdomain } from '../sentences.js'
import { withLeadingSlash } from '../spec/parse.js'
import { type CompiledRoute, compileRoute, compileRoutes, type Declaration } from '../spec/route.js'
import { parseSubdomain } from '../spec/subdomain.js'
import type { CustomTypes } from '../values/custom.js'
import { valueAt } from '../values/query.js'
import { fromVerb, type Translations } from './declare.js'

function join(prefix: string, spec: string): string {
  const start = withLeadingSlash(prefix).replace(/\/$/, '')
  return spec ? start + withLeadingSlash(spec) : start
}

/** The specs of a route under a prefix. Either of the two may have a map. */
function prefixed(route: CompiledRoute, prefix: string | Translations): Pick<Declaration, 'spec' | 'translations'> {
  if (typeof prefix === 'string' && !route.translations) return { spec: join(prefix, route.spec) }
  if (route.regexp) fail('bad-spec', translatedRegExp, route)
  function specFor(locale: string): string {
    const start = typeof prefix === 'string' ? prefix : valueAt(prefix, locale)
    if (typeof start !== 'string') fail('bad-spec', prefixLacks(locale), route)
    return join(start, route.translations?.[locale] ?? route.spec)
  }
  const locales = Object.keys(route.translations ?? prefix)
  return {
    spec: specFor(route.locale ?? (locales[0] as string)),
    translations: Object.fromEntries(locales.map((locale) => [locale, specFor(locale)])),
  }
}

export function underPrefix(
  routes: readonly CompiledRoute[],
  prefix: string | Translations,
  name: string,
  types: CustomTypes,
): CompiledRoute[] {
  // The prefix is checked on its own, so that it fails even with no route under it.
  const { regexp } = compileRoute(fromVerb('any', name, prefix), types)
  if (regexp) fail('bad-spec', 'a prefix is a string, or a map of strings')
  const declarations = routes.map((route) => ({
    ...route,
    ...prefixed(route, prefix),
    name: name + route.name,
    inner: route,
  }))
  return compileRoutes(declarations, types)
}

export function underSubdomain(
  routes: readonly CompiledRoute[],
  labels: string,
  name: string,
  types: CustomTypes,
): CompiledRoute[] {
  if (isObject(labels)) fail('bad-spec', translatedSubdomain)
  parseSubdomain({ name, spec: labels }, types)
  return routes.map((route) => {
    const subdomain = route.subdomain ? `${route.subdomain}.${labels}` : labels
    return compileRoute({ ...route, name: name + route.name, subdomain, inner: route }, types)
  })
}
