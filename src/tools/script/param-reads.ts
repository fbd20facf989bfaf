// The params that a Hono handler reads by name.
import type { Node } from '@babel/types'
import { isReassigned } from './definition.js'
import { lookUp } from './scope.js'
import type { Script } from './script.js'
import { everyNode, type FunctionNode, isCall, isMember, keyOf, lastNameOf, stringIn, unwrap } from './syntax.js'

export interface ParamRead {
  readonly name: string
  /** The string or the key that spells the name. */
  readonly node: Node
}

/** As in `c.req.param('id')`, `c.req.param().id` and `const { id } = c.req.param()`. */
export function paramReadsIn(handler: FunctionNode, script: Script): ParamRead[] {
  /** The keys that lead from the handler's first parameter to the value. */
  function keysTo(wrapped: Node): string | undefined {
    const node = unwrap(wrapped)
    if (isMember(node)) {
      const start = keysTo(node.object)
      return start === undefined ? undefined : `${start}.${lastNameOf(node)}`
    }
    const binding = node.type === 'Identifier' ? lookUp(script.scopeOf(node), node.name) : undefined
    if (binding?.source.kind !== 'parameter' || isReassigned(binding)) return undefined
    const { of, index } = binding.source
    return of === handler && index === 0 ? binding.keys.map((key) => `.${key}`).join('') : undefined
  }

  function namesOf(call: Node): [string | undefined, Node][] {
    if (!isCall(call) || lastNameOf(call.callee) !== 'param' || keysTo(call.callee) !== '.req.param') return []
    const [first] = call.arguments
    if (first) return [[stringIn(first), first]]
    const parent = script.parentOf(call)
    if (parent && isMember(parent)) return [[lastNameOf(parent), parent.property]]
    if (parent?.type !== 'VariableDeclarator' || parent.id.type !== 'ObjectPattern') return []
    return parent.id.properties.map((each) =>
      each.type === 'RestElement' ? [undefined, each] : [keyOf(each.key, each.computed), each.key],
    )
  }

  return everyNode(handler.body)
    .flatMap(namesOf)
    .flatMap(([name, node]) => (name === undefined ? [] : { name, node }))
}
