// A parsed script, and all that the tools ask of one. Only the parse happens at once; each index is built when first needed.
import type { Identifier, JSXIdentifier, Node, Program } from '@babel/types'
import { lazy, memo } from '../memo.js'
import type { SourceFile } from '../project/files.js'
import { type Exports, exportsIn, type Import, importsIn } from './exports.js'
import { type Binding, declareProgram, type FunctionPlace, lookUp, type Scope, scopeInside } from './scope.js'
import { byStart, childrenOf, type Dialect, dialectOf, isCall, isFunction, isMember, parseScript } from './syntax.js'
import { type Write, type Writes, writesIn } from './writes.js'

export type Name = Identifier | JSXIdentifier

export interface Script extends SourceFile {
  readonly program: Program
  /** The scope of its top level. */
  readonly scope: Scope
  parentOf(node: Node): Node | undefined
  /** The scope of the node's children. For a name or any other expression, that is the scope that it stands in. */
  scopeOf(node: Node): Scope
  /** The nodes that hold the range, from the program inwards, types included. */
  nodesAround(start: number, end: number): Node[]
  /** The innermost node that holds an offset. */
  nodeAt(offset: number): Node
  /** Every identifier with this name, whatever it stands for, in the order of the text. */
  identifiers(name: string): readonly Name[]
  /** What an identifier does where it stands. One that `x += 1` or `x++` changes is a `read`, and is in `writesOf` too. */
  roleOf(name: Name): NameRole
  /** The identifiers in this script that read a variable, in `typeof x` and `export { x }` too. */
  readsOf(binding: Binding): Name[]
  /** The places in this script that give a variable a value, other than its declaration. */
  writesOf(binding: Binding): Write[]
  /** Every write, by name alone. */
  writes(): Writes
  /** Whether code that is not in this tree, such as a page's other scripts, may write a `name` or a `.key`. */
  isWrittenOutside(name: string): boolean
  imports(): readonly Import[]
  exports(): Exports
  codeOf(node: Node): string
}

/** `other` is no variable: a property's key, a label, a type, or a tag or attribute of HTML. */
export type NameRole = 'declaration' | 'read' | 'write' | 'other'

/** Code that is a part of a file, such as a `<script>` or an attribute's value. */
export interface Embedded {
  /** It has the length of its place in the file, so that offsets are the file's. */
  readonly code: string
  readonly start: number
  readonly dialect: Dialect
  readonly outer?: Scope | undefined
  readonly isWrittenOutside?: (name: string) => boolean
}

interface Index {
  readonly parents: ReadonlyMap<Node, Node>
  readonly names: ReadonlyMap<string, readonly Name[]>
}

/** It does not recurse, since a table's chain may be thousands of calls deep. */
function indexOf(program: Program): Index {
  const parents = new Map<Node, Node>()
  const names = new Map<string, Name[]>()
  const pending: Node[] = [program]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (!names.has(node.name)) names.set(node.name, [])
      names.get(node.name)?.push(node)
    }
    for (const child of childrenOf(node)) {
      parents.set(child, node)
      pending.push(child)
    }
  }
  for (const list of names.values()) list.sort(byStart)
  return { parents, names }
}

/** A binary search, since a file or a list may have thousands of children. */
function lastStartingBy(nodes: readonly Node[], offset: number): Node | undefined {
  let [low, high] = [0, nodes.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((nodes[middle]?.start as number) <= offset) low = middle + 1
    else high = middle
  }
  return nodes[low - 1]
}

function placeOf(parent: Node | undefined): FunctionPlace {
  if (parent && isCall(parent)) return { call: parent }
  if (parent?.type === 'TSSatisfiesExpression' || parent?.type === 'TSAsExpression')
    return { type: parent.typeAnnotation }
  const isTyped = parent?.type === 'VariableDeclarator' && 'typeAnnotation' in parent.id
  return isTyped ? { type: (parent.id as Identifier).typeAnnotation } : {}
}

/** The nodes of TypeScript whose `expression` is a value. */
const WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TSExportAssignment',
])

const NO_VARIABLES = new Set([
  'LabeledStatement',
  'BreakStatement',
  'ContinueStatement',
  'MetaProperty',
  'PrivateName',
  'ExportNamespaceSpecifier',
  'JSXAttribute',
  'JSXNamespacedName',
  'JSXClosingElement',
])

/** Whether the parent hands on to the node whatever is declared or assigned in its own place. */
function isPartOfTarget(node: Node, parent: Node): boolean {
  if (parent.type === 'AssignmentPattern') return parent.left === node
  if (parent.type === 'ObjectProperty') return parent.value === node
  if (WRAPPERS.has(parent.type)) return true
  return ['ArrayPattern', 'ObjectPattern', 'RestElement', 'TSParameterProperty'].includes(parent.type)
}

function roleIn(name: Name, parents: Index['parents']): NameRole {
  let node: Node = name
  let parent = parents.get(node) as Node
  if ('key' in parent && parent.key === node) return 'computed' in parent && parent.computed ? 'read' : 'other'
  if (isMember(parent)) return parent.object === node || parent.computed ? 'read' : 'other'
  while (isPartOfTarget(node, parent)) [node, parent] = [parent, parents.get(parent) as Node]
  switch (parent.type) {
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return parent.local === node ? 'declaration' : 'other'
    case 'ExportSpecifier': {
      const statement = parents.get(parent)
      return parent.local === node && statement?.type === 'ExportNamedDeclaration' && !statement.source
        ? 'read'
        : 'other'
    }
    case 'AssignmentExpression':
      return parent.left === node && parent.operator === '=' ? 'write' : 'read'
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node ? 'write' : 'read'
    case 'CatchClause':
      return 'declaration'
    case 'JSXOpeningElement':
      return /^[a-z]/.test(name.name) ? 'other' : 'read'
    case 'JSXMemberExpression':
      return parent.object === node ? 'read' : 'other'
    case 'TSEnumMember':
      return parent.id === node ? 'other' : 'read'
    case 'TSTypeQuery':
      return 'read'
    case 'TSQualifiedName':
      return parent.left === node ? 'read' : 'other'
  }
  if ('id' in parent && parent.id === node) return 'declaration'
  if (isFunction(parent) && parent.body !== node) return 'declaration'
  return NO_VARIABLES.has(parent.type) || parent.type.startsWith('TS') ? 'other' : 'read'
}

/** Whether two bindings are one variable. A walk makes its own scopes, and a file may be parsed twice. */
export const isSameVariable = (a: Binding | undefined, b: Binding | undefined): boolean =>
  a === b || (!!a?.name && a.name.start === b?.name?.start && a.scope.file.path === b?.scope.file.path)

/** Parses a file, or a part of one. It throws if the code is too broken to read. */
export function scriptOf(file: SourceFile, embedded?: Embedded): Script {
  const { path, text } = file
  const program = parseScript(embedded?.code ?? text, embedded?.dialect ?? dialectOf(path), embedded?.start)
  const index = lazy(() => indexOf(program))
  const writes = lazy(() => writesIn(program))
  const parentOf = (node: Node): Node | undefined => index().parents.get(node)
  const identifiers = (name: string): readonly Name[] => index().names.get(name) ?? []
  const roleOf = (name: Name): NameRole => roleIn(name, index().parents)
  const childrenInOrder = memo((node: Node) => childrenOf(node).sort(byStart))
  const scopes = new Map<Node, Scope>()

  function scopeOf(node: Node): Scope {
    const unknown: Node[] = []
    let known = node
    for (; !scopes.has(known); known = parentOf(known) ?? program) unknown.push(known)
    let scope = scopes.get(known) as Scope
    for (const each of unknown.reverse()) {
      scope = scopeInside(each, scope, placeOf(parentOf(each)))
      scopes.set(each, scope)
    }
    return scope
  }

  function nodesAround(start: number, end: number): Node[] {
    const around: Node[] = [program]
    for (const node of around) {
      const inner = lastStartingBy(childrenInOrder(node), start)
      if (inner && end <= (inner.end as number)) around.push(inner)
    }
    return around
  }

  const standsFor = (name: Name, binding: Binding): boolean => isSameVariable(lookUp(scopeOf(name), name.name), binding)

  /** The name of a function that is declared belongs to the scope around it. */
  function isWriteOf({ target, by }: Write, binding: Binding): boolean {
    if (target.start === binding.name?.start) return false
    const scope = scopeOf(by.type === 'FunctionDeclaration' ? (parentOf(by) as Node) : target)
    return isSameVariable(lookUp(scope, target.name), binding)
  }

  // The two refer to each other.
  const scope = { bindings: new Map(), parent: embedded?.outer, file, script: {} as Script, owner: undefined }
  const script: Script = {
    path,
    text,
    program,
    scope,
    parentOf,
    scopeOf,
    nodesAround,
    nodeAt: (offset) => nodesAround(offset, offset + 1).at(-1) as Node,
    identifiers,
    roleOf,
    readsOf: (binding) =>
      identifiers(binding.name?.name ?? '').filter((name) => roleOf(name) === 'read' && standsFor(name, binding)),
    writesOf: (binding) =>
      (writes().ofVariables.get(binding.name?.name ?? '') ?? []).filter((write) => isWriteOf(write, binding)),
    writes,
    isWrittenOutside: embedded?.isWrittenOutside ?? (() => false),
    imports: lazy(() => importsIn(program)),
    exports: lazy(() => exportsIn(program, scope)),
    codeOf: (node) => text.slice(node.start as number, node.end as number),
  }
  scope.script = script
  scopes.set(program, declareProgram(scope, program))
  return script
}
