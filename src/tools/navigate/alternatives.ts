// Everything that an expression may be. `lint` asks for the origins that can be known, and passes over the rest. A
// rename has to account for them all, so here each one that cannot be followed is in the result too.
import type { JSXOpeningElement, Node, ObjectExpression } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { TRANSPARENT_CALLS } from '../presets/frameworks.js'
import { importedBy, requiredBy } from '../script/exports.js'
import { type Binding, resultsOf } from '../script/scope.js'
import type { Script } from '../script/script.js'
import {
  type CallNode,
  type FunctionNode,
  isCall,
  isFunction,
  isMember,
  keyOf,
  lastNameOf,
  propertyOf,
  stringIn,
  unwrap,
} from '../script/syntax.js'
import type { Code } from './context.js'
import { ADDS_ITEM, GIVES_ITEM, KEEPS_ITEMS, LOOKS_UP_KEY, TAKES_CALLBACK } from './known-calls.js'
import { ANY_KEY, ITEM, isIndex, KEY, LONGEST_PATH, type Path, RESULT } from './path.js'
import { bindingOf, callsOf, readsOfVariable, withCasts } from './variables.js'

/** The value at `path` in an expression, a parameter or a key. */
export interface Alternative extends Code {
  readonly path: Path
}

/** A table's chain may be thousands of calls deep. */
const MOST_DEPTH = 60

const isNothing = (node: Node): boolean =>
  node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined')

const stepTo = (key: Node, isComputed: boolean): string => keyOf(key, isComputed) ?? ANY_KEY

const mayBeStep = (key: string, step: string): boolean => key === step || key === ANY_KEY || step === ANY_KEY

/** `null` and `undefined` are left out. It goes no further from an alternative that `isEnd` accepts. */
export function alternativesOf(
  start: Alternative,
  linter: Linter,
  isEnd?: (each: Alternative) => boolean,
): Alternative[] {
  const { modules } = linter.tracer
  const found: Alternative[] = []
  const seen = new Map<Node, Set<string>>()
  let depth = 0

  const stop = (node: Node, script: Script, path: Path): void => void found.push({ node, script, path })

  function fromKey(key: Node, isComputed: boolean, script: Script): void {
    if (isComputed) from(key, script, [])
    else stop(key, script, [])
  }

  function fromObject(object: ObjectExpression, script: Script, path: Path): void {
    const [step = '', ...rest] = path
    for (const each of object.properties) {
      if (each.type === 'SpreadElement') from(each.argument, script, path)
      else if (step === KEY) fromKey(each.key, each.computed, script)
      else if (!mayBeStep(stepTo(each.key, each.computed), step)) continue
      else if (each.type === 'ObjectProperty') from(each.value, script, rest)
      else from(each, script, each.kind === 'get' ? [RESULT, ...rest] : rest)
    }
  }

  function fromItems(items: readonly (Node | null)[], script: Script, rest: Path): void {
    for (const item of items) {
      if (item?.type === 'SpreadElement') from(item.argument, script, [ITEM, ...rest])
      else if (item) from(item, script, rest)
    }
  }

  function fromProps({ attributes }: JSXOpeningElement, script: Script, path: Path): boolean {
    const [step, ...rest] = path
    if (step === undefined || step === KEY || step === 'children') return false
    for (const each of attributes) {
      if (each.type === 'JSXSpreadAttribute') from(each.argument, script, path)
      else if (each.value && mayBeStep(`${each.name.name}`, step)) from(each.value, script, rest)
    }
    return true
  }

  function fromArguments({ node, script }: Code, index: number, path: Path): boolean {
    if (node.type === 'JSXOpeningElement') return index === 0 && fromProps(node, script, path)
    const args = (node as CallNode).arguments
    if (args.slice(0, index + 1).some(({ type }) => type === 'SpreadElement')) return false
    if (args[index]) from(args[index], script, path)
    return true
  }

  function fromParameter(parameter: Node, called: FunctionNode, script: Script, path: Path): void {
    const index = (called.params as Node[]).indexOf(parameter)
    const call = script.parentOf(called)
    if (index === 0 && call && isCall(call) && isMember(call.callee) && TAKES_CALLBACK.has(lastNameOf(call.callee)))
      from(call.callee.object, script, [ITEM, ...path])
    else if (
      parameter.type === 'RestElement' ||
      !callsOf(called, script, linter)?.every((each) => fromArguments(each, index, path))
    )
      stop(parameter, script, path)
  }

  /** Goes up from a variable or a pattern that is written, to what is written to it. */
  function fromTarget(target: Node, script: Script, path: Path): void {
    const parent = script.parentOf(target) as Node
    const outer = script.parentOf(parent) as Node
    if (isEnd?.({ node: target, script, path })) stop(target, script, path)
    else if (parent.type === 'AssignmentPattern') {
      from(parent.right, script, path)
      fromTarget(parent, script, path)
    } else if (parent.type === 'ObjectProperty')
      fromTarget(outer, script, [stepTo(parent.key, parent.computed), ...path])
    else if (parent.type === 'ArrayPattern') fromTarget(parent, script, [ITEM, ...path])
    else if (parent.type === 'RestElement') fromTarget(isFunction(outer) ? parent : outer, script, path)
    else if (parent.type === 'VariableDeclarator' && parent.init) from(parent.init, script, path)
    else if (parent.type === 'VariableDeclarator') {
      const loop = script.parentOf(outer)
      if (loop && 'left' in loop) fromTarget(outer, script, path)
    } else if (parent.type === 'ForOfStatement') from(parent.right, script, [ITEM, ...path])
    else if (parent.type === 'ForInStatement') from(parent.right, script, [KEY, ...path])
    else if (parent.type === 'AssignmentExpression') from(parent, script, path)
    else if ('id' in parent && parent.id === target) from(parent, script, path)
    else if (isFunction(parent)) fromParameter(target, parent, script, path)
    else stop(target, script, path)
  }

  /** What one use of a variable puts into its object or list. */
  function fromChange({ node, script }: Code, path: Path): void {
    const [step = '', ...rest] = path
    const object = withCasts(node, script)
    const parent = script.parentOf(object) as Node
    const outer = script.parentOf(parent)
    if (isCall(parent) && lastNameOf(parent.callee) === 'assign' && parent.arguments[0] === object)
      fromItems(parent.arguments.slice(1), script, path)
    if (!isMember(parent) || parent.object !== object || !outer) return
    if (isCall(outer) && outer.callee === parent) {
      const method = lastNameOf(parent)
      if (ADDS_ITEM.has(method) && (step === KEY || isIndex(step))) fromItems(outer.arguments, script, rest)
      const isExpected = LOOKS_UP_KEY.has(method) && stringIn(outer.arguments[0]) !== undefined
      if ((method === 'set' || isExpected) && step === KEY) fromItems(outer.arguments.slice(0, 1), script, rest)
      return
    }
    const isWritten = outer.type === 'AssignmentExpression' && outer.left === parent
    const key = stepTo(parent.property, parent.computed)
    // A key that is only read, as in `hits.home`, is one that the code expects the object to have.
    if (step === KEY && (isWritten || key !== ANY_KEY)) fromKey(parent.property, parent.computed, script)
    else if (isWritten && (mayBeStep(key, step) || (step === ITEM && isIndex(key)))) from(outer, script, rest)
  }

  function fromModule(specifier: string, script: Script, path: Path): boolean {
    const file = modules.resolve(script.path, specifier)
    const exported = path[0] === undefined ? undefined : modules.exportOf(file, path[0])
    const binding = exported ?? modules.wholeOf(file)
    return !!binding && depth < MOST_DEPTH && fromBinding(binding, exported ? path.slice(1) : path)
  }

  function fromBinding(binding: Binding, path: Path): boolean {
    const { source, name, keys } = binding
    const { script } = binding.scope
    if (source.kind === 'import') {
      depth++
      const isKnown = fromModule(source.from, script, [...keys, ...path])
      depth--
      return isKnown
    }
    if (!name) {
      if ('node' in source) from(source.node, script, path)
      return 'node' in source
    }
    if (!isNew(name, path)) return true
    const known = found.length
    for (const target of [name, ...script.writesOf(binding).map((write) => write.target)])
      fromTarget(target, script, path)
    // An object from elsewhere may hold anything already, which spares a search of every file that imports it.
    const isUnknown = found.slice(known).some((each) => each.path.length > 0 && !isEnd?.(each))
    if (path.length && path[0] !== RESULT && !isUnknown)
      for (const read of readsOfVariable(binding, linter).reads) fromChange(read, path)
    return true
  }

  function fromCall(call: CallNode, script: Script, path: Path): boolean {
    const { callee } = call
    const name = lastNameOf(callee)
    const [first] = call.arguments
    const specifier = requiredBy(call) ?? importedBy(call)
    const gives = TRANSPARENT_CALLS.get(name ?? '')
    const [step, ...rest] = path
    if (specifier !== undefined) return fromModule(specifier, script, path)
    if (first && gives) from(first, script, gives === 'result' && isFunction(first) ? [RESULT, ...path] : path)
    else if (first && isMember(callee) && lastNameOf(callee.object) === 'Object') {
      if (name === 'fromEntries' && step === KEY) from(first, script, [ITEM, ITEM])
      else if ((name === 'keys' || name === 'values') && isIndex(step))
        from(first, script, [name === 'keys' ? KEY : ANY_KEY, ...rest])
      else return false
    } else if (isMember(callee) && GIVES_ITEM.has(name)) from(callee.object, script, [ITEM, ...path])
    else if (isMember(callee) && KEEPS_ITEMS.has(name) && isIndex(step)) {
      for (const list of [callee.object, ...(name === 'concat' ? call.arguments : [])]) from(list, script, path)
    } else if (first && name === 'map' && isIndex(step)) from(first, script, [RESULT, ...rest])
    else from(callee, script, [RESULT, ...path])
    return true
  }

  /** Gives `false` if the node leads no further. */
  function step(node: Node, script: Script, path: Path): boolean {
    const [first, ...rest] = path
    const binding = bindingOf(node, script)
    if (binding) return fromBinding(binding, path)
    if (isCall(node)) return fromCall(node, script, path)
    if (isMember(node)) from(node.object, script, [stepTo(node.property, node.computed), ...path])
    else if (node.type === 'JSXMemberExpression') from(node.object, script, [node.property.name, ...path])
    else if (node.type === 'ConditionalExpression') fromItems([node.consequent, node.alternate], script, path)
    else if (node.type === 'LogicalExpression')
      fromItems([node.operator === '&&' ? null : node.left, node.right], script, path)
    else if (node.type === 'AssignmentExpression' && node.operator !== '+=') from(node.right, script, path)
    else if (first === undefined) return false
    else if (node.type === 'ObjectExpression') fromObject(node, script, path)
    else if (node.type === 'ArrayExpression' && isIndex(first)) fromItems(node.elements, script, rest)
    else if (node.type === 'NewExpression') {
      const made = lastNameOf(node.callee)
      if (made === 'Set' && (first === KEY || first === ITEM)) fromItems(node.arguments, script, [ITEM, ...rest])
      else if (made === 'Map' && first === KEY) fromItems(node.arguments, script, [ITEM, ITEM])
      else from(node.callee, script, path)
    } else if (isFunction(node) && first === RESULT) {
      for (const result of resultsOf(node, script.scopeOf(node))) from(result.node, script, rest)
    } else {
      // The member of an enum, or the method of a class.
      const member = propertyOf(node, first)
      if (member) from(member, script, rest)
      return !!member
    }
    return true
  }

  function isNew(node: Node, path: Path): boolean {
    const paths = seen.get(node) ?? new Set()
    if (paths.has(path.join())) return false
    seen.set(node, paths.add(path.join()))
    return true
  }

  function from(wrapped: Node, script: Script, path: Path): void {
    const node = unwrap(wrapped)
    if (isNothing(node) || !isNew(node, path)) return
    const isLast = depth >= MOST_DEPTH || path.length > LONGEST_PATH || isEnd?.({ node, script, path })
    depth++
    if (isLast || !step(node, script, path)) stop(node, script, path)
    depth--
  }

  from(start.node, start.script, start.path)
  return found
}

/** The project's functions that an expression may be. `isWhole` is false if it may be something else too. */
export function functionsOf(
  { node, script }: Code,
  linter: Linter,
): { functions: (Code & { node: FunctionNode })[]; isWhole: boolean } {
  const all = alternativesOf({ node, script, path: [] }, linter)
  const functions = all.flatMap((each) =>
    !each.path.length && isFunction(each.node) ? { ...each, node: each.node } : [],
  )
  return { functions, isWhole: functions.length > 0 && functions.length === all.length }
}
