// JavaScript expressions as values.
import type { Node } from '@babel/types'
import { originsOf } from '../../script/origins.js'
import { codeOf, lookUp, type Scope } from '../../script/scope.js'
import { type CallNode, isCall, isMember, keyOf, lastNameOf, propertyOf, rangeOf, unwrap } from '../../script/syntax.js'
import { WATCHED } from '../reading.js'
import {
  ABSENT,
  type Call,
  type Holder,
  joined,
  type Origin,
  optionsOf,
  plainText,
  type Range,
  sum,
  unknown,
  type Value,
  writtenAt,
} from '../value.js'
import type { Tracer } from './trace.js'

export interface Context {
  readonly tracer: Tracer
  /** It is the code of a template, whose free variables come from the app. */
  readonly isTemplate: boolean
}

const originOf = (node: Node, { file }: Scope): Origin => ({
  file,
  start: node.start as number,
  end: node.end as number,
  form: 'expression',
})

/** The name that a function had where it came from, if it was renamed on the way. */
export function originalName(callee: Node, scope: Scope): string | undefined {
  const binding = callee.type === 'Identifier' ? lookUp(scope, callee.name) : undefined
  const alias = binding?.source.kind === 'expression' ? lastNameOf(binding.source.node) : undefined
  return binding?.keys.at(-1) ?? alias ?? lastNameOf(callee)
}

function holderOf(callee: Node, scope: Scope, { tracer, isTemplate }: Context): Holder {
  const { role, outline, defaults } = tracer.trace(callee, scope)
  if (isMember(callee) && /^(window|globalThis|self)$/.test(lastNameOf(callee.object) ?? '')) return { role: 'global' }
  return isTemplate && (role === 'global' || role === 'unknown')
    ? { role: 'template', defaults }
    : { role, outline, defaults }
}

/** An argument that may be a route's name. It is followed through constants. */
export function toName(given: Node, home: Scope, context: Context): Value {
  const own = toValue(given, home, context)
  if (own.kind !== 'unknown') return own
  const origins = originsOf(given, home, context.tracer.modules)
  const found = origins.flatMap(({ node, scope }) => optionsOf(toValue(node, scope, context)))
  const options = found.map((each) =>
    each.kind === 'text' ? { ...each, isConstant: true, isOneOfMany: found.length > 1, usedAt: rangeOf(given) } : each,
  )
  if (!options.some(({ kind }) => kind === 'text')) return own
  return options.length > 1 ? { kind: 'choice', options, source: own.source } : (options[0] as Value)
}

/** The name is the first argument, but `linkTo` has it in an object, and a table's `isCurrent` after a URL. */
function argumentsOf(name: string, { role }: Holder, args: readonly Node[], scope: Scope, context: Context): Value[] {
  const position = name === 'isCurrent' && role === 'table' ? 1 : 0
  return args.map((arg, index) => {
    const value = (index === position ? toName : toValue)(arg, scope, context)
    const inner = name === 'linkTo' && propertyOf(unwrap(arg), 'name')
    if (!inner || value.kind !== 'object') return value
    return { kind: 'object', entries: new Map(value.entries).set('name', toName(inner, scope, context)) }
  })
}

export function callOf(node: CallNode, scope: Scope, context: Context): Call | undefined {
  const callee = unwrap(node.callee)
  const name = originalName(callee, scope)
  if (!name || (name !== 'url' && !WATCHED.has(name))) return undefined
  const holder = holderOf(callee, scope, context)
  // `url` is too common a name to hand on unless it may be a client's.
  const mayBeClient = holder.role === 'client' || (holder.role === 'unknown' && isMember(callee))
  if (name === 'url' && !mayBeClient) return undefined
  const spread = node.arguments.findIndex(({ type }) => type === 'SpreadElement')
  return {
    kind: 'call',
    name,
    args: argumentsOf(name, holder, node.arguments.slice(0, spread < 0 ? undefined : spread), scope, context),
    isOpen: spread >= 0,
    holder,
    at: (isMember(callee) ? callee.property : callee).start as number,
    source: codeOf(node, scope),
  }
}

/** `readPart` reads the expressions that it is made of. */
export function toValue(
  wrapped: Node,
  scope: Scope,
  context: Context,
  readPart: (part: Node, scope: Scope, context: Context) => Value = toValue,
): Value {
  const node = unwrap(wrapped)
  const source = codeOf(wrapped, scope)
  const read = (child: Node): Value => readPart(child, scope, context)
  if (isCall(node)) return callOf(node, scope, context) ?? unknown(source)
  switch (node.type) {
    case 'StringLiteral':
      return writtenAt(plainText(node.value), originOf(node, scope))
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return { kind: 'literal', value: node.value }
    case 'BigIntLiteral':
      return { kind: 'literal', value: BigInt(node.value) }
    case 'NullLiteral':
      return { kind: 'literal', value: null }
    case 'Identifier':
      return node.name === 'undefined' ? ABSENT : unknown(source)
    case 'UnaryExpression': {
      const { operator, argument } = node
      const isNegative = operator === '-' && argument.type === 'NumericLiteral'
      return isNegative ? { kind: 'literal', value: -argument.value } : unknown(source)
    }
    case 'TemplateLiteral': {
      const parts: Value[] = []
      const ranges: (Range | undefined)[] = []
      for (const [index, { value }] of node.quasis.entries()) {
        const hole = node.expressions[index]
        parts.push(plainText(value.cooked ?? value.raw))
        if (hole) ranges[parts.push(read(hole)) - 1] = rangeOf(hole)
      }
      return writtenAt(joined(parts, ranges), originOf(node, scope))
    }
    case 'BinaryExpression': {
      const { operator, left, right } = node
      if (operator !== '+') return unknown(source)
      return writtenAt(sum(read(left), read(right), source, [left, right].map(rangeOf)), originOf(node, scope))
    }
    case 'ConditionalExpression':
      return { kind: 'choice', options: [read(node.consequent), read(node.alternate)], source }
    case 'LogicalExpression':
      return { kind: 'choice', options: [unknown(), read(node.right)], source }
    case 'ArrayExpression':
      if (node.elements.some((item) => item?.type === 'SpreadElement')) return unknown(source)
      return { kind: 'list', items: node.elements.map((item) => (item ? read(item) : ABSENT)) }
    case 'ObjectExpression': {
      const entries = new Map<string, Value>()
      for (const property of node.properties) {
        const key = property.type === 'SpreadElement' ? undefined : keyOf(property.key, property.computed)
        if (key === undefined) return unknown(source)
        entries.set(key, property.type === 'ObjectProperty' ? read(property.value) : unknown())
      }
      return { kind: 'object', entries }
    }
    default:
      return unknown(source)
  }
}
