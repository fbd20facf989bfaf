// The places where a script changes a variable or an object.
import type { Identifier, Node } from '@babel/types'
import { everyNode, isCall, isMember, keyOf, lastNameOf, unwrap } from './syntax.js'

export interface Write {
  /** The variable where it is written. */
  readonly target: Identifier
  /** The assignment, update, loop, declarator or function declaration. */
  readonly by: Node
}

export interface Writes {
  /** By the variable's name, in any scope. A `var` or a function that is declared counts, as it may be a second one. */
  readonly ofVariables: ReadonlyMap<string, readonly Write[]>
  /** The keys that are assigned or deleted, on any object. */
  readonly keys: ReadonlySet<string>
  /** The variables whose object gets keys that are not spelled out, as in `paths[key] = …` and `Object.assign(paths, …)`. */
  readonly filled: ReadonlySet<string>
}

/** The variables and members that a pattern, or the left side of an assignment, writes to. */
export function targetsIn(pattern: Node | null | undefined): Node[] {
  if (!pattern) return []
  switch (pattern.type) {
    case 'ArrayPattern':
      return pattern.elements.flatMap(targetsIn)
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => targetsIn(each.type === 'RestElement' ? each : each.value))
    case 'AssignmentPattern':
      return targetsIn(pattern.left)
    case 'RestElement':
      return targetsIn(pattern.argument)
    default:
      return [unwrap(pattern)]
  }
}

export function writesIn(root: Node): Writes {
  const ofVariables = new Map<string, Write[]>()
  const keys = new Set<string>()
  const filled = new Set<string>()

  function fill(object: Node | undefined): void {
    const variable = object && unwrap(object)
    if (variable?.type === 'Identifier') filled.add(variable.name)
  }

  function add(pattern: Node | null | undefined, by: Node): void {
    for (const target of targetsIn(pattern)) {
      if (target.type === 'Identifier') {
        if (!ofVariables.has(target.name)) ofVariables.set(target.name, [])
        ofVariables.get(target.name)?.push({ target, by })
      } else if (isMember(target)) {
        const key = keyOf(target.property, target.computed)
        if (key === undefined) fill(target.object)
        else keys.add(key)
      }
    }
  }

  for (const node of everyNode(root)) {
    switch (node.type) {
      case 'AssignmentExpression':
        add(node.left, node)
        break
      case 'UpdateExpression':
        add(node.argument, node)
        break
      case 'UnaryExpression':
        if (node.operator === 'delete') add(node.argument, node)
        break
      case 'ForInStatement':
      case 'ForOfStatement':
        if (node.left.type !== 'VariableDeclaration') add(node.left, node)
        else if (node.left.kind === 'var') add(node.left.declarations[0]?.id, node)
        break
      case 'VariableDeclaration':
        if (node.kind === 'var') for (const each of node.declarations) if (each.init) add(each.id, each)
        break
      case 'FunctionDeclaration':
        add(node.id, node)
        break
      default:
        if (isCall(node) && isMember(node.callee) && lastNameOf(node.callee) === 'assign')
          if (lastNameOf(node.callee.object) === 'Object') fill(node.arguments[0])
    }
  }
  return { ofVariables, keys, filled }
}
