// The expressions that give the name of a route at run time: a handler's `route`, a match, and a row of `list()`.
import type { Node } from '@babel/types'
import type { Linter } from '../lint/linter.js'
import type { Holder } from '../scan/value.js'
import { isCall, lastNameOf, stringIn } from '../script/syntax.js'
import { type Alternative, alternativesOf } from './alternatives.js'
import type { Code } from './context.js'
import { isIndex } from './path.js'
import { ANY_TABLE, functionNameOf, tablesInType } from './slots.js'

/** The table whose name this is, if the alternative is known to be one. */
export function tableOfName({ node, script, path }: Alternative, { tracer }: Linter): Holder | undefined {
  const isOwner = path.length === 1 && path[0] === 'name'
  const isList = path.length === 2 && isIndex(path[0]) && path[1] === 'name'
  if (path.length && !isOwner && !isList) return undefined
  const scope = script.scopeOf(node)
  if (isCall(node) && path.length) {
    const table = node.arguments[1]
    if (isOwner && table && functionNameOf(node.callee, scope, tracer) === 'matchFor') return tracer.trace(table, scope)
    const callee = tracer.trace(node.callee, scope)
    return callee.role === 'table' && callee.member === (isOwner ? 'match' : 'list') ? callee : undefined
  }
  const traced = isList ? undefined : tracer.trace(node, scope)
  return traced?.role === 'route' && traced.member === (isOwner ? undefined : 'name') ? traced : undefined
}

/** What an expression may be, as far as names go. */
export interface NameValues {
  /** The tables whose names it may be. */
  readonly tables: Holder[]
  readonly others: Alternative[]
}

/** Whether each object of this type has a route's name as its `name`. */
function isMatchType({ node, script }: Code, linter: Linter): boolean {
  if (node.type === 'TSTypeAnnotation') return isMatchType({ node: node.typeAnnotation, script }, linter)
  if (node.type !== 'TSUnionType') return tablesInType({ node, script }, ['name'], linter.tracer).length > 0
  const objects = node.types.filter(({ type }) => type !== 'TSUndefinedKeyword' && type !== 'TSNullKeyword')
  return objects.length > 0 && objects.every((each) => isMatchType({ node: each, script }, linter))
}

function isTypedAsMatch({ node, script, path }: Alternative, linter: Linter): boolean {
  const type = path.join() === 'name' && 'typeAnnotation' in node ? (node.typeAnnotation as Node | null) : undefined
  return !!type && isMatchType({ node: type, script }, linter)
}

export function nameValuesOf(start: Code & Partial<Alternative>, linter: Linter): NameValues {
  const values: NameValues = { tables: [], others: [] }
  for (const each of alternativesOf({ path: [], ...start }, linter, (end) => !!tableOfName(end, linter))) {
    const table = tableOfName(each, linter) ?? (isTypedAsMatch(each, linter) ? ANY_TABLE : undefined)
    if (table) values.tables.push(table)
    else values.others.push(each)
  }
  return values
}

/** The text of an alternative that is a string or a key. */
export function textOf({ node, script, path }: Alternative): string | undefined {
  if (path.length) return undefined
  const isKey = node.type === 'Identifier' && script.roleOf(node) === 'other'
  return isKey ? lastNameOf(node) : stringIn(node)
}

/** Whether it is always a route's name, but for a fallback such as `''`. `name` is no such fallback. */
export const isAlwaysName = ({ tables, others }: NameValues, name?: string): boolean =>
  tables.length > 0 && others.every((each) => textOf(each) !== undefined && textOf(each) !== name)

/** An unknown object may be a match, or a `ResponseError`, whose `route` is a name. */
export const mayBeName = ({ tables, others }: NameValues): boolean =>
  tables.length > 0 || others.some(({ path }) => path.at(-1) === 'name' || path.at(-1) === 'route')
