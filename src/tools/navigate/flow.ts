// Follows a string from where it is written to everywhere that it is used: through variables, lists, objects, imports,
// and the project's own functions and components. That tells a name from a word that only looks like one.
import type { AssignmentExpression, ForXStatement, JSXElement, Node, ObjectProperty } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { TRANSPARENT_CALLS } from '../presets/frameworks.js'
import type { Script } from '../script/script.js'
import {
  type CallNode,
  isCall,
  isFunction,
  isMember,
  keyOf,
  lastNameOf,
  type MemberNode,
  stringIn,
  unwrap,
} from '../script/syntax.js'
import { type Alternative, functionsOf } from './alternatives.js'
import type { Code } from './context.js'
import { contextKeyOf, contextReadsOf, isRequestContext } from './context-variables.js'
import {
  ADDS_ITEM,
  GIVES_ITEM,
  isHook,
  KEEPS_ITEMS,
  keepsArgument,
  LOOKS_UP_ITEM,
  onlyWrites,
  SHOWS_CHILDREN,
  TAKES_CALLBACK,
} from './known-calls.js'
import { isAlwaysName, mayBeName, nameValuesOf } from './name-sources.js'
import { stringTypesAt, usesOfAliasAround } from './name-types.js'
import { ITEM, KEY, LONGEST_PATH, type Path, RESULT } from './path.js'
import { ANY_TABLE, type Slot, slotInCall, slotInType, tablesInType } from './slots.js'
import { bindingOf, readsOfExport, readsOfVariable } from './variables.js'

/** A place past which the string was not followed. It is at `path` in what the node takes. */
export interface Exit extends Alternative {
  /** Set if the node is the call of a function from elsewhere. */
  readonly call?: { readonly callee: string; readonly index: number }
  /** The node may read it from the request context, in a way that is not understood. */
  readonly isUnaccounted?: boolean
}

export interface Flow {
  /** The places that take it as a route's name. */
  readonly slots: Slot[]
  /** It is also used as ordinary text. */
  isText: boolean
  /** It goes somewhere that could not be followed, and may be used as a name there. */
  isLost: boolean
  /** It is compared with something that could not be followed, or looked up by it. */
  isCompared?: boolean
  /** A template may read it from the request context. */
  isInTemplate?: boolean
  readonly exits: Exit[]
}

/** Whether the parent looks at the node's value, and keeps nothing of it. */
export const onlyTests = (parent: Node, node: Node): boolean =>
  ['UnaryExpression', 'ExpressionStatement', 'TSTypeQuery', 'TSQualifiedName'].includes(parent.type) ||
  (parent.type !== 'SwitchCase' && 'test' in parent && parent.test === node) ||
  (parent.type === 'LogicalExpression' && parent.operator === '&&' && parent.left === node)

export const isEquality = (operator: string): boolean => ['===', '!==', '==', '!='].includes(operator)

/** Whether the node may have the value of its child. */
const passesOn = (node: Node): boolean =>
  unwrap(node) !== node ||
  node.type === 'LogicalExpression' ||
  node.type === 'ConditionalExpression' ||
  (node.type === 'NewExpression' && lastNameOf(node.callee) === 'Set')

/**
 * For the key of an object, `start` is that object with the path `[KEY]`. `visit` is given each expression that has
 * the string itself as its value, and gives `true` to follow it no further. With `isContextKey`, only the ways
 * in which the string may be handed on are of interest.
 */
export function flowOf(
  name: string,
  start: Alternative,
  linter: Linter,
  visit?: (node: Node, script: Script) => boolean,
  isContextKey = false,
): Flow {
  const { tracer } = linter
  const flow: Flow = { slots: [], isText: false, isLost: false, exits: [] }
  const seen = new Map<Node, Set<string>>()

  function lose(node: Node, path: Path, script: Script): void {
    flow.exits.push({ node, script, path })
    // Most keys are only ever read as properties.
    if (path.at(-1) === KEY) flow.isText = true
    else flow.isLost = true
  }

  function compare(other: Node, script: Script, isKey = false): void {
    if (isContextKey) return
    const values = nameValuesOf({ node: other, script }, linter)
    const isNameKey = isMember(unwrap(other)) && lastNameOf(unwrap(other)) === 'name'
    if (isAlwaysName(values, name)) for (const holder of values.tables) flow.slots.push({ role: 'check', holder })
    else if (isKey ? values.tables.length : isNameKey || mayBeName(values))
      flow.slots.push({ role: 'check', holder: ANY_TABLE, isDoubtful: true })
    else {
      flow.isCompared = true
      lose(other, isKey ? [KEY] : [], script)
    }
  }

  /** A type may say that the string is a name. If it spells the string out, the two could only change together. */
  function underType(node: Node | null | undefined, path: Path, script: Script): void {
    if (!node) return
    for (const holder of tablesInType({ node, script }, path, tracer))
      flow.slots.push({ role: 'check', holder, isHint: true })
    flow.isText ||= stringTypesAt({ node, script }, path, tracer.modules).some((each) => stringIn(each.node) === name)
  }

  function intoVariable(variable: Node, path: Path, script: Script): void {
    const binding = bindingOf(variable, script)
    const found = binding?.name && binding.source.kind !== 'import' ? readsOfVariable(binding, linter) : undefined
    underType(binding?.name?.typeAnnotation, path, script)
    for (const read of found?.reads ?? []) follow(read.node, path, read.script)
    if (!found || found.escapes.length) lose(variable, path, script)
  }

  function intoPattern(pattern: Node, path: Path, script: Script): void {
    const [step, ...rest] = path
    if (pattern.type === 'ObjectPattern') underType(pattern.typeAnnotation, path, script)
    if (pattern.type === 'Identifier') intoVariable(pattern, path, script)
    else if (pattern.type === 'AssignmentPattern') intoPattern(pattern.left, path, script)
    else if (pattern.type === 'ArrayPattern' && step === ITEM) {
      for (const item of pattern.elements) if (item) intoItem(item, rest, script)
    } else if (pattern.type === 'ObjectPattern' && step !== undefined && step !== KEY) {
      const named = pattern.properties.flatMap((each) =>
        each.type === 'ObjectProperty' && (keyOf(each.key, each.computed) ?? step) === step ? each.value : [],
      )
      for (const target of named) intoPattern(target, rest, script)
      const last = pattern.properties.at(-1)
      if (!named.length && last?.type === 'RestElement') intoPattern(last.argument, path, script)
    } else lose(pattern, path, script)
  }

  function intoItem(pattern: Node, path: Path, script: Script): void {
    if (pattern.type === 'RestElement') intoPattern(pattern.argument, [ITEM, ...path], script)
    else intoPattern(pattern, path, script)
  }

  /** Gives `false` if the callee may be no function of the project. */
  function intoFunction(callee: Node, index: number, path: Path, script: Script): boolean {
    const { functions, isWhole } = functionsOf({ node: callee, script }, linter)
    for (const { node, script: home } of functions) {
      const last = node.params.at(-1)
      const parameter = node.params[index] ?? (last?.type === 'RestElement' ? last : undefined)
      if (parameter) intoItem(parameter, path, home)
    }
    return isWhole && !functions.some(readsArguments)
  }

  function intoObjectFunction(method: string, call: CallNode, path: Path, script: Script): void {
    const wanted = path[0] === KEY ? 'keys' : 'values'
    if (method === 'hasOwn' && path[0] === KEY && call.arguments[1]) compare(call.arguments[1], script, true)
    else if (method === wanted) follow(call, [ITEM, ...path.slice(1)], script)
    else if (method !== 'keys' && method !== 'values')
      lose(
        call,
        path.filter((step) => step !== KEY),
        script,
      )
  }

  function intoContext(key: string, path: Path): void {
    const { reads, patterns, unaccounted, isInTemplate } = contextReadsOf(
      key,
      linter,
      (from, onString) => flowOf(key, from, linter, onString, true).exits,
    )
    for (const read of reads) follow(read.node, [...read.path, ...path], read.script)
    for (const pattern of patterns) intoPattern(pattern.node, [key, ...path], pattern.script)
    for (const each of unaccounted) flow.exits.push({ ...each, path, isUnaccounted: true })
    flow.isInTemplate ||= isInTemplate
    if (path.at(-1) === KEY) flow.isText ||= isInTemplate || unaccounted.length > 0
    else flow.isLost ||= isInTemplate || unaccounted.length > 0
  }

  /** A framework may read a default export too. */
  function intoDefaultExport(statement: Node, path: Path, script: Script): void {
    for (const read of readsOfExport(script.path, 'default', linter).reads) follow(read.node, path, read.script)
    lose(statement, path, script)
  }

  /** Gives `false` unless the call is one that passes its argument on in a known way. */
  function throughCall(call: CallNode, index: number, path: Path, script: Script): boolean {
    const callee = lastNameOf(call.callee) ?? ''
    const owner = isMember(call.callee) ? call.callee.object : undefined
    const gives = index === 0 ? TRANSPARENT_CALLS.get(callee) : undefined
    const isStored = owner && callee === 'set' && index === 1 && isRequestContext(owner, script)
    // A key that is stored in the context is not followed further, since that search could lead back to this one.
    const key = isStored && !isContextKey ? contextKeyOf(call, script, linter) : undefined
    const [step, ...rest] = path
    if (gives) follow(call, gives === 'result' && step === RESULT ? rest : path, script)
    else if (owner && lastNameOf(owner) === 'Object') intoObjectFunction(callee, call, path, script)
    else if (owner && callee === 'map' && step === RESULT) follow(call, [ITEM, ...rest], script)
    else if (key !== undefined) intoContext(key, path)
    else if (owner?.type === 'Identifier' && ADDS_ITEM.has(callee) && isOwnList(owner, script))
      intoVariable(owner, [ITEM, ...path], script)
    // The second argument of a React hook is a list of values to watch.
    else return isHook(callee) && index === 1 && step === ITEM && isFunction(call.arguments[0] as Node)
    return true
  }

  function intoCall(call: CallNode, index: number, path: Path, script: Script): void {
    const scope = script.scopeOf(call)
    const callee = lastNameOf(call.callee) ?? ''
    const slot = slotInCall(call, scope, index, path, tracer)
    const isShifted = call.arguments.slice(0, index).some(({ type }) => type === 'SpreadElement')
    if (slot && !slot.isDoubtful) flow.slots.push(slot)
    else if (intoFunction(call.callee, index, path, script) && !isShifted) return
    else if (slot) flow.slots.push(slot)
    else if (throughCall(call, index, path, script)) return
    else if (onlyWrites(callee)) flow.isText = true
    else {
      const isCallback = !isMember(call.callee) && tracer.trace(call.callee, scope).role === 'unknown'
      const mayComeBack = index > 0 || path.length > 0 || isCallback || keepsArgument(callee)
      flow.exits.push({ node: call, script, path, call: { callee, index } })
      if (mayComeBack && path.at(-1) !== KEY) flow.isLost = true
      else flow.isText = true
    }
  }

  function intoListMethod(method: string | undefined, call: CallNode, path: Path, script: Script): void {
    const [first] = call.arguments
    const item = path.slice(1)
    if (first && !item.length && (LOOKS_UP_ITEM.has(method) || method === 'has')) compare(first, script)
    else if (TAKES_CALLBACK.has(method)) {
      if (!first || !intoFunction(first, 0, item, script)) lose(call, path, script)
      // The third parameter is the list itself.
      else intoFunction(first, 2, path, script)
    } else if (![KEEPS_ITEMS, GIVES_ITEM, ADDS_ITEM].some((kind) => kind.has(method))) lose(call, path, script)
    if (KEEPS_ITEMS.has(method)) follow(call, path, script)
    if (GIVES_ITEM.has(method)) follow(call, item, script)
  }

  function intoMember(member: MemberNode, path: Path, script: Script): void {
    const key = keyOf(member.property, member.computed)
    const [step, ...rest] = path
    const outer = script.parentOf(member)
    if (step === undefined) flow.isText = true
    else if (step === RESULT) lose(member, path, script)
    else if (step === KEY && key === undefined) compare(member.property, script, true)
    else if (step === KEY) flow.isText ||= key === name
    else if (step === ITEM && outer && isCall(outer) && outer.callee === member)
      intoListMethod(key, outer, path, script)
    else if (key === undefined || key === step || (step === ITEM && member.computed)) follow(member, rest, script)
  }

  function intoElement(attribute: Node, path: Path, script: Script): void {
    const element = script.parentOf(attribute)
    if (element?.type !== 'JSXOpeningElement' || path[0] === 'key') return
    if (isPlainTag(element.name, script)) flow.isText = true
    else if (!intoFunction(element.name, 0, path, script)) lose(attribute, path, script)
  }

  /** A component gets an only child as it is, and several as a list. */
  function intoChildren(
    { openingElement: { name: tag }, children }: JSXElement,
    node: Node,
    path: Path,
    script: Script,
  ): void {
    const inProps = children.filter(isChild).length > 1 ? ['children', ITEM, ...path] : ['children', ...path]
    if (showsChildren(tag, script)) flow.isText = true
    else if (!intoFunction(tag, 0, inProps, script)) lose(node, inProps, script)
  }

  function intoProperty(property: ObjectProperty, node: Node, path: Path, script: Script): void {
    const object = script.parentOf(property)
    const key = keyOf(property.key, property.computed)
    if (object?.type !== 'ObjectExpression') lose(property, path, script)
    else if (property.value !== node) follow(object, [KEY], script)
    else if (key === undefined) lose(property, path, script)
    else follow(object, [key, ...path], script)
  }

  function intoLoop(loop: ForXStatement, path: Path, script: Script): void {
    const { type, left } = loop
    const variable = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : left
    if (variable && path[0] === (type === 'ForOfStatement' ? ITEM : KEY)) intoPattern(variable, path.slice(1), script)
    else lose(loop.right, path, script)
  }

  function intoAssignment(assignment: AssignmentExpression, node: Node, path: Path, script: Script): void {
    if (assignment.operator === '+=') lose(assignment, path, script)
    else if (assignment.right === node) intoPattern(assignment.left, path, script)
    follow(assignment, path, script)
  }

  /** The function around the node gives the string to its callers. */
  function outOfFunction(node: Node, path: Path, script: Script): void {
    let owner: Node | undefined = node
    while (owner && !isFunction(owner)) owner = script.parentOf(owner)
    const result = [RESULT, ...path]
    underType(owner?.returnType, path, script)
    if (owner?.type === 'FunctionDeclaration' && owner.id) intoVariable(owner.id, result, script)
    else if (owner?.type === 'ArrowFunctionExpression' || owner?.type === 'FunctionExpression')
      follow(owner, result, script)
    else lose(node, path, script)
  }

  function intoType(type: Node, script: Script): void {
    if (seen.has(type)) return
    seen.set(type, new Set())
    const slot = slotInType(type, script, tracer)
    const uses = slot ? [] : usesOfAliasAround({ node: type, script }, linter)
    for (const use of uses) intoType(use.node, use.script)
    if (slot) flow.slots.push(slot)
    else if (!uses.length) lose(type, [], script)
  }

  function follow(node: Node, path: Path, script: Script): void {
    const parent = script.parentOf(node)
    const paths = seen.get(node) ?? new Set()
    if (!parent || paths.has(path.join())) return
    seen.set(node, paths.add(path.join()))
    if ((!path.length && visit?.(node, script)) || onlyTests(parent, node)) return
    const { type } = parent
    const outer = script.parentOf(parent)
    if (type === 'TSSatisfiesExpression' || type === 'TSAsExpression' || type === 'ClassProperty')
      underType(parent.typeAnnotation, path, script)
    if (path.length > LONGEST_PATH) lose(node, path, script)
    else if (passesOn(parent)) follow(parent, path, script)
    else if (isMember(parent) && parent.object === node) intoMember(parent, path, script)
    else if (isCall(parent) && parent.callee !== node)
      intoCall(parent, (parent.arguments as Node[]).indexOf(node), path, script)
    else if (isCall(parent) && path[0] === RESULT) follow(parent, path.slice(1), script)
    else if (type === 'ReturnStatement' || isFunction(parent)) outOfFunction(parent, path, script)
    else if (type === 'ArrayExpression') follow(parent, [ITEM, ...path], script)
    else if (type === 'SpreadElement' && (outer?.type === 'ArrayExpression' || outer?.type === 'ObjectExpression'))
      follow(outer, path, script)
    else if (type === 'ObjectProperty') intoProperty(parent, node, path, script)
    else if (type === 'VariableDeclarator') intoPattern(parent.id, path, script)
    else if (type === 'AssignmentPattern') intoPattern(parent.left, path, script)
    else if (type === 'AssignmentExpression') intoAssignment(parent, node, path, script)
    else if (type === 'ForOfStatement' || type === 'ForInStatement') intoLoop(parent, path, script)
    else if (type === 'JSXAttribute') intoElement(parent, [`${parent.name.name}`, ...path], script)
    else if (type === 'JSXSpreadAttribute') intoElement(parent, path, script)
    else if (type === 'SwitchCase' && outer?.type === 'SwitchStatement') compare(outer.discriminant, script)
    else if (type === 'SwitchStatement') {
      for (const { test } of parent.cases) if (test) compare(test, script)
    } else if (type === 'BinaryExpression' && isEquality(parent.operator)) {
      // An object is compared by its identity.
      if (!path.length) compare(parent.left === node ? parent.right : parent.left, script)
    } else if (type === 'BinaryExpression' && parent.operator === 'in' && parent.right === node) {
      if (path[0] === KEY) compare(parent.left, script, true)
    } else if (type === 'TSLiteralType') intoType(parent, script)
    else if (type === 'ExportDefaultDeclaration') intoDefaultExport(parent, path, script)
    else if (type === 'JSXElement') intoChildren(parent, node, path, script)
    else if (path.length && path.every((step) => step === ITEM) && isHtmlTemplate(outer)) flow.isText = true
    else if (['JSXFragment', 'JSXOpeningElement', 'ImportDeclaration'].includes(type)) flow.isText = true
    else lose(parent, path, script)
  }

  // A parameter stands for its argument.
  const parent = start.script.parentOf(start.node)
  if (parent && isFunction(parent) && parent.body !== start.node) intoItem(start.node, start.path, start.script)
  else follow(start.node, start.path, start.script)
  return flow
}

const isPlainTag = (tag: Node, script: Script): boolean =>
  tag.type === 'JSXIdentifier' && script.roleOf(tag) === 'other'

function showsChildren(tag: Node, script: Script): boolean {
  const last = tag.type === 'JSXMemberExpression' ? tag.property : tag
  return isPlainTag(tag, script) || (last.type === 'JSXIdentifier' && SHOWS_CHILDREN.has(last.name))
}

/** JSX drops a comment, and white space with a line break in it. */
function isChild(node: Node): boolean {
  if (node.type === 'JSXText') return node.value.trim() !== '' || !node.value.includes('\n')
  return node.type !== 'JSXExpressionContainer' || node.expression.type !== 'JSXEmptyExpression'
}

const isHtmlTemplate = (node: Node | undefined): boolean =>
  node?.type === 'TaggedTemplateExpression' && lastNameOf(node.tag) === 'html'

const readsArguments = ({ node, script }: Code): boolean =>
  script
    .identifiers('arguments')
    .some(({ start }) => (node.start as number) < (start as number) && (start as number) < (node.end as number))

/** Whether the variable's list or set is made where it is declared, so that it is no other variable's. */
function isOwnList(variable: Node, script: Script): boolean {
  const binding = bindingOf(variable, script)
  const made = binding?.source.kind === 'expression' && !binding.keys.length ? unwrap(binding.source.node) : undefined
  return made?.type === 'ArrayExpression' || (made?.type === 'NewExpression' && lastNameOf(made.callee) === 'Set')
}
