import type { CompiledRoute } from '../spec/route.js'
import { type QueryIssue, readQuery, type Values } from '../values/query.js'
import type { Params } from './route.js'

export interface Match {
  readonly name: string
  readonly params: Params
  readonly query?: Values | undefined
  readonly issues?: QueryIssue[]
}

export const toMatch = ({ name, fields }: CompiledRoute, params: Params, search: string): Match =>
  search || fields ? { name, params, ...readQuery(search, fields) } : { name, params, query: {} }
