// The links whose name is not written in the call. While a project has none, no other string can be a route's name.
import type { Node } from '@babel/types'
import type { Link, Linter } from '../lint/linter.js'
import type { Holder } from '../scan/value.js'
import type { Script } from '../script/script.js'
import { type CallNode, isCall, isFunction, keyOf, lastNameOf, stringIn } from '../script/syntax.js'
import type { AliasedCall } from './aliases.js'
import type { Alternative } from './alternatives.js'
import { type Context, scriptAt, spanOf } from './context.js'
import { isAlwaysName, nameValuesOf } from './name-sources.js'
import { ITEM, RESULT } from './path.js'
import type { Span } from './span.js'
import { bindingOf } from './variables.js'

export interface ComputedLink {
  readonly link: Span & {
    readonly written?: string | undefined
    readonly call?: { readonly holder: Holder } | undefined
  }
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
  return node && nameArgumentOf(node, call?.name, call?.holder)
}

function nameArgumentOf(call: CallNode, callee: string | undefined, holder: Holder | undefined): Node | undefined {
  const argument = call.arguments[callee === 'isCurrent' && holder?.role === 'table' ? 1 : 0]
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

/** The calls under an alias whose name is not written out. */
export function computedAliasCalls(calls: readonly AliasedCall[], { linter }: Context): ComputedLink[] {
  return calls.flatMap(({ node: call, script, name }): ComputedLink[] => {
    const holder = linter.tracer.trace(call.callee, script.scopeOf(call))
    const node = nameArgumentOf(call, name, holder)
    if (!node || stringIn(node) !== undefined || isAlwaysName(nameValuesOf({ node, script }, linter))) return []
    const link = { ...spanOf({ node, script }), call: { holder } }
    // `lint` has not read this string, so nothing is known of what it may spell.
    const isBuilt = node.type === 'TemplateLiteral' || node.type === 'BinaryExpression'
    return [
      { link, isOpaque: isBuilt || isOpaque({ node, script, path: [] }, linter), wrappers: wrappersOf(node, script) },
    ]
  })
}
