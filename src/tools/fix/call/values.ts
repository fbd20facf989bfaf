// One value of a call, as code. A hole of a hand-written URL may hold anything that turns into a string, while a link
// takes only values of its type. So a hole is converted, or else left open.
import type { Slot } from '../../../spec/tokens.js'
import type { Field } from '../../../values/query.js'
import { choicesOf, type ValueType } from '../../../values/value-type.js'
import { isCustom, membersOf } from '../../custom-types.js'
import { HOLE } from '../../scan/value.js'
import { type Hole, isOnly, type Kind, type Style } from '../site.js'
import { type Argument, canQuote, listOf, stringCode } from './literals.js'

/** Stands for code that the reader of a message has to fill in. */
export const ELIDED = '…'

/** The param, query key or hash that a value is for. */
export interface Target {
  readonly place: 'path' | 'query' | 'hash'
  /** `undefined` for a hash, and in a query that declares no keys. */
  readonly type: ValueType | undefined
  readonly slot?: Slot
  readonly field?: Field | undefined
}

/** A hole, with the place that it got in the call. */
export interface PlacedHole {
  readonly hole: Hole
  readonly target: Target
  /** It is all of the value, and not a part of it as in `v${major}`. */
  readonly isWhole: boolean
  /** The text that it stands for in the samples. */
  readonly sample: string
}

/** An `edit` is judged before it is made, and so may hold code that is right only for some values. A `message` may not. */
export type Purpose = 'edit' | 'message'

export interface ValueWriter {
  /** `value` is what a match gives, or text with holes. Values must be written in the order of the URL. */
  write(value: unknown, target: Target): Argument
  /** Notes why the call cannot be made as it is written. */
  object(reason: string): void
  /** The same, for a value that has no code. */
  leaveOpen(reason: string): Argument
  readonly placed: readonly PlacedHole[]
  readonly objections: readonly string[]
  /** Whether a value needed a `String(…)` or a `Number(…)`. */
  hasConverted(): boolean
}

export const NUMBER_TYPES = ['Int', 'PositiveInt', 'PositiveOrZeroInt', 'Num']
export const TEXT_TYPES = ['Uuid', 'Slug', 'Date']
const TEXT_SAMPLES: Readonly<Record<string, string>> = {
  Uuid: '00000000-0000-4000-8000-000000000000',
  Date: '2024-02-29',
}

/** What a value of no declared type may be. */
const KINDS_TAKEN: Readonly<Record<Target['place'], Kind[]>> = {
  path: ['string', 'number', 'bigint'],
  query: ['string', 'number', 'bigint', 'boolean'],
  hash: ['string'],
}

const AT_HOLES = new RegExp(`(${HOLE})`)
const COUNT = /^(0|[1-9]\d{0,8})$/
const PLAIN_TEXT = /^[\w~-][\w.~-]*$/

export const takesAnyText = ({ type }: Target): boolean => !type?.text || type.text === 'Str'

/** Whatever it holds is written with characters that need no escape. */
export const isPlain = (hole: Hole): boolean =>
  isOnly(hole, 'number', 'bigint', 'boolean') || !!hole.type?.literals?.every((text) => PLAIN_TEXT.test(text))

/** One hole may write several items of a list, with their separators. */
export const maySpan = (hole: Hole, { slot, field }: Target): boolean =>
  (slot?.name === '**' || !!field?.joined) && !hole.isEscaped && !isPlain(hole)

/** The URL as written is still good if the hole writes nothing. */
const mayBeLeftOut = ({ slot, field }: Target): boolean => (slot ? slot.optional : !field || !!field.mark)

const operand = ({ code, isOperand }: Hole): string => (isOperand ? code : `(${code})`)

export function createValueWriter(holes: readonly Hole[], style: Style, purpose: Purpose): ValueWriter {
  const isNunjucks = style.language === 'nunjucks'
  const placed: PlacedHole[] = []
  const objections: string[] = []
  let hasConverted = false

  function object(reason: string): void {
    objections.push(reason)
  }

  function leaveOpen(reason: string): Argument {
    object(reason)
    return { code: ELIDED, sample: undefined }
  }

  function quoted(text: string): string {
    if (!canQuote(text, style)) object('a string in the template cannot hold one of its characters')
    return stringCode(text, style)
  }

  /** The code of a hole that is about to become text. Outside a path, the nothing that a template wrote is a value too. */
  function orEmpty(hole: Hole, { place }: Target): string | undefined {
    const mayBeNothing = hole.type?.kinds.includes('nothing') ?? true
    if (place === 'path' || !hole.skipsNothing || hole.isEscaped || !mayBeNothing) return undefined
    return isNunjucks ? `(${operand(hole)} | default(${quoted('')}))` : `${operand(hole)} ?? ${quoted('')}`
  }

  function asString(hole: Hole, target: Target): string {
    hasConverted = true
    const code = orEmpty(hole, target)
    return isNunjucks ? `${quoted('')} + ${code ?? operand(hole)}` : `String(${code ?? hole.code})`
  }

  function asNumber(hole: Hole): string {
    hasConverted = true
    return isNunjucks ? `+${operand(hole)}` : `Number(${hole.code})`
  }

  function literal(value: unknown, { place, type }: Target): Argument {
    if (typeof value === 'bigint')
      return isNunjucks ? leaveOpen('the template has no BigInt') : { code: `${value}n`, sample: value }
    if (typeof value === 'number' || typeof value === 'boolean') return { code: `${value}`, sample: value }
    // The stand-in for a custom type gives a boxed string.
    if (typeof value !== 'string' && !(value instanceof String)) return leaveOpen('a value has no literal')
    const text = `${value}`
    // A person would write `page: 2` and `all: true`.
    const isCount = place !== 'hash' && !type?.text && COUNT.test(text)
    const isFlag = place === 'query' && !type && (text === 'true' || text === 'false')
    return { code: isCount || isFlag ? text : quoted(text), sample: text }
  }

  function asChoice(hole: Hole, choices: readonly string[], target: Target): Argument {
    const sample = choices[0]
    if (hole.type?.literals) return { code: hole.code, sample }
    if (purpose === 'message') return { code: ELIDED, sample }
    const code = stringOperand(hole, target)
    return { code: style.language === 'typescript' ? `${code} as ${choices.map(quoted).join(' | ')}` : code, sample }
  }

  function whole(hole: Hole, target: Target): Argument {
    const { code } = hole
    const wanted = target.type?.text ?? ''
    const number = 7001 + placed.length
    const text = TEXT_SAMPLES[wanted] ?? `v${number}`
    if (!wanted) {
      const fits = isOnly(hole, ...KINDS_TAKEN[target.place]) && !hole.clues.mayBeNaN
      return { code: fits ? code : asString(hole, target), sample: text }
    }
    if (wanted === 'Str' || TEXT_TYPES.includes(wanted))
      return { code: isOnly(hole, 'string') ? code : asString(hole, target), sample: text }
    if (NUMBER_TYPES.includes(wanted)) return { code: isOnly(hole, 'number') ? code : asNumber(hole), sample: number }
    if (wanted === 'BigInt' && !isNunjucks)
      return { code: isOnly(hole, 'bigint') ? code : `BigInt(${code})`, sample: BigInt(number) }
    if (wanted === 'Bool' && isOnly(hole, 'boolean')) return { code, sample: true }
    const choices = choicesOf(wanted)
    return choices ? asChoice(hole, choices, target) : leaveOpen(`${code} is not known to be a valid ${wanted}`)
  }

  /** As in `v${major}` or `${id}-${slug}`. */
  function joinedCode(parts: readonly (string | Hole)[], target: Target): string {
    // Nunjucks has no template strings, and the code of a message may be pasted into one.
    if (isNunjucks || purpose === 'message') {
      const codes = parts.map((part) =>
        typeof part === 'string' ? quoted(part) : (orEmpty(part, target) ?? operand(part)),
      )
      // Two numbers would be added up.
      const hasText = parts.slice(0, 2).some((part) => typeof part === 'string')
      return (hasText ? codes : [quoted(''), ...codes]).join(' + ')
    }
    const textCode = (text: string): string =>
      stringCode(text, { ...style, quote: '`' })
        .slice(1, -1)
        .replaceAll('${', '\\${')
    const codes = parts.map((part) =>
      typeof part === 'string' ? textCode(part) : `\${${orEmpty(part, target) ?? part.code}}`,
    )
    return `\`${codes.join('')}\``
  }

  /** The holes of the value are the next ones of the URL. */
  function withHoles(text: string, target: Target): Argument {
    const first = placed.length
    let next = first
    const parts = text.split(AT_HOLES).flatMap((part) => (part === HOLE ? (holes[next++] ?? []) : part || []))
    const own = holes.slice(first, next)
    if (own.length < next - first) return leaveOpen('a link would write the URL in another way')

    let argument: Argument
    if (text === HOLE) {
      argument = whole(own[0] as Hole, target)
      placed.push({ hole: own[0] as Hole, target, isWhole: true, sample: `${argument.sample}` })
    } else {
      for (const hole of own) placed.push({ hole, target, isWhole: false, sample: `v${7001 + placed.length}` })
      if (!takesAnyText(target)) return leaveOpen('a value is made of several parts')
      // The second may as well be the query, or the rest of the path.
      if (text.includes(HOLE + HOLE)) object('a value is made of several parts')
      let position = first
      argument = { code: joinedCode(parts, target), sample: text.replaceAll(HOLE, () => `v${7001 + position++}`) }
    }

    const spanning = own.find((hole) => maySpan(hole, target))
    if (purpose === 'message') {
      // An empty string is no number, and a template writes nothing for `undefined`.
      const mayVanish = mayBeLeftOut(target) && (!takesAnyText(target) || own.some((hole) => hole.skipsNothing))
      return spanning || mayVanish || own.some(({ code }) => code === ELIDED) ? { ...argument, code: ELIDED } : argument
    }
    if (!spanning) return argument
    if (isNunjucks || !target.slot || !takesAnyText(target))
      return leaveOpen(`${spanning.code} is not escaped, and may hold several values`)
    const string = text === HOLE ? stringOperand(spanning, target) : argument.code
    return { ...argument, code: `...${string}.split(${quoted('/')})` }
  }

  const stringOperand = (hole: Hole, target: Target): string =>
    isOnly(hole, 'string') ? operand(hole) : asString(hole, target)

  function write(value: unknown, target: Target): Argument {
    if (target.type && membersOf(target.type).some(isCustom)) object(`${target.type.text} is a custom type`)
    if (!Array.isArray(value))
      return (typeof value === 'string' || value instanceof String) && value.includes(HOLE)
        ? withHoles(`${value}`, target)
        : literal(value, target)
    const items = value.map((item) => write(item, target))
    const list = listOf(items)
    const [only] = items
    return items.length === 1 && only?.code.startsWith('...') ? { ...list, code: only.code.slice(3) } : list
  }

  return { write, object, leaveOpen, placed, objections, hasConverted: () => hasConverted }
}
