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

/** The tokens of each start of a spec that has been parsed. Specs that begin alike share the work, and the slots. */
export type Parsed = Map<string, Tokens>

const NO_TOKENS: Tokens = { segments: [], slots: NO_SLOTS, splats: NO_SLOTS, optionalSlash: false, plain: true }

/** One parse under way. */
interface Parser {
  readonly route: SpecSource
  readonly custom: CustomTypes
  readonly parsed: Parsed | undefined
  /** The segment in hand, and a place in it. */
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

/** `earlier` holds the slots of the spec so far. */
function takeSlot(parser: Parser, earlier: readonly Slot[], depth: number, touchesAnother: boolean): Slot {
  const { source } = parser
  const isSplat = source[parser.at] === '*'
  const name = takeName(parser)
  if (touchesAnother) refuse(parser, say.adjacent)
  const type = takeType(parser, isSplat)
  const optional = source[parser.at] === '?'
  if (optional) {
    parser.at++
    if (/\w/.test(source.charAt(parser.at))) refuse(parser, say.queryInSpec)
  }
  const splat = isSplat ? earlier.filter((slot) => !isNamed(slot)).length : -1
  return { name, splat, type, optional, index: earlier.length, depth, slash: '' }
}

function takeLiteralCharacter(parser: Parser): string {
  const character = parser.source.charAt(parser.at++)
  if (!SYNTAX.test(character)) return character
  const escaped = parser.source.charAt(parser.at++)
  return character === '\\' && ESCAPABLE.test(escaped) ? escaped : refuse(parser, whyStray(character))
}

function parseSegment(parser: Parser, before: Tokens, source: string): Segment {
  let earlier = before.slots
  const texts: string[] = []
  let literal = ''
  parser.source = source
  parser.at = 0
  while (parser.at < source.length) {
    if (source[parser.at] === ':' || source[parser.at] === '*') {
      earlier = [...earlier, takeSlot(parser, earlier, before.segments.length, texts.length > 0 && !literal)]
      texts.push(normalized(literal))
      literal = ''
    } else literal += takeLiteralCharacter(parser)
  }
  const slots = earlier.slice(before.slots.length)
  const standsAlone = slots.length === 1 && !texts[0]
  const megasplat = slots.find(isMegasplat)
  if (megasplat && (!standsAlone || (megasplat.optional && literal))) refuse(parser, say.crowdedMegasplat)
  const whole = standsAlone && !literal ? slots[0] : undefined
  if (whole?.optional) whole.slash = '/'
  return { texts: whole ? NO_TEXT : [...texts, normalized(literal)], slots, whole }
}

/** The tokens of a spec that is one segment longer than `before`. */
function extend(parser: Parser, before: Tokens, source: string): Tokens {
  if (isDotSegment(source)) refuse(parser, say.badSegment)
  let { slots, splats, plain } = before
  if (!SYNTAX.test(source)) {
    const literal: Segment = { texts: [normalized(source)], slots: NO_SLOTS, whole: undefined }
    return { segments: before.segments.concat([literal]), slots, splats, optionalSlash: false, plain }
  }
  const followsOptionalSlash = source[0] === '?'
  const segment = parseSegment(parser, before, followsOptionalSlash ? source.slice(1) : source)
  if (followsOptionalSlash && !segment.whole?.optional) refuse(parser, say.queryInSpec)
  for (const slot of segment.slots) {
    if ((slot.optional || isMegasplat(slot)) && splats.some(isMegasplat)) refuse(parser, say.afterMegasplat)
    if (!isNamed(slot)) splats = splats.concat([slot])
    else if (slots.some(({ name }) => name === slot.name)) refuse(parser, say.usedTwice(slot.name))
    if (slot.optional || isMegasplat(slot) || !segment.whole) plain = false
    slots = slots.concat([slot])
  }
  return { segments: before.segments.concat([segment]), slots, splats, optionalSlash: false, plain }
}

/** `path` is empty, or begins with a slash. */
function parsePath(parser: Parser, path: string): Tokens {
  if (path === '') return NO_TOKENS
  const known = parser.parsed?.get(path)
  if (known) return known
  const slash = path.lastIndexOf('/')
  const tokens = extend(parser, parseStart(parser, path.slice(0, slash)), path.slice(slash + 1))
  parser.parsed?.set(path, tokens)
  return tokens
}

/** As `parsePath`, for a path that a slash follows, and so cannot end in one. */
function parseStart(parser: Parser, path: string): Tokens {
  const tokens = parsePath(parser, path)
  return path.endsWith('/') ? refuse(parser, say.badSegment) : tokens
}

/** `spec` stands in for the route's own, which messages still show. */
export function parseSpec(route: SpecSource, custom: CustomTypes, parsed?: Parsed, spec = route.spec): Tokens {
  const parser: Parser = { route, custom, parsed, source: '', at: 0 }
  if (spec.length > MAX_SPEC_LENGTH) fail('limit', `a spec is over ${MAX_SPEC_LENGTH} characters`, route)
  if (!isWellFormed(spec)) refuse(parser, 'half a surrogate pair')
  // The spec of a RegExp route is its prefix, and may be none.
  const path = route.regexp && !spec ? '' : withLeadingSlash(spec)
  const tokens = path.endsWith('/?')
    ? { ...parseStart(parser, path.slice(0, -2)), optionalSlash: true }
    : parsePath(parser, path)
  if (!route.regexp) return tokens
  if (tokens.splats.some(isMegasplat)) refuse(parser, say.afterMegasplat)
  return { ...tokens, plain: false }
}
