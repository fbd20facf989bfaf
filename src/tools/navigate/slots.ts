// The places in a script that take a route's name, or that give one.
import type { Node } from '@babel/types'
import type { CompiledRoute } from '../../spec/route.js'
import { namedLinkOf } from '../scan/named-link.js'
import { callOf, originalName } from '../scan/script/expression.js'
import { VERBS } from '../scan/script/outline.js'
import type { Tracer } from '../scan/script/trace.js'
import { ABSENT, type Holder, plainText, type Value } from '../scan/value.js'
import { codeOf, lookUp, type Scope } from '../script/scope.js'
import { type CallNode, isCall, isMember, lastNameOf, unwrap } from '../script/syntax.js'
import type { Tree } from './tree.js'

/** In a path, any item of a list. */
export const ITEM = '\0item'
/** At the end of a path, the name is an object's key, and not one of its values. */
export const KEY = '\0key'

/** The keys that lead from a value to the name inside it. */
export type Path = readonly string[]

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

const NAME_SECOND = /^(RouteHandler|RouteParams|RouteQuery|ClientInput|ClientData)$/
const OUR_TYPES = /\b(RouteName|RouteMatch|LinkProps)</
const COMMON_WORDS = /^(redirect|forward|isCurrent|sign|request|data)$/

const isUntraced = ({ role }: Holder): boolean => role === 'unknown' || role === 'global'

/** Whether the slot's call is known to be on a table or an app of ours. */
export const isOnTable = ({ call }: Slot, tracer: Tracer): boolean =>
  !!call && /^(table|app)$/.test(tracer.trace(call.node, call.scope).role)

const isFilterPath = (path: Path): boolean => /^((only|except),?)?(\0item)?$/.test(path.join())

/** Asks the scanner whether it would read this argument as the name, by giving it a call that has nothing else. */
function linkSlot(node: CallNode, scope: Scope, index: number, path: Path, tracer: Tracer): Slot | undefined {
  const call = callOf(node, scope, { tracer, isTemplate: false })
  if (!call) return undefined
  const marker = plainText('name')
  const argument = path.reduceRight<Value>(
    (inner, key) => ({ kind: 'object', entries: new Map([[key, inner]]) }),
    marker,
  )
  const args = [...Array<Value>(index).fill(ABSENT), argument]
  const { name, holder } = call
  const role = name === 'isCurrent' ? 'filter' : 'link'
  if (namedLinkOf({ ...call, args }, false)?.name === marker) return { role, holder }
  const mayBeName = COMMON_WORDS.test(name) && !path.length && index <= (role === 'filter' ? 1 : 0)
  return mayBeName && isUntraced(holder) ? { role, holder, isDoubtful: true } : undefined
}

function otherSlot(node: CallNode, scope: Scope, index: number, path: Path, tracer: Tracer): Slot | undefined {
  const name = originalName(unwrap(node.callee), scope) ?? ''
  const on = (role: Slot['role'], owner: Holder['role']): Slot | undefined => {
    const holder = tracer.trace(node.callee, scope)
    if (holder.role === owner) return { role, holder }
    return isUntraced(holder) && isMember(node.callee) ? { role, holder, isDoubtful: true } : undefined
  }
  if (name === 'isError') return index === 1 && !path.length ? on('link', 'client') : undefined
  if (index > 0) return undefined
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

/** For the literal type in `RouteHandler<typeof routes, 'user'>` and its like. */
export function slotInType(literal: Node, tree: Tree, tracer: Tracer): Slot | undefined {
  let argument = literal
  while (/^TS(Union|Parenthesized)Type$/.test(tree.parentOf(argument)?.type ?? ''))
    argument = tree.parentOf(argument) as Node
  const list = tree.parentOf(argument)
  const type = list && tree.parentOf(list)
  if (list?.type !== 'TSTypeParameterInstantiation' || type?.type !== 'TSTypeReference') return undefined
  const scope = tree.scopeOf(literal)
  const name = type.typeName.type === 'TSQualifiedName' ? type.typeName.right.name : originalName(type.typeName, scope)
  const [table, second] = list.params
  if (!table || second !== argument) return undefined
  if (!NAME_SECOND.test(name ?? '') && !OUR_TYPES.test(codeOf(table, scope))) return undefined
  const holder = table.type === 'TSTypeQuery' ? tracer.trace(table.exprName, scope) : ANY_TABLE
  return { role: 'check', holder }
}

export const isNameType = (annotation: Node | null | undefined, scope: Scope): boolean =>
  !!annotation && /^:?\s*(readonly\s+)?RouteName</.test(codeOf(annotation, scope))

/** The table of an object that has a route's `name`: a handler's `route`, a match, or a row of `list()`. */
function ownerOfName(wrapped: Node, scope: Scope, tracer: Tracer, steps: number): Holder | undefined {
  const node = unwrap(wrapped)
  const traced = tracer.trace(node, scope)
  if (traced.role === 'route' && traced.member === undefined) return traced
  if (isCall(node)) {
    const name = lastNameOf(node.callee)
    const table =
      name === 'matchFor' ? node.arguments[1] : name === 'match' || name === 'list' ? node.callee : undefined
    const holder = table && tracer.trace(table, scope)
    return name === 'matchFor' || holder?.role === 'table' ? holder : undefined
  }
  const binding = node.type === 'Identifier' && steps ? lookUp(scope, node.name) : undefined
  if (!binding || binding.keys.length) return undefined
  const { source } = binding
  if (source.kind === 'expression') return ownerOfName(source.node, binding.scope, tracer, steps - 1)
  if (source.kind === 'item') return ownerOfName(source.list, binding.scope, tracer, steps - 1)
  if (source.kind !== 'parameter') return undefined
  const parameter = source.of.params[source.index] as Node
  if (/\bRouteMatch</.test(codeOf(parameter, binding.scope))) return ANY_TABLE
  // The callback of `list().find(…)`.
  const callee = source.place.call?.callee
  return callee && isMember(callee) && isCall(callee.object) ? ownerOfName(callee.object, scope, tracer, 0) : undefined
}

/** If the expression gives the name of a route, as `route.name` does, the table that the name belongs to. */
export function tableOfName(wrapped: Node, scope: Scope, tracer: Tracer, steps = 8): Holder | undefined {
  const node = unwrap(wrapped)
  const traced = tracer.trace(node, scope)
  if (traced.role === 'route' && traced.member === 'name') return traced
  if (isMember(node)) return lastNameOf(node) === 'name' ? ownerOfName(node.object, scope, tracer, steps) : undefined
  if (node.type === 'LogicalExpression') return tableOfName(node.left, scope, tracer, steps)
  const binding = node.type === 'Identifier' && steps ? lookUp(scope, node.name) : undefined
  if (binding?.source.kind !== 'expression') return undefined
  const follow = binding.keys.join() === 'name' ? ownerOfName : binding.keys.length ? undefined : tableOfName
  return follow?.(binding.source.node, binding.scope, tracer, steps - 1)
}
