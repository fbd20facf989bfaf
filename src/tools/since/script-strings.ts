// The strings of a script, and what their place says of whether they declare a route.
import type { Node } from '@babel/types'
import { HOLE, PADDING } from '../scan/value.js'
import type { Script } from '../script/script.js'
import {
  type CallNode,
  everyNode,
  isCall,
  isFunction,
  isMember,
  lastNameOf,
  operandsOf,
  rangeOf,
} from '../script/syntax.js'
import type { Piece } from './written-paths.js'

export interface StringPiece extends Piece {
  readonly node: Node
}

const isSum = (node: Node): boolean => node.type === 'BinaryExpression' && node.operator === '+'
const isString = ({ type }: Node): boolean => type === 'StringLiteral' || type === 'TemplateLiteral'

/** An escape for white space parts two words, and any other stands for its character. */
const unescaped = (source: string): string =>
  source.replace(/\\(.)/gs, (_, character: string) => (/[nrt]/.test(character) ? '  ' : PADDING + character))

function maskOf(node: Node, script: Script): string {
  const code = script.codeOf(node)
  if (!isString(node)) return HOLE.repeat(code.length)
  if (node.type !== 'TemplateLiteral') return PADDING + unescaped(code.slice(1, -1)) + PADDING
  let masked = PADDING
  for (const quasi of node.quasis)
    masked +=
      HOLE.repeat((quasi.start as number) - (node.start as number) - masked.length) + unescaped(script.codeOf(quasi))
  return masked + PADDING
}

/** Each literal, template, sum of them, and text of JSX. Comments, types and imports have none. */
export function stringsOf(script: Script): StringPiece[] {
  const pieces: StringPiece[] = []
  const taken = new Set<Node>()
  for (const node of everyNode(script.program, ({ type }) => type !== 'ImportDeclaration')) {
    if (node.type === 'JSXText') pieces.push({ node, start: node.start as number, masked: script.codeOf(node) })
    if (isSum(node) && 'left' in node && isSum(node.left)) taken.add(node.left)
    if (taken.has(node) || !(isString(node) || isSum(node))) continue
    const operands = operandsOf(node)
    if (!operands.some(isString)) continue
    const { start } = rangeOf(node)
    let masked = ''
    for (const operand of operands) {
      if (isString(operand)) taken.add(operand)
      masked += PADDING.repeat((operand.start as number) - start - masked.length) + maskOf(operand, script)
    }
    pieces.push({ node, start, masked })
  }
  return pieces
}

/** The methods of Hono and of a table that take a route's path, or a part of it. */
const DECLARES =
  /^(get|post|put|patch|del|delete|options|all|any|add|on|use|route|basePath|mount|prefix|merge|with|createRoute|createApp|defineRoutes)$/

/**
 * - `handled`: it is the path in a call such as `app.get(path, () => …)`.
 * - `argument`: it is given to a function of that kind, which may also be a client's.
 * - `key`: it is the `path` of an object, which a loop may declare.
 */
export type Declaring = 'handled' | 'argument' | 'key'

/** A handler may be passed by name. Then the call shows itself by its result, which a client's caller would use. */
function hasHandler(call: CallNode, script: Script): boolean {
  const [, ...handlers] = call.arguments
  const last = handlers.at(-1)
  if (!last || !isMember(call.callee) || lastNameOf(call.callee) === 'use') return false
  const user = script.parentOf(call) as Node
  const isChained = isMember(user) && DECLARES.test(lastNameOf(user) ?? '')
  const mayBeFunction = last.type === 'Identifier' || isMember(last) || isCall(last)
  return isFunction(last) || (mayBeFunction && (isChained || user.type === 'ExpressionStatement'))
}

export function declaringOf(node: Node, script: Script, followsName = true): Declaring | undefined {
  const parent = script.parentOf(node)
  if (parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier' && followsName) {
    const roles = script.identifiers(parent.id.name).map((name) => declaringOf(name, script, false))
    return roles.some((role) => role === 'handled' || role === 'argument') ? 'argument' : undefined
  }
  let outer = parent
  while (outer && /^(Array|Object|TSAs|TSSatisfies)Expression$|^(ObjectProperty|TemplateLiteral)$/.test(outer.type))
    outer = script.parentOf(outer)
  if (outer && isCall(outer) && DECLARES.test(lastNameOf(outer.callee) ?? ''))
    return outer === parent && hasHandler(outer, script) ? 'handled' : 'argument'
  return parent?.type === 'ObjectProperty' && lastNameOf(parent.key) === 'path' ? 'key' : undefined
}
