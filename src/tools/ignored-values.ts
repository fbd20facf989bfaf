// The values in a query that a lenient route takes as absent.

import type { Fields } from '../values/fields.js'
import { type QueryIssue, readQuery } from '../values/query.js'

export interface QueryRules {
  readonly fields: Fields | undefined
  readonly lenient?: boolean | undefined
}

/** The issues that a strict route would have with the query, and this one does not. */
export function ignoredValues({ fields, lenient }: QueryRules, search: string): QueryIssue[] {
  if (!lenient) return []
  const rejected = readQuery(search, fields, true).issues ?? []
  const { issues = [] } = readQuery(search, fields)
  return issues.filter(({ key }) => !rejected.some((issue) => issue.key === key))
}
