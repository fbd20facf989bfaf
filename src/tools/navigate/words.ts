// The reads of a function or a property that is known by its name, under whatever name it is imported or exported.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { nameIn } from '../script/scope.js'
import type { Script } from '../script/script.js'
import { type CallNode, everyNode, isCall, isMember, keyOf, stringIn } from '../script/syntax.js'
import { stringKeysOf } from '../script/vocabulary.js'
import type { Code } from './context.js'
import { type Reads, readsOfExport, readsOfVariable, variableFor, withCasts } from './variables.js'

export const isQuotedIn = (text: string, word: string): boolean =>
  [...`'"\``].some((quote) => text.includes(quote + word + quote))

/** The identifiers of this name, and the strings that stand for one, as in `routes['match']`. */
export function wordsNamed(name: string, script: Script): Node[] {
  const nodes = isQuotedIn(script.text, name) ? everyNode(script.program) : []
  const strings = nodes.flatMap(stringKeysOf).filter((key) => stringIn(key) === name)
  return [...script.identifiers(name), ...strings]
}

/** For the word in `a.word`, `const { word: b } = a`, `import { word as b }` and `export { word as b } from`. */
export function readsOfWord(word: Node, script: Script, linter: Linter): Reads {
  const parent = script.parentOf(word) as Node
  if (isMember(parent) && parent.property === word)
    return { reads: keyOf(word, parent.computed) === undefined ? [] : [{ node: parent, script }], escapes: [] }
  if (parent.type === 'ExportSpecifier' && parent.local === word && nameIn(parent.exported) !== nameIn(word))
    return readsOfExport(script.path, nameIn(parent.exported), linter)
  const variable = variableFor(word, parent, script)
  return variable ? readsOfVariable(variable, linter) : { reads: [], escapes: [] }
}

/** The call that an expression is the function of. */
export function callOf({ node, script }: Code): CallNode | undefined {
  const callee = withCasts(node, script)
  const call = script.parentOf(callee)
  return call && isCall(call) && call.callee === callee ? call : undefined
}
