// Spec text to tokens. parse.types.ts is the twin, with the same checks in the same order.
import { fail, type Subject } from '../errors.js'
import { MAX_SPEC_LENGTH } from '../limits.js'
import * as say from '../sentences.js'
import type { CustomTypes } from '../values/custom.js'
import { escapeLiteral, isWellFormed } from '../values/escape.js'
import { resolveType, untyped } from '../values/value-type.js'
import type { Segment, Slot, Tokens } from './tokens.js'

// One token: an escape, the start of a value, literal text, or a character that has no place here.
const TOKEN = /\\([-:*(){}[\]|])|(:(?:\w+(?:-\w+)*)?|\*\*?)|([^:*\\(){}[\]|?#]+)|./sy

const strayCharacter = (character: string): string =>
  ({ '\\': say.badEscape, '{': say.braces, '}': say.braces, '?': say.queryInSpec, '#': say.fragmentInSpec })[
    character
  ] ?? say.regexSyntax

// An engine keeps one flat copy of each property key. Slices and joins of a spec are slower to look up and to write.
const intern = (text: string): string => Object.keys({ [text]: 0 })[0] as string

export const withLeadingSlash = (spec: string): string => (spec[0] === '/' ? spec : `/${spec}`)

/** The index after the bracket that closes the one at `start`, or 0. */
function closeBracket(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '[') depth++
    if (text[at] === ']' && !--depth) return at + 1
  }
  return 0
}

export function parseSpec(route: Subject, custom: CustomTypes): Tokens {
  const refuse = (sentence: string): never => fail('bad-spec', sentence, route)
  const { spec, regexp } = route
  if (spec.length > MAX_SPEC_LENGTH) fail('limit', `a spec is over ${MAX_SPEC_LENGTH} characters`, route)
  if (!isWellFormed(spec)) refuse('half a surrogate pair')

  const segments: Segment[] = []
  const slots: Slot[] = []
  const splats: Slot[] = []
  let tail = ''
  let afterMegasplat = false

  function parseSegment(source: string): Segment {
    const texts: string[] = []
    const first = slots.length
    let literal = ''
    for (let at = 0; at < source.length; ) {
      TOKEN.lastIndex = at
      const [token, escaped, value, text] = TOKEN.exec(source) as RegExpExecArray
      at += token.length
      if (!value) {
        literal += escaped ?? text ?? refuse(strayCharacter(token))
        continue
      }
      const isNamed = value[0] === ':'
      const name = isNamed ? value.slice(1) || refuse(say.unnamed) : value
      if (/^(splat|captures|__proto__)$/.test(name)) refuse(say.reserved(name))
      if (texts.length && !literal) refuse(say.adjacent)
      let type = untyped
      if (source[at] === '[') {
        const end = closeBracket(source, at) || refuse(say.unclosed)
        const typeText = source.slice(at + 1, end - 1)
        type = resolveType(isNamed ? typeText : typeText.replace(/^ArrayRef\[(.*)\]$/s, '$1'), custom, route)
        at = end
      }
      const optional = source[at] === '?'
      if (optional && /\w/.test(source[++at] ?? '')) refuse(say.queryInSpec)
      const slot: Slot = {
        name: intern(name),
        splat: isNamed ? -1 : splats.length,
        type,
        optional,
        index: slots.length,
        depth: segments.length,
        lead: '',
        slash: '',
      }
      slots.push(slot)
      if (!isNamed) splats.push(slot)
      texts.push(literal)
      literal = ''
    }
    texts.push(literal)
    const own = slots.slice(first)
    const whole = own.length === 1 && !texts[0] && !literal ? own[0] : undefined
    if (own.some(({ name, optional }) => name === '**' && (texts[0] || own[1] || (optional && literal)))) {
      refuse(say.crowdedMegasplat)
    }

    if (whole?.optional) whole.slash = '/'
    else tail += '/'
    for (const slot of own) {
      slot.lead = intern(tail + escapeLiteral(texts[slot.index - first] as string))
      tail = ''
    }
    tail += escapeLiteral(literal)
    return { texts: texts.map((text) => intern(text.replaceAll('%', '%25'))), slots: own, whole }
  }

  // The spec of a RegExp route is its prefix, and may be none.
  const sources = regexp && !spec ? [] : withLeadingSlash(spec).slice(1).split('/')
  const optionalSlash = sources.at(-1) === '?'
  if (optionalSlash) sources.pop()
  for (const source of sources) {
    if (source ? /^\.\.?$/.test(source) : optionalSlash || segments.length < sources.length - 1) refuse(say.badSegment)
    const followsOptionalSlash = source[0] === '?'
    const segment = parseSegment(followsOptionalSlash ? source.slice(1) : source)
    if (followsOptionalSlash && !segment.whole?.optional) refuse(say.queryInSpec)
    for (const { name, splat, optional, index } of segment.slots) {
      if (afterMegasplat && (optional || name === '**')) refuse(say.afterMegasplat)
      if (splat < 0 && slots.findIndex((slot) => slot.name === name) < index) refuse(say.usedTwice(name))
      afterMegasplat ||= name === '**'
    }
    segments.push(segment)
  }
  if (regexp && afterMegasplat) refuse(say.afterMegasplat)

  const plain = !regexp && !afterMegasplat && slots.every((slot) => !slot.optional && segments[slot.depth]?.whole)
  return { segments, slots, splats, tail: intern(tail), optionalSlash, plain }
}
