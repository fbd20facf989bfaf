// A call that looks like a log does more than report if its result decides something, as in `if (acl.info(name).isLocked)`.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import type { Script } from '../script/script.js'
import { everyNode, isCall, isMember, lastNameOf, unwrap } from '../script/syntax.js'
import { flowOf, isEquality, onlyTests } from './flow.js'
import { MAKES_RESPONSE, makesError } from './known-calls.js'
import { bindingOf } from './variables.js'

export function isTested(node: Node, script: Script): boolean {
  const parent = script.parentOf(node) as Node
  const isDropped =
    parent.type === 'ExpressionStatement' || (parent.type === 'UnaryExpression' && parent.operator === 'void')
  if (!isDropped && onlyTests(parent, node)) return true
  return (parent.type === 'AwaitExpression' || parent.type === 'LogicalExpression') && isTested(parent, script)
}

/** The outermost expression that reads a property of the node, or calls one. */
function lastReadOf(node: Node, script: Script): Node {
  const parent = script.parentOf(node) as Node
  const isRead = isMember(parent) ? parent.object === node : isCall(parent) && parent.callee === node
  return isRead || unwrap(parent) !== parent ? lastReadOf(parent, script) : node
}

function isCondition(node: Node, script: Script): boolean {
  const parent = script.parentOf(node) as Node
  const isCompared =
    parent.type === 'BinaryExpression' &&
    (isEquality(parent.operator) || ['<', '<=', '>', '>='].includes(parent.operator))
  return isCompared || parent.type === 'SwitchStatement' || isTested(node, script)
}

function readsOfPattern(pattern: Node, script: Script): Node[] {
  if (pattern.type !== 'ObjectPattern' && pattern.type !== 'ArrayPattern') return []
  return everyNode(pattern).flatMap((node) => {
    const binding = bindingOf(node, script)
    return binding?.name === node ? script.readsOf(binding) : []
  })
}

/** Whether the call's result, or a part of it, gets to a condition: at once, or through variables and functions. */
export function decides(call: Node, home: Script, linter: Linter): boolean {
  const seen = new Set<Node>()

  function reachesCondition(start: Node, script: Script): boolean {
    if (seen.has(start)) return false
    seen.add(start)
    let isFound = false
    const { exits } = flowOf('', { node: start, script, path: [] }, linter, (node, at) => {
      const last = lastReadOf(node, at)
      isFound ||= isCondition(last, at) || (unwrap(last) !== unwrap(node) && reachesCondition(last, at))
      return isFound
    })
    return (
      isFound ||
      exits.some(({ node, script: at }) => readsOfPattern(node, at).some((read) => reachesCondition(read, at)))
    )
  }

  const callee = ('callee' in call && lastNameOf(call.callee)) || ''
  // Middleware often tests the status of a response or an error that it is handed, and that does not depend on the name.
  const isPassedAround = MAKES_RESPONSE.has(callee) || makesError(callee)
  return isPassedAround ? isCondition(lastReadOf(call, home), home) : reachesCondition(call, home)
}
