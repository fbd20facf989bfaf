// The names and imports of a script. They are far smaller than its tree, and show that most questions need no parse of it.
import type { Node, Program } from '@babel/types'
import { importOf } from './exports.js'
import { forEachChild, isCall, isMember } from './syntax.js'

export interface Vocabulary {
  /** The name of each identifier that `Script.identifiers` would give. */
  readonly names: ReadonlySet<string>
  /** Those that stand somewhere other than in an import or as the function or method of a call. */
  readonly notOnlyCalled: ReadonlySet<string>
  /** The specifier of each import that `Script.imports` would give. */
  readonly specifiers: readonly string[]
}

/** It does not recurse, since a table's chain may be thousands of calls deep. */
export function vocabularyOf(program: Program): Vocabulary {
  const names = new Set<string>()
  const notOnlyCalled = new Set<string>()
  const specifiers: string[] = []
  const calledOrImported = new Set<Node>()
  const pending: Node[] = [program]
  const add = (child: Node): unknown => pending.push(child)
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      names.add(node.name)
      if (!calledOrImported.has(node)) notOnlyCalled.add(node.name)
    } else if (isCall(node)) calledOrImported.add(isMember(node.callee) ? node.callee.property : node.callee)
    else if (node.type === 'ImportSpecifier') calledOrImported.add(node.imported).add(node.local)
    const imported = importOf(node)
    if (imported) specifiers.push(imported.specifier)
    forEachChild(node, add, true)
  }
  return { names, notOnlyCalled, specifiers }
}
