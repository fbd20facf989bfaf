// A table's defaults hold for every route, yet a translated route has only its own locales.
import { LOCALE } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'
import { routesOf, type TableState } from '../../table/state.js'
import { valueAt } from '../../values/query.js'

export interface MissingLocale {
  readonly route: CompiledRoute
  readonly locale: string
  readonly locales: readonly string[]
}

/** The routes to which a link throws unless it gives a locale, though its type lets it leave that out. */
export function findMissingLocales(state: TableState): MissingLocale[] {
  const locale = valueAt(state.defaults, LOCALE)
  if (locale == null) return []
  return routesOf(state).flatMap((route) => {
    const locales = Object.keys(route.translations ?? {})
    return locales.length && !locales.includes(`${locale}`) ? [{ route, locale: `${locale}`, locales }] : []
  })
}
