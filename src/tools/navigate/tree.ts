// A script's syntax tree with the way up from each node. The scans of `lint` keep no trees, so these are made on demand.
import type { Identifier, JSXIdentifier, Node } from '@babel/types'
import { attempt } from '../../values/custom.js'
import type { Linter } from '../lint/linter.js'
import { type Binding, type FunctionPlace, type Located, lookUp, type Scope, scopeInside } from '../script/scope.js'
import { scriptOf } from '../script/script.js'
import { isCall, isMember, lastNameOf, propertyOf, unwrap } from '../script/syntax.js'

export interface Tree {
  readonly file: string
  parentOf(node: Node): Node | undefined
  scopeOf(node: Node): Scope
  /** The innermost node that holds an offset. */
  nodeAt(offset: number): Node
  /** Every identifier with this name, whatever it stands for. */
  identifiers(name: string): readonly (Identifier | JSXIdentifier)[]
}

export interface Trees {
  /** Gives `undefined` for a template, and for a script that cannot be parsed. */
  of(file: string): Tree | undefined
  /** Follows names and imports to the expression or function behind one. It stops at what it cannot follow. */
  definitionOf(node: Node, scope: Scope): Located
}

export const isScript = (file: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/i.test(file)

const NOT_NODES = new Set(['loc', 'extra'])
const MOST_STEPS = 20

/** With the types, which the scanner leaves out. */
function childrenOf(node: Node): Node[] {
  const children: Node[] = []
  for (const key in node) {
    const value = node[key as keyof Node] as Node | (Node | null)[] | null
    if (typeof value !== 'object' || !value || NOT_NODES.has(key)) continue
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) children.push(child)
  }
  return children
}

function useOf(parent: Node | undefined): FunctionPlace {
  if (parent && isCall(parent)) return { call: parent }
  if (parent?.type === 'TSSatisfiesExpression' || parent?.type === 'TSAsExpression')
    return { type: parent.typeAnnotation }
  return parent?.type === 'VariableDeclarator' && 'typeAnnotation' in parent.id
    ? { type: parent.id.typeAnnotation }
    : {}
}

function parseTree(file: string, text: string): Tree {
  const { program, scope: top } = scriptOf({ path: file, text })
  const parents = new Map<Node, Node>()
  const identifiers = new Map<string, (Identifier | JSXIdentifier)[]>()
  const scopes = new Map<Node, Scope>([[program, top]])
  // No recursion anywhere, since a table's chain may be thousands of calls deep.
  const pending: Node[] = [program]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (!identifiers.has(node.name)) identifiers.set(node.name, [])
      identifiers.get(node.name)?.push(node)
    }
    for (const child of childrenOf(node)) {
      parents.set(child, node)
      pending.push(child)
    }
  }

  function scopeOf(node: Node): Scope {
    const unknown: Node[] = []
    let known = node
    for (; !scopes.has(known); known = parents.get(known) ?? program) unknown.push(known)
    let scope = scopes.get(known) as Scope
    for (const each of unknown.reverse()) {
      scope = scopeInside(each, scope, useOf(parents.get(each)))
      scopes.set(each, scope)
    }
    return scope
  }

  function nodeAt(offset: number): Node {
    const holdsOffset = ({ start, end }: Node): boolean => (start as number) <= offset && offset < (end as number)
    let node: Node = program
    for (let child: Node | undefined = node; child; child = childrenOf(node).find(holdsOffset)) node = child
    return node
  }

  return {
    file,
    scopeOf,
    nodeAt,
    parentOf: (node) => parents.get(node),
    identifiers: (name) => identifiers.get(name) ?? [],
  }
}

/** The trees are kept for as long as the result is, so make one for each question. */
export function createTrees(linter: Linter): Trees {
  const { tracer } = linter
  const { modules } = tracer
  const trees = new Map<string, Tree | undefined>()

  function of(file: string): Tree | undefined {
    if (!trees.has(file))
      trees.set(file, isScript(file) ? attempt(() => parseTree(file, linter.textOf(file))) : undefined)
    return trees.get(file)
  }

  function behind(binding: Binding | undefined, steps: number): Located | undefined {
    if (!binding || !steps) return undefined
    const { source, scope, keys } = binding
    if (source.kind === 'import' && keys.length === 1)
      return behind(modules.exportOf(modules.resolve(scope.file.path, source.from), keys[0] as string), steps - 1)
    const isWhole = (source.kind === 'expression' || source.kind === 'function') && !keys.length
    return isWhole ? definitionOf(source.node, scope, steps - 1) : undefined
  }

  function definitionOf(wrapped: Node, scope: Scope, steps = MOST_STEPS): Located {
    const node = unwrap(wrapped)
    const itself = { node, scope }
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier')
      return behind(lookUp(scope, node.name), steps) ?? itself
    const key = isMember(node) && steps ? lastNameOf(node) : undefined
    if (!isMember(node) || key === undefined) return itself
    const exported = modules.exportOf(tracer.trace(node.object, scope).module, key)
    if (exported) return behind(exported, steps) ?? itself
    const object = definitionOf(node.object, scope, steps - 1)
    const property = propertyOf(object.node, key)
    return property ? definitionOf(property, object.scope, steps - 1) : itself
  }

  return { of, definitionOf }
}

/** The node of a tree that has the same place and type as one from another parse of the file. */
export function twinOf(tree: Tree, { start, type }: Node): Node | undefined {
  let node: Node | undefined = tree.nodeAt(start as number)
  while (node && (node.type !== type || node.start !== start)) node = tree.parentOf(node)
  return node
}
