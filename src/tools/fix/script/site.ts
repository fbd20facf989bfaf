// A URL in a script: an expression, a JSX attribute, or a part of a string of HTML.
import type { Node, StringLiteral, TemplateLiteral } from '@babel/types'
import type { Rewrite } from '../../lint/rules/rule.js'
import { weakMemo } from '../../memo.js'
import type { Range } from '../../project/files.js'
import { npmName, packageOf } from '../../project/specifiers.js'
import type { Origin } from '../../scan/value.js'
import { definitionOf } from '../../script/definition.js'
import type { Script } from '../../script/script.js'
import { lastNameOf, operandsOf, rangeOf } from '../../script/syntax.js'
import { firstIndex } from '../../sorted.js'
import { giveUp, type Hole, type Site, type Style, withoutEntities } from '../site.js'
import { type Context, holeOf, unescaped } from './hole.js'
import { checkIsExpression, checkPosition, NOT_WHOLE } from './position.js'
import { showsPromiseOrList } from './promise-or-list.js'

const IN_BROWSER = 'the browser computes it, where the table is not in scope'
const WORD_END = /[\w$]/

/** Between the parts of a URL there is only punctuation, so a slash there begins a comment, which the edit would drop. */
function checkForComments({ start, end }: Range, parts: readonly Node[], script: Script): void {
  let from = start
  for (const part of [...parts.map((each) => rangeOf(unescaped(each, script))), { start: end, end }]) {
    if (script.text.slice(from, part.start).includes('/')) giveUp('it holds a comment')
    from = part.end
  }
}

const partsOf = (node: Node): Node[] =>
  node.type === 'TemplateLiteral'
    ? node.quasis.flatMap((quasi, index) => [quasi, ...node.expressions.slice(index, index + 1)])
    : [node]

function expressionSite(node: Node, style: Style, context: Context): Site {
  const { script } = context
  const { start, end } = rangeOf(node)
  const operands = operandsOf(node)
  checkForComments({ start, end }, operands.flatMap(partsOf), script)
  const pieces = operands.flatMap((operand) =>
    operand.type === 'StringLiteral'
      ? operand.value
      : partsOf(operand).map((part) =>
          part.type === 'TemplateElement' ? (part.value.cooked ?? part.value.raw) : holeOf(part, context, false),
        ),
  )
  const isAttribute = script.parentOf(node)?.type === 'JSXAttribute'
  // As in `return'/books'`.
  const space = WORD_END.test(script.text[start - 1] ?? '') ? ' ' : ''
  return {
    start,
    end,
    pieces,
    style,
    replace: (call) => [{ start, end, text: isAttribute ? `{${call}}` : space + call }],
  }
}

function isHonoTag(tag: Node, { script, modules }: Context): boolean {
  const { source } = definitionOf(tag, script.scopeOf(tag), modules)
  return source.kind === 'import' && packageOf(npmName(source.from)) === 'hono'
}

/** A template string reads these in its own way. Each link in a long string asks. */
const hasTemplateSyntax = weakMemo(({ extra }: StringLiteral) => /`|\$\{|\\[1-9]|\\0\d/.test(`${extra?.raw}`))

function checkCanBeTemplate(literal: StringLiteral, script: Script): void {
  checkIsExpression(literal, script)
  const around = script.nodesAround(literal.start as number, literal.end as number)
  // With no semicolon before it, it would take the end of the last line as its tag.
  const beginsStatement = around.some(({ type, start }) => type === 'ExpressionStatement' && start === literal.start)
  if (beginsStatement || around.at(-2)?.type === 'JSXAttribute' || hasTemplateSyntax(literal))
    giveUp('its string cannot become a template string')
}

function taggedHole(node: Node, context: Context): Hole {
  const hole = holeOf(node, context, true)
  const isPromiseOrList =
    hole.type?.isPromiseOrList ?? showsPromiseOrList({ node, scope: context.script.scopeOf(node) }, context.modules)
  return isPromiseOrList && !hole.isEscaped
    ? giveUp(`${hole.code} may be a promise or a list, which only the template can write`)
    : hole
}

/**
 * The call goes into a hole of the string, and writes what stood there. So a string in an inline script can be replaced
 * too: the call runs on the server, and the browser gets the same text.
 */
function embeddedSite(literal: TemplateLiteral | StringLiteral, origin: Origin, style: Style, context: Context): Site {
  const { script } = context
  const { text } = script
  const isCode = origin.form === 'expression'
  const [start, end] = isCode ? [origin.start + 1, origin.end - 1] : [origin.start, origin.end]
  const quote = text[origin.start] as string
  if (isCode && !(`'"`.includes(quote) && text[end] === quote)) giveUp(IN_BROWSER)
  const parent = script.parentOf(literal) as Node
  const tag = parent.type === 'TaggedTemplateExpression' ? parent.tag : undefined
  const isHono = !!tag && isHonoTag(tag, context)
  const mayChange = `${tag && script.codeOf(tag)} may change what a hole writes`
  if (tag && !isHono && (isCode || lastNameOf(tag) !== 'html')) giveUp(mayChange)

  function textBetween(from: number, to: number): string {
    const raw = text.slice(from, to)
    if (isCode && (raw.includes("'") || raw.includes('"'))) giveUp(IN_BROWSER)
    if (raw.includes('\\')) giveUp('it is written with a backslash, or computed in the browser')
    if (tag && !isHono && raw.includes('&')) giveUp(mayChange)
    if (!tag && /&#?\w+;/.test(raw)) giveUp('a link would write & in the place of &amp;')
    return isHono ? withoutEntities(raw) : raw
  }

  const pieces: (string | Hole)[] = []
  let from = start
  if (literal.type === 'TemplateLiteral') {
    const { quasis, expressions } = literal
    for (let index = firstIndex(quasis, (quasi) => (quasi.end as number) >= start); expressions[index]; index++) {
      const hole = expressions[index] as Node
      const braces = { start: quasis[index]?.end as number, end: quasis[index + 1]?.start as number }
      if (braces.end > end) break
      checkForComments(braces, [hole], script)
      pieces.push(textBetween(from, braces.start), tag ? taggedHole(hole, context) : holeOf(hole, context, false))
      from = braces.end
    }
  } else checkCanBeTemplate(literal, script)
  pieces.push(textBetween(from, end))

  const ends = literal.type === 'StringLiteral' ? [literal.start as number, (literal.end as number) - 1] : []
  const quotes = ends.map((at) => ({ start: at, end: at + 1, text: '`' }))
  return { start, end, pieces, style, replace: (call) => [...quotes, { start, end, text: `\${${call}}` }] }
}

export function scriptSite(origin: Origin, rewrite: Rewrite, style: Style, context: Context): Site {
  const { start, end } = origin
  const node = context.script.nodesAround(start, end).findLast((each) => each.type !== 'TemplateElement') as Node
  if (origin.form === 'expression' && node.start === start && node.end === end) {
    checkPosition(node, rewrite, context)
    return expressionSite(node, style, context)
  }
  if ((node.type !== 'TemplateLiteral' && node.type !== 'StringLiteral') || end >= (node.end as number))
    giveUp(NOT_WHOLE)
  if (rewrite.text.isConstant && rewrite.fits.some(({ route }) => route.moved)) giveUp('it comes from other code')
  return embeddedSite(node, origin, style, context)
}
