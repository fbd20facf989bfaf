// The links whose name is not written in the call. While a project has none, no other string can be a route's name.
import type { Node } from '@babel/types'
import type { Link } from '../lint/linter.js'
import { lookUp, type Scope } from '../script/scope.js'
import { isCall, isFunction, isMember, keyOf, lastNameOf, stringIn, unwrap } from '../script/syntax.js'
import type { Context } from './mentions.js'
import { tableOfName } from './slots.js'
import type { Tree } from './tree.js'

export interface ComputedLink {
  readonly link: Link
  /** The name comes from outside the source, as from a database or a JSON file. */
  readonly isOpaque: boolean
  /** The functions and methods that the call stands in. */
  readonly wrappers: readonly string[]
}

const LIST_METHOD = /^(find|findLast|at|filter|slice|concat|toSorted|toReversed)$/

/** Whether the value may come from outside the source. */
export function isOpaque(wrapped: Node, scope: Scope, context: Context, steps = 12): boolean {
  const node = unwrap(wrapped)
  const { linter, trees } = context
  const check = (inner: Node | undefined, home = scope): boolean => !inner || isOpaque(inner, home, context, steps - 1)
  if (!steps) return true
  if (tableOfName(node, scope, linter.tracer)) return false
  if (node.type === 'ConditionalExpression') return check(node.consequent) || check(node.alternate)
  if (node.type === 'LogicalExpression') return check(node.left) || check(node.right)
  if (isMember(node)) return check(node.object)
  if (node.type === 'SpreadElement') return check(node.argument)
  if (node.type === 'ArrayExpression')
    return node.elements.some((item) => item?.type === 'SpreadElement' && check(item))
  if (node.type === 'NewExpression') return node.arguments.some((argument) => check(argument))
  if (isCall(node)) {
    const name = lastNameOf(node.callee) ?? ''
    if (/^(match|matchFor|list|useState)$/.test(name) || isFunction(trees.definitionOf(node.callee, scope).node))
      return false
    if (!isMember(node.callee)) return true
    return lastNameOf(node.callee.object) === 'Object'
      ? check(node.arguments[0])
      : !LIST_METHOD.test(name) || check(node.callee.object)
  }
  if (node.type !== 'Identifier') return false
  const binding = lookUp(scope, node.name)
  if (!binding) return node.name !== 'undefined'
  const { source } = binding
  if (source.kind === 'expression') return check(source.node, binding.scope)
  if (source.kind === 'item') return check(source.list, binding.scope)
  if (source.kind === 'import')
    return source.from.endsWith('.json') || !linter.tracer.modules.resolve(scope.file.path, source.from)
  // The item of a list, in a callback.
  const callee = source.kind === 'parameter' ? source.place.call?.callee : undefined
  return (
    !!callee && isMember(callee) && /^(map|flatMap|forEach)$/.test(lastNameOf(callee) ?? '') && check(callee.object)
  )
}

function wrappersOf(start: Node, tree: Tree): string[] {
  const names: (string | undefined)[] = []
  for (let node: Node | undefined = start; node; node = tree.parentOf(node)) {
    const named =
      isFunction(node) && !('key' in node) && node.type !== 'FunctionDeclaration' ? tree.parentOf(node) : node
    const name = named && ('key' in named ? named.key : 'id' in named ? named.id : undefined)
    if (isFunction(node) && name) names.push(keyOf(name, false))
  }
  return names.filter((name) => name !== undefined)
}

/** The argument that holds the name, for a link whose range is that of the function's own name. */
function argumentOf({ start, call }: Link, tree: Tree): Node | undefined {
  let node: Node | undefined = tree.nodeAt(call?.at ?? start)
  while (node && !isCall(node)) node = tree.parentOf(node)
  const argument = node?.arguments[call?.name === 'isCurrent' && call.holder.role === 'table' ? 1 : 0]
  if (argument?.type !== 'ObjectExpression') return argument
  const name = argument.properties.find(
    (each) => each.type === 'ObjectProperty' && keyOf(each.key, each.computed) === 'name',
  )
  return name?.type === 'ObjectProperty' ? name.value : argument
}

export function computedLinks(links: readonly Link[], context: Context): ComputedLink[] {
  return links.flatMap((link): ComputedLink[] => {
    if (link.doubt !== 'computed') return []
    const tree = context.trees.of(link.file)
    const argument = tree && argumentOf(link, tree)
    if (!tree || !argument) return [{ link, isOpaque: false, wrappers: [] }]
    const scope = tree.scopeOf(argument)
    // A route's own name is right whatever it is, and a guard's own list is followed from its strings.
    const isSpelledOut = /^(Object|Array)Expression$/.test(argument.type) && link.sender === 'use'
    const parts = isSpelledOut && argument.type === 'ObjectExpression' ? argument.properties : [argument]
    const isHidden = parts.some((part) => isOpaque(part.type === 'ObjectProperty' ? part.value : part, scope, context))
    if (tableOfName(argument, scope, context.linter.tracer) || (isSpelledOut && !isHidden)) return []
    return [{ link, isOpaque: isHidden, wrappers: wrappersOf(argument, tree) }]
  })
}

const LINK_FUNCTION_AS_VALUE =
  /\b(?:pathForRoute|uriForRoute|formFor|linkTo)\b(?!\s*[(:'"`]|\?\.\(|[\w$\s,:]*\}\s*(?:from\b|=[^=>]))/g

/** The name that a value is given where it stands. */
function labelOf(node: Node, tree: Tree): string | undefined {
  const parent = tree.parentOf(node)
  if (parent?.type === 'VariableDeclarator') return keyOf(parent.id, false)
  if (parent?.type === 'ObjectProperty') return keyOf(parent.key, parent.computed)
  if (parent?.type === 'AssignmentExpression') return lastNameOf(parent.left)
  if (parent?.type === 'JSXExpressionContainer') return labelOf(parent, tree)
  if (parent?.type === 'JSXAttribute') return `${parent.name.name}`
  // As in `routes.pathForRoute.bind(routes)`.
  if (parent && (isMember(parent) || (isCall(parent) && parent.callee === node))) return labelOf(parent, tree)
  // As in `env.addGlobal('url', routes.pathForRoute)`.
  return parent && isCall(parent) ? stringIn(parent.arguments[0]) : undefined
}

/** The other names that link functions are handed on under. It has `''` for one that is handed on under none. */
export function aliasesOfLinks({ linter, trees }: Context): string[] {
  return linter.files().flatMap((file) =>
    [...linter.textOf(file).matchAll(LINK_FUNCTION_AS_VALUE)].flatMap(({ 0: name, index }) => {
      const tree = trees.of(file)
      const node = tree?.nodeAt(index)
      const parent = node && tree?.parentOf(node)
      if (!tree || node?.type !== 'Identifier' || !parent || /^TS|Specifier$/.test(parent.type)) return []
      const label = isFunction(parent) ? name : (labelOf(node, tree) ?? '')
      return label === name ? [] : label
    }),
  )
}
