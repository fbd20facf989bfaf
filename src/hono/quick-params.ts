import type { Plan } from '../link/quick.js'
import type { Params } from '../match/route.js'
import { readWhole } from '../match/segment.js'
import type { ValueType } from '../values/value-type.js'

/** The values of a path that is spelt as its link is, as nearly all are. `undefined` leaves it to `matchRoute`. */
export function quickParams(plan: Plan, path: string): Params | undefined {
  const params: Params = {}
  let from = 0
  for (let at = 0; ; at += 3) {
    const literal = plan[at] as string
    if (!path.startsWith(literal, from)) return undefined
    from += literal.length
    if (at + 1 === plan.length) return from === path.length ? params : undefined
    const slash = path.indexOf('/', from)
    const end = slash < 0 ? path.length : slash
    const value = end > from ? readWhole(plan[at + 2] as ValueType, path.slice(from, end)) : undefined
    if (value === undefined) return undefined
    params[plan[at + 1] as string] = value
    from = end
  }
}
