// The names that an app binds a handler or a guard to: `handle('users', …)` and `use(['admin.*'], …)`.
import type { Node } from '@babel/types'
import { originsOf } from '../../script/origins.js'
import type { Scope } from '../../script/scope.js'
import { type CallNode, isCall, isFunction, isMember } from '../../script/syntax.js'
import { type Call, optionsOf } from '../value.js'
import { type Context, toName } from './expression.js'

/** Gives a call for each name, with that name as its only argument. */
export function boundNamesIn(call: CallNode, name: string, home: Scope, context: Context): Call[] {
  const { callee, arguments: args } = call
  if (!isMember(callee) || args.length < 2) return []
  const { role, outline } = context.tracer.trace(callee.object, home)
  if (role !== 'app' && role !== 'unknown') return []
  const first = args[0] as Node
  const [{ node, scope }] = originsOf(first, home, context.tracer.modules)
  // A module's `use` takes middleware alone.
  if (name === 'use' && (isFunction(node) || isCall(node))) return []
  const items = node.type === 'ArrayExpression' ? node.elements.flatMap((item) => item ?? []) : undefined
  const isElsewhere = !!items && node !== first
  return (items ?? [first])
    .flatMap((item) => optionsOf(toName(item, items ? scope : home, context)))
    .map((value) => ({
      kind: 'call',
      name,
      args: [isElsewhere && value.kind === 'text' ? { ...value, isConstant: true, usedAt: undefined } : value],
      isOpen: true,
      holder: { role, outline },
      at: callee.property.start as number,
      source: '…',
    }))
}
