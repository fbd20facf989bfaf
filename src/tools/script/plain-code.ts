// An expression as text that comments, layout, quotes and casts do not change.

import type { Node } from '@babel/types'
import { weakMemo } from '../memo.js'
import { forEachChild, isCall, isMember, keyOf, unwrap } from './syntax.js'

/** A chain of calls may be too long to recurse down. */
const MOST_DEPTH = 100

function print(wrapped: Node, depth: number): string {
  const node = unwrap(wrapped)
  if (depth > MOST_DEPTH) return `…${node.start}`
  const part = (child: Node): string => print(child, depth + 1)
  if (isMember(node)) return `${part(node.object)}.${keyOf(node.property, node.computed) ?? `[${part(node.property)}]`}`
  if (isCall(node) || node.type === 'NewExpression') return `${part(node.callee)}(${node.arguments.map(part).join()})`
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return node.name
    case 'ThisExpression':
      return 'this'
    case 'StringLiteral':
      return `'${node.value}'`
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return `${node.value}`
    case 'TemplateLiteral': {
      const holes = node.expressions.map((hole) => `\${${part(hole)}}`)
      return `'${node.quasis.map(({ value }, index) => value.cooked + (holes[index] ?? '')).join('')}'`
    }
    case 'BinaryExpression':
    case 'LogicalExpression':
      return `${part(node.left)} ${node.operator} ${part(node.right)}`
    case 'ConditionalExpression':
      return `${part(node.test)} ? ${part(node.consequent)} : ${part(node.alternate)}`
    default: {
      const parts: string[] = []
      forEachChild(node, (child) => parts.push(part(child)))
      return `${node.type}(${parts.join()})`
    }
  }
}

const printed = weakMemo((node: Node) => print(node, 0))

/** Names, members, calls and operators read as JavaScript, as in `new URL(c.req.url).origin` less its `new`. */
export const plainCode = (node: Node): string => (node.type === 'Identifier' ? node.name : printed(node))
