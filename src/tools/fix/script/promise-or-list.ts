// An `html` template awaits a promise, and writes the items of a list with no commas. A call would get either as it is.

import type { Modules } from '../../script/modules.js'
import { originsOf } from '../../script/origins.js'
import { type Located, lookUp } from '../../script/scope.js'
import { isCall, isFunction, isMember, lastNameOf, unwrap } from '../../script/syntax.js'

const MOST_STEPS = 6
const PROMISE_METHODS = ['then', 'catch', 'finally']
const LIST_METHODS = ['map', 'flatMap', 'filter', 'split']

/** What the source shows, with no compiler. */
export function showsPromiseOrList({ node: written, scope }: Located, modules: Modules, steps = MOST_STEPS): boolean {
  if (!steps || written.type === 'AwaitExpression') return false
  const node = unwrap(written)
  const shows = (part: Located['node'], home = scope): boolean =>
    showsPromiseOrList({ node: part, scope: home }, modules, steps - 1)
  if (node.type === 'ConditionalExpression') return shows(node.consequent) || shows(node.alternate)
  if (node.type === 'LogicalExpression') return shows(node.left) || shows(node.right)
  if (node.type === 'NewExpression') return lastNameOf(node.callee) === 'Promise'
  if (node.type === 'Identifier') {
    const binding = lookUp(scope, node.name)
    return binding?.source.kind === 'expression' && !binding.keys.length && shows(binding.source.node, binding.scope)
  }
  if (!isCall(node)) return node.type === 'ArrayExpression'
  const { callee } = node
  const method = isMember(callee) ? (lastNameOf(callee) ?? '') : ''
  if (PROMISE_METHODS.includes(method) || LIST_METHODS.includes(method)) return true
  if (isMember(callee) && lastNameOf(callee.object) === 'Promise') return true
  return originsOf(callee, scope, modules).some((called) => isFunction(called.node) && called.node.async)
}
