// The functions that take a route's name, where they go by another name than their own.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { originalName } from '../scan/script/expression.js'
import { nameIn } from '../script/scope.js'
import type { Script } from '../script/script.js'
import { type CallNode, isCall, isFunction, isMember, keyOf, lastNameOf, stringIn, unwrap } from '../script/syntax.js'
import { alternativesOf } from './alternatives.js'
import { type Code, type Context, mayName, scriptsWhere } from './context.js'
import type { Exit } from './flow.js'
import { LINK_FUNCTIONS, TAKES_NAME } from './known-calls.js'
import { functionNameOf } from './slots.js'
import { offsetsOf } from './span.js'
import { bindingOf, readsOfExport, readsOfVariable, variableFor, withCasts } from './variables.js'
import { callOf, readsOfWord, wordsNamed } from './words.js'

/** A call that `lint` does not see, as its function was exported under another name. */
export interface AliasedCall extends Code {
  readonly node: CallNode
  /** The function's own name. */
  readonly name: string
}

export interface Aliases {
  /** The names that the functions are handed on under. It has `''` for one that is handed on under none. */
  readonly labels: string[]
  readonly calls: AliasedCall[]
}

/** The name that a value is given where it stands. */
function labelOf(node: Node, script: Script): string | undefined {
  const parent = script.parentOf(node)
  if (parent?.type === 'VariableDeclarator') return keyOf(parent.id, false)
  if (parent?.type === 'ObjectProperty') return keyOf(parent.key, parent.computed)
  if (parent?.type === 'AssignmentExpression') return lastNameOf(parent.left)
  if (parent && unwrap(parent) !== parent) return labelOf(parent, script)
  if (parent?.type === 'JSXAttribute') return `${parent.name.name}`
  // As in `routes.pathForRoute.bind(routes)`.
  if (parent && (isMember(parent) || (isCall(parent) && parent.callee === node))) return labelOf(parent, script)
  // As in `env.addGlobal('url', routes.pathForRoute)`.
  return parent && isCall(parent) ? stringIn(parent.arguments[0]) : undefined
}

/** The reads of the variable or the default export that a value is given to. */
function copiesOf({ node, script }: Code, linter: Linter): Code[] {
  const parent = script.parentOf(withCasts(node, script))
  if (parent?.type === 'ExportDefaultDeclaration') return readsOfExport(script.path, 'default', linter).reads
  const variable = parent?.type === 'VariableDeclarator' ? bindingOf(parent.id, script) : undefined
  return variable ? readsOfVariable(variable, linter).reads : []
}

function isOurFunction(name: string, { node, script }: Code, { tracer }: Linter): boolean {
  if (LINK_FUNCTIONS.has(name)) return true
  const parent = script.parentOf(node) as Node
  if (name === 'isCurrent' && isMember(parent) && ['bind', 'call', 'apply'].includes(lastNameOf(parent) ?? ''))
    return true
  const { role, member } = tracer.trace(node, script.scopeOf(node))
  return member === name && role !== 'unknown' && role !== 'global'
}

export function aliasesOfLinks({ linter }: Context): Aliases {
  const found: Aliases = { labels: [], calls: [] }
  const seen = new Set<Node>()

  function addRead(name: string, read: Code): void {
    const { node, script } = read
    if (seen.has(node)) return
    seen.add(node)
    const parent = script.parentOf(node) as Node
    const call = callOf(read)
    const scope = script.scopeOf(node)
    if (call && originalName(unwrap(call.callee), scope) === name) return
    if (['TSTypeQuery', 'ExportSpecifier'].includes(parent.type) || !isOurFunction(name, read, linter)) return
    if (call && functionNameOf(call.callee, scope, linter.tracer) === name) {
      found.calls.push({ node: call, script, name })
      return
    }
    const label = (call ? lastNameOf(node) : isFunction(parent) ? '' : labelOf(node, script)) ?? ''
    // A bound function may have its arguments in other places.
    if (label !== name || isMember(parent)) found.labels.push(label)
    for (const copy of copiesOf(read, linter)) addRead(name, copy)
  }

  function addWord(name: string, word: Node, script: Script): void {
    const parent = script.parentOf(word) as Node
    if (word.type === 'Identifier' && script.roleOf(word) === 'read') addRead(name, { node: word, script })
    const variable = variableFor(word, parent, script)?.name
    // The reads of a variable that keeps the name are words of their own.
    if (variable?.name === name || (variable && !isOurFunction(name, { node: variable, script }, linter))) return
    const { reads, escapes } = readsOfWord(word, script, linter)
    for (const read of reads) addRead(name, read)
    for (const each of escapes) found.labels.push(each.name)
    const isTaken = parent.type === 'ObjectProperty' && script.parentOf(parent)?.type === 'ObjectPattern'
    // As in `({ pathForRoute: this.url } = routes)`.
    if (isTaken && parent.key === word && !variable && LINK_FUNCTIONS.has(nameIn(word)))
      found.labels.push(lastNameOf(parent.value) ?? '')
  }

  for (const name of [...LINK_FUNCTIONS, ...TAKES_NAME] as string[]) {
    const isNotOnlyCalled = (file: string, text: string): boolean =>
      mayName(file, name, linter, 'notOnlyCalled') &&
      offsetsOf(text, name).some((at) => !/[(\w]/.test(text.charAt(at + name.length)))
    for (const script of scriptsWhere(isNotOnlyCalled, linter))
      for (const word of wordsNamed(name, script)) addWord(name, word, script)
  }
  return found
}

/** Whether the exit is the call of a link function that came by way of objects, lists or other functions. */
export const mayCallLink = ({ node, script }: Exit, linter: Linter): boolean =>
  isCall(node) &&
  alternativesOf({ node: node.callee, script, path: [] }, linter).some(({ path }) => LINK_FUNCTIONS.has(path.at(-1)))
