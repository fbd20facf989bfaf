// The names that a script declares, and where each gets its value.
import type { Node } from '@babel/types'
import { type CallNode, type FunctionNode, keyOf } from './syntax.js'

export type Source =
  | { readonly kind: 'expression'; readonly node: Node }
  | { readonly kind: 'import'; readonly from: string }
  | { readonly kind: 'parameter'; readonly of: FunctionNode; readonly index: number; readonly use: Use }
  | { readonly kind: 'function' | 'unknown' }

/** Where a function stands: among the arguments of a call, or under a type. */
export interface Use {
  readonly call?: CallNode | undefined
  readonly type?: Node | null | undefined
}

export interface Binding {
  readonly source: Source
  /** The keys that lead from the source to the value, for an import or a destructured name. */
  readonly keys: readonly string[]
  readonly scope: Scope
}

export interface Scope {
  readonly bindings: Map<string, Binding>
  readonly parent: Scope | undefined
  readonly file: string
}

export const lookUp = (scope: Scope | undefined, name: string): Binding | undefined =>
  scope && (scope.bindings.get(name) ?? lookUp(scope.parent, name))

export const scopeUnder = (parent: Scope): Scope => ({ bindings: new Map(), parent, file: parent.file })

function bind(scope: Scope, pattern: Node | null, source: Source, keys: readonly string[] = []): void {
  switch (pattern?.type) {
    case 'Identifier':
      scope.bindings.set(pattern.name, { source, keys, scope })
      break
    case 'AssignmentPattern':
      bind(scope, pattern.left, source, keys)
      break
    case 'RestElement':
      bind(scope, pattern.argument, source, keys)
      break
    case 'ArrayPattern':
      for (const item of pattern.elements) bind(scope, item, { kind: 'unknown' })
      break
    case 'ObjectPattern':
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') bind(scope, property, source, keys)
        else bind(scope, property.value, source, [...keys, keyOf(property.key, property.computed) ?? ''])
      }
  }
}

export const nameIn = (node: Node): string => keyOf(node, false) ?? ''

function declare(scope: Scope, statement: Node | null | undefined): void {
  switch (statement?.type) {
    case 'VariableDeclaration':
      for (const { id, init } of statement.declarations) {
        bind(scope, id, init ? { kind: 'expression', node: init } : { kind: 'unknown' })
      }
      break
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      bind(scope, statement.id ?? null, { kind: 'function' })
      break
    case 'ImportDeclaration':
      for (const item of statement.specifiers) {
        const isWhole = item.type === 'ImportNamespaceSpecifier'
        const keys = isWhole ? [] : [item.type === 'ImportSpecifier' ? nameIn(item.imported) : 'default']
        bind(scope, item.local, { kind: 'import', from: statement.source.value }, keys)
      }
      break
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      declare(scope, statement.declaration)
  }
}

export function declareAll(scope: Scope, statements: readonly (Node | null | undefined)[]): Scope {
  for (const statement of statements) declare(scope, statement)
  return scope
}

export function functionScope(parent: Scope, node: FunctionNode, use: Use): Scope {
  const scope = scopeUnder(parent)
  for (const [index, pattern] of node.params.entries())
    bind(scope, pattern, { kind: 'parameter', of: node, index, use })
  return scope
}
