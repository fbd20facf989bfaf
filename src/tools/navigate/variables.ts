// The places that read a variable, in its own file and in those that import it.
import type { Identifier, Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { type Binding, lookUp } from '../script/scope.js'
import { isFunction, isMember, keyOf } from '../script/syntax.js'
import type { Tree, Trees } from './tree.js'

interface Use {
  readonly node: Node
  readonly tree: Tree
}

interface Uses {
  readonly uses: Use[]
  /** False if the variable also leaves by a way that was not followed. */
  isWhole: boolean
}

/** Whether the identifier stands for a value, and neither declares one nor names a property. */
function isRead(node: Node, tree: Tree): boolean {
  const parent = tree.parentOf(node) as Node
  if (
    node.type !== 'Identifier' ||
    /^(Import\w*Specifier|TS(PropertySignature|TypeReference)|RestElement|ArrayPattern)$/.test(parent.type)
  )
    return false
  if (isMember(parent)) return parent.object === node || parent.computed
  if (parent.type === 'ExportSpecifier') return parent.local === node
  if (parent.type === 'VariableDeclarator') return parent.init === node
  if (parent.type === 'AssignmentPattern' || parent.type === 'AssignmentExpression') return parent.right === node
  if (parent.type === 'ObjectProperty')
    return parent.key === node ? parent.computed : tree.parentOf(parent)?.type === 'ObjectExpression'
  return !isFunction(parent) || parent.body === node
}

function isExported(variable: Node, tree: Tree): boolean {
  let node = tree.parentOf(variable)
  while (node && !isFunction(node) && node.type !== 'VariableDeclaration') node = tree.parentOf(node)
  return node?.type === 'VariableDeclaration' && tree.parentOf(node)?.type === 'ExportNamedDeclaration'
}

export function usesOfVariable(variable: Identifier, home: Tree, trees: Trees, linter: Linter): Uses {
  const { tracer } = linter
  const { modules } = tracer
  const found: Uses = { uses: [], isWhole: true }

  function addReads(name: string, binding: Binding | undefined, tree: Tree): void {
    for (const node of tree.identifiers(name)) {
      if (!isRead(node, tree) || lookUp(tree.scopeOf(node), name) !== binding) continue
      const parent = tree.parentOf(node)
      if (parent?.type !== 'ExportSpecifier') found.uses.push({ node, tree })
      else if (keyOf(parent.exported, false) !== variable.name) found.isWhole = false
      else if (tree === home && !isExported(variable, home)) addImporters()
    }
  }

  function leadsHome(file: string | undefined, steps = 20): boolean {
    const binding = modules.exportOf(file, variable.name)
    if (!binding || !steps) return false
    const { source, scope } = binding
    if (scope.file.path === home.file) return true
    return source.kind === 'import' && leadsHome(modules.resolve(scope.file.path, source.from), steps - 1)
  }

  function addImporter(tree: Tree): void {
    for (const node of tree.identifiers(variable.name)) {
      const parent = tree.parentOf(node) as Node
      const statement = tree.parentOf(parent)
      const from =
        statement && 'source' in statement && statement.source?.type === 'StringLiteral' && statement.source.value
      const scope = tree.scopeOf(node)
      if (isMember(parent) && parent.property === node && leadsHome(tracer.trace(parent.object, scope).module))
        found.uses.push({ node: parent, tree })
      if (!from || !leadsHome(modules.resolve(tree.file, from))) continue
      if (parent.type === 'ImportSpecifier' && parent.imported === node)
        addReads(parent.local.name, lookUp(scope, parent.local.name), tree)
      if (parent.type === 'ExportSpecifier' && keyOf(parent.exported, false) !== variable.name) found.isWhole = false
    }
  }

  function addImporters(): void {
    const name = variable.name.replaceAll('$', '\\$')
    const mayImport = new RegExp(
      String.raw`\b(import|export)\s[^;'"(=]*(?<![\w$])${name}(?![\w$])|\* as [^]*\.${name}(?![\w$])`,
    )
    for (const file of linter.files()) {
      const text = linter.textOf(file)
      if (file === home.file || !text.includes(variable.name)) continue
      if (
        /\b(require|import)\(/.test(text) &&
        new RegExp(String.raw`${name}[^=;]*\}\s*=\s*(require|await import)\(`).test(text)
      )
        found.isWhole = false
      if (!mayImport.test(text)) continue
      const tree = trees.of(file)
      if (tree) addImporter(tree)
      else found.isWhole = false
    }
  }

  addReads(variable.name, lookUp(home.scopeOf(variable), variable.name), home)
  if (isExported(variable, home)) addImporters()
  return found
}
