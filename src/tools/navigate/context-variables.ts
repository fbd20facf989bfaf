// Hono's request context carries values from `c.set` to any later middleware or handler.
import type { Node, TSEnumDeclaration, TSEnumMember } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { isScript } from '../project/files.js'
import { originalName } from '../scan/script/expression.js'
import { nameIn } from '../script/scope.js'
import type { Script } from '../script/script.js'
import { type CallNode, everyNode, isCall, isMember, keyOf, lastNameOf, stringIn, unwrap } from '../script/syntax.js'
import { stringKeysOf } from '../script/vocabulary.js'
import { type Alternative, alternativesOf, functionsOf } from './alternatives.js'
import { type Code, mayName, scriptsWhere } from './context.js'
import { onlyReports, onlyWrites } from './known-calls.js'
import { ANY_KEY } from './path.js'
import { offsetsOf } from './span.js'
import { bindingOf, readsOfVariable, withCasts } from './variables.js'
import { callOf, isQuotedIn, readsOfWord, wordsNamed } from './words.js'

export interface ContextReads {
  /** The expressions that hold the value at their path. */
  readonly reads: Alternative[]
  /** The patterns that are given all the variables, as in `({ var: { user } }) => …`. */
  readonly patterns: Code[]
  /** The uses of the key, or of a context's `get` or `var`, that may read the value in a way that is not followed. */
  readonly unaccounted: Code[]
  /** A template may read it. */
  readonly isInTemplate: boolean
}

/** A string that stands right in one of these is handed to no other code. */
const KEEPS_NO_STRING = new Set([
  'TSLiteralType',
  'TSPropertySignature',
  'TSTypeQuery',
  'ImportDeclaration',
  'JSXAttribute',
  'SwitchCase',
])

/** A string in one of these is followed to where it is taken out or handed on. */
const HOLDS_STRING = new Set(['ArrayExpression', 'ConditionalExpression', 'LogicalExpression'])

/** Gives the places past which a value cannot be followed. `onString` gives `true` where it takes over. */
type ExitsOf = (start: Alternative, onString: (node: Node, script: Script) => boolean) => Code[]

/** The context is always the first parameter. */
export function isRequestContext(node: Node, script: Script): boolean {
  const binding = bindingOf(unwrap(node), script)
  return binding?.source.kind === 'parameter' && binding.source.index === 0 && !binding.keys.length
}

/** The key of a `get` or a `set`, if it is always one known string. */
export function contextKeyOf({ arguments: [key] }: CallNode, script: Script, linter: Linter): string | undefined {
  const [only, other] = key ? alternativesOf({ node: key, script, path: [] }, linter) : []
  return only && !other && !only.path.length ? stringIn(only.node) : undefined
}

/** For a file with no tree: it has the key as a word beside a `get` or a `var`, or takes the variables as a whole. */
function mayReadIn(text: string, key: string): boolean {
  const isWord = (at: number): boolean => !/[\w$]/.test(text.charAt(at - 1) + text.charAt(at + key.length))
  return /\.var\b(?!\??\.)/.test(text) || (/\b(var|get)\b/.test(text) && offsetsOf(text, key).some(isWord))
}

/** Everything that may read what `c.set(key, …)` stores. */
export function contextReadsOf(key: string, linter: Linter, exitsOf: ExitsOf): ContextReads {
  const isInTemplate = linter.files().some((file) => !isScript(file) && mayReadIn(linter.textOf(file), key))
  const found: ContextReads = { reads: [], patterns: [], unaccounted: [], isInTemplate }
  const seen = new Set<Node>()

  /** Whether the expression may be the property of a first parameter. */
  const isOfContext = (code: Code, property: string): boolean =>
    alternativesOf({ ...code, path: [] }, linter, (each) => isOnContext(each, property)).some((each) =>
      isOnContext(each, property),
    )

  function addVariables(word: Node, script: Script): void {
    const parent = script.parentOf(word) as Node
    if (parent.type === 'ObjectProperty' && script.parentOf(parent)?.type === 'ObjectPattern')
      found.patterns.push({ node: parent.value, script })
    else for (const read of readsOfWord(word, script, linter).reads) found.reads.push({ ...read, path: [key] })
  }

  function addGetter(read: Code): void {
    const call = callOf(read)
    if (call && call.arguments.length !== 1) return
    const wanted = call && contextKeyOf(call, read.script, linter)
    // A key that is not known may be this one.
    if (wanted === undefined ? !isOfContext(read, 'get') : wanted !== key) return
    if (call) found.reads.push({ ...read, node: call, path: [] })
    else if (read.script.parentOf(read.node)?.type !== 'TSTypeQuery') found.unaccounted.push(read)
  }

  /** As in `c[part].user`. */
  function addProperty(word: Node, script: Script): void {
    for (const read of readsOfWord(word, script, linter).reads) {
      const isRead = (each: Alternative): boolean => each.path[1] === key && isOnContext(each, ANY_KEY, 2)
      if (alternativesOf({ ...read, path: [] }, linter, isRead).some(isRead)) found.reads.push({ ...read, path: [] })
    }
  }

  /** Gives `false` unless the target is a variable whose reads are all known. */
  function intoVariable(target: Node | undefined, script: Script): boolean {
    const binding = target && bindingOf(target, script)
    const { reads = [], escapes } = binding ? readsOfVariable(binding, linter) : {}
    for (const read of reads) addString(read)
    return escapes?.length === 0
  }

  function intoCall(call: CallNode, index: number, script: Script): boolean {
    const callee = originalName(unwrap(call.callee), script.scopeOf(call)) ?? ''
    const isGet = callee === 'get' && call.arguments.length === 1
    if (isGet) found.reads.push({ node: call, script, path: [] })
    if (isGet || (callee === 'set' && index === 0) || onlyWrites(callee) || onlyReports(callee)) return true
    const { functions, isWhole } = functionsOf({ node: call.callee, script }, linter)
    return isWhole && functions.every((each) => intoVariable(each.node.params[index], each.script))
  }

  /** Code from elsewhere that is given a list or an object may read the variable by any string in it. */
  function addHolder(start: Alternative): void {
    const exits = exitsOf(start, (node, script) => {
      if (node !== start.node) addString({ node, script })
      return node !== start.node
    })
    for (const { node, script } of exits) {
      const callee = isCall(node) ? (lastNameOf(node.callee) ?? '') : ''
      if (callee === 'join') addString({ node, script })
      else if (node.type !== 'TSTypeReference' && !onlyReports(callee)) found.unaccounted.push({ node, script })
    }
  }

  /** Gives `false` unless every read of the member is known, which it is not if another member may be made from it. */
  function intoEnum(member: TSEnumMember, script: Script): boolean {
    const { id, members } = script.parentOf(member) as TSEnumDeclaration
    const binding = bindingOf(id, script)
    if (!binding || members.some(({ initializer }) => initializer && stringIn(initializer) === undefined)) return false
    const { reads, escapes } = readsOfVariable(binding, linter)
    for (const read of reads) addHolder({ ...read, path: [nameIn(member.id)] })
    return !escapes.length
  }

  /** Follows a string that spells the key, or `var`. */
  function addString({ node: inner, script }: Code): void {
    if (seen.has(inner)) return
    seen.add(inner)
    const node = withCasts(inner, script)
    const parent = script.parentOf(node) as Node
    const isCompared = parent.type === 'BinaryExpression' && /^([!=]==?|in)$/.test(parent.operator)
    const isKey = 'key' in parent && parent.key === node && keyOf(node, !!('computed' in parent && parent.computed))
    if (KEEPS_NO_STRING.has(parent.type) || isCompared || isKey || stringKeysOf(parent).includes(node)) return
    if (parent.type === 'VariableDeclarator' && intoVariable(parent.id, script)) return
    if (isCall(parent) && intoCall(parent, (parent.arguments as Node[]).indexOf(node), script)) return
    if (isMember(parent) && parent.property === node && lastNameOf(unwrap(parent.object)) === 'var') return
    if (parent.type === 'TSEnumMember' && intoEnum(parent, script)) return
    const isHeld = HOLDS_STRING.has(parent.type) || (parent.type === 'ObjectProperty' && parent.value === node)
    // What an object's methods read through `this` is not followed.
    if (isHeld && !everyNode(script.program).some(({ type }) => type === 'ThisExpression'))
      addHolder({ node, script, path: [] })
    else found.unaccounted.push({ node: parent, script })
  }

  const mayRead = (file: string, text: string): boolean =>
    ['get', 'var', key].some((name) => mayName(file, name, linter) || isQuotedIn(text, name))
  for (const script of scriptsWhere(mayRead, linter)) {
    for (const word of wordsNamed('var', script)) addVariables(word, script)
    for (const word of wordsNamed('get', script)) readsOfWord(word, script, linter).reads.forEach(addGetter)
    for (const word of wordsNamed(key, script)) addProperty(word, script)
    const strings = ['var', key].filter((each) => isQuotedIn(script.text, each))
    for (const node of strings.length ? everyNode(script.program) : [])
      if (strings.some((each) => each === stringIn(node))) addString({ node, script })
  }
  return found
}

/** Whether the alternative is a first parameter, or the pattern of one, at a path of this start and length. */
function isOnContext({ node, script, path }: Alternative, property: string, length = 1): boolean {
  if (path.length !== length || path[0] !== property) return false
  const parent = script.parentOf(node)
  return isRequestContext(node, script) || (!!parent && 'params' in parent && parent.params[0] === node)
}
