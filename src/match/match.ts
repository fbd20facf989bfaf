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

export function toMatch(address: CompiledRoute, params: Params, search: string): Match {
  const { name, fields, lenient } = address
  if (address.moved) {
    const ofPath = Object.fromEntries(Object.entries(params).filter(([key]) => !fields?.has(key)))
    return { name, params: ofPath, ...readQuery(withMovedKeys(address, params, search), fields, lenient), moved: true }
  }
  return search || fields ? { name, params, ...readQuery(search, fields, lenient) } : { name, params, query: {} }
}
