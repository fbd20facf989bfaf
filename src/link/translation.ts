import { fail, show } from '../errors.js'
import { addressesOf, LOCALE } from '../spec/addresses.js'
import type { CompiledRoute } from '../spec/route.js'
import { type Values, valueOrDefault } from '../values/query.js'

/** The address that a link goes to: the translation for its locale, and never an old spec. */
export function addressFor(
  route: CompiledRoute,
  params: Values | undefined,
  defaults: Values | undefined,
): CompiledRoute {
  const addresses = addressesOf(route)
  if (!route.translations) return addresses[0] as CompiledRoute
  const locale = valueOrDefault(params, defaults, LOCALE)
  if (locale == null) fail('missing-param', `the parameter ${LOCALE} is missing`, route)
  const address = addresses.find((each) => each.locale === locale)
  if (address) return address
  const locales = Object.keys(route.translations).join(', ')
  return fail('bad-param', `the parameter ${LOCALE} cannot be ${show(locale)}; give one of ${locales}`, route)
}
