// Whether a prefix gives a link its locale. `lint` asks this too, so it must not import Hono.
import { hasSlot, LOCALE } from '../../spec/addresses.js'
import { withLeadingSlash } from '../../spec/parse.js'
import type { CompiledRoute } from '../../spec/route.js'

/** Whether the prefixes before `own` tell the locale, as those of a map do. */
export function hasLocalePrefix(own: CompiledRoute, { translations }: CompiledRoute): boolean {
  if (!translations || hasSlot(own, LOCALE)) return false
  if (!own.translations) return true
  const prefixes = Object.entries(own.translations).map(([locale, spec]) => {
    const whole = translations[locale] ?? ''
    return whole.slice(0, whole.length - (spec && withLeadingSlash(spec)).length)
  })
  return new Set(prefixes).size > 1
}

/** Whether a link to `own` keeps the locale of the request. With one locale, there are no prefixes to compare. */
export function keepsLocale(own: CompiledRoute, route: CompiledRoute, locale: unknown): boolean {
  const locales = Object.keys(route.translations ?? {})
  return locales.includes(locale as string) && (locales.length === 1 || hasLocalePrefix(own, route))
}
