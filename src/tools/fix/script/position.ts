// Whether a call can stand where a string does. It gives the same string, but not its literal type, and for an old path
// it gives another.
import type { Node } from '@babel/types'
import type { Rewrite } from '../../lint/rules/rule.js'
import { memo, weakMemo } from '../../memo.js'
import { LINK_KEY } from '../../presets/guesses.js'
import type { Script } from '../../script/script.js'
import { isCall, isFunction, isMember, keyOf, lastNameOf, unwrap } from '../../script/syntax.js'
import { giveUp } from '../site.js'
import type { Context } from './hole.js'
import { bindingOf, readsOf } from './variables.js'

export const NOT_WHOLE = 'it is only a part of an expression'
const TAKES_LITERALS = 'the type that it is given to takes only literals'

const DECLARE_ROUTES = 'get post put patch delete options all on use route basePath mount'.split(' ')
const CASTS = ['TSAsExpression', 'TSTypeAssertion']

/** The grammar has these places for a string in which no other expression can stand. */
export function checkIsExpression(node: Node, script: Script): void {
  const parent = script.parentOf(node) as Node
  if ('key' in parent && parent.key === node && !('computed' in parent && parent.computed))
    giveUp('it is the key of a property')
  const isType = parent.type.startsWith('TS') && unwrap(parent) === parent
  if (isType) giveUp('its literal type may matter')
  if (
    parent.type.startsWith('Import') ||
    (parent.type.startsWith('Export') && !('declaration' in parent && parent.declaration === node))
  )
    giveUp('it names a module')
}

/** The largest expression that has the node's value, at least on one of its branches. */
function carrierOf(node: Node, script: Script): Node {
  const parent = script.parentOf(node)
  const isBranch =
    parent?.type === 'ConditionalExpression' ? parent.test !== node : parent?.type === 'LogicalExpression'
  return parent && (isBranch || parent.type === 'JSXExpressionContainer') ? carrierOf(parent, script) : node
}

/** Whether the value goes straight into an attribute or a redirect, where nothing compares it or reads it as a pattern. */
function isOnlyLink(read: Node, script: Script): boolean {
  const carrier = carrierOf(read, script)
  const parent = script.parentOf(carrier)
  if (parent?.type === 'JSXAttribute') return parent.name.name !== 'path'
  if (parent?.type === 'TemplateLiteral') {
    const position = (parent.expressions as Node[]).indexOf(carrier)
    const [before = '', after = ''] = parent.quasis.slice(position, position + 2).map(({ value }) => value.raw)
    return ['"', "'"].some((quote) => before.endsWith(`=${quote}`) && after.startsWith(quote))
  }
  return !!parent && isCall(parent) && ['redirect', 'fetch'].includes(lastNameOf(parent.callee) ?? '')
}

/** As in `app.get(item.href, …)`. */
const isRoutePattern = weakMemo((script: Script) =>
  memo((key: string) =>
    script.identifiers(key).some((name) => {
      const member = script.parentOf(name) as Node
      const pattern = isMember(member) && member.property === name ? member : name
      const call = script.parentOf(pattern) as Node
      if (!isCall(call) || call.arguments[0] !== pattern || call.arguments.length < 2) return false
      return isMember(call.callee) && DECLARE_ROUTES.includes(lastNameOf(call.callee) ?? '')
    }),
  ),
)

/** Why the constant that this declares cannot hold a call, if it cannot. Each of its uses asks. */
const objectionToConstant = weakMemo((context: Context) =>
  memo((declarator: Node): string | undefined => {
    const { script, types } = context
    if (declarator.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier')
      return 'it comes from other code'
    const binding = bindingOf(declarator.id, script)
    const reads = binding ? readsOf(binding, script) : []
    const isExported = script.parentOf(script.parentOf(declarator) as Node)?.type === 'ExportNamedDeclaration'
    if (isExported || !reads.every((read) => isOnlyLink(read, script)))
      return `${declarator.id.name} is not only used as a link`
    return reads.some((read) => types?.needsLiteral(script, read)) ? TAKES_LITERALS : undefined
  }),
)

export function checkPosition(node: Node, { text, use, fits }: Rewrite, context: Context): void {
  const { script, types } = context
  checkIsExpression(node, script)
  const parent = script.parentOf(carrierOf(node, script)) as Node
  const around = script.nodesAround(node.start as number, node.end as number)
  // A cast around a function, an element or a call does not reach the strings in it.
  const inner = around.slice(
    around.findLastIndex((each) => isFunction(each) || isCall(each) || each.type === 'JSXElement') + 1,
  )
  if (inner.some(({ type }) => CASTS.includes(type) || type === 'TSEnumMember')) giveUp('its literal type may matter')
  if (types?.needsLiteral(script, node)) giveUp(TAKES_LITERALS)
  if (parent.type === 'ObjectProperty') {
    const key = keyOf(parent.key, parent.computed) ?? ''
    if (isRoutePattern(script)(key)) giveUp(`${key} is also used as a route's pattern`)
    if (fits.some(({ route }) => route.moved) && (text.isConstant || use.via === 'guess'))
      giveUp(`other code may rely on the old path in ${key}`)
    if (text.isConstant && (node.type !== 'StringLiteral' || !LINK_KEY.test(key)))
      giveUp('it comes from a shared constant')
  } else if (text.isConstant) {
    const objection = objectionToConstant(context)(parent)
    if (objection) giveUp(objection)
  } else if (parent.type === 'BinaryExpression' || parent.type === 'TaggedTemplateExpression' || isMember(parent))
    giveUp(NOT_WHOLE)
}
