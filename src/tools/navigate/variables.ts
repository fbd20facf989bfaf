// The places that read a variable or call a function, in its own file and in those that import it.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { definitionOf } from '../script/definition.js'
import { type Binding, lookUp, nameIn } from '../script/scope.js'
import { isSameVariable, type Script } from '../script/script.js'
import { type FunctionNode, isCall, isMember, unwrap } from '../script/syntax.js'
import { type Code, mayName, scriptAt } from './context.js'

interface Reads {
  readonly reads: Code[]
  /** False if the variable also leaves by a way that was not followed. */
  isWhole: boolean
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

export function readsOfVariable(binding: Binding, linter: Linter): Reads {
  const { modules } = linter.tracer
  const home = binding.scope.script
  const name = binding.name?.name ?? ''
  const found: Reads = { reads: [], isWhole: true }
  let isExported = isSameVariable(home.exports().named.get(name), binding)

  function addReads(variable: Binding, script: Script): void {
    for (const node of script.readsOf(variable)) {
      const parent = script.parentOf(node)
      if (parent?.type !== 'ExportSpecifier') found.reads.push({ node, script })
      else if (nameIn(parent.exported) === name) isExported = true
      else found.isWhole = false
    }
  }

  const leadsHome = (start: Node | Binding, script: Script, at: Node): boolean =>
    definitionOf(start, script.scopeOf(at), modules, 'first').through.some((each) => isSameVariable(each, binding))

  function addImporter(script: Script): void {
    for (const node of script.identifiers(name)) {
      const parent = script.parentOf(node) as Node
      if (isMember(parent) && parent.property === node) {
        if (leadsHome(parent, script, node)) found.reads.push({ node: parent, script })
      } else if (parent.type === 'ExportSpecifier' && nameIn(parent.exported) !== name) {
        const exported = script.exports().named.get(nameIn(parent.exported))
        if (exported && leadsHome(exported, script, node)) found.isWhole = false
      } else {
        const variable = variableFor(node, parent, script)
        if (variable && leadsHome(variable, script, node)) addReads(variable, script)
      }
    }
  }

  addReads(binding, home)
  const asDefault = home.exports().named.get('default')?.source
  if (asDefault?.kind === 'expression' && 'id' in asDefault.node && asDefault.node.id === binding.name)
    found.isWhole = false
  for (const file of isExported ? linter.files() : []) {
    const text = linter.textOf(file)
    if (file === home.path || !mayName(file, name, linter) || !text.includes(name)) continue
    const script = scriptAt(file, linter)
    if (script) addImporter(script)
    else if (mayImport(text, name)) found.isWhole = false
  }
  return found
}

/** The variable of `import { key as variable }` or of `const { key: variable } = …`. */
export function variableFor(key: Node, parent: Node, script: Script): Binding | undefined {
  if (parent.type === 'ImportSpecifier' && parent.imported === key) return bindingOf(parent.local, script)
  if (parent.type !== 'ObjectProperty' || parent.key !== key) return undefined
  const target = parent.value.type === 'AssignmentPattern' ? parent.value.left : parent.value
  return script.parentOf(parent)?.type === 'ObjectPattern' ? bindingOf(target, script) : undefined
}

/** For a file that has no tree, such as a Vue component. */
function mayImport(text: string, variable: string): boolean {
  const name = variable.replaceAll('$', '\\$')
  return new RegExp(
    String.raw`\b(import|export)\s[^;'"(=]*(?<![\w$])${name}(?![\w$])|\* as [^]*\.${name}(?![\w$])`,
  ).test(text)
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
  const { reads, isWhole } = variable
    ? readsOfVariable(variable, linter)
    : { reads: [{ node: called, script: home }], isWhole: true }
  const calls: Code[] = []
  for (const { node, script } of reads) {
    const callee = withCasts(node, script)
    const parent = script.parentOf(callee) as Node
    if ((isCall(parent) && parent.callee === callee) || parent.type === 'JSXOpeningElement')
      calls.push({ node: parent, script })
    else if (parent.type !== 'TSTypeQuery') return undefined
  }
  // A function that the project never calls may be called by a framework.
  return isWhole && calls.length ? calls : undefined
}
