// A Hono pattern as a spec that takes the same paths, or more where no spec can.

import { nameMaker } from '../../../openapi/name-maker.js'
import { type Parsed, parseSpec } from '../../../spec/parse.js'
import { attempt } from '../../../values/custom.js'
import { type Reading, readExpression } from './expression.js'

export interface Converted {
  readonly spec: string
  /** The spec takes paths that the pattern does not. */
  readonly isWider: boolean
  /** A parameter has another name in the spec, or has become a splat. */
  readonly isRenamed: boolean
}

const REST = '**?'
const PARAMETER = /^:([^{}]+)(?:\{(.+)\})?$/s

/** A slash inside an expression does not end a segment. */
export const splitPattern = (pattern: string): string[] =>
  [...pattern.matchAll(/\/((?:\{(?:\{[\d,]+\}|[^}])+\}|[^/])*)/g)].map(([, segment]) => segment as string)

export const parameterIn = (segment: string): string | undefined => PARAMETER.exec(segment.replace(/\?$/, ''))?.[1]

const exactly = (spec: string): Converted => ({ spec, isWider: false, isRenamed: false })

const widened = (spec: string): Converted => ({ spec, isWider: true, isRenamed: false })

const escaped = (text: string): string => text.replace(/[:*(){}[\]|]/g, '\\$&')

interface Place {
  readonly isLast: boolean
  /** Hono reads `?` as optional only in a pattern that ends in one. */
  readonly hasOptionals: boolean
  /** Only then does `RegExpRouter` take a colon inside a segment for a parameter. The other routers never do. */
  readonly isDynamic: boolean
  readonly uniqueName: (wanted: string) => string
}

/** A character that stands for itself, and that no quantifier follows. A spec has no way to write `%`, `?`, `#` or `\`. */
const LITERAL_START = /^(?:(?:[\w@~=!,;&-]|\\[.+$@~=-])(?![*+?{]))+/
const LITERAL_END = /(?<!\\)(?:\\\.\w+)+$/

/** Reads `@[^/]+` as a value behind the literal text `@`, and `[0-9]+\.json` as a number before `.json`. */
function readWithLiterals(expression: string): Reading & { readonly start: string } {
  const whole = { ...readExpression(expression), start: '' }
  const start = LITERAL_START.exec(expression)?.[0] ?? ''
  const rest = expression.slice(start.length)
  const end = LITERAL_END.exec(rest)?.[0] ?? ''
  const value = rest.slice(0, rest.length - end.length)
  // In `a|b`, literal text belongs to one branch.
  const hasBranches = value.replace(/\([^()]*\)|\[[^\]]*\]/g, '').includes('|')
  if (!whole.isWider || !value || hasBranches) return whole
  const inner = readExpression(value)
  // The `20` of `20[0-9]{2}` is a part of the value, and the `@` of `@[a-z]+` is not.
  const cutsValue = inner.isWider ? /[a-z\d]$/i.test(start) : /\d$/.test(start)
  if (inner.spansSegments || inner.mayBeEmpty || cutsValue) return whole
  return { ...inner, start: start.replaceAll('\\', ''), ending: inner.ending + end.replaceAll('\\', '') }
}

function convertParameter(segment: string, { isLast, hasOptionals, uniqueName }: Place): Converted {
  const isOptional = hasOptionals && segment.endsWith('?')
  const [, given, expression = '[^/]+'] = PARAMETER.exec(isOptional ? segment.slice(0, -1) : segment) ?? []
  if (!given) return widened(REST)
  const reading = isOptional ? { ...readExpression(expression), start: '' } : readWithLiterals(expression)
  const { start, ending, spansSegments, mayBeEmpty, isWider } = reading
  const mark = isOptional || mayBeEmpty ? '?' : ''
  if (mayBeEmpty && !isLast) return widened(REST)
  const name = spansSegments ? '' : uniqueName(/^\w+(-\w+)*$/.test(given) ? given : given.replace(/\W+/g, '_'))
  const value = spansSegments ? '**' : `:${name}`
  // An optional value cannot take literal text along.
  const losesSuffix = !!mark && ending[0] === '.'
  return {
    spec: start + value + (losesSuffix ? '' : ending) + mark,
    isWider: isWider || losesSuffix,
    isRenamed: name !== given,
  }
}

function convertText(segment: string, { isLast, isDynamic }: Place): Converted {
  if (segment === '*') return exactly(isLast ? REST : '*')
  // Hono compares an escape with the URL as it was sent, and a spec has no way to write these characters.
  if (/[%?#\\]/.test(segment)) return widened(isLast && segment.endsWith('*') ? REST : '*')
  const at = segment.search(isDynamic ? /[*:]./ : /\*./)
  const start = escaped(segment.slice(0, at < 0 ? -1 : at))
  if (isLast && segment.endsWith('*')) return { ...exactly(start ? `${start}*?/${REST}` : REST), isWider: at >= 0 }
  if (at < 0 && !segment.endsWith('*')) return exactly(escaped(segment))
  // Hono's routers disagree on a wildcard that shares its segment, so this takes what any of them does.
  const suffix = segment.includes(':') ? '' : escaped(segment.slice(segment.lastIndexOf('*') + 1))
  return widened(start ? `${start}*?${suffix}` : `*${suffix}`)
}

/** Shared with the caller that compiles the spec, so that each is parsed once. */
export const parsed: Parsed = new Map()

const isSpec = (spec: string): boolean => !!attempt(() => parseSpec({ name: '', spec }, {}, parsed))

/** `takenNames` are those of a spec that will follow this one. */
export function convertPattern(pattern: string, takenNames: readonly string[] = []): Converted {
  const segments = splitPattern(pattern)
  const shared = {
    hasOptionals: pattern.endsWith('?'),
    isDynamic: /\*|\/:/.test(pattern),
    uniqueName: nameMaker(['splat', 'captures', '__proto__', ...takenNames]),
  }
  const parts = segments.map((segment, index) => {
    const convert = segment[0] === ':' ? convertParameter : convertText
    return convert(segment, { ...shared, isLast: index === segments.length - 1 })
  })
  const specs = parts.map(({ spec }) => spec)
  const isRenamed = parts.some((part) => part.isRenamed)
  const isOptional = (spec: string): boolean => /^(:.*|\*\*)\?$/.test(spec)
  // Hono may end a path before each optional, and so leave out the required segments behind it too.
  const required = specs.findIndex((spec, index) => !isOptional(spec) && specs.slice(0, index).some(isOptional))
  const spec = `/${specs.join('/')}`
  if (required < 0 && isSpec(spec)) return { spec, isWider: parts.some((part) => part.isWider), isRenamed }

  for (let kept = required < 0 ? specs.length - 1 : required; kept > 0; kept--) {
    const start = `/${specs.slice(0, kept).join('/')}/${REST}`
    if (isSpec(start)) return widened(start)
  }
  return widened(`/${REST}`)
}
