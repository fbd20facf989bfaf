// What the calls and elements in a function's own file give for one of its parameters.
import type { Node } from '@babel/types'
import { definitionOf } from '../../script/definition.js'
import type { Modules } from '../../script/modules.js'
import { originsOf } from '../../script/origins.js'
import { type Located, lookUp } from '../../script/scope.js'
import type { Script } from '../../script/script.js'
import { isCall, isFunction, propertyOf } from '../../script/syntax.js'
import { readsOf } from './variables.js'

/** Each link in a function asks, so all the callers of a large file would take quadratic time. */
const MOST_CALLERS = 100

/** The reads of the variable that holds the function around a parameter. */
function readsOfOwner(parameter: Node, script: Script): readonly Node[] {
  let owner: Node | undefined = parameter
  while (owner && !isFunction(owner)) owner = script.parentOf(owner)
  // A component may be wrapped, as in `memo(…)`.
  let parent = owner && script.parentOf(owner)
  if (parent && isCall(parent) && parent.callee.type === 'Identifier') parent = script.parentOf(parent)
  const name = owner?.type === 'FunctionDeclaration' ? owner.id : parent?.type === 'VariableDeclarator' && parent.id
  const binding = parent && name && name.type === 'Identifier' ? lookUp(script.scopeOf(parent), name.name) : undefined
  return binding ? readsOf(binding, script) : []
}

function valuesAt(value: Located, [key, ...rest]: readonly string[], modules: Modules): Located[] {
  if (key === undefined) return [value]
  return originsOf(value.node, value.scope, modules).flatMap(({ node, scope }) => {
    const property = propertyOf(node, key)
    return property ? valuesAt({ node: property, scope }, rest, modules) : []
  })
}

/** There are none unless the value is a parameter, or a property of one. */
export function valuesGivenFor(value: Located, modules: Modules): Located[] {
  const { source, scope, keys, through } = definitionOf(value.node, value.scope, modules)
  const parameter = through.at(-1)?.name
  if (source.kind !== 'parameter' || !parameter) return []
  const { script } = scope
  const at = (node: Node | null | undefined, path: readonly string[]): Located[] =>
    node ? valuesAt({ node, scope: script.scopeOf(node) }, path, modules) : []
  return readsOfOwner(parameter, script)
    .slice(0, MOST_CALLERS)
    .flatMap((read) => {
      const caller = script.parentOf(read) as Node
      if (isCall(caller) && caller.callee === read) return at(caller.arguments[source.index], keys)
      if (caller.type !== 'JSXOpeningElement' || source.index > 0) return []
      return caller.attributes.flatMap((each) => {
        if (each.type === 'JSXSpreadAttribute') return at(each.argument, keys)
        return each.name.name === keys[0] ? at(each.value, keys.slice(1)) : []
      })
    })
}
