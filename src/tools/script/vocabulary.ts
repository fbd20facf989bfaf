// The names and imports of a script. They are far smaller than its tree, and show that most questions need no parse of it.
import type { Node, Program } from '@babel/types'
import { importOf, loadsUnnamed } from './exports.js'
import { forEachChild, isCall, isMember, keyOf, stringIn } from './syntax.js'

export interface Vocabulary {
  /** The name of each identifier that `Script.identifiers` would give, and each string that `stringKeyOf` would. */
  readonly names: ReadonlySet<string>
  /** Those that stand somewhere other than in an import that keeps the name, or as the function or method of a call. */
  readonly notOnlyCalled: ReadonlySet<string>
  /** The specifier of each import that `Script.imports` would give. */
  readonly specifiers: readonly string[]
  /** Those whose exports it may use without naming them, as with `import * as`, `export *` and `require`. */
  readonly wholeModules: readonly string[]
  /** It has a call that `loadsUnnamed` accepts. */
  readonly hasUnnamedImport: boolean
}

function keyIn(node: Node): Node | undefined {
  if (isMember(node)) return node.property
  if (node.type === 'ImportSpecifier') return node.imported
  if (node.type === 'ExportSpecifier') return node.local
  return node.type === 'ObjectProperty' ? node.key : undefined
}

/** The string that a node has in place of a name, as in `a['b']`, `{ 'b': c }` and `import { 'b' as c }`. */
export function stringKeyOf(node: Node): Node | undefined {
  const key = keyIn(node)
  return stringIn(key) === undefined ? undefined : key
}

const takesWhole = (node: Node): boolean =>
  !('specifiers' in node) || !!node.specifiers?.some(({ type }) => type.endsWith('NamespaceSpecifier'))

/** It does not recurse, since a table's chain may be thousands of calls deep. */
export function vocabularyOf(program: Program): Vocabulary {
  const names = new Set<string>()
  const notOnlyCalled = new Set<string>()
  const specifiers: string[] = []
  const wholeModules: string[] = []
  let hasUnnamedImport = false
  const calledOrImported = new Set<Node>()
  const pending: Node[] = [program]
  const add = (child: Node): unknown => pending.push(child)
  for (let node = pending.pop(); node; node = pending.pop()) {
    const name = node.type === 'Identifier' || node.type === 'JSXIdentifier' ? node.name : stringIn(stringKeyOf(node))
    if (name !== undefined) {
      names.add(name)
      if (!calledOrImported.has(node)) notOnlyCalled.add(name)
    } else if (isCall(node)) {
      calledOrImported.add(isMember(node.callee) ? node.callee.property : node.callee)
      hasUnnamedImport ||= loadsUnnamed(node)
    } else if (node.type === 'ImportSpecifier' && keyOf(node.imported, false) === node.local.name)
      calledOrImported.add(node.imported).add(node.local)
    const imported = importOf(node)
    if (imported) specifiers.push(imported.specifier)
    if (imported && takesWhole(node)) wholeModules.push(imported.specifier)
    forEachChild(node, add, true)
  }
  return { names, notOnlyCalled, specifiers, wholeModules, hasUnnamedImport }
}
