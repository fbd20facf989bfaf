// HTML and scripts that are written inside a script's strings: a literal, a template, or a sum of them.
import type { Node } from '@babel/types'
import { ASSIGNMENTS } from '../../presets/link-kinds.js'
import type { Scope } from '../../script/scope.js'
import { mask, readMarkup, type Tag } from '../markup/html.js'
import { PADDING, unknown } from '../value.js'
import { toValue } from './expression.js'
import { toUrl } from './url.js'
import type { ScriptJob } from './walk.js'

/** What the place of a string says of it. With `any`, its text decides. */
export type Content = 'html' | 'script' | 'any'

const HAS_LINK = /<script\b|<[a-z][\w-]*\s[^<]*?\b(href|action|src|hx-\w+|on[a-z]+|\w+-connect)=/i
const SENDS_REQUEST =
  /\b(fetch|axios\.\w+|htmx\.ajax|EventSource|location\.(assign|replace))\(|\blocation(\.href)?\s*=[^=]/
/** A statement that assigns a path. One in the middle of a sentence is not code. */
const ASSIGNS_PATH = /(?:^|[;{}])[ \t]*([\w$.]+)\s*=\s*['"`]\//gm
const QUOTED_PATH = /['"`}]\/|\bfetch\(/

/** A hole is followed through constants only where it begins an attribute. */
const IN_ATTRIBUTE = /=\\?["']?$/

const ESCAPES = /(?:\\[^ux\d])+/g
const WHITE_SPACE = /\\[nrt\n]/

/** The value of a string's source, padded to the same length. The padding stays out of what an escape joins up with. */
function unescaped(source: string): string {
  return source.replace(ESCAPES, (run: string, at: number) => {
    const value = run.replace(/\\(.)/gs, (pair, character) => (WHITE_SPACE.test(pair) ? '\n' : character))
    const padding = (value[0] === '\n' ? ' ' : PADDING).repeat(value.length)
    return source[at - 1] === '=' && /^["']$/.test(value) ? value + padding : padding + value
  })
}

const isString = ({ type }: Node): boolean => type === 'StringLiteral' || type === 'TemplateLiteral'

/** Lays the operands out at their own offsets, with a tag for each part that is computed. */
export function layOut(
  operands: readonly Node[],
  scope: Scope,
  job: ScriptJob,
  readsHoles = true,
): { text: string; start: number; tags: Tag[] } {
  const start = operands[0]?.start as number
  const tags: Tag[] = []
  let text = ''
  // A slice of `text` would copy all of it for each hole.
  let tail = ''

  function append(piece: string): void {
    text += piece
    tail = (tail + piece).slice(-4)
  }
  const padTo = (offset: number): void => append(''.padEnd(offset - start - text.length, PADDING))

  function addText(from: number, to: number): void {
    padTo(from)
    append(unescaped(job.code.slice(from - job.codeStart, to - job.codeStart)))
  }
  function addHole(expression: Node, from: number, to: number): void {
    const read = IN_ATTRIBUTE.test(tail.replaceAll(PADDING, '')) ? toUrl : toValue
    tags.push({ start: from, end: to, value: readsHoles ? read(expression, scope, job) : unknown(), mayBeMarkup: true })
    padTo(to)
  }

  for (const operand of operands) {
    const [from, to] = [operand.start as number, operand.end as number]
    if (operand.type === 'StringLiteral') addText(from + 1, to - 1)
    else if (operand.type !== 'TemplateLiteral') addHole(operand, from, to)
    else
      for (const [index, quasi] of operand.quasis.entries()) {
        addText(quasi.start as number, quasi.end as number)
        const next = operand.quasis[index + 1]
        if (next) addHole(operand.expressions[index] as Node, quasi.end as number, next.start as number)
      }
  }
  return { text, start, tags }
}

export function literalTextOf(node: Node, hole: string): string {
  if (node.type === 'StringLiteral') return node.value
  return node.type === 'TemplateLiteral' ? node.quasis.map(({ value }) => value.cooked).join(hole) : hole
}

/** Whether the text is worth a parse as a script, since it may send a request or give an element a path. */
const mayLinkAsScript = (text: string): boolean =>
  SENDS_REQUEST.test(text) ||
  [...text.matchAll(ASSIGNS_PATH)].some(([, name = '']) => ASSIGNMENTS.some(({ target }) => target.test(name)))

/** Gives whether the string was read as a script or as HTML. */
export function readString(operands: readonly Node[], content: Content, scope: Scope, job: ScriptJob): boolean {
  if (!operands.some(isString)) return false
  const literal = operands.map((operand) => literalTextOf(operand, '}')).join('')
  if (!literal.includes('/') && !literal.includes('(') && !literal.includes('<')) return false
  const mayBeScript =
    content === 'script'
      ? QUOTED_PATH.test(literal)
      : content === 'any' && mayLinkAsScript(literal) && !/^[\s}]*</.test(literal)
  const mayBeHtml = content === 'html' || (content === 'any' && HAS_LINK.test(literal))
  if (!mayBeScript && !mayBeHtml) return false
  const laidOut = layOut(operands, scope, job)
  if (mayBeScript && job.readInline(mask(laidOut), laidOut.start, content === 'script' ? 'if it has a link' : 'never'))
    return true
  if (mayBeHtml) readMarkup({ ...job, ...laidOut, isInString: true })
  return mayBeHtml
}
