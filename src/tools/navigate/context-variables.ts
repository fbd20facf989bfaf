// Hono's request context carries values from `c.set` to any later middleware or handler.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import type { Script } from '../script/script.js'
import { isCall, isMember, stringIn } from '../script/syntax.js'
import type { Alternative } from './alternatives.js'
import { scriptsWhere } from './context.js'
import { bindingOf } from './variables.js'

/** The context is always the first parameter. */
export function isRequestContext(node: Node, script: Script): boolean {
  const binding = bindingOf(node, script)
  return binding?.source.kind === 'parameter' && binding.source.index === 0 && !binding.keys.length
}

/** Each `….get(key)` and each `….var`, with the path to the value in it. */
export function contextReadsOf(key: string, linter: Linter): Alternative[] {
  return scriptsWhere((text) => text.includes(key) || text.includes('.var'), linter).flatMap((script) =>
    [...script.identifiers('get'), ...script.identifiers('var')].flatMap((word): Alternative[] => {
      const member = script.parentOf(word) as Node
      const call = script.parentOf(member)
      if (word.name === 'var') {
        const variable = member.type === 'ObjectProperty' ? bindingOf(member.value, script) : undefined
        const objects = isMember(member) ? [member] : variable ? script.readsOf(variable) : []
        return objects.map((node) => ({ node, script, path: [key] }))
      }
      const isRead = isMember(member) && call && isCall(call) && call.arguments.length === 1
      return isRead && stringIn(call.arguments[0]) === key ? [{ node: call, script, path: [] }] : []
    }),
  )
}
