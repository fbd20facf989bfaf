// The places in a script that take a route's name.
import type { Node, TSTypeReference } from '@babel/types'
import type { CompiledRoute } from '../../spec/route.js'
import { namedLinkOf } from '../scan/named-link.js'
import { originalName } from '../scan/script/expression.js'
import { VERBS } from '../scan/script/outline.js'
import type { Tracer } from '../scan/script/trace.js'
import { ABSENT, type Call, type Holder, plainText, type Value } from '../scan/value.js'
import { definitionOf } from '../script/definition.js'
import type { Scope } from '../script/scope.js'
import type { Script } from '../script/script.js'
import { type CallNode, childrenOf, isMember, keyOf, unwrap } from '../script/syntax.js'
import type { Code } from './context.js'
import { isOurFunctionName } from './known-calls.js'
import { stringTypesAt, TYPES_WITH_NAMES } from './name-types.js'
import { ITEM, KEY, type Path } from './path.js'
import { isAmong, namedTypeOf } from './type-names.js'

export interface Slot {
  /** A `filter` takes patterns too. A `check` is a comparison or a type. */
  readonly role: 'declaration' | 'handler' | 'filter' | 'link' | 'check'
  readonly holder: Holder
  /** The method is a common word, and the object that is called could not be traced. */
  readonly isDoubtful?: boolean
  /** It says that the string is a name, and leaves it to the other slots to say whose. */
  readonly isHint?: boolean
  /** The routes that `lint` takes it to mean. */
  readonly routes?: readonly CompiledRoute[]
  readonly call?: { readonly node: CallNode; readonly scope: Scope }
}

export const ANY_TABLE: Holder = { role: 'unknown' }

const NAME_SECOND = [
  'RouteHandler',
  'RouteParams',
  'RouteQuery',
  'ClientInput',
  'ClientData',
  'RouteMatch',
  'LinkProps',
]
const OUR_OBJECTS = ['table', 'app', 'route', 'links', 'signer', 'client']
const COMMON_WORDS = ['redirect', 'forward', 'isCurrent', 'sign', 'request', 'data']

/** Whether a type is one of ours that holds a name, or is made from one. */
const hasOurType = ({ node, script }: Code, tracer: Tracer): boolean =>
  isAmong(namedTypeOf({ node, script }, tracer.modules), 'ours', TYPES_WITH_NAMES) ||
  childrenOf(node).some((child) => hasOurType({ node: child, script }, tracer))

/** The name of a call's function. One of ours has its own name, whatever it is imported or exported as. */
export function functionNameOf(callee: Node, scope: Scope, { modules }: Tracer): string | undefined {
  const name = definitionOf(callee, scope, modules).keys.at(-1)
  return isOurFunctionName(name) ? name : originalName(unwrap(callee), scope)
}

const isUntraced = ({ role }: Holder): boolean => role === 'unknown' || role === 'global'

/** Whether the slot's call is known to be on a table or an app of ours. */
export const isOnTable = ({ call }: Slot, tracer: Tracer): boolean =>
  !!call && ['table', 'app'].includes(tracer.trace(call.node, call.scope).role)

function isFilterPath(path: Path): boolean {
  const rest = path[0] === 'only' || path[0] === 'except' ? path.slice(1) : path
  return !rest.length || rest.join() === ITEM
}

function holderOf(callee: Node, scope: Scope, tracer: Tracer): Holder {
  const { role, outline, defaults } = tracer.trace(callee, scope)
  return { role, outline, defaults }
}

/** Asks the scanner whether it would read this argument as the name, by giving it a call that has nothing else. */
function linkSlot(node: CallNode, scope: Scope, index: number, path: Path, tracer: Tracer): Slot | undefined {
  const name = functionNameOf(node.callee, scope, tracer)
  const holder = holderOf(node.callee, scope, tracer)
  // As in `routes[method]('home')`.
  if (name === undefined)
    return isMember(node.callee) && OUR_OBJECTS.includes(holder.role)
      ? { role: 'link', holder, isDoubtful: true }
      : undefined
  const marker = plainText('name')
  const argument = path.reduceRight<Value>(
    (inner, key) => ({ kind: 'object', entries: new Map([[key, inner]]) }),
    marker,
  )
  const args = [...Array<Value>(index).fill(ABSENT), argument]
  const call: Call = { kind: 'call', name, args, isOpen: false, holder, at: node.start as number, source: name }
  const role = name === 'isCurrent' ? 'filter' : 'link'
  if (namedLinkOf(call, false)?.name === marker) return { role, holder }
  const mayBeName = COMMON_WORDS.includes(name) && !path.length && index <= (role === 'filter' ? 1 : 0)
  return mayBeName && isUntraced(holder) ? { role, holder, isDoubtful: true } : undefined
}

function otherSlot(node: CallNode, scope: Scope, index: number, path: Path, tracer: Tracer): Slot | undefined {
  const name = functionNameOf(node.callee, scope, tracer) ?? ''
  const on = (role: Slot['role'], owner: Holder['role']): Slot | undefined => {
    const holder = tracer.trace(node.callee, scope)
    if (holder.role === owner) return { role, holder }
    return isUntraced(holder) && isMember(node.callee) ? { role, holder, isDoubtful: true } : undefined
  }
  if (name === 'isError') return index === 1 && !path.length ? on('link', 'client') : undefined
  if (index > 0) return undefined
  if (name === 'pathWith' && path.join() === 'name') return on('link', 'table')
  if (name === 'handle' && !path.length) return on('handler', 'app')
  if (name === 'use' && isFilterPath(path)) return on('filter', 'app')
  if (name === 'toManifest' && isFilterPath(path)) return { role: 'filter', holder: tracer.trace(node.callee, scope) }
  // The record of the run tells whether it did declare one.
  const mayDeclare = VERBS.has(name) ? !path.length && node.arguments.length > 1 : name === 'add' && path[0] === KEY
  return mayDeclare && isMember(node.callee) ? { role: 'declaration', holder: ANY_TABLE } : undefined
}

/** What a call does with a name at `path` in its argument number `index`. */
export function slotInCall(node: CallNode, scope: Scope, index: number, path: Path, tracer: Tracer): Slot | undefined {
  const slot = linkSlot(node, scope, index, path, tracer) ?? otherSlot(node, scope, index, path, tracer)
  return slot && { ...slot, call: { node, scope } }
}

/** The table that one of our types is given. */
function tableOfType({ node, script }: Code, tracer: Tracer): Holder {
  const table = node.type === 'TSTypeReference' ? node.typeParameters?.params[0] : undefined
  return table?.type === 'TSTypeQuery' ? tracer.trace(table.exprName, script.scopeOf(node)) : ANY_TABLE
}

/** The tables whose names a value of this type has at `path`. */
export const tablesInType = (type: Code, path: Path, tracer: Tracer): Holder[] =>
  stringTypesAt(type, path, tracer.modules)
    .filter(({ node }) => node.type === 'TSTypeReference')
    .map((ours) => tableOfType(ours, tracer))

/** The table whose name the argument of a generic type has at `path`. */
function tableOfArgument(
  type: TSTypeReference,
  argument: Node,
  path: Path,
  script: Script,
  tracer: Tracer,
): Holder | undefined {
  const named = namedTypeOf({ node: type, script }, tracer.modules)
  const args: readonly Node[] = type.typeParameters?.params ?? []
  const [first, second] = args
  if (first && second === argument) {
    const tableInFirst = (at: Path): Holder | undefined => tablesInType({ node: first, script }, at, tracer)[0]
    if (isAmong(named, 'ours', NAME_SECOND))
      return path.length ? undefined : tableOfType({ node: type, script }, tracer)
    if (isAmong(named, 'global', ['Extract', 'Exclude'])) return tableInFirst(path)
    if (isAmong(named, 'global', ['Pick', 'Omit'])) return tableInFirst([KEY, ...path])
  }
  const alias = named.kind === 'declared' ? named : undefined
  const constraint = alias?.node.typeParameters?.params[args.indexOf(argument)]?.constraint
  if (alias && constraint) return tablesInType({ node: constraint, script: alias.script }, path, tracer)[0]
  // A helper such as `Without<RouteName<…>, 'home'>`. The second argument of a record is its values.
  const isHelper =
    second === argument && !path.length && !isAmong(named, 'global', ['Record', 'Map', 'ReadonlyMap', 'WeakMap'])
  return isHelper && first && hasOurType({ node: first, script }, tracer) ? ANY_TABLE : undefined
}

/** The table whose name a type has at `path`, going by the type around it. */
function tableAround(type: Node, path: Path, script: Script, tracer: Tracer): Holder | undefined {
  const parent = script.parentOf(type) as Node
  const outer = script.parentOf(parent)
  const tableIn = (node: Node, at: Path): Holder | undefined => tablesInType({ node, script }, at, tracer)[0]
  switch (parent.type) {
    case 'TSUnionType':
    case 'TSParenthesizedType':
    case 'TSTypeAnnotation':
    case 'TSTypeLiteral':
      return tableAround(parent, path, script, tracer)
    case 'TSPropertySignature':
      return tableAround(parent, [keyOf(parent.key, !!parent.computed) ?? '', ...path], script, tracer)
    case 'TSIndexedAccessType':
      return parent.indexType === type ? tableIn(parent.objectType, [KEY, ...path]) : undefined
    case 'TSTypeParameterInstantiation':
      return outer?.type === 'TSTypeReference' ? tableOfArgument(outer, type, path, script, tracer) : undefined
    default:
      return undefined
  }
}

/** For the literal type in `RouteHandler<typeof routes, 'user'>` and its like. */
export function slotInType(literal: Node, script: Script, tracer: Tracer): Slot | undefined {
  const holder = tableAround(literal, [], script, tracer)
  return holder && { role: 'check', holder }
}
