// An old spec with no `:locale` leads to the first locale, even if its text names another.
import { addressesOf, hasSlot, LOCALE } from '../../spec/addresses.js'
import type { CompiledRoute } from '../../spec/route.js'

export interface MisledOldSpec {
  readonly old: CompiledRoute
  /** The old spec with a `:locale` in the place of the locale that it names. */
  readonly fixed: string
}

function misledOf(old: CompiledRoute): MisledOldSpec[] {
  if (!old.moved || hasSlot(old, LOCALE)) return []
  const segments = old.spec.split('/')
  const locales = Object.keys(old.translations ?? {})
  const at = segments.findIndex((segment) => locales.includes(segment))
  if (at < 0 || segments[at] === old.locale) return []
  return [{ old, fixed: segments.with(at, `:${LOCALE}[Enum[${segments[at]}]]`).join('/') }]
}

export const findMisledOldSpecs = (routes: readonly CompiledRoute[]): MisledOldSpec[] =>
  routes.flatMap(addressesOf).flatMap(misledOf)
