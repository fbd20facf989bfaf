// What a script imports and exports, as an ES module or as CommonJS.
import type { Node, Program } from '@babel/types'
import { type Binding, nameIn, type Scope } from './scope.js'
import { byStart, everyNode, isCall, isMember, keyOf, lastNameOf, stringIn, unwrap } from './syntax.js'
import { targetsIn } from './writes.js'

export interface Import {
  readonly specifier: string
  /** The declaration, or the call of `require` or `import`. */
  readonly node: Node
  /** `static` is a declaration that loads the module, and `types` one that the compiler removes. */
  readonly kind: 'static' | 'types' | 'require' | 'dynamic'
}

/** The specifier of `require('…')`. */
export const requiredBy = (node: Node | null | undefined): string | undefined =>
  node && isCall(node) && node.callee.type === 'Identifier' && node.callee.name === 'require'
    ? stringIn(node.arguments[0])
    : undefined

/** The specifier of `import('…')`. */
export const importedBy = (node: Node): string | undefined =>
  isCall(node) && node.callee.type === 'Import' ? stringIn(node.arguments[0]) : undefined

/** Whether it is an `import()` or a `require()` of a computed specifier, or a bundler's import of many files. */
export function loadsUnnamed(node: Node): boolean {
  if (!isCall(node)) return false
  const { callee } = node
  if (isMember(callee)) {
    const method = lastNameOf(callee)
    if (callee.object.type === 'MetaProperty') return method === 'glob'
    return method === 'context' && lastNameOf(callee.object) === 'require'
  }
  return (callee.type === 'Import' || lastNameOf(callee) === 'require') && stringIn(node.arguments[0]) === undefined
}

export function importOf(node: Node): Import | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
      return { specifier: node.source.value, node, kind: node.importKind === 'type' ? 'types' : 'static' }
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration':
      if (!node.source) return undefined
      return { specifier: node.source.value, node, kind: node.exportKind === 'type' ? 'types' : 'static' }
    case 'TSExternalModuleReference':
      return { specifier: node.expression.value, node, kind: 'require' }
    default: {
      const [required, imported] = [requiredBy(node), importedBy(node)]
      if (required !== undefined) return { specifier: required, node, kind: 'require' }
      return imported === undefined ? undefined : { specifier: imported, node, kind: 'dynamic' }
    }
  }
}

/** In the order of the text. A specifier that is computed is left out. */
export const importsIn = (program: Program): Import[] =>
  everyNode(program)
    .flatMap((node) => importOf(node) ?? [])
    .sort((a, b) => byStart(a.node, b.node))

export interface Exports {
  /** `module.exports = …` is the `default`, and the keys of an object there are names too. Types are left out. */
  readonly named: ReadonlyMap<string, Binding>
  /** The specifiers of its `export * from`. */
  readonly stars: readonly string[]
}

const isModuleExports = (node: Node): boolean =>
  isMember(node) && lastNameOf(node) === 'exports' && lastNameOf(node.object) === 'module'

function namesDeclaredBy(declaration: Node | null | undefined): string[] {
  if (declaration?.type === 'VariableDeclaration')
    return declaration.declarations.flatMap(({ id }) => targetsIn(id)).map(nameIn)
  return declaration && 'id' in declaration && declaration.id ? [nameIn(declaration.id)] : []
}

export function exportsIn(program: Program, scope: Scope): Exports {
  const named = new Map<string, Binding>()
  const stars: string[] = []

  function addValue(name: string | undefined, node: Node): void {
    if (name !== undefined) named.set(name, { source: { kind: 'expression', node }, keys: [], scope })
  }

  function addWhole(value: Node): void {
    addValue('default', value)
    const object = unwrap(value)
    for (const each of object.type === 'ObjectExpression' ? object.properties : [])
      if (each.type !== 'SpreadElement')
        addValue(keyOf(each.key, each.computed), each.type === 'ObjectProperty' ? each.value : each)
  }

  for (const statement of program.body) {
    if (statement.type === 'ExportDefaultDeclaration') addValue('default', statement.declaration)
    if (statement.type === 'TSExportAssignment') addWhole(statement.expression)
    if (statement.type === 'ExportAllDeclaration' && statement.exportKind !== 'type') stars.push(statement.source.value)
    if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
      const { left, right } = statement.expression
      if (isModuleExports(left)) addWhole(right)
      else if (isMember(left) && lastNameOf(left.object) === 'exports') addValue(lastNameOf(left), right)
    }
    if (statement.type !== 'ExportNamedDeclaration' || statement.exportKind === 'type') continue
    for (const name of namesDeclaredBy(statement.declaration)) {
      const binding = scope.bindings.get(name)
      if (binding) named.set(name, binding)
    }
    const from = statement.source?.value
    for (const item of statement.specifiers) {
      if (item.type === 'ExportSpecifier' && item.exportKind === 'type') continue
      const keys = item.type === 'ExportSpecifier' ? [nameIn(item.local)] : []
      if (from !== undefined) named.set(nameIn(item.exported), { source: { kind: 'import', from }, keys, scope })
      else if (item.type === 'ExportSpecifier') addValue(nameIn(item.exported), item.local)
    }
  }
  return { named, stars }
}
