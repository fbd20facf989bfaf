// The names and imports of a script. They are far smaller than its tree, and show that most questions need no parse of it.
import type { Node, Program } from '@babel/types'
import { importOf, loadsUnnamed } from './exports.js'
import { forEachChild, isCall, isMember, keyOf, stringIn } from './syntax.js'

export interface Vocabulary {
  /** The name of each identifier that `Script.identifiers` would give, and each string that `stringKeysOf` would. */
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

const NO_KEYS: readonly Node[] = []

function keysReadBy(node: Node): readonly Node[] {
  if (isMember(node)) return node.computed ? [node.property] : NO_KEYS
  if (node.type === 'ImportSpecifier') return [node.imported]
  if (node.type === 'ExportSpecifier') return [node.local]
  return node.type === 'ObjectPattern' ? node.properties.flatMap((each) => ('key' in each ? each.key : [])) : NO_KEYS
}

/** The strings that a node reads by in place of a name, as in `a['b']`, `const { 'b': c } = a` and `import { 'b' as c }`. */
export function stringKeysOf(node: Node): readonly Node[] {
  const keys = keysReadBy(node)
  return keys.length ? keys.filter((key) => stringIn(key) !== undefined) : keys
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

  function addName(name: string, isOnlyCalled: boolean): void {
    names.add(name)
    if (!isOnlyCalled) notOnlyCalled.add(name)
  }

  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const key of stringKeysOf(node)) addName(stringIn(key) as string, false)
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      addName(node.name, calledOrImported.has(node))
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
