// Follows a string from where it is written to everywhere that it is used: through constants, lists, objects, imports,
// and the parameters of the project's own functions and components. That tells a name from a word that only looks like one.
import type { ForXStatement, Node, ObjectProperty } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { type CallNode, isCall, isFunction, isMember, keyOf, lastNameOf, unwrap } from '../script/syntax.js'
import { ANY_TABLE, ITEM, isNameType, KEY, type Path, type Slot, slotInCall, slotInType, tableOfName } from './slots.js'
import { type Tree, type Trees, twinOf } from './tree.js'
import { usesOfVariable } from './variables.js'

export interface Flow {
  /** The places that take it as a route's name. */
  readonly slots: Slot[]
  /** It is also used as ordinary text. */
  isText: boolean
  /** It goes somewhere that could not be followed, and may be used as a name there. */
  isLost: boolean
  /** It is compared with something that could not be followed, or looked up by it. */
  isCompared?: boolean
  /** The names of the functions from elsewhere that it is given to. */
  readonly givenTo: string[]
}

/** These hand their argument back later. */
const KEEPS_ARGUMENT =
  /^(use[A-Z]\w*|set[A-Z]\w*|create(Signal|Context)|ref|signal|writable|atom|push|unshift|add|resolve)$/
/** These write their arguments into a URL, a response or a log. */
const ONLY_WRITES = /^(uriForRoute|pathForRoute|formFor|linkTo|json|text|html|header|log|info|warn|error)$/
const TAKES_CALLBACK = /^(map|flatMap|forEach|filter|find|findLast|findIndex|some|every)$/
const KEEPS_ITEMS = /^(filter|slice|concat|sort|toSorted|reverse|toReversed|values)$/
const GIVES_ITEM = /^(find|findLast|at)$/
/** A recursive function may wrap its argument again and again. */
const LONGEST_PATH = 8

/** Whether the parent looks at the node's value, and keeps nothing of it. */
export const onlyTests = (parent: Node, node: Node): boolean =>
  /^(UnaryExpression|ExpressionStatement|TSTypeQuery|TSQualifiedName)$/.test(parent.type) ||
  (parent.type !== 'SwitchCase' && 'test' in parent && parent.test === node) ||
  (parent.type === 'LogicalExpression' && parent.operator === '&&' && parent.left === node)

/** Whether the node may have the value of its child. */
const passesOn = (node: Node): boolean =>
  unwrap(node) !== node ||
  /^(Logical|Conditional)Expression$/.test(node.type) ||
  (node.type === 'NewExpression' && lastNameOf(node.callee) === 'Set')

/**
 * `start` is `[KEY]` for the key of an object, and `literal` is then that object. `visit` is given each expression that
 * has the string itself as its value, and gives `true` to follow it no further.
 */
export function flowOf(
  name: string,
  literal: Node,
  start: Path,
  home: Tree,
  { trees, linter }: { readonly trees: Trees; readonly linter: Linter },
  visit?: (node: Node, tree: Tree) => boolean,
): Flow {
  const { tracer } = linter
  const flow: Flow = { slots: [], isText: false, isLost: false, givenTo: [] }
  const seen = new Map<Node, Set<string>>()

  function lose(path: Path): void {
    // Most keys are only ever read as properties.
    if (path.at(-1) === KEY) flow.isText = true
    else flow.isLost = true
  }

  function compare(other: Node | undefined, tree: Tree, path: Path = []): void {
    const holder = other && tableOfName(other, tree.scopeOf(other), tracer)
    if (holder) flow.slots.push({ role: 'check', holder })
    else if (other && isMember(unwrap(other)) && lastNameOf(unwrap(other)) === 'name' && path[0] !== KEY)
      flow.slots.push({ role: 'check', holder: ANY_TABLE, isDoubtful: true })
    else {
      flow.isCompared = true
      lose(path)
    }
  }

  function intoPattern(pattern: Node | null | undefined, path: Path, tree: Tree): void {
    const [step, ...rest] = path
    if (pattern?.type === 'Identifier') {
      if (isNameType(pattern.typeAnnotation, tree.scopeOf(pattern)) && path.every((each) => each === ITEM))
        flow.slots.push({ role: 'check', holder: ANY_TABLE, isHint: true })
      const { uses, isWhole } = usesOfVariable(pattern, tree, trees, linter)
      for (const use of uses) follow(use.node, path, use.tree)
      if (!isWhole) lose(path)
    } else if (pattern?.type === 'AssignmentPattern') intoPattern(pattern.left, path, tree)
    else if (pattern?.type === 'ArrayPattern' && step === ITEM) {
      for (const item of pattern.elements) if (item) intoItem(item, rest, tree)
    } else if (pattern?.type === 'ObjectPattern' && step !== undefined && step !== KEY) {
      const named = pattern.properties.flatMap((each) =>
        each.type === 'ObjectProperty' && (keyOf(each.key, each.computed) ?? step) === step ? each.value : [],
      )
      for (const target of named) intoPattern(target, rest, tree)
      const last = pattern.properties.at(-1)
      if (!named.length && last?.type === 'RestElement') intoPattern(last.argument, path, tree)
    } else if (pattern) lose(path)
  }

  function intoItem(pattern: Node, path: Path, tree: Tree): void {
    if (pattern.type === 'RestElement') intoPattern(pattern.argument, [ITEM, ...path], tree)
    else intoPattern(pattern, path, tree)
  }

  /** Gives `false` if the callee is no function of the project. */
  function intoFunction(callee: Node, index: number, path: Path, tree: Tree): boolean {
    const { node, scope } = trees.definitionOf(callee, tree.scopeOf(callee))
    const target = isFunction(node) ? trees.of(scope.file.path) : undefined
    const twin = target && twinOf(target, node)
    if (!target || !twin || !isFunction(twin)) return false
    const last = twin.params.at(-1)
    const parameter = twin.params[index] ?? (last?.type === 'RestElement' ? last : undefined)
    if (parameter) intoItem(parameter, path, target)
    return true
  }

  function intoObjectFunction(method: string, call: CallNode, path: Path, tree: Tree): void {
    const wanted = path[0] === KEY ? 'keys' : 'values'
    if (method === 'freeze') follow(call, path, tree)
    else if (method === 'hasOwn' && path[0] === KEY) compare(call.arguments[1], tree, path)
    else if (method === wanted) follow(call, [ITEM, ...path.slice(1)], tree)
    else if (method !== 'keys' && method !== 'values') flow.isLost = true
  }

  function intoCall(call: CallNode, index: number, path: Path, tree: Tree): void {
    const scope = tree.scopeOf(call)
    const callee = lastNameOf(call.callee) ?? ''
    const slot = slotInCall(call, scope, index, path, tracer)
    const isOfObject = isMember(call.callee) && lastNameOf(call.callee.object) === 'Object'
    if (slot && !slot.isDoubtful) flow.slots.push(slot)
    else if (intoFunction(call.callee, index, path, tree)) return
    else if (slot) flow.slots.push(slot)
    else if (isOfObject) intoObjectFunction(callee, call, path, tree)
    else if (ONLY_WRITES.test(callee)) flow.isText = true
    else {
      const { role } = tracer.trace(call.callee, scope)
      const isCallback = !isMember(call.callee) && role === 'unknown'
      flow.givenTo.push(callee)
      if (index > 0 || path.length || isCallback || KEEPS_ARGUMENT.test(callee)) lose(path)
      else flow.isText = true
    }
  }

  function intoListMethod(method: string, call: CallNode, path: Path, tree: Tree): void {
    const [first] = call.arguments
    const item = path.slice(1)
    const isKnown = [TAKES_CALLBACK, KEEPS_ITEMS, GIVES_ITEM].some((kind) => kind.test(method))
    if (/^(includes|has|indexOf)$/.test(method) && !item.length) compare(first, tree)
    else if (!isKnown || (TAKES_CALLBACK.test(method) && !(first && intoFunction(first, 0, item, tree)))) lose(path)
    if (KEEPS_ITEMS.test(method)) follow(call, path, tree)
    if (GIVES_ITEM.test(method)) follow(call, item, tree)
  }

  function intoMember(member: Extract<Node, { property: Node; computed: boolean }>, path: Path, tree: Tree): void {
    const key = keyOf(member.property, member.computed)
    const [step, ...rest] = path
    const outer = tree.parentOf(member)
    if (step === undefined) flow.isText = true
    else if (step === KEY && key === undefined) compare(member.property, tree, path)
    else if (step === KEY) flow.isText ||= key === name
    else if (step === ITEM && outer && isCall(outer) && outer.callee === member)
      intoListMethod(key ?? '', outer, path, tree)
    else if (key === undefined || key === step || (step === ITEM && member.computed)) follow(member, rest, tree)
  }

  function intoElement(attribute: Node, path: Path, tree: Tree): void {
    const element = tree.parentOf(attribute)
    if (element?.type !== 'JSXOpeningElement' || path[0] === 'key') return
    const isTag = element.name.type === 'JSXIdentifier' && /^[a-z]/.test(element.name.name)
    if (isTag) flow.isText = true
    else if (!intoFunction(element.name, 0, path, tree)) lose(path)
  }

  function intoProperty(property: ObjectProperty, node: Node, path: Path, tree: Tree): void {
    const object = tree.parentOf(property)
    const key = keyOf(property.key, property.computed)
    if (object?.type !== 'ObjectExpression') lose(path)
    else if (property.value !== node) follow(object, [KEY], tree)
    else if (key === undefined) lose(path)
    else follow(object, [key, ...path], tree)
  }

  function intoLoop({ type, left }: ForXStatement, path: Path, tree: Tree): void {
    const variable = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : left
    if (path[0] === (type === 'ForOfStatement' ? ITEM : KEY)) intoPattern(variable, path.slice(1), tree)
    else lose(path)
  }

  function intoType(literal: Node, tree: Tree): void {
    const slot = slotInType(literal, tree, tracer)
    if (slot) flow.slots.push(slot)
    else flow.isLost = true
  }

  function follow(node: Node, path: Path, tree: Tree): void {
    const parent = tree.parentOf(node)
    const paths = seen.get(node) ?? new Set()
    if (!parent || paths.has(path.join()) || onlyTests(parent, node)) return
    seen.set(node, paths.add(path.join()))
    if (!path.length && visit?.(node, tree)) return
    const { type } = parent
    const outer = tree.parentOf(parent)
    if (path.length > LONGEST_PATH) lose(path)
    else if (passesOn(parent)) follow(parent, path, tree)
    else if (isMember(parent) && parent.object === node) intoMember(parent, path, tree)
    else if (isCall(parent) && parent.callee !== node)
      intoCall(parent, parent.arguments.indexOf(node as never), path, tree)
    else if (type === 'ArrayExpression') follow(parent, [ITEM, ...path], tree)
    else if (type === 'SpreadElement' && outer && /^(Array|Object)Expression$/.test(outer.type))
      follow(outer, path, tree)
    else if (type === 'ObjectProperty') intoProperty(parent, node, path, tree)
    else if (type === 'VariableDeclarator') intoPattern(parent.id, path, tree)
    else if (type === 'AssignmentPattern') intoPattern(parent.left, path, tree)
    else if (type === 'ForOfStatement' || type === 'ForInStatement') intoLoop(parent, path, tree)
    else if (type === 'JSXAttribute') intoElement(parent, [`${parent.name.name}`, ...path], tree)
    else if (type === 'JSXSpreadAttribute') intoElement(parent, path, tree)
    else if (type === 'SwitchCase' && outer?.type === 'SwitchStatement') compare(outer.discriminant, tree)
    else if (type === 'BinaryExpression' && /^[!=]==?$/.test(parent.operator))
      compare(parent.left === node ? parent.right : parent.left, tree)
    else if (type === 'BinaryExpression' && parent.operator === 'in' && path[0] === KEY)
      compare(parent.left, tree, path)
    else if (type === 'TSLiteralType') intoType(parent, tree)
    else if (/^(JSXElement|JSXFragment|ImportDeclaration)$/.test(type)) flow.isText = true
    else lose(path)
  }

  follow(literal, start, home)
  return flow
}
