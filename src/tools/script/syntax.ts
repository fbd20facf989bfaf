// Parsing JavaScript and its dialects, and small questions about the tree.
import { type ParserPlugin, parse } from '@babel/parser'
import type { Node, Program } from '@babel/types'
import type { Range } from '../project/files.js'

export type Dialect = 'js' | 'ts' | 'tsx'

const PLUGINS: Readonly<Record<Dialect, ParserPlugin[]>> = {
  js: ['jsx'],
  ts: ['typescript'],
  tsx: ['typescript', 'jsx'],
}

export const dialectOf = (file: string): Dialect => (/\.tsx$/i.test(file) ? 'tsx' : /ts$/i.test(file) ? 'ts' : 'js')

/** Offsets in the tree, and the `pos` of an error, count from `start`. */
export const parseScript = (code: string, dialect: Dialect, start = 0): Program =>
  parse(code, {
    sourceType: 'unambiguous',
    startIndex: start,
    startColumn: 0,
    // What only a compiler would refuse, such as a name declared twice, hides no link.
    errorRecovery: true,
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
    attachComment: false,
    plugins: [...PLUGINS[dialect], 'decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'],
  }).program

/** The expression inside casts and `await`. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'JSXExpressionContainer':
      return unwrap(node.expression)
    case 'AwaitExpression':
      return unwrap(node.argument)
    default:
      return node
  }
}

export const rangeOf = ({ start, end }: Node): Range => ({ start: start as number, end: end as number })

export const byStart = (a: Node, b: Node): number => (a.start as number) - (b.start as number)

export type CallNode = Extract<Node, { type: 'CallExpression' | 'OptionalCallExpression' }>
export type MemberNode = Extract<Node, { type: 'MemberExpression' | 'OptionalMemberExpression' }>
export type FunctionNode = Extract<Node, { params: unknown; body: Node }>

export const isCall = (node: Node): node is CallNode =>
  node.type === 'CallExpression' || node.type === 'OptionalCallExpression'

export const isMember = (node: Node): node is MemberNode =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'

export const isFunction = (node: Node): node is FunctionNode => 'params' in node && 'body' in node

/** The calls of `a().b().c()`, the innermost first. A table's chain is too long to recurse down. */
export function chainOf(last: CallNode, isDone?: (call: CallNode) => boolean): CallNode[] {
  const chain = [last]
  for (let { callee } = last; isMember(callee) && isCall(callee.object) && !isDone?.(callee.object); ) {
    chain.push(callee.object)
    callee = callee.object.callee
  }
  return chain.reverse()
}

/** The operands of `a + b + c`. A long sum is too deep to recurse down. */
export function operandsOf(sum: Node): Node[] {
  const operands: Node[] = []
  let node = sum
  for (; node.type === 'BinaryExpression' && node.operator === '+'; node = node.left) operands.push(node.right)
  return [node, ...operands.reverse()]
}

export function stringIn(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  const isPlain = node?.type === 'TemplateLiteral' && !node.expressions.length
  return isPlain ? (node.quasis[0]?.value.cooked ?? undefined) : undefined
}

export function keyOf(key: Node, isComputed: boolean): string | undefined {
  if (key.type === 'NumericLiteral') return `${key.value}`
  return key.type === 'Identifier' && !isComputed ? key.name : stringIn(key)
}

/** `f` for `f` and for `a.b.f`. */
export function lastNameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name
  return isMember(node) ? keyOf(node.property, node.computed) : undefined
}

/** `a` for `a.b().c`. */
export function rootOf(node: Node): Node {
  let root = unwrap(node)
  while (isMember(root) || isCall(root)) root = unwrap(isMember(root) ? root.object : root.callee)
  return root
}

const LONGEST_DOTTED_NAME = 4

/** `this.a().b` as text, with no arguments. Of a long chain it has the end alone. */
export function dottedNameOf(wrapped: Node, room = LONGEST_DOTTED_NAME): string {
  const node = unwrap(wrapped)
  if (!room) return '…'
  if (isMember(node)) return `${dottedNameOf(node.object, room - 1)}.${lastNameOf(node) ?? '…'}`
  if (isCall(node)) return `${dottedNameOf(node.callee, room - 1)}()`
  return node.type === 'ThisExpression' ? 'this' : (lastNameOf(node) ?? '…')
}

/** The value of a key in an object literal or an enum, or a function of a class, unless a spread after it may replace it. */
export function propertyOf(object: Node, key: string): Node | undefined {
  if (object.type === 'TSEnumDeclaration')
    return object.members.find(({ id }) => keyOf(id, false) === key)?.initializer ?? undefined
  if (object.type === 'ClassDeclaration' || object.type === 'ClassExpression') {
    const member = object.body.body.find((each) => 'key' in each && keyOf(each.key, false) === key)
    if (member?.type === 'ClassMethod') return member.kind === 'method' ? member : undefined
    return member?.type === 'ClassProperty' && member.value && isFunction(member.value) ? member.value : undefined
  }
  if (object.type !== 'ObjectExpression') return undefined
  const last = object.properties.findLast(
    (each) => each.type === 'SpreadElement' || keyOf(each.key, each.computed) === key,
  )
  if (last?.type === 'ObjectMethod') return last.kind === 'method' ? last : undefined
  return last?.type === 'ObjectProperty' ? last.value : undefined
}

const NOT_NODES = new Set(['loc', 'extra'])
const NOT_CODE = new Set([...NOT_NODES, 'typeAnnotation', 'typeParameters', 'typeArguments', 'returnType'])

/** It passes over types, unless `withTypes`. */
export function forEachChild(node: Node, visit: (child: Node) => void, withTypes = false): void {
  const skipped = withTypes ? NOT_NODES : NOT_CODE
  for (const key in node) {
    const child = node[key as keyof Node] as Node | (Node | null)[] | null
    if (typeof child !== 'object' || !child || skipped.has(key)) continue
    if (Array.isArray(child)) {
      for (const item of child) if (item) visit(item)
    } else if (child.type) visit(child)
  }
}

/** With the types. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = []
  forEachChild(node, (child) => children.push(child), true)
  return children
}

/** The node and the code in it, outer nodes first. It enters only the nodes that `enters` accepts, and does not recurse. */
export function everyNode(root: Node, enters?: (node: Node) => boolean): Node[] {
  const nodes = [root]
  const add = (child: Node): unknown => nodes.push(child)
  // An array's iterator visits what is added while it is walked.
  for (const node of nodes) if (node.type !== 'Identifier' && (enters?.(node) ?? true)) forEachChild(node, add)
  return nodes
}

/** The text of a string, or of one piece of a template. */
export function textIn(node: Node): string | undefined {
  if (node.type === 'TemplateElement') return node.value.cooked ?? node.value.raw
  return node.type === 'StringLiteral' ? node.value : undefined
}

/** Every name and string in some code. Unlike a search of its text, this passes over comments. */
export const wordsIn = (root: Node): string[] =>
  everyNode(root).flatMap((node) => (node.type === 'Identifier' ? node.name : (textIn(node) ?? [])))

const NO_NODES: readonly Node[] = []

const present = (...nodes: (Node | null | undefined)[]): Node[] => nodes.filter((node) => !!node)

/** The statements right inside a statement, and the declaration in a loop's head. It does not enter a function or a class. */
export function statementsIn(node: Node): readonly Node[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body
    case 'IfStatement':
      return present(node.consequent, node.alternate)
    case 'TryStatement':
      return present(node.block, node.handler, node.finalizer)
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent)
    case 'ForStatement':
      return present(node.init, node.body)
    case 'ForInStatement':
    case 'ForOfStatement':
      return [node.left, node.body]
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'LabeledStatement':
    case 'WithStatement':
    case 'CatchClause':
      return [node.body]
    case 'ExportNamedDeclaration':
      return present(node.declaration)
    default:
      return NO_NODES
  }
}
