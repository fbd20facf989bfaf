// Where an app gets the name of a request's route, as in a guard that is written by hand.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import { LIKE_ROUTE } from '../presets/guesses.js'
import type { Holder } from '../scan/value.js'
import type { Script } from '../script/script.js'
import { everyNode, isCall, isMember, keyOf, lastNameOf, stringIn, unwrap } from '../script/syntax.js'
import { type Alternative, alternativesOf, functionsOf } from './alternatives.js'
import { type Code, type Context, mayName, scriptAt, scriptsWhere } from './context.js'
import type { Declaration } from './declarations.js'
import { nameValuesOf, tableOfName } from './name-sources.js'
import { ITEM, type Path, RESULT } from './path.js'
import { ANY_TABLE } from './slots.js'
import type { Span } from './span.js'
import { variableFor } from './variables.js'
import { callOf, isQuotedIn, readsOfWord, wordsNamed } from './words.js'

/** An expression that holds a name at its path. */
export interface NameRead extends Alternative {
  readonly holder: Holder
  /** It reads the `name` of an object that could not be traced, and may be anything. */
  readonly isGuess?: boolean
}

/** Whether the text may use a function or a property of this name. At the end of a string, as in `'books.list'`, it is none. */
const mayUse = (name: string, text: string): boolean =>
  text
    .split(name)
    .slice(1)
    .some((rest) => !/^[\w'"]/.test(rest))

/** As in `routes[KEY]`. */
function readsByConstant(name: string, linter: Linter): Code[] {
  return scriptsWhere((_, text) => isQuotedIn(text, name), linter).flatMap((script) => {
    const mayBeName = (node: Node): boolean =>
      stringIn(node) === undefined &&
      alternativesOf({ node, script, path: [] }, linter).some((each) => stringIn(each.node) === name)
    return everyNode(script.program).flatMap((node) =>
      isMember(node) && node.computed && mayBeName(node.property) ? { node, script } : [],
    )
  })
}

function wordsOf(name: string, linter: Linter): Code[] {
  const mayHave = (file: string, text: string): boolean =>
    mayName(file, name, linter) && (mayUse(name, text) || isQuotedIn(text, name))
  return scriptsWhere(mayHave, linter).flatMap((script) => wordsNamed(name, script).map((node) => ({ node, script })))
}

/** Each expression that reads a function or a property of this name, by any name that it is imported or destructured under. */
const readsNamed = (name: string, linter: Linter): Code[] => [
  ...wordsOf(name, linter).flatMap(({ node, script }) => readsOfWord(node, script, linter).reads),
  ...readsByConstant(name, linter),
]

const SOURCES = { matchFor: ['name'], match: ['name'], list: [ITEM, 'name'] }

/** The table of a function that is passed on, as in `urls.map(routes.match)`. */
function tableOfFunction(name: string, { node, script }: Code, { tracer }: Linter): Holder | undefined {
  const scope = script.scopeOf(node)
  if (name === 'matchFor') return ANY_TABLE
  const isComputed = isMember(node) && node.computed
  const traced = tracer.trace(isComputed ? node.object : node, scope)
  return traced.role === 'table' && (isComputed || traced.member === name) ? traced : undefined
}

function matchesFrom(name: string, path: Path, read: Code, linter: Linter): NameRead[] {
  const call = callOf(read)
  const start = call ? { node: call, script: read.script, path } : { ...read, path: [RESULT, ...path] }
  const isPlainCall = call && !(isMember(read.node) && read.node.computed)
  const holder = (isPlainCall ? tableOfName(start, linter) : undefined) ?? tableOfFunction(name, read, linter)
  return holder ? [{ ...start, holder }] : []
}

/**
 * The calls that give a match or the rows of a table, and their functions where those are passed on. `escapes` are the
 * places past which such a function was not followed, and where no search for its name would find it.
 */
export function matchesIn({ linter }: Context): { reads: NameRead[]; escapes: Span[] } {
  const found: ReturnType<typeof matchesIn> = { reads: [], escapes: [] }
  for (const [name, path] of Object.entries(SOURCES)) {
    const all = readsByConstant(name, linter)
    for (const { node, script } of wordsOf(name, linter)) {
      const { reads, escapes } = readsOfWord(node, script, linter)
      const variable = variableFor(node, script.parentOf(node) as Node, script)?.name
      all.push(...reads)
      if (escapes.length && tableOfFunction(name, { node: variable ?? node, script }, linter))
        found.escapes.push(...escapes.filter((each) => each.name !== name))
    }
    for (const read of all) found.reads.push(...matchesFrom(name, path, read, linter))
  }
  return found
}

/** Where a value that was stored in a property, or in the request context under a constant, may be read again. */
export function readsOfStored({ node, script, path }: Alternative, linter: Linter): Alternative[] {
  // A function that gives a match may be found again under its key, as with `module.exports = { now: matchFor }`.
  const [step = '', ...rest] = path
  if (rest[0] === RESULT) return readsNamed(step, linter).map((read) => ({ ...read, path: rest }))
  if (isCall(node)) {
    const key = lastNameOf(node.callee) === 'set' && lastNameOf(node.arguments[0] as Node)
    return (key ? readsNamed('get', linter) : []).flatMap((read) => {
      const call = callOf(read)
      return call?.arguments[0] && lastNameOf(call.arguments[0]) === key ? { ...read, node: call, path } : []
    })
  }
  const isWritten = isMember(node) && script.parentOf(node)?.type === 'AssignmentExpression'
  const key = node.type === 'ClassProperty' ? keyOf(node.key, node.computed) : isWritten && lastNameOf(node)
  // Any object with that key may be the one. A match is no function, so a method of that name is something else.
  return (key ? readsNamed(key, linter) : []).flatMap((read) =>
    callOf(read) && step !== RESULT ? [] : { ...read, path },
  )
}

/** The arguments that may be this route's handler. */
function handlersOf({ call, names }: Declaration, { linter, declarations }: Context): Code[] {
  const method = call?.isInline ? declarations.now(call.method) : undefined
  const home = method && scriptAt(method.file, linter)
  const inline = home?.nodesAround(method?.start as number, method?.end as number).findLast(isCall)
  const named = readsNamed('handle', linter).flatMap((read) => {
    const { node, script } = read
    const args = callOf(read)?.arguments ?? []
    if (args.length < 2) return []
    const name = stringIn(args[0])
    const isOurs = name === undefined ? linter.tracer.trace(node, script.scopeOf(node)).role === 'app' : names.has(name)
    return isOurs ? { node: args.at(-1) as Node, script } : []
  })
  return home && inline ? [...named, { node: inline.arguments.at(-1) as Node, script: home }] : named
}

/** The reads of the `route` of this route's handlers. `isWhole` is false if a handler could not be found. */
export function routesIn(declaration: Declaration, context: Context): { reads: NameRead[]; isWhole: boolean } {
  const handlers = handlersOf(declaration, context).map((handler) => functionsOf(handler, context.linter))
  const reads = handlers
    .flatMap(({ functions }) => functions)
    .flatMap(({ node: { params }, script }) => {
      const rest = params.slice(0, 2).find(({ type }) => type === 'RestElement')
      const node = rest ?? params[1]
      return node ? { node, script, path: ['name'], holder: ANY_TABLE } : []
    })
  return { reads, isWhole: handlers.every(({ isWhole }) => isWhole) }
}

/** Each `object.name`, and each read of a variable that is destructured from one. */
function namePropertiesIn(script: Script): Node[] {
  return script.identifiers('name').flatMap((word): Node[] => {
    const parent = script.parentOf(word) as Node
    if (isMember(parent)) return parent.property === word && !parent.computed ? [parent] : []
    const binding = parent.type === 'ObjectProperty' ? variableFor(word, parent, script) : undefined
    return binding ? script.readsOf(binding) : []
  })
}

const NAME_OF_MATCH = ['match', RESULT, 'name'].join()

const isLikeRoute = (word: string): boolean => LIKE_ROUTE.test(word)

/** With `takesAll`, the `name` of every object that could not be traced is among them. */
export function namePropertiesOf({ linter }: Context, takesAll: boolean): NameRead[] {
  const mayHaveOne = (file: string, text: string): boolean =>
    mayName(file, 'name', linter) && text.includes('name') && (takesAll || isLikeRoute(text))
  return scriptsWhere(mayHaveOne, linter).flatMap((script) =>
    namePropertiesIn(script).flatMap((node): NameRead[] => {
      const start = { node, script, path: [] }
      const { tables, others } = nameValuesOf(start, linter)
      if (tables.length) return tables.map((holder) => ({ ...start, holder }))
      // As in `table.match(url).name`, where the table is a parameter. A string's match has no name.
      if (others.some(({ path }) => path.slice(-3).join() === NAME_OF_MATCH)) return [{ ...start, holder: ANY_TABLE }]
      const owner = isMember(node) ? lastNameOf(unwrap(node.object)) : undefined
      const words = [owner ?? '', ...others.flatMap(({ path }) => (path.at(-1) === 'name' ? path : []))]
      const isUntraced = others.some(({ path }) => path.at(-1) === 'name')
      return isUntraced && (takesAll || words.some(isLikeRoute)) ? [{ ...start, holder: ANY_TABLE, isGuess: true }] : []
    }),
  )
}
