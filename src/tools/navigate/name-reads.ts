// Where an app gets the name of a request's route, as in a guard that is written by hand.
import type { Node } from '@babel/types'
import { LIKE_ROUTE } from '../presets/guesses.js'
import type { Holder } from '../scan/value.js'
import type { Script } from '../script/script.js'
import { type CallNode, isCall, isMember, lastNameOf, stringIn, unwrap } from '../script/syntax.js'
import { type Alternative, functionsOf } from './alternatives.js'
import { type Code, type Context, scriptAt, scriptsWhere } from './context.js'
import type { Declaration } from './declarations.js'
import { nameValuesOf, tableOfName } from './name-sources.js'
import { ITEM } from './path.js'
import { ANY_TABLE } from './slots.js'
import { bindingOf } from './variables.js'

/** An expression that holds a name at its path. */
export interface NameRead extends Alternative {
  readonly holder: Holder
  /** It reads the `name` of an object that could not be traced, and may be anything. */
  readonly isGuess?: boolean
}

/** The calls of a function or a method, by any name that it is imported or destructured under. */
function callsNamed(name: string, script: Script): CallNode[] {
  return script.identifiers(name).flatMap((word) => {
    const parent = script.parentOf(word) as Node
    const alias = parent.type === 'ImportSpecifier' ? parent.local : parent.type === 'ObjectProperty' && parent.value
    const binding = alias && bindingOf(alias, script)
    return (binding ? script.readsOf(binding) : [isMember(parent) ? parent : word]).flatMap((callee) => {
      const call = script.parentOf(callee)
      return call && isCall(call) && call.callee === callee ? call : []
    })
  })
}

const SOURCES = { matchFor: ['name'], match: ['name'], list: [ITEM, 'name'] }

/** The calls that give a match, or the rows of a table. */
export function matchesIn({ linter }: Context): NameRead[] {
  return Object.entries(SOURCES).flatMap(([name, path]) =>
    scriptsWhere((text) => text.includes(name === 'matchFor' ? name : `${name}(`), linter).flatMap((script) =>
      callsNamed(name, script).flatMap((node) => {
        const holder = tableOfName({ node, script, path }, linter)
        return holder ? { node, script, path, holder } : []
      }),
    ),
  )
}

/** The arguments that may be this route's handler. */
function handlersOf({ call, names }: Declaration, { linter, declarations }: Context): Code[] {
  const method = call?.isInline ? declarations.now(call.method) : undefined
  const home = method && scriptAt(method.file, linter)
  const inline = home?.nodesAround(method?.start as number, method?.end as number).findLast(isCall)
  const named = scriptsWhere((text) => text.includes('handle('), linter).flatMap((script) =>
    callsNamed('handle', script).flatMap((node) => {
      const name = stringIn(node.arguments[0])
      const isOurs =
        name === undefined ? linter.tracer.trace(node.callee, script.scopeOf(node)).role === 'app' : names.has(name)
      return isOurs && node.arguments.length > 1 ? { node: node.arguments.at(-1) as Node, script } : []
    }),
  )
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
    if (parent.type !== 'ObjectProperty' || parent.key !== word || script.parentOf(parent)?.type !== 'ObjectPattern')
      return []
    const binding = bindingOf(parent.value.type === 'AssignmentPattern' ? parent.value.left : parent.value, script)
    return binding ? script.readsOf(binding) : []
  })
}

const isLikeRoute = (word: string): boolean => LIKE_ROUTE.test(word)

/** With `takesAll`, the `name` of every object that could not be traced is among them. */
export function namePropertiesOf({ linter }: Context, takesAll: boolean): NameRead[] {
  const mayHaveOne = (text: string): boolean => text.includes('name') && (takesAll || isLikeRoute(text))
  return scriptsWhere(mayHaveOne, linter).flatMap((script) =>
    namePropertiesIn(script).flatMap((node): NameRead[] => {
      const start = { node, script, path: [] }
      const { tables, others } = nameValuesOf(start, linter)
      if (tables.length) return tables.map((holder) => ({ ...start, holder }))
      const owner = isMember(node) ? lastNameOf(unwrap(node.object)) : undefined
      const words = [owner ?? '', ...others.flatMap(({ path }) => (path.at(-1) === 'name' ? path : []))]
      const isUntraced = others.some(({ path }) => path.at(-1) === 'name')
      return isUntraced && (takesAll || words.some(isLikeRoute)) ? [{ ...start, holder: ANY_TABLE, isGuess: true }] : []
    }),
  )
}
