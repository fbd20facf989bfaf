import type { CompiledRoute } from '../spec/route.js'
import { type QueryIssue, readQuery, type Values } from '../values/query.js'
import { withMovedKeys } from './moved.js'
import type { Params } from './route.js'

export interface Match {
  readonly name: string
  readonly params: Params
  readonly query?: Values | undefined
  readonly issues?: QueryIssue[]
  readonly moved?: true
}

function withQuery(address: CompiledRoute, params: Params, search: string): Match {
  const { name, fields, lenient } = address
  if (!address.moved) return { name, params, ...readQuery(search, fields, lenient) }
  const ofPath = Object.fromEntries(Object.entries(params).filter(([key]) => !fields?.has(key)))
  return { name, params: ofPath, ...readQuery(withMovedKeys(address, params, search), fields, lenient), moved: true }
}

export function toMatch(address: CompiledRoute, params: Params, search: string): Match {
  if (search || address.fields || address.moved) return withQuery(address, params, search)
  // If a program keeps its first results, V8 puts all later objects of the same literal in the old heap, and every
  // match is slower from then on. It does not do so for an empty literal.
  const match: Partial<Record<keyof Match, unknown>> = {}
  match.name = address.name
  match.params = params
  match.query = {}
  return match as Match
}
