// Which keys of a link a prefix adds. `lint` asks this too, so it must not import Hono.
import { LOCALE } from '../../spec/addresses.js'
import { withLeadingSlash } from '../../spec/parse.js'
import type { CompiledRoute } from '../../spec/route.js'

export const hasSlot = ({ host, slots }: CompiledRoute, key: string): boolean =>
  [...(host?.slots ?? []), ...slots].some(({ name }) => name === key)

/** Whether a map of prefixes went before `own`, so that the prefix tells the locale. */
export function hasLocalePrefix(own: CompiledRoute, { translations }: CompiledRoute): boolean {
  if (!translations || hasSlot(own, LOCALE)) return false
  if (!own.translations) return true
  const prefixes = Object.entries(own.translations).map(([locale, spec]) => {
    const whole = translations[locale] ?? ''
    return whole.slice(0, whole.length - (spec && withLeadingSlash(spec)).length)
  })
  return new Set(prefixes).size > 1
}
