// What an app does with the name of a request's route, as in a guard that is written by hand. Such code may depend on
// the name without spelling it out, so each read of a name is followed to its uses.
import type { Node } from '@babel/types'
import { attempt } from '../../values/custom.js'
import type { Holder } from '../scan/value.js'
import { type CallNode, isCall, isMember, keyOf, lastNameOf, stringIn, unwrap } from '../script/syntax.js'
import { isOpaque } from './computed.js'
import type { Declaration } from './declarations.js'
import { flowOf, onlyTests } from './flow.js'
import type { Context } from './mentions.js'
import { ANY_TABLE, tableOfName } from './slots.js'
import type { Span } from './span.js'
import { isScript, type Tree } from './tree.js'

interface NameUse extends Span {
  readonly code: string
  /** It was tried with both names. */
  readonly isCertain: boolean
}

export interface NameReads {
  /** The expressions that may give another result after the rename. */
  readonly uses: NameUse[]
  /** A name is compared with something, or used as a key. */
  isCompared: boolean
  /** A name gets to where it is no longer known for one, so any string that cannot be followed may meet it. */
  isLoose: boolean
}

type Names = readonly (readonly [old: string, name: string])[]

/** Signs that a file has a route or a match at hand. */
const MAY_HAVE_ROUTE = /\b(matchFor|RouteMatch|RouteHandler|createApp|defineHandlers)\b|\.(match|list|handle)\(/
const READ = /(?:([\w$]+)|\))[!?]?\.name\b|[{,]\s*name\s*[,}:=]/g
const LIKE_ROUTE = /(route|match)\w*$/i
const TEXT_METHOD =
  /^(startsWith|endsWith|includes|(i|lastI)ndexOf|match|search|split|slice|substring|at|charAt|replace(All)?|to(Lower|Upper)Case)$/
const LOOKS_UP = /^(includes|has|indexOf|get)$/
const LONGEST_CODE = 60

/** The reads of a route's name in a file, each with its table. */
function readsIn(file: string, { linter, trees }: Context): [Node, Tree, Holder][] {
  const text = linter.textOf(file)
  const mayHaveRoute = MAY_HAVE_ROUTE.test(text)
  return [...text.matchAll(READ)].flatMap(({ 0: found, 1: owner = '', index }): [Node, Tree, Holder][] => {
    const tree = mayHaveRoute || LIKE_ROUTE.test(owner) ? trees.of(file) : undefined
    const word = tree?.nodeAt(index + found.lastIndexOf('name'))
    const parent = word && tree?.parentOf(word)
    if (!tree || !parent) return []
    const isPattern = parent.type === 'ObjectProperty' && tree.parentOf(parent)?.type === 'ObjectPattern'
    const variable = isPattern ? tree.identifiers(lastNameOf(parent.value) ?? '') : []
    return (isMember(parent) ? [parent] : variable).flatMap((node): [Node, Tree, Holder][] => {
      const holder = tableOfName(node, tree.scopeOf(node), linter.tracer) ?? (LIKE_ROUTE.test(owner) && ANY_TABLE)
      return holder && tree.parentOf(node) !== parent ? [[node, tree, holder]] : []
    })
  })
}

export function nameReads(declaration: Declaration, renamed: ReadonlyMap<string, string>, context: Context): NameReads {
  const { linter, trees, declarations } = context
  const reads: NameReads = { uses: [], isCompared: false, isLoose: false }

  function add(node: Node, { file }: Tree, isCertain: boolean): void {
    const [start, end] = [node.start as number, node.end as number]
    const code = linter.textOf(file).slice(start, end).replace(/\s+/g, ' ')
    const shown = code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE)}…` : code
    reads.uses.push({ file, start, end, code: shown, isCertain })
  }

  function constantOf(written: Node, tree: Tree): string | number | RegExp | undefined {
    const { node } = trees.definitionOf(written, tree.scopeOf(written))
    if (node.type === 'RegExpLiteral') return new RegExp(node.pattern, node.flags.replace(/[gy]/g, ''))
    if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'NumericLiteral')
      return -node.argument.value
    return node.type === 'NumericLiteral' ? node.value : stringIn(node)
  }

  /** Tries an expression with both names. Of a list, only the items that are taken from it count. */
  function tryOut(node: Node, tree: Tree, names: Names, run: (name: string) => unknown): void {
    const parent = tree.parentOf(node) as Node
    const index = isMember(parent) && parent.computed ? constantOf(parent.property, tree) : undefined
    const items = parent.type === 'VariableDeclarator' && parent.id.type === 'ArrayPattern' ? parent.id.elements : []
    const isTaken = (_: unknown, at: number): boolean =>
      typeof index === 'number' ? at === index : !items.length || !!items[at] || items.at(-1)?.type === 'RestElement'
    const resultFor = (name: string): string => {
      const result = run(name)
      return JSON.stringify(Array.isArray(result) ? result.filter(isTaken) : result)
    }
    if (names.some(([old, name]) => resultFor(old) !== resultFor(name))) add(node, tree, true)
  }

  function compared(name: Node, other: Node, whole: Node, tree: Tree): void {
    const scope = tree.scopeOf(name)
    reads.isCompared = true
    reads.isLoose ||= !tableOfName(name, scope, linter.tracer)
    if (isOpaque(other, scope, context)) add(whole, tree, false)
  }

  function isTested(node: Node, tree: Tree): boolean {
    const parent = tree.parentOf(node) as Node
    if (parent.type !== 'ExpressionStatement' && onlyTests(parent, node)) return true
    return /^(Await|Logical|Parenthesized)Expression$/.test(parent.type) && isTested(parent, tree)
  }

  function givenTo(call: CallNode, name: Node, tree: Tree, names: Names): boolean {
    const owner = isMember(call.callee) ? call.callee.object : undefined
    const method = lastNameOf(call.callee) ?? ''
    const pattern = owner && /^(test|exec)$/.test(method) ? constantOf(owner, tree) : undefined
    const isForeign = (): boolean =>
      !('params' in trees.definitionOf(call.callee, tree.scopeOf(call)).node) &&
      !/^(isCurrent|\w+ForRoute)$/.test(method)
    if (pattern instanceof RegExp) tryOut(call, tree, names, (text) => pattern[method as 'test'](text))
    else if (owner && LOOKS_UP.test(method)) compared(name, owner, call, tree)
    else if (method === 'hasOwn') compared(name, call.arguments[0] as Node, call, tree)
    else if (isTested(call, tree) && isForeign()) add(call, tree, false)
    else return false
    // The keys of a map are not followed.
    reads.isLoose ||= method === 'get' || method === 'has'
    return true
  }

  function inspected(call: CallNode, method: string, tree: Tree, names: Names): void {
    const args = call.arguments.map((argument) => constantOf(argument, tree))
    if (!TEXT_METHOD.test(method) || args.includes(undefined)) add(call, tree, false)
    else tryOut(call, tree, names, (name) => attempt(() => Reflect.apply(name[method as 'slice'], name, args)))
  }

  /** Gives `true` if the name goes no further. */
  function visit(node: Node, tree: Tree, names: Names): boolean {
    const parent = tree.parentOf(node) as Node
    const outer = tree.parentOf(parent)
    if (isMember(parent) && parent.object !== node) compared(node, parent.object, parent, tree)
    else if (isMember(parent) && outer && isCall(outer) && outer.callee === parent)
      inspected(outer, keyOf(parent.property, parent.computed) ?? '', tree, names)
    else if (isCall(parent) && parent.callee !== node) return givenTo(parent, node, tree, names)
    else if (parent.type === 'BinaryExpression' && parent.operator !== '+')
      compared(node, parent.left === node ? parent.right : parent.left, parent, tree)
    else if (parent.type === 'SwitchStatement') compared(node, node, parent, tree)
    else if (buildsKey(parent, outer)) add(parent, tree, false)
    else return false
    return true
  }

  for (const file of linter.files().filter(isScript)) {
    for (const [node, tree, holder] of linter.textOf(file).includes('name') ? readsIn(file, context) : []) {
      const names = [...renamed].filter(([old]) => declarations.meantBy(old, holder).includes(declaration))
      if (!names.length) continue
      const { isLost } = flowOf('', node, [], tree, context, (use, home) => visit(use, home, names))
      reads.isLoose ||= isLost
    }
  }
  reads.isCompared ||= reads.isLoose
  return reads
}

/** As in `views/${route.name}.njk`. A string with spaces in it is a message. */
function buildsKey(node: Node, outer: Node | undefined): boolean {
  const isTemplate = node.type === 'TemplateLiteral' && outer?.type !== 'TaggedTemplateExpression'
  const sides = node.type === 'BinaryExpression' ? [node.left, node.right] : []
  const texts = isTemplate
    ? node.quasis.map(({ value }) => value.raw)
    : sides.map((side) => stringIn(unwrap(side)) ?? '')
  return /^\S*\w\S*$/.test(texts.join(''))
}
