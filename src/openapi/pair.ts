// Finds the operation that a document has for each of the table's.
import { isNamed, type Segment } from '../spec/tokens.js'
import { type Described, namesIn, shapeOf } from './document.js'
import { template } from './parts.js'
import type { Planned } from './plan.js'

/**
 * The path as a generator reads it from Hono. Hono's pattern has one parameter for a whole segment, so `/:id.:format`
 * comes out as `/{id}`, and the literal `/jobs:cancel` as `/{text}`.
 */
function honoPath({ form, address }: Planned): string {
  function spell(segment: Segment): string {
    const [slot] = segment.slots
    if (slot) return `{${isNamed(slot) ? slot.name : 'splat'}}`
    return /[:*]/.test(segment.texts.join('')) ? '{text}' : template([segment], address, () => '').join('')
  }
  return `/${form.map(spell).join('/')}`
}

interface Attempt {
  readonly pathOf: (planned: Planned) => string | undefined
  readonly needsSameNames: boolean
}

/** From the surest to the least sure. */
const ATTEMPTS: readonly Attempt[] = [
  { pathOf: ({ path }) => path, needsSameNames: true },
  { pathOf: ({ path }) => path, needsSameNames: false },
  { pathOf: ({ path, takesSlash }) => (takesSlash ? `${path}/` : undefined), needsSameNames: false },
  { pathOf: honoPath, needsSameNames: true },
]

export function pairOperations(planned: readonly Planned[], described: readonly Described[]): Map<Planned, Described> {
  const unpaired = new Map<string, Described[]>()
  for (const each of described) {
    const key = `${each.method} ${shapeOf(each.path)}`
    unpaired.set(key, [...(unpaired.get(key) ?? []), each])
  }
  const pairs = new Map<Planned, Described>()
  for (const { pathOf, needsSameNames } of described.length ? ATTEMPTS : []) {
    for (const each of planned) {
      const path = pairs.has(each) ? undefined : pathOf(each)
      if (!path) continue
      const candidates = unpaired.get(`${each.method} ${shapeOf(path)}`) ?? []
      const at = candidates.findIndex((other) => !needsSameNames || `${namesIn(other.path)}` === `${namesIn(path)}`)
      if (at >= 0) pairs.set(each, candidates.splice(at, 1)[0] as Described)
    }
  }
  return pairs
}
