// A URL in a script: an expression, a JSX attribute, or a part of a string of HTML.
import type { Node, StringLiteral, TemplateLiteral } from '@babel/types'
import type { Rewrite } from '../lint/rules/rule.js'
import { isCall, isFunction, isMember, keyOf, lastNameOf } from '../script/syntax.js'
import type { Types } from './compiler.js'
import type { Script } from './script.js'
import { holeOf } from './script-hole.js'
import { giveUp, type Hole, type Site, withoutEntities } from './site.js'

type Origin = NonNullable<Rewrite['text']['origin']>

const COMMENT = /\/\*|\s\/\/|\/\/\s/
const DECLARES_ROUTE = /^(get|post|put|patch|delete|options|all|on|use|route|basePath|mount)$/
const TAKES_LITERALS = 'the type that it is given to takes only literals'
const NOT_WHOLE = 'it is only a part of an expression'

/** The largest expression that has the node's value, at least on one of its branches. */
function carrierOf(node: Node, script: Script): Node {
  const parent = script.parentOf(node)
  const isBranch =
    parent?.type === 'ConditionalExpression' ? parent.test !== node : parent?.type === 'LogicalExpression'
  return parent && (isBranch || parent.type === 'JSXExpressionContainer') ? carrierOf(parent, script) : node
}

/** Whether the value goes straight into an attribute or a redirect, where nothing compares it or reads it as a pattern. */
function isOnlyLink(reference: Node, script: Script): boolean {
  const carrier = carrierOf(reference, script)
  const parent = script.parentOf(carrier)
  if (parent?.type === 'JSXAttribute') return parent.name.name !== 'path'
  if (parent?.type === 'TemplateLiteral') {
    const position = (parent.expressions as Node[]).indexOf(carrier)
    return (
      /=["']$/.test(parent.quasis[position]?.value.raw ?? '') &&
      /^["']/.test(parent.quasis[position + 1]?.value.raw ?? '')
    )
  }
  return !!parent && isCall(parent) && /^(redirect|fetch)$/.test(lastNameOf(parent.callee) ?? '')
}

/** As in `app.get(item.href, …)`. */
function isRoutePattern(key: string, script: Script): boolean {
  return [...script.text.matchAll(/\.(\w+)\(\s*(?:[\w$]+\.)*([\w$]+)\s*,/g)].some(
    ({ 1: method = '', 2: last }) => last === key && DECLARES_ROUTE.test(method),
  )
}

/** A call gives the same string, but not its literal type, and for an old path it gives another. */
function checkPosition(node: Node, script: Script, { text, use, fits }: Rewrite, types: Types | undefined): void {
  const carrier = carrierOf(node, script)
  const parent = script.parentOf(carrier) as Node
  const around = script.nodesAround(node.start as number, node.end as number)
  // A cast around a function, an element or a call does not reach the strings in it.
  const inner = around.slice(
    around.findLastIndex((each) => isFunction(each) || isCall(each) || each.type === 'JSXElement') + 1,
  )
  if (inner.some((each) => /^TS(AsExpression|TypeAssertion|Enum\w+|LiteralType)$/.test(each.type)))
    giveUp('its literal type may matter')
  if (types?.needsLiteral(script, node)) giveUp(TAKES_LITERALS)
  const isMoved = fits.some(({ route }) => route.moved)
  if (parent.type === 'ObjectProperty') {
    const key = keyOf(parent.key, parent.computed) ?? ''
    if (isRoutePattern(key, script)) giveUp(`${key} is also used as a route's pattern`)
    if (isMoved && (text.isConstant || use.via === 'guess')) giveUp(`other code may rely on the old path in ${key}`)
    const hasHoles = node.type !== 'StringLiteral'
    if (text.isConstant && (hasHoles || !/href|url|link|^to$|action/i.test(key)))
      giveUp('it comes from a shared constant')
    return
  }
  if (!text.isConstant) {
    if (parent.type === 'BinaryExpression' || isMember(parent)) giveUp(NOT_WHOLE)
    return
  }
  if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'Identifier') giveUp('it comes from other code')
  const { name } = parent.id
  const isExported = script.parentOf(script.parentOf(parent) as Node)?.type === 'ExportNamedDeclaration'
  const block = around.findLast((each) => each.type === 'BlockStatement' || each.type === 'Program') as Node
  const isInBlock = ({ start }: Node): boolean =>
    (start as number) >= (block.start as number) && (start as number) < (block.end as number)
  const references = script.referencesTo(name).filter(isInBlock)
  if (isExported || !references.every((each) => isOnlyLink(each, script))) giveUp(`${name} is not only used as a link`)
  if (references.some((each) => types?.needsLiteral(script, each))) giveUp(TAKES_LITERALS)
}

function expressionSite(node: Node, script: Script, types: Types | undefined): Site {
  function piecesOf(part: Node, isFirst: boolean): (string | Hole)[] {
    if (part.type === 'StringLiteral') return [part.value]
    if (part.type === 'TemplateLiteral') {
      return part.quasis.flatMap(({ value }, index) => {
        const hole = part.expressions[index]
        return [value.cooked ?? value.raw, ...(hole ? [holeOf(hole, script, types, false)] : [])]
      })
    }
    // Only on the left is a sum sure to be one of strings.
    if (isFirst && part.type === 'BinaryExpression' && part.operator === '+')
      return [...piecesOf(part.left, true), ...piecesOf(part.right, false)]
    return [holeOf(part, script, types, false)]
  }
  const [start, end] = [node.start as number, node.end as number]
  const isAttribute = script.parentOf(node)?.type === 'JSXAttribute'
  return {
    start,
    end,
    pieces: piecesOf(node, true),
    style: script.style,
    replace: (call) => [{ start, end, text: isAttribute ? `{${call}}` : call }],
  }
}

function isHonoTag(tag: Node, script: Script): boolean {
  const [declared] = script.declarationsOf(lastNameOf(tag) ?? '')
  let statement: Node | undefined = declared
  while (statement && !/Declaration$/.test(statement.type)) statement = script.parentOf(statement)
  return !!statement && /['"][^'"]*\bhono\b[^'"]*['"]/.test(script.sourceOf(statement))
}

/**
 * The call goes into a hole of the string, and writes what stood there. So a string in an inline script can be replaced
 * too: the call runs on the server, and the browser gets the same text.
 */
function embeddedSite(literal: TemplateLiteral | StringLiteral, origin: Origin, script: Script, types?: Types): Site {
  const { text } = script
  const isCode = origin.form === 'expression'
  const [start, end] = isCode ? [origin.start + 1, origin.end - 1] : [origin.start, origin.end]
  if (isCode && !(/['"]/.test(text[origin.start] as string) && text[end] === text[origin.start]))
    giveUp('the browser computes it, where the table is not in scope')
  const parent = script.parentOf(literal) as Node
  const tag = parent.type === 'TaggedTemplateExpression' ? parent.tag : undefined
  const isHono = !!tag && isHonoTag(tag, script)
  if (tag && !isHono && (isCode || lastNameOf(tag) !== 'html'))
    giveUp(`${script.sourceOf(tag)} may change what a hole writes`)

  function textBetween(from: number, to: number): string {
    const raw = text.slice(from, to)
    if (isCode && /['"]/.test(raw)) giveUp('the browser computes it, where the table is not in scope')
    if (raw.includes('\\')) giveUp('it is written with a backslash, or computed in the browser')
    if (tag && !isHono && raw.includes('&')) giveUp(`${script.sourceOf(tag)} may change what a hole writes`)
    if (!tag && /&#?\w+;/.test(raw)) giveUp('a link would write & in the place of &amp;')
    return isHono ? withoutEntities(raw) : raw
  }

  const pieces: (string | Hole)[] = []
  let from = start
  for (const [index, hole] of literal.type === 'TemplateLiteral' ? literal.expressions.entries() : []) {
    const { quasis } = literal as TemplateLiteral
    const [opening, closing] = [quasis[index]?.end as number, quasis[index + 1]?.start as number]
    if (opening < start || closing > end) continue
    pieces.push(textBetween(from, opening), holeOf(hole, script, types, !!tag))
    from = closing
  }
  pieces.push(textBetween(from, end))

  // A plain string becomes a template string, which must then mean the same.
  const ends = literal.type === 'StringLiteral' ? [literal.start as number, (literal.end as number) - 1] : []
  const staysPlain = parent.type === 'JSXAttribute' || /`|\$\{/.test(script.sourceOf(literal))
  if (ends.length && staysPlain) giveUp('its string cannot become a template string')
  const quotes = ends.map((at) => ({ start: at, end: at + 1, text: '`' }))
  return {
    start,
    end,
    pieces,
    style: script.style,
    replace: (call) => [...quotes, { start, end, text: `\${${call}}` }],
  }
}

export function scriptSite(script: Script, origin: Origin, rewrite: Rewrite, types: Types | undefined): Site {
  const { start, end } = origin
  if (COMMENT.test(script.text.slice(start, end))) giveUp('it holds a comment')
  const around = script.nodesAround(start, end)
  const node = around.findLast((each) => each.type !== 'TemplateElement') as Node
  if (origin.form === 'expression' && node.start === start && node.end === end) {
    checkPosition(node, script, rewrite, types)
    return expressionSite(node, script, types)
  }
  if ((node.type !== 'TemplateLiteral' && node.type !== 'StringLiteral') || end >= (node.end as number))
    giveUp(NOT_WHOLE)
  if (rewrite.text.isConstant && rewrite.fits.some(({ route }) => route.moved)) giveUp('it comes from other code')
  return embeddedSite(node, origin, script, types)
}
