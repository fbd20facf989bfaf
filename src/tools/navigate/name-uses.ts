// What an app does with the name of a request's route. Such code may depend on the name without spelling it out, so a
// rename goes ahead only if each use is of a kind that is listed here as harmless, or gives the same for both names.
import type { Node } from '@babel/types'
import { attempt } from '../../values/custom.js'
import { isScript } from '../project/files.js'
import { definitionOf } from '../script/definition.js'
import type { Script } from '../script/script.js'
import { type CallNode, isCall, isMember, keyOf, lastNameOf, stringIn, unwrap } from '../script/syntax.js'
import { type Alternative, alternativesOf } from './alternatives.js'
import { type Code, type Context, isSilenced, spanOf } from './context.js'
import { isRequestContext } from './context-variables.js'
import { decides, isTested } from './decides.js'
import type { Declaration } from './declarations.js'
import { type Exit, flowOf, isEquality } from './flow.js'
import {
  isHook,
  keepsArgument,
  LINK_FUNCTIONS,
  LOOKS_UP_ITEM,
  LOOKS_UP_KEY,
  MAKES_TEXT,
  makesError,
  onlyReports,
  onlyWrites,
  RENDERS,
  TEXT_METHODS,
} from './known-calls.js'
import { matchesIn, type NameRead, namePropertiesOf, readsOfStored, routesIn } from './name-reads.js'
import { nameValuesOf, textOf } from './name-sources.js'
import { ITEM, KEY, type Path } from './path.js'
import type { Span } from './span.js'

interface Dependence extends Span {
  readonly code: string
  /** It was tried with both names. */
  readonly isCertain: boolean
}

export interface NameUses {
  /** The expressions that may give another result after the rename. */
  readonly dependences: Dependence[]
  /** The strings and keys that a name is compared with, and that are the old name or the new one. */
  readonly met: (Span & { readonly written: string; readonly isOld: boolean })[]
  /** A name is compared with something, or used as a key. */
  isCompared: boolean
  /** A name gets to where it is no longer known for one, so any string that cannot be followed may meet it. */
  isLoose: boolean
}

/** How one read is followed. */
interface Trail {
  readonly names: readonly (readonly [old: string, name: string])[]
  readonly isGuess: boolean
  /** What is followed is a longer string that holds the name. */
  readonly isPart: boolean
}

const LONGEST_CODE = 60
/** There is no telling who gets the value of these. */
const LEAVES_FUNCTION = new Set(['ThrowStatement', 'YieldExpression'])
const OTHER_LITERALS = new Set(['NumericLiteral', 'BooleanLiteral'])

/** As in `console.table(…)` and `c.res.headers.set(key, …)`. */
function isOutput({ node, call }: Exit): boolean {
  const owner = isCall(node) && isMember(node.callee) ? lastNameOf(node.callee.object) : undefined
  return owner === 'console' || (owner === 'headers' && call?.index === 1)
}

export function nameUses(declaration: Declaration, renamed: ReadonlyMap<string, string>, context: Context): NameUses {
  const { linter, declarations } = context
  const uses: NameUses = { dependences: [], met: [], isCompared: false, isLoose: false }
  const parts = new Set<Node>()
  const stores = new Set<Node>()
  /** An object with a name in it could not be followed, so the `name` of any object may be a route's. */
  let isOwnerLost = false

  function addSpan(span: Span, isCertain = false): void {
    const code = linter.textOf(span.file).slice(span.start, span.end).replace(/\s+/g, ' ')
    const shown = code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE)}…` : code
    uses.dependences.push({ ...span, code: shown, isCertain })
  }

  const add = (node: Node, script: Script, isCertain = false): void => addSpan(spanOf({ node, script }), isCertain)

  function constantOf(written: Node, script: Script): string | number | RegExp | undefined {
    const [only, ...others] = alternativesOf({ node: written, script, path: [] }, linter)
    if (!only || only.path.length || others.length) return undefined
    const { node } = only
    if (node.type === 'RegExpLiteral') return attempt(() => new RegExp(node.pattern, node.flags))
    if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'NumericLiteral')
      return -node.argument.value
    return node.type === 'NumericLiteral' ? node.value : stringIn(node)
  }

  /** Tries an expression with both names. Of a list, only the items that are taken from it count. */
  function tryOut(node: Node, script: Script, { names, isPart }: Trail, run: (name: string) => unknown): void {
    const parent = script.parentOf(node) as Node
    const index = isMember(parent) && parent.computed ? constantOf(parent.property, script) : undefined
    const items = parent.type === 'VariableDeclarator' && parent.id.type === 'ArrayPattern' ? parent.id.elements : []
    const isTaken = (_: unknown, at: number): boolean =>
      typeof index === 'number' ? at === index : !items.length || !!items[at] || items.at(-1)?.type === 'RestElement'
    const resultFor = (name: string): string => {
      const result = run(name)
      return JSON.stringify(Array.isArray(result) ? result.filter(isTaken) : result)
    }
    if (isPart || names.some(([old, name]) => resultFor(old) !== resultFor(name))) add(node, script, !isPart)
  }

  /** The name is compared with what `other` has at `path`. Each value there has to be written out, or be a name too. */
  function compared(other: Node, path: Path, whole: Node, script: Script, trail: Trail): void {
    const { others } = nameValuesOf({ node: other, script, path }, linter)
    const isKnown = (each: Alternative): boolean => textOf(each) !== undefined || OTHER_LITERALS.has(each.node.type)
    uses.isCompared = true
    if (trail.isPart || !others.every(isKnown)) add(whole, script)
    for (const each of others) {
      const written = textOf(each) ?? ''
      const isOld = trail.names.some(([old]) => old === written)
      if (isOld || trail.names.some(([, name]) => name === written)) uses.met.push({ ...spanOf(each), written, isOld })
    }
  }

  function givenTo(call: CallNode, node: Node, script: Script, trail: Trail): boolean {
    const owner = isMember(call.callee) ? call.callee.object : undefined
    const method = lastNameOf(call.callee)
    const pattern = owner && (method === 'test' || method === 'exec') ? constantOf(owner, script) : undefined
    const isKey = LOOKS_UP_KEY.has(method) || (method === 'set' && call.arguments[0] === node)
    // A copy has no `lastIndex` from the other name.
    if (pattern instanceof RegExp) tryOut(call, script, trail, (text) => new RegExp(pattern)[method as 'test'](text))
    else if (owner && LOOKS_UP_ITEM.has(method)) compared(owner, [ITEM], call, script, trail)
    else if (owner && isKey) compared(owner, [KEY], call, script, trail)
    else if (method === 'hasOwn') compared(call.arguments[0] as Node, [KEY], call, script, trail)
    else if (onlyWrites(method ?? '') && !LINK_FUNCTIONS.has(method) && decides(call, script, linter)) add(call, script)
    else return false
    return true
  }

  function inspected(call: CallNode, method: string | undefined, script: Script, trail: Trail): void {
    const args = call.arguments.map((argument) => constantOf(argument, script))
    if (!TEXT_METHODS.has(method) || args.includes(undefined)) add(call, script)
    else tryOut(call, script, trail, (name) => attempt(() => Reflect.apply(name[method as 'slice'], name, args)))
  }

  function followPart({ node, script }: Code, trail: Trail): void {
    if (parts.has(node)) return
    parts.add(node)
    follow({ node, script, path: [] }, { ...trail, isPart: true })
  }

  /** Gives `true` if the name goes no further. */
  function visit(node: Node, script: Script, trail: Trail): boolean {
    const parent = script.parentOf(node) as Node
    const outer = script.parentOf(parent)
    if (isMember(parent) && parent.object !== node) compared(parent.object, [KEY], parent, script, trail)
    else if (isMember(parent) && outer && isCall(outer) && outer.callee === parent)
      inspected(outer, keyOf(parent.property, parent.computed), script, trail)
    else if (isMember(parent)) {
      const key = keyOf(parent.property, parent.computed)
      if (key === undefined) add(parent, script)
      else tryOut(parent, script, trail, (name) => name[key as 'length'])
    } else if (isCall(parent) && parent.callee !== node) return givenTo(parent, node, script, trail)
    else if (parent.type === 'BinaryExpression' && isEquality(parent.operator))
      compared(parent.left === node ? parent.right : parent.left, [], parent, script, trail)
    else if (parent.type === 'BinaryExpression' && parent.operator === 'in')
      compared(parent.right, [KEY], parent, script, trail)
    else if (parent.type === 'SwitchStatement') {
      for (const { test } of parent.cases) if (test) compared(test, [], test, script, trail)
    } else if (parent.type === 'SwitchCase' && outer?.type === 'SwitchStatement')
      compared(outer.discriminant, [], node, script, trail)
    else if (outer?.type === 'TaggedTemplateExpression') return lastNameOf(outer.tag) === 'html'
    else if (buildsKey(parent) || (parent.type === 'ObjectProperty' && parent.key === node)) add(parent, script)
    else if (parent.type === 'TemplateLiteral' || (parent.type === 'BinaryExpression' && parent.operator === '+'))
      followPart({ node: parent, script }, trail)
    else return false
    return true
  }

  function isOwnClass(callee: Node, script: Script): boolean {
    const all = alternativesOf({ node: callee, script, path: [] }, linter)
    return all.every(({ node }) => node.type === 'ClassDeclaration' || node.type === 'ClassExpression')
  }

  /** A name such as `add` or `resolve` says that a call only stores its argument, unless it is a method of a package's object. */
  function isKept({ node, script, call }: Exit): boolean {
    if (!call || !isCall(node) || !keepsArgument(call.callee)) return false
    if (isHook(call.callee) || !isMember(node.callee)) return true
    return definitionOf(node.callee, script.scopeOf(node), linter.tracer.modules).source.kind !== 'import'
  }

  function loseOwner(exit: Exit, trail: Trail): void {
    isOwnerLost = true
    // A property may be stored in itself, by way of others.
    if (stores.has(exit.node)) return
    stores.add(exit.node)
    for (const read of readsOfStored(exit, linter)) follow(read, trail)
  }

  function leave(exit: Exit, trail: Trail): void {
    const { node, script, path, call } = exit
    const callee = call?.callee ?? ('callee' in node ? lastNameOf(node.callee) : undefined) ?? ''
    const isOnContext = isCall(node) && isMember(node.callee) && isRequestContext(node.callee.object, script)
    const isOwner = path.at(-1) === 'name' && !trail.isPart
    // What is stored in the context under a key that is not known may be read by any `get`.
    if ((exit.isUnaccounted || (isOnContext && callee === 'set')) && !trail.isGuess) add(node, script)
    if (exit.isUnaccounted) uses.isLoose = true
    else if (MAKES_TEXT.has(callee) || callee === 'join') followPart({ node, script }, trail)
    else if ((onlyReports(callee) || isOutput(exit)) && !decides(node, script, linter)) {
      // Whoever catches the error can read a match that it carries.
      if (isOwner && makesError(callee)) loseOwner(exit, trail)
    } else if (trail.isGuess) {
      uses.isLoose = true
      if (call && isTested(node, script)) add(node, script)
    } else if (RENDERS.has(callee) && call?.index && !isOnContext) uses.isLoose = true
    else {
      const isHandedOut =
        !!call || LEAVES_FUNCTION.has(node.type) || (node.type === 'NewExpression' && !isOwnClass(node.callee, script))
      const staysInProject = !isHandedOut || isKept(exit) || (isOnContext && !isTested(node, script))
      if (!isOwner || !staysInProject) add(node, script)
      if (!isOwner || staysInProject || isSilenced(spanOf({ node, script }), context)) uses.isLoose = true
      if (isOwner && staysInProject) loseOwner(exit, trail)
    }
  }

  function follow(start: Alternative, trail: Trail): void {
    const { exits, isInTemplate = false } = flowOf('', start, linter, (node, script) => visit(node, script, trail))
    uses.isLoose ||= isInTemplate
    for (const exit of exits) leave(exit, trail)
  }

  function followAll(reads: readonly NameRead[]): void {
    for (const read of reads) {
      const names = [...renamed].filter(([old]) => declarations.meantBy(old, read.holder).includes(declaration))
      if (names.length) follow(read, { names, isGuess: !!read.isGuess, isPart: false })
    }
  }

  const routes = routesIn(declaration, context)
  const matches = matchesIn(context)
  for (const span of matches.escapes) addSpan(span)
  followAll([...matches.reads, ...routes.reads, ...namePropertiesOf(context, false)])
  if (isOwnerLost || !routes.isWhole) followAll(namePropertiesOf(context, true).filter(({ isGuess }) => isGuess))
  // A component's script has no tree to follow a match in.
  const hasMatch = (text: string): boolean => text.includes('.match(') || text.includes('matchFor')
  uses.isLoose ||= linter.files().some((file) => !isScript(file) && hasMatch(linter.textOf(file)))
  uses.isCompared ||= uses.isLoose
  return uses
}

/** As in `views/${route.name}.njk`. A string with spaces in it is a message. */
function buildsKey(node: Node): boolean {
  const sides = node.type === 'BinaryExpression' ? [node.left, node.right] : []
  const texts =
    node.type === 'TemplateLiteral'
      ? node.quasis.map(({ value }) => value.raw)
      : sides.map((side) => stringIn(unwrap(side)) ?? '')
  return /^\S*\w\S*$/.test(texts.join(''))
}
