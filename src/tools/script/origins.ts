// Where a value comes from. It goes on from a name's definition into objects, lists and the calls of small functions.
import type { Node } from '@babel/types'
import { TRANSPARENT_CALLS } from '../presets/frameworks.js'
import { type Definition, definitionOf } from './definition.js'
import type { Modules } from './modules.js'
import { bindArguments, type Located, resultsOf, type Scope, scopeInside } from './scope.js'
import { type FunctionNode, isCall, isFunction, isMember, lastNameOf, propertyOf } from './syntax.js'

/** Gives each expression that the value may come from. One that cannot be followed is its own origin. */
export type Follow = (node: Node, scope: Scope) => [Located, ...Located[]]

/** Constants that are built from each other can double the work at each step. */
export const MOST_STEPS = 2000
const MOST_DEPTH = 40

const ITERATES = new Set(['map', 'flatMap', 'forEach'])
const KEEPS_ITEMS = new Set(['filter', 'slice', 'toSorted', 'toReversed'])

/** Whether the script may give that key of some object another value. */
export const isKeyWritten = ({ script }: Scope, key: string): boolean =>
  script.writes().keys.has(key) || script.isWrittenOutside(`.${key}`)

/** The list that a method of these names is called on. */
function listOf(call: Node | undefined, methods: ReadonlySet<string>): Node | undefined {
  if (!call || !isCall(call) || !isMember(call.callee)) return undefined
  return methods.has(lastNameOf(call.callee) ?? '') ? call.callee.object : undefined
}

const isFilled = ({ through }: Definition): boolean =>
  through.some(({ name, scope }) => name && scope.script.writes().filled.has(name.name))

/** Each follower has a budget of its own, so make one for each question. */
export function createFollower(modules: Modules): Follow {
  let steps = 0
  let depth = 0

  /** An instance has the methods of its class. */
  function propertyIn(object: Located, key: string, user: Scope): Located[] {
    const owners = object.node.type === 'NewExpression' ? follow(object.node.callee, object.scope) : [object]
    return owners.flatMap(({ node, scope }) => {
      const value = propertyOf(node, key)
      if (!value || isKeyWritten(scope, key) || (!isFunction(value) && isKeyWritten(user, key))) return []
      return follow(value, scopeInside(node, scope))
    })
  }

  const itemsOf = (list: Node, outer: Scope): Located[] =>
    follow(list, outer).flatMap(({ node, scope }) => {
      const whole = listOf(node, KEEPS_ITEMS)
      if (whole) return itemsOf(whole, scope)
      if (node.type !== 'ArrayExpression') return []
      return node.elements.flatMap((item) => (item && item.type !== 'SpreadElement' ? follow(item, scope) : []))
    })

  const returnedBy = (called: FunctionNode, home: Scope, args: readonly Node[], caller: Scope): Located[] =>
    resultsOf(called, bindArguments(home, called, args, caller)).flatMap(({ node, scope }) => follow(node, scope))

  function resultsOfCall(call: Node, scope: Scope): Located[] {
    if (!isCall(call)) return []
    const [first] = call.arguments
    const gives = first && TRANSPARENT_CALLS.get(lastNameOf(call.callee) ?? '')
    if (gives)
      return gives === 'result' && isFunction(first) ? returnedBy(first, scope, [], scope) : follow(first, scope)
    return follow(call.callee, scope).flatMap((called) =>
      isFunction(called.node) ? returnedBy(called.node, called.scope, call.arguments, scope) : [],
    )
  }

  function valuesOf({ source, scope }: Definition): Located[] {
    switch (source.kind) {
      case 'expression': {
        const results = resultsOfCall(source.node, scope)
        return results.length ? results : [{ node: source.node, scope }]
      }
      case 'function':
      case 'this':
        return [{ node: source.node, scope }]
      case 'item':
        return itemsOf(source.list, scope)
      case 'parameter': {
        const list = source.index === 0 ? listOf(source.place.call, ITERATES) : undefined
        return list ? itemsOf(list, scope.parent as Scope) : []
      }
      default:
        return []
    }
  }

  function follow(node: Node, scope: Scope): ReturnType<Follow> {
    const definition = definitionOf(node, scope, modules)
    depth++
    let found = ++steps < MOST_STEPS && depth < MOST_DEPTH ? valuesOf(definition) : []
    for (const key of definition.keys) found = found.flatMap((each) => propertyIn(each, key, scope))
    depth--
    const isKnown = found.length > 0 && !(definition.keys.length > 0 && isFilled(definition))
    return isKnown ? (found as ReturnType<Follow>) : [definition.last]
  }
  return follow
}

/** Where the value of an expression may come from. There is always one origin, which may be the expression itself. */
export const originsOf = (node: Node, scope: Scope, modules: Modules): ReturnType<Follow> =>
  createFollower(modules)(node, scope)
