// Hono's request context carries values from `c.set` to any later middleware or handler.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import type { Script } from '../script/script.js'
import { type CallNode, isCall, isMember, stringIn } from '../script/syntax.js'
import { type Alternative, alternativesOf } from './alternatives.js'
import { mayName, scriptsWhere } from './context.js'
import { bindingOf } from './variables.js'

/** The context is always the first parameter. */
export function isRequestContext(node: Node, script: Script): boolean {
  const binding = bindingOf(node, script)
  return binding?.source.kind === 'parameter' && binding.source.index === 0 && !binding.keys.length
}

/** The key of a `get` or a `set`, if it is always one known string. */
export function contextKeyOf({ arguments: [key] }: CallNode, script: Script, linter: Linter): string | undefined {
  const [only, other] = key ? alternativesOf({ node: key, script, path: [] }, linter) : []
  return only && !other && !only.path.length ? stringIn(only.node) : undefined
}

/** Each `….get(key)` and each `….var`, with the path to the value in it. */
export function contextReadsOf(key: string, linter: Linter): Alternative[] {
  const mayRead = (file: string, text: string): boolean =>
    ['get', 'var'].some((name) => mayName(file, name, linter)) &&
    [key, '.var', '.get'].some((sign) => text.includes(sign))
  return scriptsWhere(mayRead, linter).flatMap((script) =>
    [...script.identifiers('get'), ...script.identifiers('var')].flatMap((word): Alternative[] => {
      const member = script.parentOf(word) as Node
      const call = script.parentOf(member)
      if (word.name === 'var') {
        const variable = member.type === 'ObjectProperty' ? bindingOf(member.value, script) : undefined
        const objects = isMember(member) ? [member] : variable ? script.readsOf(variable) : []
        return objects.map((node) => ({ node, script, path: [key] }))
      }
      if (!isMember(member) || !call || !isCall(call) || call.arguments.length !== 1) return []
      const wanted = contextKeyOf(call, script, linter)
      // A key that is not known may be this one.
      const isRead = wanted === undefined ? isRequestContext(member.object, script) : wanted === key
      return isRead ? [{ node: call, script, path: [] }] : []
    }),
  )
}
