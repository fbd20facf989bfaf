// What to do about an address that one of another locale hides. The source shows neither, if a prefix made them.
import { show } from '../../errors.js'
import type { CompiledRoute } from '../../spec/route.js'
import { isNamed, type Slot } from '../../spec/tokens.js'
import { type Hidden, isSpecialCase } from './hidden.js'

const OWN_REDIRECT = 'remove `was`, and redirect them from a route that is declared before this one'

/** Only then does another order leave nothing hidden. */
const isNarrower = (route: CompiledRoute, by: CompiledRoute): boolean =>
  isSpecialCase(route, by) && !isSpecialCase(by, route)

function adviceOnOwnAddress(route: CompiledRoute, by: CompiledRoute): string {
  const [hidden, first] = [show(route.locale), show(by.locale)]
  if (route.moved) return `Its ${first} address takes its old URLs, so ${OWN_REDIRECT}.`
  if (!isNarrower(route, by)) return `Give ${hidden} and ${first} prefixes or specs that tell them apart.`
  const advice = `Put ${hidden} before ${first} in its map of locales.`
  return route.was ? `${advice} Its old URLs lead to the first locale; if that is wrong, ${OWN_REDIRECT}.` : advice
}

/** The first place where one address has a value and the other has text, such as a prefix. */
function firstClash(
  one: CompiledRoute,
  other: CompiledRoute,
): { taker: CompiledRoute; slot: Slot; text: string } | undefined {
  for (const [depth, ours] of one.segments.entries()) {
    const theirs = other.segments[depth]
    if (!theirs) break
    if (ours.whole && !theirs.slots.length) return { taker: one, slot: ours.whole, text: theirs.texts.join('') }
    if (theirs.whole && !ours.slots.length) return { taker: other, slot: theirs.whole, text: ours.texts.join('') }
  }
  return undefined
}

function adviceOnOtherRoute(route: CompiledRoute, by: CompiledRoute): string | undefined {
  const clash = firstClash(route, by)
  if (!clash) return undefined
  const { taker, slot } = clash
  const [label, text, locale] = [isNamed(slot) ? `:${slot.name}` : slot.name, show(clash.text), show(taker.locale)]
  const fault = `In the locale ${locale}, ${text} is also a value for the ${label} of ${taker.name}.`
  return isNarrower(route, by)
    ? `${fault} Declare ${route.name} before ${by.name}.`
    : `${fault} Give it a type that rejects ${text}, or give ${locale} a prefix of its own.`
}

export function localeAdvice({ route, by }: Pick<Hidden, 'route' | 'by'>): string | undefined {
  if (!route.locale || !by.locale || by.moved) return undefined
  if (route.name === by.name) return adviceOnOwnAddress(route, by)
  return route.moved || route.locale === by.locale ? undefined : adviceOnOtherRoute(route, by)
}
