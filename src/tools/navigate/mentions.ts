// Each string that spells a route's name, with what it means there.
import type { Node } from '@babel/types'
import type { Link } from '../lint/linter.js'
import { isScript } from '../project/files.js'
import type { Script } from '../script/script.js'
import { isMember, keyOf, stringIn } from '../script/syntax.js'
import { type Context, scriptAt } from './context.js'
import type { Declaration } from './declarations.js'
import { type Flow, flowOf } from './flow.js'
import { isGeneratedName } from './generated.js'
import { KEY } from './path.js'
import { ANY_TABLE, type Slot } from './slots.js'
import { holds, offsetsOf, type Span } from './span.js'

/** Its range lies inside the quotes. */
export interface Mention extends Span, Flow {
  readonly written: string
  /** An object's key may have no quotes, and in `{ home }` it is the value too. */
  readonly form: 'quoted' | 'key' | 'shorthand'
  /** It is in a file that cannot be parsed. */
  readonly isUnreadable?: boolean
}

const QUOTE = /['"`]/
const WORD_CHARACTER = /[\w$]/
const NO_FLOW = { slots: [], isText: false, isLost: false, exits: [] }
// These read the text of templates and of broken scripts, which have no tree.
const BEFORE_CHECK =
  /(\bname\s*[!=]==?|\bisError\([^(),]*,|\b(RouteParams|RouteQuery|RouteMatch|LinkProps|ClientInput|ClientData)<[^<>]*,)\s*['"`]$/
const AFTER_CHECK = /^['"`]\s*[!=]==?\s*[\w$.?]*\bname\b/
/** An attribute of an HTML element, as opposed to a component. */
const IN_PLAIN_TAG = /<[a-z][a-z\d]*\s(?:[^<>]|<%.*?%>)*(?<![:@\w-])[\w-]+=["']$/s

export const isPattern = (written: string): boolean => written.endsWith('*')

function fromLink({ file, start, end, written = '', sender, doubt, call, routes }: Link): Mention {
  const role = sender === 'handle' ? 'handler' : /^(use|isCurrent)$/.test(sender) ? 'filter' : 'link'
  const slots: Slot[] = [{ role, holder: call?.holder ?? ANY_TABLE, isDoubtful: !!doubt, routes }]
  return { ...NO_FLOW, file, start, end, written, form: 'quoted', slots }
}

const isLiteralLink = ({ constant, doubt }: Link): boolean => !constant && doubt !== 'computed'

/** The string or the key that a node is, or is a part of. */
function literalOf(node: Node, script: Script): Node {
  const parent = script.parentOf(node) as Node
  if (node.type === 'TemplateElement') return parent
  return parent?.type === 'ObjectProperty' && parent.shorthand ? parent.key : node
}

function fromNode(node: Node, script: Script, { linter }: Context): Mention | undefined {
  const file = script.path
  const literal = literalOf(node, script)
  const [start, end] = [literal.start as number, literal.end as number]
  const parent = script.parentOf(literal)
  const written = stringIn(literal)
  if (written !== undefined)
    return {
      file,
      start: start + 1,
      end: end - 1,
      written,
      form: 'quoted',
      ...flowOf(written, { node: literal, script, path: [] }, linter),
    }
  const object = parent && script.parentOf(parent)
  const key = parent?.type === 'ObjectProperty' && parent.key === literal ? keyOf(literal, parent.computed) : undefined
  if (key === undefined || object?.type !== 'ObjectExpression') return undefined
  const form = parent?.type === 'ObjectProperty' && parent.shorthand ? 'shorthand' : 'key'
  return { file, start, end, written: key, form, ...flowOf(key, { node: object, script, path: [KEY] }, linter) }
}

/** For a quoted string that no link of `lint` accounts for, where there is no tree to follow it in. */
function fromText(span: Span, text: string): Mention {
  const before = text.slice(Math.max(0, span.start - 300), span.start)
  const mention = { ...span, ...NO_FLOW, written: text.slice(span.start, span.end), form: 'quoted' } as const
  if (BEFORE_CHECK.test(before) || AFTER_CHECK.test(text.slice(span.end, span.end + 80)))
    return { ...mention, slots: [{ role: 'check', holder: ANY_TABLE, isDoubtful: true }] }
  return IN_PLAIN_TAG.test(before) ? { ...mention, isText: true } : { ...mention, isLost: true }
}

function quotedAt(span: Span, context: Context): Mention | undefined {
  const { file, start, end } = span
  const text = context.linter.textOf(file)
  const written = text.slice(start, end)
  const copy = context.declarations.isCopy(file) ? scriptAt(file, context.linter) : undefined
  if (copy && isGeneratedName(start - 1, copy))
    return { ...span, ...NO_FLOW, written, form: 'quoted', slots: [{ role: 'link', holder: ANY_TABLE }] }
  const link = context.linter.nameLinksOf(file).find((each) => each.start === start && isLiteralLink(each))
  if (link) return fromLink(link)
  const script = scriptAt(file, context.linter)
  const isInCall = /(ForRoute|formFor)\(\s*.$/.test(text.slice(Math.max(0, start - 40), start))
  const guessed = (): Mention =>
    isInCall
      ? { ...fromText(span, text), slots: [{ role: 'link', holder: ANY_TABLE, isDoubtful: true }] }
      : fromText(span, text)
  if (!script) return isScript(file) ? { ...guessed(), isUnreadable: true } : fromText(span, text)
  const node = script.nodeAt(start)
  const mention = fromNode(node, script, context)
  if (mention?.start === start && mention.end === end) return mention
  // Inside a longer string, such as one of HTML. Anywhere else it is a comment, or the text of an element.
  const isInString = node.type === 'TemplateElement' || node.type === 'StringLiteral'
  return isInString ? guessed() : undefined
}

/** Every string in a file that is exactly `name`. With `hasKeys`, the keys of objects too. */
export function mentionsOf(name: string, file: string, hasKeys: boolean, context: Context): Mention[] {
  const text = context.linter.textOf(file)
  return offsetsOf(text, name).flatMap((start) => {
    const end = start + name.length
    if (QUOTE.test(text[start - 1] ?? '') && text[end] === text[start - 1])
      return quotedAt({ file, start, end }, context) ?? []
    const mayBeKey = hasKeys && !WORD_CHARACTER.test(`${text[start - 1] ?? ''}${text[end] ?? ''}`)
    const script = mayBeKey ? scriptAt(file, context.linter) : undefined
    const mention = script && fromNode(script.nodeAt(start), script, context)
    return mention?.start === start && mention.end === end ? mention : []
  })
}

/** The strings in a file that end in `*`, and so may pick routes by a prefix of their names. */
export function patternsIn(file: string, isWanted: (pattern: string) => boolean, context: Context): Mention[] {
  const text = context.linter.textOf(file)
  if (!/\*['"`]/.test(text)) return []
  return [...text.matchAll(/(['"`])([^'"`\n]*\*)(?=\1)/g)].flatMap(({ 2: pattern = '', index }) =>
    isWanted(pattern) ? (quotedAt({ file, start: index + 1, end: index + 1 + pattern.length }, context) ?? []) : [],
  )
}

/** With `mayBeNew`, it also finds a name that no loaded route has. */
export function mentionAt(file: string, offset: number, context: Context, mayBeNew = false): Mention | undefined {
  const { linter, declarations } = context
  const link = linter
    .nameLinksOf(file)
    .find((each) => isLiteralLink(each) && holds({ start: each.start - 1, end: each.end }, offset))
  if (link) return fromLink(link)
  // Most of a file is no name, and the text alone shows that.
  const text = linter.textOf(file)
  const lineStart = offset && text.lastIndexOf('\n', offset - 1) + 1
  const line = text.slice(lineStart, offset + 500)
  const words = [/(?<=(['"`]))[^'"`\n]+(?=\1)/g, /[\p{L}\p{N}_$]+(?=\s*[:,}])/gu].flatMap((word) => [
    ...line.matchAll(word),
  ])
  for (const { 0: word, 1: quote, index } of words) {
    const span = { file, start: lineStart + index, end: lineStart + index + word.length }
    const isUnder = holds({ start: span.start - (quote ? 1 : 0), end: span.end }, offset)
    if (!isUnder || !(mayBeNew || declarations.named(word).length || isPattern(word))) continue
    const script = quote ? undefined : scriptAt(file, linter)
    const mention = quote ? quotedAt(span, context) : script && fromNode(script.nodeAt(span.start), script, context)
    if (mention?.slots.length) return mention
  }
  return undefined
}

/** The declarations that a name means in one of its slots. */
export function meantIn(
  { role, holder, call, routes }: Slot,
  name: string,
  { declarations }: Context,
): readonly Declaration[] {
  if (role === 'declaration' && call && isMember(call.node.callee))
    return declarations.declaredAt(name, call.scope.file.path, call.node.callee.property.start as number)
  const possible = declarations.meantBy(name, holder)
  const likely = possible.filter(({ served }) => served.some((route) => routes?.includes(route)))
  return likely.length ? likely : possible
}

/** The slots that decide what a mention means. */
export function decidingSlots({ slots }: Mention): Slot[] {
  const deciding = slots.filter(({ isHint }) => !isHint)
  return deciding.length ? deciding : slots
}

export const meaningsOf = (mention: Mention, context: Context): Declaration[] => [
  ...new Set(decidingSlots(mention).flatMap((slot) => meantIn(slot, mention.written, context))),
]
