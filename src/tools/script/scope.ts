// The names that a script declares, and where each gets its value.
import type { Identifier, Node, Program } from '@babel/types'
import type { SourceFile } from '../project/files.js'
import type { Script } from './script.js'
import { type CallNode, type FunctionNode, isFunction, keyOf, statementsIn, unwrap } from './syntax.js'

export type Source =
  | { readonly kind: 'expression'; readonly node: Node }
  | { readonly kind: 'import'; readonly from: string }
  | { readonly kind: 'parameter'; readonly of: FunctionNode; readonly index: number; readonly place: FunctionPlace }
  | { readonly kind: 'item'; readonly list: Node }
  /** A function or a class, by its own name. */
  | { readonly kind: 'function'; readonly node: Node }
  /** The class or the object that `this` is. */
  | { readonly kind: 'this'; readonly node: Node }
  | { readonly kind: 'unknown' }

/** Where a function stands: among the arguments of a call, or under a type. */
export interface FunctionPlace {
  readonly call?: CallNode | undefined
  readonly type?: Node | null | undefined
}

export interface Binding {
  /** Of its first value. `Script.writesOf` has the others. */
  readonly source: Source
  /** The keys that lead from the source to the value, for an import or a destructured name. */
  readonly keys: readonly string[]
  /** The scope of the source. */
  readonly scope: Scope
  /** The identifier that declares it. */
  readonly name?: Identifier
  /** Set unless it is a constant or an import: the scope that declares it, in which code may give it another value. */
  readonly variableIn?: Scope | undefined
}

export interface Scope {
  readonly bindings: Map<string, Binding>
  readonly parent: Scope | undefined
  readonly file: SourceFile
  readonly script: Script
  /** The function whose parameters it holds. */
  readonly owner?: FunctionNode | undefined
}

/** An expression with the scope that its names belong to. */
export interface Located {
  readonly node: Node
  readonly scope: Scope
}

const UNKNOWN: Source = { kind: 'unknown' }

export const lookUp = (scope: Scope | undefined, name: string): Binding | undefined =>
  scope && (scope.bindings.get(name) ?? lookUp(scope.parent, name))

export const scopeUnder = (parent: Scope, owner?: FunctionNode): Scope => ({
  bindings: new Map(),
  parent,
  file: parent.file,
  script: parent.script,
  owner,
})

export const codeOf = (node: Node, { file }: Scope): string => file.text.slice(node.start as number, node.end as number)

export const nameIn = (node: Node): string => keyOf(node, false) ?? ''

/** Every key is spelled out, as code that meets objects of one shape runs faster. */
const named = ({ source, keys, scope, variableIn }: Binding, name: Identifier): Binding => ({
  source,
  keys,
  scope,
  name,
  variableIn,
})

/** Declares the names in a pattern. `binding` is that of the whole pattern. Of two declarations, the first counts. */
function bind(into: Scope, pattern: Node | null | undefined, binding: Binding): void {
  switch (pattern?.type) {
    case 'Identifier':
      if (!into.bindings.has(pattern.name)) into.bindings.set(pattern.name, named(binding, pattern))
      break
    case 'AssignmentPattern':
      bind(into, pattern.left, binding)
      break
    case 'RestElement':
      bind(into, pattern.argument, binding)
      break
    case 'TSParameterProperty':
      bind(into, pattern.parameter, binding)
      break
    case 'ArrayPattern':
      for (const item of pattern.elements) bind(into, item, { ...binding, source: UNKNOWN, keys: [] })
      break
    case 'ObjectPattern':
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') bind(into, property, binding)
        else {
          const keys = [...binding.keys, keyOf(property.key, property.computed) ?? '']
          bind(into, property.value, { ...binding, keys })
        }
      }
  }
}

/** `loop` is the statement whose head holds the declaration. */
function declareVariables(into: Scope, declaration: Node | null | undefined, scope: Scope, loop?: Node): void {
  if (declaration?.type !== 'VariableDeclaration') return
  const variableIn = declaration.kind === 'const' ? undefined : into
  for (const { id, init } of declaration.declarations) {
    const first: Source = init ? { kind: 'expression', node: init } : UNKNOWN
    const source: Source = loop?.type === 'ForOfStatement' ? { kind: 'item', list: loop.right } : first
    bind(into, id, { source, keys: [], scope, variableIn })
  }
}

const isVar = (node: Node | null | undefined): boolean => node?.type === 'VariableDeclaration' && node.kind === 'var'

/** Declares what belongs to a block, which is everything but a `var`. */
function declare(scope: Scope, statement: Node | null | undefined): void {
  switch (statement?.type) {
    case 'VariableDeclaration':
      if (!isVar(statement)) declareVariables(scope, statement, scope)
      break
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      bind(scope, statement.id, { source: { kind: 'function', node: statement }, keys: [], scope, variableIn: scope })
      break
    case 'TSEnumDeclaration':
      bind(scope, statement.id, { source: { kind: 'expression', node: statement }, keys: [], scope })
      break
    case 'TSImportEqualsDeclaration': {
      const { id, moduleReference: target } = statement
      const isModule = target.type === 'TSExternalModuleReference'
      bind(scope, id, {
        source: isModule ? { kind: 'import', from: target.expression.value } : UNKNOWN,
        keys: [],
        scope,
      })
      break
    }
    case 'ImportDeclaration':
      for (const item of statement.specifiers) {
        const isWhole = item.type === 'ImportNamespaceSpecifier'
        const keys = isWhole ? [] : [item.type === 'ImportSpecifier' ? nameIn(item.imported) : 'default']
        bind(scope, item.local, { source: { kind: 'import', from: statement.source.value }, keys, scope })
      }
      break
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      declare(scope, statement.declaration)
  }
}

function declareAll(scope: Scope, statements: readonly (Node | null | undefined)[]): Scope {
  for (const statement of statements) declare(scope, statement)
  return scope
}

/** Declares in `into` each `var` of a function's body or a program, however deep in its blocks and loops. */
function hoist(into: Scope, statements: readonly Node[], around: readonly Node[] = []): void {
  for (const statement of statements) {
    if (isVar(statement)) {
      const scope = around.reduce((outer, each) => scopeInside(each, outer), into)
      const loop = around.at(-1)
      declareVariables(into, statement, scope, loop && 'left' in loop && loop.left === statement ? loop : undefined)
    } else {
      const inner = statementsIn(statement)
      if (inner.length) hoist(into, inner, [...around, statement])
    }
  }
}

function declareBody(scope: Scope, statements: readonly Node[]): Scope {
  hoist(declareAll(scope, statements), statements)
  // A `var` with the name of a parameter is that parameter.
  for (const name of scope.parent?.owner ? scope.parent.bindings.keys() : []) {
    if (scope.bindings.get(name)?.variableIn && scope.parent?.bindings.get(name)?.variableIn)
      scope.bindings.delete(name)
  }
  return scope
}

export const declareProgram = (scope: Scope, program: Program): Scope => declareBody(scope, program.body)

/** The name of a function or class expression is known only inside it. */
function declareOwnName(scope: Scope, node: Node, outer: Scope): Scope {
  if (node.type === 'FunctionExpression' || node.type === 'ClassExpression')
    bind(scope, node.id, { source: { kind: 'function', node }, keys: [], scope: outer })
  return scope
}

export function functionScope(parent: Scope, node: FunctionNode, place: FunctionPlace = {}): Scope {
  const scope = scopeUnder(parent, node)
  for (const [index, pattern] of node.params.entries())
    bind(scope, pattern, { source: { kind: 'parameter', of: node, index, place }, keys: [], scope, variableIn: scope })
  return declareOwnName(scope, node, parent)
}

/** The scope of the methods of a class or an object, in which `this` is that. */
function thisScope(parent: Scope, node: Node): Scope {
  const scope = scopeUnder(parent)
  scope.bindings.set('this', { source: { kind: 'this', node }, keys: [], scope: parent })
  return declareOwnName(scope, node, parent)
}

/** The scope of a node's children. */
export function scopeInside(node: Node, scope: Scope, place?: FunctionPlace): Scope {
  switch (node.type) {
    case 'BlockStatement':
      return (scope.owner?.body === node ? declareBody : declareAll)(scopeUnder(scope), node.body)
    case 'StaticBlock':
    case 'TSModuleBlock':
      return declareBody(scopeUnder(scopeUnder(scope)), node.body)
    case 'SwitchStatement':
      return declareAll(scopeUnder(scope), statementsIn(node))
    case 'CatchClause': {
      const inner = scopeUnder(scope)
      bind(inner, node.param, { source: UNKNOWN, keys: [], scope: inner, variableIn: inner })
      return inner
    }
    case 'ForStatement':
      return declareAll(scopeUnder(scope), [node.init])
    case 'ForInStatement':
    case 'ForOfStatement': {
      const inner = scopeUnder(scope)
      if (!isVar(node.left)) declareVariables(inner, node.left, scope, node)
      return inner
    }
    case 'ClassDeclaration':
    case 'ClassExpression':
      return thisScope(scope, node)
    case 'ObjectExpression':
      return node.properties.some(({ type }) => type === 'ObjectMethod') ? thisScope(scope, node) : scope
    default:
      return isFunction(node) ? functionScope(scope, node, place) : scope
  }
}

const UNDEFINED = { type: 'Identifier', name: 'undefined', start: 0, end: 0 } as Node

/** The scope of one call of a function, whose parameters are the caller's expressions. */
export function bindArguments(parent: Scope, called: FunctionNode, args: readonly Node[], caller: Scope): Scope {
  const scope = scopeUnder(parent, called)
  const spread = args.findIndex(({ type }) => type === 'SpreadElement')
  for (const [index, pattern] of called.params.entries()) {
    const fallback = pattern.type === 'AssignmentPattern' ? pattern.right : UNDEFINED
    const isHidden = pattern.type === 'RestElement' || (spread >= 0 && index >= spread)
    const source: Source = isHidden ? UNKNOWN : { kind: 'expression', node: args[index] ?? fallback }
    bind(scope, pattern, { source, keys: [], scope: args[index] ? caller : parent, variableIn: scope })
  }
  return declareOwnName(scope, called, parent)
}

/** What a function may return, each with its scope. `scope` is that of its parameters. */
export function resultsOf({ body }: FunctionNode, scope: Scope): Located[] {
  function inStatement(node: Node, around: Scope): Located[] {
    if (node.type === 'ReturnStatement') return node.argument ? [{ node: unwrap(node.argument), scope: around }] : []
    const statements = statementsIn(node)
    const inner = statements.length ? scopeInside(node, around) : around
    return statements.flatMap((each) => inStatement(each, inner))
  }
  return body.type === 'BlockStatement' ? inStatement(body, scope) : [{ node: unwrap(body), scope }]
}
