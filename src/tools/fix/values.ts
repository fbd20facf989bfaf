// One value of a call, as code. Each comes with a sample of what the code gives, so that the call can be tried out.
import { unicodeEscape } from '../../values/escape.js'
import { choicesOf, type ValueType } from '../../values/value-type.js'
import { isCustom, membersOf } from '../custom-types.js'
import { HOLE } from '../scan/value.js'
import { giveUp, type Hole, type Kind, namesKey, type Style } from './site.js'

export interface Argument {
  readonly code: string
  readonly sample: unknown
}

/** The param, query key or hash that a value is for. */
export interface Target {
  readonly place: 'path' | 'query' | 'hash'
  /** `undefined` for a hash, and in a query that declares no keys. */
  readonly type: ValueType | undefined
  /** The link is another, or is rejected, if the value is empty, and yet the URL as written leads somewhere. */
  readonly needsText?: boolean
  /** A separator in the value would part it in two, as in a list. */
  readonly hasSeparator?: boolean
  /** A link rejects some values, since the path would read as other ones. */
  readonly isAmbiguous?: boolean
  /** Some values lead to another route. */
  readonly hasRivals?: boolean
}

const AT_HOLES = new RegExp(`(${HOLE})`)
const PLAIN = /^[\w~-][\w.~-]*$/
const NUMBER_TYPE = /^(Int|PositiveInt|PositiveOrZeroInt|Num)$/
const PLAIN_TYPE = /^(Int|PositiveInt|PositiveOrZeroInt|Num|Uuid|Slug|Date)$/
const STRING_SAMPLES: Readonly<Record<string, string>> = {
  Uuid: '00000000-0000-4000-8000-000000000000',
  Date: '2024-02-29',
}

/** Characters that cannot be seen, or that the file's encoding may lack, are escaped. */
const UNUSUAL = /[^ -~\p{L}\p{N}]/gu

export function stringCode(text: string, { quote }: Pick<Style, 'quote'>): string {
  const escaped = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`)
  return quote + escaped.replace(UNUSUAL, (each) => each.split('').map(unicodeEscape).join('')) + quote
}

export function objectOf(entries: readonly (readonly [string, Argument])[], style: Style): Argument {
  const codes = entries.map(([key, { code }]) => {
    if (key === '__proto__') giveUp('an object cannot have the key __proto__')
    if (!/^[a-z_$][\w$]*$/i.test(key)) return `${stringCode(key, style)}: ${code}`
    return key === code && style.isJavaScript && !/^(true|false|this)$/.test(key) ? key : `${key}: ${code}`
  })
  return {
    code: codes.length ? `{${style.padding}${codes.join(', ')}${style.padding}}` : '{}',
    sample: Object.fromEntries(entries.map(([key, { sample }]) => [key, sample])),
  }
}

export const listOf = (items: readonly Argument[]): Argument => ({
  code: `[${items.map(({ code }) => code).join(', ')}]`,
  sample: items.map(({ sample }) => sample),
})

const isOnly = ({ type }: Hole, ...kinds: Kind[]): boolean => !!type?.kinds.every((kind) => kinds.includes(kind))

/** Whatever it holds is written with plain characters. */
export const isPlain = (hole: Hole): boolean =>
  isOnly(hole, 'number', 'bigint', 'boolean') || !!hole.type?.literals?.every((text) => PLAIN.test(text))

/** Gives up unless a link writes for the hole what the URL has now. */
function checkHole(hole: Hole, isWhole: boolean, target: Target): void {
  const { place, needsText, hasSeparator, isAmbiguous } = target
  const { code, type, isEscaped } = hole
  const mayBe = (kind: Kind): boolean => !!type?.kinds.includes(kind)
  if (hole.skipsNothing && !isEscaped && (mayBe('nothing') || mayBe('boolean') || mayBe('other')))
    giveUp(`the template may write nothing for ${code}`)
  if (isAmbiguous && !isOnly(hole, 'number', 'bigint'))
    giveUp(`${code} may hold the text that parts it from another value`)
  if (isPlain(hole)) return
  if (isWhole && (place === 'path' || needsText)) {
    const isEmpty = hole.mayBeEmpty || type?.literals?.includes('')
    if (isEmpty || (needsText && !(place === 'path' && namesKey(code)))) giveUp(`${code} may be empty`)
  }
  if (isEscaped) return
  // A param's type may allow only plain characters.
  const isFreeText = !namesKey(code) && !(place === 'path' && PLAIN_TYPE.test(target.type?.text ?? ''))
  if (hole.mayBeUrlText || type?.literals || hasSeparator || isFreeText)
    giveUp(`${code} is not escaped, and may hold characters that a link would escape`)
  if ((place !== 'path' || needsText) && hole.skipsNothing && !type)
    giveUp(`the template may write nothing for ${code}`)
}

/** What a value of no declared type may be. */
const KINDS_TAKEN: Readonly<Record<Target['place'], Kind[]>> = {
  path: ['string', 'number', 'bigint'],
  query: ['string', 'number', 'bigint', 'boolean'],
  hash: ['string'],
}

export interface ValueWriter {
  /** `value` is what a match gives, or text with holes. Values must be written in the order of the URL. */
  write(value: unknown, target: Target): Argument
  /** The text that each hole so far stands for in the samples. */
  readonly samples: readonly string[]
}

export function createValueWriter(holes: readonly Hole[], style: Style): ValueWriter {
  const samples: string[] = []

  const asString = (code: string): string => (style.isJavaScript ? `String(${code})` : `'' + ${code}`)
  const asNumber = (code: string): string => (style.isJavaScript ? `Number(${code})` : `+${code}`)

  function literal(value: unknown, { place, type }: Target): Argument {
    // A person would write `page: 2` and `all: true`.
    const isCount = place !== 'hash' && !type?.text && typeof value === 'string' && /^(0|[1-9]\d{0,8})$/.test(value)
    const isFlag = place === 'query' && !type && (value === 'true' || value === 'false')
    if (typeof value === 'string' && !isCount && !isFlag) return { code: stringCode(value, style), sample: value }
    if (typeof value !== 'bigint') return { code: `${value}`, sample: value }
    return style.isJavaScript ? { code: `${value}n`, sample: value } : giveUp('the template has no BigInt')
  }

  function whole(hole: Hole, { place, type, hasRivals }: Target): Argument {
    const { code } = hole
    const wanted = type?.text ?? ''
    const number = 7001 + samples.length
    const text = STRING_SAMPLES[wanted] ?? `v${number}`
    const literals = hole.type?.literals
    if (literals && hasRivals) giveUp(`${code} may lead to another route`)
    if (!wanted || wanted === 'Str') {
      const fits = isOnly(hole, ...(wanted ? ['string' as const] : KINDS_TAKEN[place]))
      return { code: fits && !hole.mayBeNaN ? code : asString(code), sample: text }
    }
    // A link rejects a value of another type, where the URL as written is only dead.
    const isRefused = (each: string): boolean => `${type?.read(each)}` !== each
    const mayBeRefused = literals ? literals.some(isRefused) : !isOnly(hole, 'string', 'number', 'bigint')
    if (hole.type && mayBeRefused && wanted !== 'Bool') giveUp(`${code} may not be a valid ${wanted}`)
    if (NUMBER_TYPE.test(wanted) && isOnly(hole, 'number')) return { code, sample: number }
    if (wanted === 'BigInt' && isOnly(hole, 'bigint')) return { code, sample: BigInt(number) }
    if (wanted === 'Bool' && isOnly(hole, 'boolean')) return { code, sample: true }
    if (choicesOf(wanted) && literals && isOnly(hole, 'string')) return { code, sample: literals[0] }
    if (hasRivals) giveUp(`${code} may lead to another route`)
    if (NUMBER_TYPE.test(wanted)) return { code: asNumber(code), sample: number }
    if (!/^(Uuid|Slug|Date)$/.test(wanted)) giveUp(`${code} is not known to be a valid ${wanted}`)
    return { code: isOnly(hole, 'string') ? code : asString(code), sample: text }
  }

  function nextHole(isWhole: boolean, target: Target): Hole {
    const hole = holes[samples.length] ?? giveUp('a link would write the URL in another way')
    checkHole(hole, isWhole, target)
    return hole
  }

  /** As in `v${major}` or `${id}-${slug}`. */
  function mixed(parts: readonly string[], target: Target): Argument {
    const { type } = target
    const isText = !type?.text || type.text === 'Str'
    if (!isText || !style.isJavaScript || parts.join('').includes(HOLE + HOLE))
      giveUp('a value is made of several parts')
    let [code, sample] = ['', '']
    for (const part of parts) {
      if (part === HOLE) {
        code += `\${${nextHole(false, target).code}}`
        samples.push(`v${7001 + samples.length}`)
      } else code += stringCode(part, { quote: '`' }).slice(1, -1).replaceAll('${', '\\${')
      sample += part === HOLE ? samples.at(-1) : part
    }
    return { code: `\`${code}\``, sample }
  }

  function write(value: unknown, target: Target): Argument {
    if (target.type && membersOf(target.type).some(isCustom)) giveUp(`${target.type.text} is a custom type`)
    if (Array.isArray(value)) return listOf(value.map((item) => write(item, target)))
    if (typeof value !== 'string' || !value.includes(HOLE)) return literal(value, target)
    if (value !== HOLE) return mixed(value.split(AT_HOLES).filter(Boolean), target)
    const argument = whole(nextHole(true, target), target)
    samples.push(`${argument.sample}`)
    return argument
  }

  return { write, samples }
}
