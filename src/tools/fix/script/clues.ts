// What a script's source shows of the contents of a value.
import type { Node } from '@babel/types'
import { definitionOf, isReassigned } from '../../script/definition.js'
import type { Modules } from '../../script/modules.js'
import { originsOf } from '../../script/origins.js'
import { type Binding, type Located, lookUp, resultsOf } from '../../script/scope.js'
import { isCall, isFunction, isMember, lastNameOf, stringIn, unwrap } from '../../script/syntax.js'
import { namesEscaping, roleOfName, urlTextOfName } from '../names.js'
import type { Clues } from '../site.js'
import { valuesGivenFor } from './given.js'

const MOST_BRANCHES = 200
const MOST_DEPTH = 4
const NOT_PLAIN = /[^\w.~-]/

const ESCAPERS = ['encodeURIComponent', 'encodeURI', 'escape']
const UNESCAPERS = ['decodeURIComponent', 'decodeURI', 'unescape']
const MAKE_ESCAPED_TEXT = [...ESCAPERS, 'URL', 'URLSearchParams']
const MAKE_PUNCTUATION = ['esc', 'stringify', 'join', 'toISOString', 'btoa']
/** These take the name of the value that they give, as in `c.req.param('id')`. */
const GETTERS = ['param', 'query', 'get']
const KEEP_TEXT = ['trim', 'trimStart', 'trimEnd', 'slice', 'substring', 'replace', 'replaceAll']
const PARSERS = ['Number', 'parseInt', 'parseFloat']

interface Branches {
  /** Each expression that the value may be, and that leads no further. */
  readonly ends: readonly Located[]
  /** The names of the variables and properties on the way. */
  readonly names: readonly string[]
}

/** The expressions that a choice may have the value of. `a || b` is never the `NaN` or the empty string of `a`. */
function optionsOf(node: Node): Node[] {
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate]
  if (node.type === 'LogicalExpression') return node.operator === '&&' ? [node.right] : [node.left, node.right]
  return node.type === 'CallExpression' && lastNameOf(node.callee) === 'String' ? node.arguments.slice(0, 1) : []
}

/** The default of a parameter or a destructured name, and all that a variable is assigned. */
function otherValuesOf(binding: Binding): Located[] {
  const { script } = binding.variableIn ?? binding.scope
  const pattern = binding.name && script.parentOf(binding.name)
  const values: Node[] = pattern?.type === 'AssignmentPattern' ? [pattern.right] : []
  if (isReassigned(binding)) {
    if (binding.source.kind === 'expression' && !binding.keys.length) values.push(binding.source.node)
    for (const { by, target } of script.writesOf(binding)) {
      const isWhole = by.type === 'AssignmentExpression' && by.left === target
      values.push(...(isWhole && by.operator === '=' ? [by.right] : isWhole ? [by.right, by] : [by]))
    }
  }
  return values.map((node) => ({ node, scope: script.scopeOf(node) }))
}

/** With `asksCallers`, a parameter may also be what its function is given. */
function branchesOf(start: Located, modules: Modules, asksCallers = false): Branches {
  const ends: Located[] = []
  const names: string[] = []
  const seen = new Set<Node>()
  const pending = [start]
  for (let next = pending.pop(); next && seen.size < MOST_BRANCHES; next = pending.pop()) {
    if (seen.has(next.node)) continue
    seen.add(next.node)
    const { through, keys, last } = definitionOf(next.node, next.scope, modules)
    const variable = unwrap(next.node)
    const own = variable.type === 'Identifier' ? lookUp(next.scope, variable.name) : undefined
    const variables = new Set([...(own ? [own] : []), ...(keys.length ? [] : through)])
    names.push(
      lastNameOf(variable) ?? '',
      lastNameOf(last.node) ?? '',
      ...keys.slice(-1),
      ...[...variables].map(({ name }) => name?.name ?? ''),
    )
    for (const binding of variables) pending.push(...otherValuesOf(binding))
    if (asksCallers) pending.push(...valuesGivenFor(next, modules))
    // A call is judged by its name. How it makes its result, as with a `join('')`, says little of that result.
    for (const { node, scope } of isCall(last.node) ? [last] : originsOf(next.node, next.scope, modules)) {
      const options = optionsOf(node)
      pending.push(...options.map((option) => ({ node: option, scope })))
      if (!options.length) ends.push({ node, scope })
    }
  }
  return { ends, names }
}

const strongest = (all: readonly Clues['holdsUrlText'][]): Clues['holdsUrlText'] =>
  all.find((each) => each === 'certainly') ?? all.find((each) => each)

/** Whether an escaping function has a part in the value: under another name, in a helper, or as a callback. */
function isMadeByEscaper(start: Located, modules: Modules, seen = new Set<Node>()): boolean {
  return branchesOf(start, modules).ends.some(({ node, scope }) => {
    if (seen.has(node) || seen.size > MOST_BRANCHES) return false
    seen.add(node)
    const inParts = (parts: readonly Node[]): boolean =>
      parts.some((part) => isMadeByEscaper({ node: part, scope }, modules, seen))
    if (isFunction(node))
      return resultsOf(node, scope.script.scopeOf(node)).some((result) => isMadeByEscaper(result, modules, seen))
    if (node.type === 'TemplateLiteral') return inParts(node.expressions)
    if (node.type === 'BinaryExpression') return node.operator === '+' && inParts([node.left, node.right])
    if (!isCall(node)) return ESCAPERS.includes(lastNameOf(node) ?? '')
    const { callee } = node
    if (UNESCAPERS.includes(lastNameOf(callee) ?? '')) return false
    return inParts([callee, ...(isMember(callee) ? [callee.object] : []), ...node.arguments])
  })
}

function urlTextIn(start: Located, modules: Modules, depth: number): Clues['holdsUrlText'] {
  function inEnd({ node, scope }: Located): Clues['holdsUrlText'] {
    const inParts = (parts: readonly Node[]): Clues['holdsUrlText'] =>
      depth ? strongest(parts.map((part) => urlTextIn({ node: part, scope }, modules, depth - 1))) : undefined
    if (node.type === 'StringLiteral') return NOT_PLAIN.test(node.value) ? 'certainly' : undefined
    if (node.type === 'TemplateLiteral')
      return node.quasis.some(({ value }) => NOT_PLAIN.test(value.raw)) ? 'certainly' : inParts(node.expressions)
    if (node.type === 'BinaryExpression') return node.operator === '+' ? inParts([node.left, node.right]) : undefined
    if (!isCall(node) && node.type !== 'NewExpression') return undefined
    const name = lastNameOf(node.callee) ?? ''
    if (MAKE_ESCAPED_TEXT.includes(name) || isMadeByEscaper({ node, scope }, modules)) return 'certainly'
    if (namesEscaping(name) || MAKE_PUNCTUATION.includes(name)) return 'perhaps'
    if (GETTERS.includes(name)) return urlTextOfName(stringIn(node.arguments[0]) ?? '')
    if (!isMember(node.callee)) return urlTextOfName(name)
    // As in `params.toString()` and `path.slice(1)`.
    return name.startsWith('to') || KEEP_TEXT.includes(name) ? inParts([node.callee.object]) : undefined
  }
  const { ends, names } = branchesOf(start, modules, true)
  return strongest([...names.map(urlTextOfName), ...ends.map(inEnd)])
}

function mayBeNaN(start: Located, modules: Modules, depth: number): boolean {
  const [origin, other] = originsOf(start.node, start.scope, modules)
  // `Number(text) || 1` is a number.
  if (!other && origin.node.type === 'LogicalExpression' && origin.node.operator === '||')
    return depth > 0 && mayBeNaN({ node: origin.node.right, scope: origin.scope }, modules, depth - 1)
  return branchesOf(start, modules).ends.some(({ node, scope }) => {
    const inParts = (parts: readonly Node[]): boolean =>
      depth > 0 && parts.some((part) => mayBeNaN({ node: part, scope }, modules, depth - 1))
    if (node.type === 'BinaryExpression') return ['/', '%'].includes(node.operator) || inParts([node.left, node.right])
    if (node.type === 'UnaryExpression') return node.operator === '+'
    if (!isCall(node)) return node.type === 'Identifier' && node.name === 'NaN'
    if (PARSERS.includes(lastNameOf(node.callee) ?? '')) return true
    return isMember(node.callee) && lastNameOf(node.callee.object) === 'Math' && inParts(node.arguments)
  })
}

/** As after `const { id } = c.req.query()`, the client chose the text. What `c.req.valid` gives has been checked. */
function isFromRequest({ node, scope }: Located, modules: Modules): boolean {
  const { source } = definitionOf(node, scope, modules, 'first')
  const callee = source.kind === 'expression' && isCall(source.node) ? source.node.callee : undefined
  return !!callee && isMember(callee) && lastNameOf(callee.object) === 'req' && lastNameOf(callee) !== 'valid'
}

function makingOf(start: Located, modules: Modules, depth: number): Clues['making'] {
  const makings = branchesOf(start, modules).ends.map(({ node, scope }): Clues['making'] => {
    if (node.type === 'Identifier' || isMember(node))
      return isFromRequest({ node, scope }, modules) ? 'computed' : 'read'
    if (node.type === 'StringLiteral') return node.value ? 'read' : 'computed'
    if (node.type === 'NumericLiteral' && Number.isInteger(node.value)) return node.value ? 'read' : 'sum'
    if (node.type === 'UpdateExpression') return 'sum'
    if (node.type !== 'BinaryExpression' || !['+', '-', '*'].includes(node.operator) || !depth) return 'computed'
    const parts = [node.left, node.right].map((part) => makingOf({ node: part, scope }, modules, depth - 1))
    return parts.includes('computed') ? 'computed' : 'sum'
  })
  return (['computed', 'sum'] as const).find((making) => makings.includes(making)) ?? 'read'
}

/** By the name that the expression ends in, as with `book.id`, `c.req.param('id')` and `String(id)`. */
function roleOf(wrapped: Node): Clues['role'] {
  const node = unwrap(wrapped)
  const options = optionsOf(node)
  if (options.length) return options.every((option) => roleOf(option)) ? roleOf(options[0] as Node) : undefined
  if (!isCall(node)) return roleOfName(lastNameOf(node) ?? '')
  const last = node.arguments.at(-1)
  return last && roleOfName(stringIn(last) ?? lastNameOf(last) ?? '')
}

export const cluesOf = (value: Located, modules: Modules): Clues => ({
  making: makingOf(value, modules, MOST_DEPTH),
  role: roleOf(value.node),
  holdsUrlText: urlTextIn(value, modules, MOST_DEPTH),
  mayBeEmpty: branchesOf(value, modules, true).ends.some(({ node }) => stringIn(node) === ''),
  mayBeNaN: mayBeNaN(value, modules, MOST_DEPTH),
})
