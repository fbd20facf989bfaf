// The places that read a variable or call a function, in its own file and in those that import it.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { type Binding, lookUp, nameIn } from '../script/scope.js'
import { isSameVariable, type Script } from '../script/script.js'
import { type FunctionNode, isCall, isFunction, isMember, keyOf, unwrap } from '../script/syntax.js'
import { type Code, spanOf } from './context.js'
import { importersOf } from './importers.js'
import { LONGEST_PATH, type Path } from './path.js'
import type { Span } from './span.js'

export interface Reads {
  readonly reads: Code[]
  /** The places where the value leaves by a way that was not followed, each with the name that it has there. */
  readonly escapes: (Span & { readonly name: string })[]
}

export function bindingOf(node: Node, script: Script): Binding | undefined {
  if (node.type === 'ThisExpression') return lookUp(script.scopeOf(node), 'this')
  if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return undefined
  // The name of a function that is declared belongs to the scope around it.
  const parent = script.parentOf(node)
  const isDeclared = parent?.type === 'FunctionDeclaration' && parent.id === node
  return lookUp(script.scopeOf(isDeclared ? (script.parentOf(parent) as Node) : node), node.name)
}

/** The outermost of the casts around an expression, or the expression itself. */
export function withCasts(node: Node, script: Script): Node {
  const parent = script.parentOf(node)
  return parent && parent !== unwrap(parent) && unwrap(parent) === unwrap(node) ? withCasts(parent, script) : node
}

/**
 * Follows a value through exports, imports and the objects of whole modules. In each step, `keys` lead from what is at
 * hand to the value, so they are empty unless that is a module.
 */
function createSearch(linter: Linter): Reads & {
  addVariable(binding: Binding, keys: Path): void
  addExport(file: string, keys: Path): void
} {
  const { reads, escapes }: Reads = { reads: [], escapes: [] }
  const seen = new Set<string>()

  function isNew(...parts: unknown[]): boolean {
    const size = seen.size
    return seen.add(parts.join('\0')).size > size
  }

  const lose = (code: Code, keys: Path): void => void escapes.push({ ...spanOf(code), name: keys.at(-1) ?? '' })

  function addPattern(node: Node, keys: Path, script: Script): void {
    const binding = bindingOf(node, script)
    if (binding) addVariable(binding, keys)
    else if (node.type === 'AssignmentPattern') addPattern(node.left, keys, script)
    else if (node.type !== 'ObjectPattern' || !keys.length) lose({ node, script }, keys)
    else {
      for (const each of node.properties) {
        if (each.type === 'RestElement') addPattern(each.argument, keys, script)
        else if ((keyOf(each.key, each.computed) ?? keys[0]) === keys[0]) addPattern(each.value, keys.slice(1), script)
      }
    }
  }

  function addMember(member: Node, key: string | undefined, keys: Path, script: Script): void {
    const outer = script.parentOf(member) as Node
    const callback = key === 'then' && isCall(outer) ? outer.arguments[0] : undefined
    if (key === undefined) lose({ node: member, script }, keys)
    if (callback && isFunction(callback)) {
      if (callback.params[0]) addPattern(callback.params[0], keys, script)
    } else if (key === 'then' || key === 'catch' || key === 'finally') lose({ node: member, script }, keys)
    else if ((key ?? keys[0]) === keys[0] && outer.type !== 'JSXClosingElement') addUse(member, keys.slice(1), script)
  }

  function addUse(inner: Node, keys: Path, script: Script): void {
    const node = keys.length ? withCasts(inner, script) : inner
    const parent = script.parentOf(node) as Node
    if (parent.type === 'ExportSpecifier') addExport(script.path, [nameIn(parent.exported), ...keys])
    else if (!keys.length) reads.push({ node, script })
    else if (isMember(parent) && parent.object === node)
      addMember(parent, keyOf(parent.property, parent.computed), keys, script)
    else if (parent.type === 'JSXMemberExpression') addMember(parent, parent.property.name, keys, script)
    else if (parent.type === 'VariableDeclarator') addPattern(parent.id, keys, script)
    else if (parent.type !== 'ExpressionStatement' && !isInType(node, script)) lose({ node, script }, keys)
  }

  function addVariable(binding: Binding, keys: Path): void {
    const { script } = binding.scope
    const { name } = binding
    if (!name || !isNew(script.path, name.start, ...keys)) return
    for (const node of script.readsOf(binding)) addUse(node, keys, script)
    const { named } = script.exports()
    const asDefault = named.get('default')?.source
    if (isSameVariable(named.get(name.name), binding)) addExport(script.path, [name.name, ...keys])
    else if (asDefault?.kind === 'expression' && 'id' in asDefault.node && asDefault.node.id === name) {
      addExport(script.path, ['default', ...keys])
      // A framework may call it.
      lose({ node: name, script }, ['default', ...keys])
    } else if (isExportedByDeclaration(name, script)) lose({ node: name, script }, [name.name, ...keys])
  }

  function addLoad({ node, script }: Code, keys: Path): void {
    const [name, ...rest] = keys
    if (node.type === 'ImportDeclaration') {
      for (const { local } of node.specifiers) {
        const binding = bindingOf(local, script)
        if (binding && (binding.keys[0] ?? name) === name) addVariable(binding, binding.keys.length ? rest : keys)
      }
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const item of node.specifiers) {
        if (item.type !== 'ExportSpecifier') addExport(script.path, [nameIn(item.exported), ...keys])
        else if (nameIn(item.local) === name) addExport(script.path, [nameIn(item.exported), ...rest])
      }
    } else if (node.type === 'ExportAllDeclaration') {
      if (name !== 'default' && !script.exports().named.has(name as string)) addExport(script.path, keys)
    } else if (node.type === 'TSExternalModuleReference') {
      const declaration = script.parentOf(node)
      if (declaration?.type === 'TSImportEqualsDeclaration') addPattern(declaration.id, keys, script)
    } else if (isCall(node) && isMember(node.callee))
      // A bundler's import of many files gives an object of modules.
      lose({ node, script }, keys)
    else addUse(node, keys, script)
  }

  /** The first key is the name of the export. */
  function addExport(file: string, keys: Path): void {
    // A module may export itself as a namespace, again and again.
    if (keys.length > LONGEST_PATH || !isNew(file, 'export', ...keys)) return
    const { loads, unparsed } = importersOf(file, keys[0] as string, linter)
    for (const load of loads) addLoad(load, keys)
    for (const span of unparsed) escapes.push({ ...span, name: keys.at(-1) as string })
  }

  return { reads, escapes, addVariable, addExport }
}

/** As in `typeof names.HOME`, but not in `import HOME = names.HOME`. */
function isInType(node: Node, script: Script): boolean {
  const parent = script.parentOf(node) as Node
  if (parent.type === 'TSQualifiedName') return isInType(parent, script)
  return ['TSTypeQuery', 'TSTypeReference', 'TSExpressionWithTypeArguments'].includes(parent.type)
}

/** It is so for the member of a TypeScript `namespace` too. */
function isExportedByDeclaration(name: Node, script: Script): boolean {
  let node = script.parentOf(name)
  if (node && isFunction(node) && !('id' in node && node.id === name)) return false
  while (node && !/Declaration$/.test(node.type)) {
    node = script.parentOf(node)
    if (node && (isFunction(node) || node.type === 'CatchClause')) return false
  }
  return !!node && script.parentOf(node)?.type === 'ExportNamedDeclaration'
}

export function readsOfVariable(binding: Binding, linter: Linter): Reads {
  const search = createSearch(linter)
  search.addVariable(binding, [])
  return search
}

export function readsOfExport(file: string, name: string, linter: Linter): Reads {
  const search = createSearch(linter)
  search.addExport(file, [name])
  return search
}

/** The variable of `import { key as variable }` or of `const { key: variable } = …`. */
export function variableFor(key: Node, parent: Node, script: Script): Binding | undefined {
  if (parent.type === 'ImportSpecifier' && parent.imported === key) return bindingOf(parent.local, script)
  if (parent.type !== 'ObjectProperty' || parent.key !== key) return undefined
  const target = parent.value.type === 'AssignmentPattern' ? parent.value.left : parent.value
  return script.parentOf(parent)?.type === 'ObjectPattern' ? bindingOf(target, script) : undefined
}

/** The variable that holds a function. */
function variableOf(called: FunctionNode, script: Script): Binding | undefined {
  if (called.type === 'FunctionDeclaration') return called.id ? bindingOf(called.id, script) : undefined
  const parent = script.parentOf(withCasts(called, script))
  return parent?.type === 'VariableDeclarator' ? bindingOf(parent.id, script) : undefined
}

/** Each call of a function, or each element of a component. Gives `undefined` unless they are all known. */
export function callsOf(called: FunctionNode, home: Script, linter: Linter): Code[] | undefined {
  const variable = variableOf(called, home)
  const { reads, escapes } = variable
    ? readsOfVariable(variable, linter)
    : { reads: [{ node: called, script: home }], escapes: [] }
  const calls: Code[] = []
  for (const { node, script } of reads) {
    const callee = withCasts(node, script)
    const parent = script.parentOf(callee) as Node
    if ((isCall(parent) && parent.callee === callee) || parent.type === 'JSXOpeningElement')
      calls.push({ node: parent, script })
    else if (parent.type !== 'TSTypeQuery') return undefined
  }
  // A function that the project never calls may be called by a framework.
  return !escapes.length && calls.length ? calls : undefined
}
