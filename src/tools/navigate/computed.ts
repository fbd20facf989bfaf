// The links whose name is not written in the call. While a project has none, no other string can be a route's name.
import type { Node } from '@babel/types'
import type { Link, Linter } from '../lint/linter.js'
import type { Script } from '../script/script.js'
import { isCall, isFunction, isMember, keyOf, lastNameOf, stringIn } from '../script/syntax.js'
import type { Alternative } from './alternatives.js'
import { type Context, mayName, scriptAt, scriptsWhere } from './context.js'
import { LINK_FUNCTIONS, TAKES_NAME } from './known-calls.js'
import { isAlwaysName, nameValuesOf } from './name-sources.js'
import { ITEM, RESULT } from './path.js'
import { offsetsOf } from './span.js'
import { bindingOf } from './variables.js'

export interface ComputedLink {
  readonly link: Link
  /** The name comes from outside the source, as from a database or a JSON file. */
  readonly isOpaque: boolean
  /** The functions and methods that the call stands in. */
  readonly wrappers: readonly string[]
}

/** Whether the value may come from outside the source. A parameter does not, as its arguments are followed to it. */
function isOutside({ node, script, path }: Alternative, linter: Linter): boolean {
  if (node.type === 'ArrayExpression' && !path.length) return isOpaque({ node, script, path: [ITEM] }, linter)
  // What a component keeps in its state was put there by its own code.
  if (path.includes(RESULT)) return lastNameOf(node) !== 'useState'
  if (node.type !== 'Identifier' || script.roleOf(node) !== 'read') return isCall(node)
  return (bindingOf(node, script)?.source.kind ?? 'import') === 'import'
}

const isOpaque = (start: Alternative, linter: Linter): boolean =>
  nameValuesOf(start, linter).others.some((each) => isOutside(each, linter))

function wrappersOf(start: Node, script: Script): string[] {
  const names: (string | undefined)[] = []
  for (let node: Node | undefined = start; node; node = script.parentOf(node)) {
    const named =
      isFunction(node) && !('key' in node) && node.type !== 'FunctionDeclaration' ? script.parentOf(node) : node
    const name = named && ('key' in named ? named.key : 'id' in named ? named.id : undefined)
    if (isFunction(node) && name) names.push(keyOf(name, false))
  }
  return names.filter((name) => name !== undefined)
}

/** The argument that holds the name, for a link whose range is that of the function's own name. */
function argumentOf({ start, call }: Link, script: Script): Node | undefined {
  let node: Node | undefined = script.nodeAt(call?.at ?? start)
  while (node && !isCall(node)) node = script.parentOf(node)
  const argument = node?.arguments[call?.name === 'isCurrent' && call.holder.role === 'table' ? 1 : 0]
  if (argument?.type !== 'ObjectExpression') return argument
  const name = argument.properties.find(
    (each) => each.type === 'ObjectProperty' && keyOf(each.key, each.computed) === 'name',
  )
  return name?.type === 'ObjectProperty' ? name.value : argument
}

export function computedLinks(links: readonly Link[], { linter }: Context): ComputedLink[] {
  return links.flatMap((link): ComputedLink[] => {
    if (link.doubt !== 'computed') return []
    const script = scriptAt(link.file, linter)
    const argument = script && argumentOf(link, script)
    if (!script || !argument) return [{ link, isOpaque: false, wrappers: [] }]
    // A route's own name is right whatever it is, and a guard's own list is followed from its strings.
    const isSpelledOut = ['ObjectExpression', 'ArrayExpression'].includes(argument.type) && link.sender === 'use'
    const parts = isSpelledOut && argument.type === 'ObjectExpression' ? argument.properties : [argument]
    const isHidden = parts.some((part) =>
      isOpaque({ node: part.type === 'ObjectProperty' ? part.value : part, script, path: [] }, linter),
    )
    if (isAlwaysName(nameValuesOf({ node: argument, script }, linter)) || (isSpelledOut && !isHidden)) return []
    return [{ link, isOpaque: isHidden, wrappers: wrappersOf(argument, script) }]
  })
}

/** The name that a value is given where it stands. */
function labelOf(node: Node, script: Script): string | undefined {
  const parent = script.parentOf(node)
  if (parent?.type === 'VariableDeclarator') return keyOf(parent.id, false)
  if (parent?.type === 'ObjectProperty') return keyOf(parent.key, parent.computed)
  if (parent?.type === 'AssignmentExpression') return lastNameOf(parent.left)
  if (parent?.type === 'JSXExpressionContainer') return labelOf(parent, script)
  if (parent?.type === 'JSXAttribute') return `${parent.name.name}`
  // As in `routes.pathForRoute.bind(routes)`.
  if (parent && (isMember(parent) || (isCall(parent) && parent.callee === node))) return labelOf(parent, script)
  // As in `env.addGlobal('url', routes.pathForRoute)`.
  return parent && isCall(parent) ? stringIn(parent.arguments[0]) : undefined
}

function isOurMethod(name: string, node: Node, script: Script, { tracer }: Linter): boolean {
  const parent = script.parentOf(node) as Node
  if (name === 'isCurrent' && isMember(parent) && ['bind', 'call', 'apply'].includes(lastNameOf(parent) ?? ''))
    return true
  const { role, member } = tracer.trace(node, script.scopeOf(node))
  return member === name && role !== 'unknown' && role !== 'global'
}

/** The other names that the functions which take a name are handed on under. It has `''` for one that is handed on under none. */
export function aliasesOfLinks({ linter }: Context): string[] {
  return [...LINK_FUNCTIONS, ...TAKES_NAME].flatMap((name = '') => {
    const isNotOnlyCalled = (file: string, text: string): boolean =>
      mayName(file, name, linter, 'notOnlyCalled') &&
      offsetsOf(text, name).some((at) => !/[(\w]/.test(text.charAt(at + name.length)))
    return scriptsWhere(isNotOnlyCalled, linter).flatMap((script) =>
      script.identifiers(name).flatMap((word) => {
        const holder = script.parentOf(word) as Node
        const node = isMember(holder) && holder.property === word ? holder : word
        const parent = script.parentOf(node) as Node
        const isRead = node !== word || script.roleOf(word) === 'read'
        const isCalled = isCall(parent) && parent.callee === node
        if (!isRead || isCalled || ['TSTypeQuery', 'ExportSpecifier'].includes(parent.type) || isFunction(parent))
          return []
        if (TAKES_NAME.has(name) && !isOurMethod(name, node, script, linter)) return []
        const label = labelOf(node, script) ?? ''
        // A bound function may have its arguments in other places.
        return label === name && !isMember(parent) ? [] : label
      }),
    )
  })
}
