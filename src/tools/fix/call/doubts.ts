// Whether a link writes for a hole what the URL has now. Where the source shows that it does not, the link stays. Where
// only the value's contents can tell, there is a doubt, and the edit is left to `--unsafe`.
import { doubtOf, isAlwaysInDoubt } from '../../../link/doubt.js'
import type { CompiledRoute } from '../../../spec/route.js'
import { choicesOf } from '../../../values/value-type.js'
import { giveUp, isOnly, type Kind } from '../site.js'
import { isPlain, maySpan, NUMBER_TYPES, type PlacedHole, TEXT_TYPES, takesAnyText } from './values.js'

/** What the table shows of the place of one hole in a path. */
export interface Surroundings {
  readonly route: CompiledRoute
  /** The path leads to some route if the hole writes nothing. */
  readonly worksIfEmpty: boolean
  /** Whether the path leads to another route with this text in the hole, or with no text given, with some value. */
  leadsElsewhere(text?: string): boolean
}

type Check = (placed: PlacedHole, around: Surroundings) => string | undefined

/** These reject integers that a calculation may well give, such as the 0 of `page - 1`. */
const BOUNDED_TYPES = ['PositiveInt', 'PositiveOrZeroInt']

const mayWriteNothing: Check = ({ hole: { code, type, skipsNothing, isEscaped }, target }, { worksIfEmpty }) => {
  if (!skipsNothing || isEscaped) return undefined
  const reason = `the template may write nothing for ${code}`
  const mayBe = (kind: Kind): boolean => !!type?.kinds.includes(kind)
  if (mayBe('boolean')) giveUp(reason)
  if (type) return mayBe('nothing') || mayBe('other') ? reason : undefined
  return target.place !== 'path' || target.slot?.optional || worksIfEmpty ? reason : undefined
}

const mayHoldSeparator: Check = ({ hole, target: { slot } }, { route }) =>
  slot && (isAlwaysInDoubt(route) || doubtOf(route, slot)) && !isOnly(hole, 'number', 'bigint')
    ? `${hole.code} may hold the text that parts it from another value`
    : undefined

const mayBeEmpty: Check = ({ hole, isWhole, target: { place, slot, field } }, { worksIfEmpty }) => {
  if (!isWhole || isPlain(hole)) return undefined
  const reason = `${hole.code} may be empty`
  // In these places a link is another for an empty value, or is rejected, and yet the URL as written leads somewhere.
  const readsAsAbsent = !!field && (field.joined || (!!field.mark && field.type.read('') === undefined))
  const needsText = slot ? slot.optional || worksIfEmpty : place === 'hash' || readsAsAbsent
  if ((slot || needsText) && (hole.clues.mayBeEmpty || hole.type?.literals?.includes(''))) giveUp(reason)
  return needsText && !(slot && hole.clues.role) ? reason : undefined
}

const mayNeedEscapes: Check = ({ hole, target }) => {
  if (hole.isEscaped || isPlain(hole)) return undefined
  const { role, holdsUrlText } = hole.clues
  const reason = `${hole.code} is not escaped, and may hold characters that a link would escape`
  if (holdsUrlText === 'certainly' || hole.type?.literals) giveUp(reason)
  const hasPlainType = !!target.slot && [...NUMBER_TYPES, ...TEXT_TYPES].includes(target.type?.text ?? '')
  return holdsUrlText || maySpan(hole, target) || !(role || hasPlainType) ? reason : undefined
}

const mayLeadElsewhere: Check = ({ hole, isWhole, target }, { leadsElsewhere }) => {
  if (!isWhole || !target.slot) return undefined
  const reason = `${hole.code} may lead to another route`
  const literals = hole.type?.literals
  if (literals) return literals.some((text) => leadsElsewhere(text)) ? giveUp(reason) : undefined
  // A link that takes any text writes the same URL, wherever that leads.
  return !takesAnyText(target) && !isOnly(hole, 'number', 'bigint', 'boolean') && leadsElsewhere() ? reason : undefined
}

/** A link throws for a value that its type rejects, where the URL as written was only dead. */
const mayBeRejected: Check = ({ hole, isWhole, target }) => {
  const { type } = target
  if (!type || !isWhole || takesAnyText(target) || type.text === 'Bool') return undefined
  const reason = `${hole.code} may not be a valid ${type.text}`
  const literals = hole.type?.literals
  if (literals) return literals.every((text) => `${type.read(text)}` === text) ? undefined : giveUp(reason)
  if (type.text === 'BigInt' && isOnly(hole, 'bigint')) return undefined
  if (choicesOf(type.text) || type.text === 'BigInt') return `${hole.code} is not known to be a valid ${type.text}`
  if (hole.type && !isOnly(hole, 'string', 'number', 'bigint')) return reason
  const { making, role } = hole.clues
  if (BOUNDED_TYPES.includes(type.text)) return making === 'read' && role === 'id' ? undefined : reason
  return making === 'read' || (making === 'sum' && isOnly(hole, 'number')) ? undefined : reason
}

/** On a lenient route the URL as written opens with any value, so a link that throws would break a working page. */
const mayBeIgnored: Check = ({ hole, target }, { route }) => {
  if (!route.lenient || target.place !== 'query' || takesAnyText(target)) return undefined
  const { code, type } = hole
  // `mayBeRejected` has tried each literal.
  const isValid = target.type?.text === 'Bool' ? isOnly(hole, 'boolean') : !!type?.literals
  return isValid ? undefined : `the route ignores ${code} if it is invalid, but a link would throw`
}

const mayBeDefault: Check = ({ target: { field } }) =>
  field?.defaultText === undefined ? undefined : `a link leaves ${field.key} out when it has its default`

/** The gravest comes first. */
const CHECKS = [
  mayLeadElsewhere,
  mayBeDefault,
  mayBeEmpty,
  mayBeIgnored,
  mayBeRejected,
  mayWriteNothing,
  mayHoldSeparator,
  mayNeedEscapes,
]

/** Every check runs, since a later one may rule the edit out. */
export const doubtAbout = (placed: PlacedHole, around: Surroundings): string | undefined =>
  CHECKS.map((check) => check(placed, around)).find((doubt) => doubt)

/** With no doubt about it, the value is still of a type that leaves its text open. */
export const isTrusted = ({ hole, target }: PlacedHole): boolean =>
  !isPlain(hole) || (!hole.type?.literals && BOUNDED_TYPES.includes(target.type?.text ?? ''))
