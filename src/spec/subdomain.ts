// A subdomain is parsed as a path with a segment for each label, so one writer and one matcher serve both.
import { fail } from '../errors.js'
import { badSubdomain } from '../sentences.js'
import { attempt, type CustomTypes } from '../values/custom.js'
import { choicesOf, type ValueType } from '../values/value-type.js'
import { parseSpec, type SpecSource } from './parse.js'
import { isNamed, type Segment, type Tokens } from './tokens.js'

const LABEL = /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/
// The dots inside a type, as in Enum[a.b], part nothing.
const TYPE_OR_DOT = /\[[^\]]*\]|\./g

/** A label that begins with `xn--` is Punycode, and a URL parser refuses one that does not decode. */
const isLabel = (text: string): boolean =>
  LABEL.test(text) && (!text.startsWith('xn--') || !!attempt(() => new URL(`http://${text}.a`)))

/** Takes DNS labels alone. `www` names the site itself, so it is a value only where an Enum lists it. */
function asLabel(type: ValueType): ValueType {
  const listsWww = type.text.split('|').some((member) => choicesOf(member)?.includes('www'))
  const isValue = (text: string | undefined): boolean => !!text && isLabel(text) && (listsWww || text !== 'www')
  return {
    text: type.text,
    read: (text) => (isValue(text) ? type.read(text) : undefined),
    write(value) {
      const text = type.write(value)
      return isValue(text) ? text : undefined
    },
    wanted: `${type.text || 'text'} that is one lower-case DNS label${listsWww ? '' : ', and not www'}`,
  }
}

const isOneLabel = ({ whole, slots, texts }: Segment): boolean =>
  whole ? isNamed(whole) && !whole.optional : slots.length === 0 && isLabel(texts[0] as string)

export function parseSubdomain(source: SpecSource, custom: CustomTypes): Tokens {
  const { name, spec } = source
  if (typeof spec !== 'string' || /^\.|\.\.|[/?]/.test(spec)) fail('bad-spec', badSubdomain, source)
  const path = spec.replace(TYPE_OR_DOT, (found) => (found === '.' ? '/' : found))
  const tokens = parseSpec({ name, spec }, custom, undefined, path)
  if (!tokens.segments.every(isOneLabel)) fail('bad-spec', badSubdomain, source)
  for (const slot of tokens.slots) slot.type = asLabel(slot.type)
  return tokens
}
