// Spec text to tokens. parse.types.ts is the twin, with the same checks in the same order.
import { fail, type Subject } from '../errors.js'
import { MAX_SPEC_LENGTH } from '../limits.js'
import * as say from '../sentences.js'
import type { CustomTypes } from '../values/custom.js'
import { isDotSegment, isWellFormed } from '../values/escape.js'
import { resolveType, untyped, type ValueType } from '../values/value-type.js'
import { isMegasplat, isNamed, type Segment, type Slot, type Tokens } from './tokens.js'

const SYNTAX = /[:*\\(){}[\]|?#]/
const ESCAPABLE = /[-:*(){}[\]|]/
const VALUE = /:(?:\w+(?:-\w+)*)?|\*\*?/y
const COMBINING_MARK = /[\u0300-\u036f]/
const NO_SLOTS: readonly Slot[] = []
const NO_TEXT: readonly string[] = ['', '']

function whyStray(character: string): string {
  if (character === '\\') return say.badEscape
  if (character === '{' || character === '}') return say.braces
  if (character === '?') return say.queryInSpec
  return character === '#' ? say.fragmentInSpec : say.regexSyntax
}

/** Whether a character behind a name looks like more of the name. One of a script with no case is taken for text. */
const continuesName = (character: string): boolean =>
  character > '~' && (character.toUpperCase() !== character.toLowerCase() || COMBINING_MARK.test(character))

/** Literal text in the form that `normalize` gives a URL. */
const normalized = (literal: string): string => (literal.includes('%') ? literal.replaceAll('%', '%25') : literal)

export const withLeadingSlash = (spec: string): string => (spec[0] === '/' ? spec : `/${spec}`)

export interface SpecSource extends Subject {
  /** It comes from a manifest, which may hold text right behind a name and must still open. */
  readonly stored?: boolean | undefined
}

/** One parse under way. `at` is a place in `source`, the segment in hand. */
interface Parser {
  readonly route: SpecSource
  readonly custom: CustomTypes
  readonly segments: Segment[]
  readonly slots: Slot[]
  readonly splats: Slot[]
  source: string
  at: number
}

const refuse = ({ route }: Parser, sentence: string): never => fail('bad-spec', sentence, route)

function takeName(parser: Parser): string {
  const { source, at, route } = parser
  VALUE.lastIndex = at
  VALUE.test(source)
  parser.at = VALUE.lastIndex
  if (source[at] === '*') return source.slice(at, parser.at)
  if (continuesName(source.charAt(parser.at)) && !route.stored) refuse(parser, say.foreignName)
  const name = source.slice(at + 1, parser.at)
  if (!name) refuse(parser, say.unnamed)
  if (name === 'splat' || name === 'captures' || name === '__proto__') refuse(parser, say.reserved(name))
  return name
}

function takeType(parser: Parser, isSplat: boolean): ValueType {
  const { source, at: start } = parser
  if (source[start] !== '[') return untyped
  let depth = 0
  do {
    const character = source[parser.at++] ?? refuse(parser, say.unclosed)
    if (character === '[') depth++
    if (character === ']') depth--
  } while (depth > 0)
  const text = source.slice(start + 1, parser.at - 1)
  return resolveType(isSplat ? text.replace(/^ArrayRef\[(.*)\]$/s, '$1') : text, parser.custom, parser.route)
}

function takeSlot(parser: Parser, touchesAnother: boolean): Slot {
  const { source, segments, slots, splats } = parser
  const isSplat = source[parser.at] === '*'
  const name = takeName(parser)
  if (touchesAnother) refuse(parser, say.adjacent)
  const type = takeType(parser, isSplat)
  const optional = source[parser.at] === '?'
  if (optional) {
    parser.at++
    if (/\w/.test(source.charAt(parser.at))) refuse(parser, say.queryInSpec)
  }
  const splat = isSplat ? splats.length : -1
  const slot: Slot = { name, splat, type, optional, index: slots.length, depth: segments.length, slash: '' }
  slots.push(slot)
  if (isSplat) splats.push(slot)
  return slot
}

function takeLiteralCharacter(parser: Parser): string {
  const character = parser.source.charAt(parser.at++)
  if (!SYNTAX.test(character)) return character
  const escaped = parser.source.charAt(parser.at++)
  return character === '\\' && ESCAPABLE.test(escaped) ? escaped : refuse(parser, whyStray(character))
}

function parseSegment(parser: Parser, source: string): Segment {
  if (!SYNTAX.test(source)) return { texts: [normalized(source)], slots: NO_SLOTS, whole: undefined }
  const firstSlot = parser.slots.length
  const texts: string[] = []
  let literal = ''
  parser.source = source
  parser.at = 0
  while (parser.at < source.length) {
    if (source[parser.at] === ':' || source[parser.at] === '*') {
      takeSlot(parser, texts.length > 0 && !literal)
      texts.push(normalized(literal))
      literal = ''
    } else literal += takeLiteralCharacter(parser)
  }
  const slots = parser.slots.slice(firstSlot)
  const standsAlone = slots.length === 1 && !texts[0]
  const megasplat = slots.find(isMegasplat)
  if (megasplat && (!standsAlone || (megasplat.optional && literal))) refuse(parser, say.crowdedMegasplat)
  const whole = standsAlone && !literal ? slots[0] : undefined
  if (whole?.optional) whole.slash = '/'
  return { texts: whole ? NO_TEXT : [...texts, normalized(literal)], slots, whole }
}

export function parseSpec(route: SpecSource, custom: CustomTypes, spec = route.spec): Tokens {
  const { regexp } = route
  const parser: Parser = { route, custom, segments: [], slots: [], splats: [], source: '', at: 0 }
  const { segments, slots, splats } = parser
  if (spec.length > MAX_SPEC_LENGTH) fail('limit', `a spec is over ${MAX_SPEC_LENGTH} characters`, route)
  if (!isWellFormed(spec)) refuse(parser, 'half a surrogate pair')

  // The spec of a RegExp route is its prefix, and may be none.
  const sources = regexp && !spec ? [] : withLeadingSlash(spec).slice(1).split('/')
  const optionalSlash = sources.at(-1) === '?'
  if (optionalSlash) sources.pop()
  let afterMegasplat = false
  let plain = !regexp
  for (const source of sources) {
    const mayBeEmpty = !optionalSlash && segments.length === sources.length - 1
    if (isDotSegment(source) || (!source && !mayBeEmpty)) refuse(parser, say.badSegment)
    const followsOptionalSlash = source[0] === '?'
    const segment = parseSegment(parser, followsOptionalSlash ? source.slice(1) : source)
    if (followsOptionalSlash && !segment.whole?.optional) refuse(parser, say.queryInSpec)
    for (const slot of segment.slots) {
      if (afterMegasplat && (slot.optional || isMegasplat(slot))) refuse(parser, say.afterMegasplat)
      if (isNamed(slot) && slots.find(({ name }) => name === slot.name) !== slot) {
        refuse(parser, say.usedTwice(slot.name))
      }
      afterMegasplat ||= isMegasplat(slot)
      if (afterMegasplat || slot.optional || !segment.whole) plain = false
    }
    segments.push(segment)
  }
  if (regexp && afterMegasplat) refuse(parser, say.afterMegasplat)
  return { segments, slots, splats, optionalSlash, plain }
}
